import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import { reuse } from '../../base/reuse.js';
import {
  type Bar,
  defineFeature,
  type Feature,
  type FeatureHost,
  type FeatureInstance,
} from '../../controls/feature/feature.js';
import { checkFilter } from '../../model/filters/check-filter.js';
import type { ColumnFilter } from '../../model/filters/column-filter.js';
import { findHeaderButton } from '../../ui/header-button.js';
import type { FiltersContext, FiltersFrame } from './context.js';
import { FilterPopover } from './filter-popover.js';
import { enterField, FilterField } from './filter-row.js';
import { FilterSet } from './filter-set.js';
import { createViewState, renewOutdated } from './kept-filters.js';
import { FilterButton, FilterSummary } from './marks.js';
import { type ColumnFiltersStrings, ENGLISH } from './strings.js';

export interface ColumnFiltersOptions {
  /** Adds a row of fields below the titles. */
  filterRow?: boolean;
  /** By column id: `'values'` starts its popover with the list of values, and `false` offers the user no filter. */
  columns?: Readonly<Record<string, 'values' | false>>;
  /** `false` shows the strip that names the filters only while a filtered column is hidden or no row passes. */
  summary?: boolean;
  strings?: Partial<ColumnFiltersStrings>;
}

/** The promises resolve once the rows have followed, or the user has cancelled. */
export interface ColumnFiltersCalls {
  /** Replaces a column's filter, or with `null` removes it. Rejects, and changes nothing, if the column cannot take it. */
  set(id: string, filter: ColumnFilter | null): Promise<void>;
  get(id: string): ColumnFilter | null;
  /** By column id. */
  getAll(): Record<string, ColumnFilter>;
  /** Removes one column's filter, or without an id, all of them. */
  clear(id?: string): Promise<void>;
}

const FILTER_ROW_HEIGHT = 34;

/** Text, number, date and value filters for each column. They combine with each other and with `filter`. */
export function columnFilters<Item>(options: ColumnFiltersOptions = {}): Feature<Item, ColumnFiltersCalls> {
  return defineFeature(columnFilters, options, create<Item>);
}

function create<Item>(
  host: FeatureHost<Item>,
  options: () => ColumnFiltersOptions,
): FeatureInstance<Item, ColumnFiltersCalls> {
  const { columns, messages, viewport } = host;
  const filters = new FilterSet(host);
  const api = createCalls(host, filters);

  const readFrame = (before?: FiltersFrame<Item>): FiltersFrame<Item> => {
    const { summary = true, columns: choices, strings } = options();
    const applied = reuse(before?.applied, filters.all);
    const offered = columns.all.filter((column) => filters.supports(column) && choices?.[column.id] !== false);
    const isUnexplained =
      host.tree.rowCount === 0 || viewport.headerHeight === 0 || applied.some(({ column }) => !columns.byId(column.id));
    return {
      popover: null,
      fieldToFocus: null,
      ...before,
      applied,
      columns: columns.all,
      offered: reuse(
        before?.offered,
        offered.map(({ id }) => id),
      ),
      strings: reuse(before?.strings, { ...ENGLISH, ...strings }),
      hasSummary: applied.length > 0 && (summary || isUnexplained),
    };
  };
  const store = createStore(() => readFrame());
  const follow = (): void => store.setState((frame) => reuse(frame, readFrame(frame)), true);
  const command = (change: () => Promise<void>): void =>
    host.run(() => {
      if (host.editing.commit()) messages.warnIfRejected(change());
    });
  const context: FiltersContext<Item> = {
    ...{ host, filters, store },
    set: (id, filter) => command(() => api.set(id, filter)),
    clearAll: () => command(() => api.clear()),
    prefersValues: (id) => options().columns?.[id] === 'values',
    open(id) {
      const scroller = host.scroller();
      if (!scroller || !store.getState().offered.includes(id) || !host.run(() => host.editing.commit())) return;
      if (!scroller.contains(scroller.ownerDocument.activeElement)) scroller.focus({ preventScroll: true });
      const position = columns.shown.findIndex((column) => column.id === id);
      store.setState({ popover: { id, anchor: findHeaderButton(scroller, position, 'filter') } });
    },
  };

  const viewState = createViewState(context);
  const filterRow: Bar<Item> = {
    edge: 'top',
    height: FILTER_ROW_HEIGHT,
    className: 'wxv-filter-row',
    Cell: ({ column }) => <FilterField context={context} column={column} />,
  };

  return {
    api,
    viewState,
    get bars() {
      const isSupported = !host.tree.virtualModel || columns.all.some((column) => filters.supports(column));
      return options().filterRow && isSupported ? [filterRow] : [];
    },
    // A feature that is taken away takes its filters along. One that is only unmounted keeps them.
    connect: () => () => queueMicrotask(() => host.viewStateParts().includes(viewState) || context.clearAll()),
    afterConfigure: () => renewOutdated(context),
    beforeFrame() {
      // A column's type may change without a render, as when its first values arrive.
      if (filters.outdated.length > 0) queueMicrotask(() => host.call(() => renewOutdated(context)));
      follow();
    },
    HeaderContent: ({ column }) => <FilterButton context={context} column={column} />,
    Overlay: () => <Overlay context={context} />,
    onKey({ key, ctrl, alt, shift }) {
      const { zone, columnId } = host.cursor;
      if (zone !== 'header' || columnId === null || alt || shift || viewport.headerHeight === 0) return false;
      if (key === 'ArrowDown' && !ctrl) return !!options().filterRow && enterField(context, columnId);
      if (key === 'Enter' && ctrl) context.open(columnId);
      return key === 'Enter' && ctrl;
    },
    menuItems({ zone, column }) {
      const { offered, strings, applied } = store.getState();
      if (zone !== 'header' || !column) return [];
      const { id } = column;
      return [
        offered.includes(id) && { label: strings.filter, shortcut: 'Mod+Enter', onSelect: () => context.open(id) },
        !!filters.get(id) && { label: strings.clearFilter, onSelect: () => context.set(id, null) },
        applied.length > 0 && { label: strings.clearAll, onSelect: context.clearAll },
      ].filter((item) => item !== false);
    },
  };
}

function createCalls<Item>(host: FeatureHost<Item>, filters: FilterSet<Item>): ColumnFiltersCalls {
  const set = async (id: string, filter: ColumnFilter | null): Promise<void> => {
    const column = host.columns.named(id);
    if (filter !== null) {
      if (!filters.supports(column)) {
        throw new TypeError(`Column "${id}" cannot be filtered: it holds no values, or its model does not offer that.`);
      }
      checkFilter(filter, filters.kindFor(column, filter), `The filter of "${id}"`);
    }
    await filters.apply([[id, structuredClone(filter)]]);
  };
  return {
    set: (id, filter) => host.call(() => set(id, filter)),
    get: (id) => filters.get(host.columns.named(id).id),
    getAll: () => filters.byId,
    clear: (id) =>
      host.call(() =>
        id === undefined ? filters.apply(filters.all.map(({ column }) => [column.id, null])) : set(id, null),
      ),
  };
}

function Overlay<Item>({ context }: { context: FiltersContext<Item> }): ReactNode {
  const { popover, columns, hasSummary } = useStore(context.store);
  const column = columns.find(({ id }) => id === popover?.id);
  return (
    <>
      {hasSummary && <FilterSummary context={context} />}
      {popover && column && <FilterPopover key={column.id} {...{ context, column }} anchor={popover.anchor} />}
    </>
  );
}
