import type { StoreApi } from 'zustand/vanilla';
import type { FeatureHost } from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import type { ColumnFilter } from '../../model/filters/column-filter.js';
import type { AppliedFilter, FilterSet } from './filter-set.js';
import type { ColumnFiltersStrings } from './strings.js';

/** What the feature's components draw. All but the last two follow the engine before each frame. */
export interface FiltersFrame<Item> {
  readonly applied: readonly AppliedFilter<Item>[];
  /** Hidden ones included. */
  readonly columns: readonly Column<Item>[];
  /** The ids of those that the user may filter. */
  readonly offered: readonly string[];
  readonly strings: ColumnFiltersStrings;
  readonly hasSummary: boolean;
  readonly popover: { readonly id: string; readonly anchor: HTMLElement } | null;
  /** The column whose field in the filter row is to take the focus, as soon as it is drawn. */
  readonly fieldToFocus: string | null;
}

/** What the feature's components share. */
export interface FiltersContext<Item> {
  readonly host: FeatureHost<Item>;
  readonly filters: FilterSet<Item>;
  readonly store: StoreApi<FiltersFrame<Item>>;
  /** These three are the user's commands. */
  readonly set: (id: string, filter: ColumnFilter | null) => void;
  readonly clearAll: () => void;
  readonly open: (id: string) => void;
  /** Whether a column's popover starts with its list of values. */
  readonly prefersValues: (id: string) => boolean;
}

export function filterIn<Item>({ applied }: FiltersFrame<Item>, id: string): ColumnFilter | null {
  return applied.find(({ column }) => column.id === id)?.filter ?? null;
}
