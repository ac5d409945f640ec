import type { ViewStatePart } from '../../controls/feature/feature.js';
import type { ColumnFilter } from '../../model/filters/column-filter.js';
import type { FiltersContext } from './context.js';
import { kindsFor } from './filter-set.js';

// Filters that outlive what they were made for: in the view state, and through a change of model or columns.

interface KeptFilter {
  readonly id: string;
  readonly title: string;
  readonly filter: ColumnFilter;
}

export function createViewState<Item>(context: FiltersContext<Item>): ViewStatePart {
  const { host, filters } = context;
  return {
    name: 'columnFilters',
    save: () => filters.byId,
    isValid: (saved) => isRecord(saved) && Object.values(saved).every((filter) => kindsFor(filter).length > 0),
    restore(saved) {
      const kept = Object.entries(structuredClone(saved) as Record<string, ColumnFilter>).map(([id, filter]) => {
        return { id, filter, title: host.columns.all.find((column) => column.id === id)?.spec.title ?? id };
      });
      return applyUsable(context, kept, Object.keys(filters.byId));
    },
  };
}

export function renewOutdated<Item>(context: FiltersContext<Item>): void {
  const kept = context.filters.outdated.map(({ column, filter }) => ({
    id: column.id,
    title: column.spec.title,
    filter,
  }));
  if (kept.length > 0) context.host.messages.warnIfRejected(applyUsable(context, kept));
}

/** Removes the filters of `cleared`, applies those that their columns can still take, and tells the user of the rest. */
function applyUsable<Item>(
  { host, filters, store }: FiltersContext<Item>,
  kept: readonly KeptFilter[],
  cleared: readonly string[] = [],
): Promise<void> {
  const changes = new Map<string, ColumnFilter | null>(cleared.map((id) => [id, null]));
  for (const { id, filter } of kept) changes.set(id, filters.isUsable(id, filter) ? filter : null);
  const dropped = kept.filter(({ id }) => !changes.get(id)).map(({ title }) => title);
  if (dropped.length > 0) host.messages.warn(store.getState().strings.dropped(dropped.join(', ')));
  return filters.apply(changes);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
