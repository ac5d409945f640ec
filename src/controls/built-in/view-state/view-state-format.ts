import type { Range } from '../../../base/range-set.js';
import type { ColumnChoices } from '../../../engine/columns/column-set.js';
import type { NamedSortKey } from '../../../engine/query/query.js';
import type { ViewStatePart } from '../../feature/feature.js';

/** A child among its siblings: its key after `n` or `s` for the key's type, or its index if it has none. */
export type ChildName = string | number;

/** An open branch. The first is the top level; each other names an earlier one as its parent. */
export interface SavedBranch {
  readonly parent?: number;
  readonly name?: ChildName;
  readonly selected?: readonly ChildName[];
  /** In place of `selected`, for a virtual list. */
  readonly selectedRows?: readonly Range[];
  readonly current?: ChildName;
  readonly top?: ChildName;
}

/** What the user has made of a view, as plain JSON. Leave out a part to have a restore leave it alone. */
export interface ViewState {
  readonly version: 1;
  /** In display order. */
  readonly columns?: readonly (ColumnChoices & { readonly id: string })[];
  readonly sort?: readonly NamedSortKey[];
  /** A filter that is text. */
  readonly filter?: string;
  /** By the name of a feature, such as `columnFilters` or `grouping`. */
  readonly features?: Readonly<Record<string, unknown>>;
  /** Expansion, selection, cursor and scroll position. */
  readonly rows?: readonly SavedBranch[];
}

type Test = (value: unknown) => boolean;

const isCount: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isText: Test = (value) => typeof value === 'string';
const isFlag: Test = (value) => typeof value === 'boolean';
const isName: Test = (value) => isText(value) || isCount(value);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const shaped =
  (fields: Record<string, Test>): Test =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, test]) => test(Reflect.get(value, name)));

const PARTS: Record<string, Test> = {
  columns: listOf(
    shaped({
      id: isText,
      width: optional((width) => Number.isFinite(width)),
      hidden: optional(isFlag),
      pinned: optional((pin) => pin === null || pin === 'start' || pin === 'end'),
    }),
  ),
  sort: listOf(shaped({ column: isCount, ascending: isFlag, id: optional(isText) })),
  filter: isText,
  features: shaped({}),
  rows: listOf(
    shaped({
      parent: optional(isCount),
      name: optional(isName),
      selected: optional(listOf(isName)),
      selectedRows: optional(listOf(shaped({ 0: isCount, 1: isCount }))),
      current: optional(isName),
      top: optional(isName),
    }),
  ),
};

/** Stored state may be damaged or come from a later release. This throws before any of it is applied. */
export function checkViewState(state: unknown, features: readonly ViewStatePart[]): asserts state is ViewState {
  const fields = (state ?? {}) as Record<string, unknown>;
  if (fields.version !== 1) {
    throw new TypeError(
      `This view state has version ${String(fields.version)}; this release of wexview reads version 1.`,
    );
  }
  const saved = fields.features as ViewState['features'];
  const damaged =
    Object.keys(PARTS).find((part) => !optional(PARTS[part]!)(fields[part])) ??
    features.find((part) => saved?.[part.name] !== undefined && !part.isValid(saved[part.name]))?.name;
  if (damaged) throw new TypeError(`The "${damaged}" part of this view state is not as saveViewState writes it.`);
}
