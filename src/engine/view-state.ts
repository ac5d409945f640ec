import { INTERNALS } from '../model/model-internals.js';
import type { ColumnChoices, ColumnSet } from './columns/column-set.js';
import type { Context } from './context.js';
import type { Viewport } from './geometry/viewport.js';
import type { NamedSortKey, Query } from './query.js';
import type { Arranger } from './rows/arranger.js';
import type { Branch, Spot } from './rows/branch.js';
import type { Expansion } from './rows/expansion.js';
import type { RowTree } from './rows/row-tree.js';
import type { Cursor } from './selection/cursor.js';
import { type Range, RangeSet } from './selection/range-set.js';
import type { Selection } from './selection/selection.js';

/** A child among its siblings: its key after `n` or `s` for the key's type, or its index if it has none. */
type ChildName = string | number;

/** An open branch. The first is the top level; each other names an earlier one as its parent. */
interface SavedBranch {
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
  /** Expansion, selection, cursor and scroll position. */
  readonly rows?: readonly SavedBranch[];
}

interface Parts<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly query: Query<Item>;
  readonly arranger: Arranger<Item>;
  readonly expansion: Expansion<Item>;
  readonly selection: Selection<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
}

/** Linear in the columns, the open branches and, unless the list is virtual, the selected rows. */
export function saveViewState<Item>(parts: Parts<Item>): ViewState {
  const { tree, columns, query, selection, cursor, viewport } = parts;
  const top = tree.spotAt(viewport.rows.next(0));
  const open = [{ branch: tree.root, parent: -1 }];
  const rows: SavedBranch[] = [];
  for (const [at, { branch, parent }] of open.entries()) {
    const nameAt = (position: number): ChildName => nameOf(tree, branch, branch.indexAt(position));
    const selected = selection.in(branch);
    rows.push({
      ...(branch.parent && { parent, name: nameOf(tree, branch.parent, branch.index) }),
      ...(branch.items ? { selected: Array.from(selected, nameAt) } : { selectedRows: [...selected.ranges()] }),
      ...(cursor.spot?.branch === branch && { current: nameAt(cursor.spot.position) }),
      ...(top?.branch === branch && { top: nameAt(top.position) }),
    });
    for (const child of branch.openChildren) open.push({ branch: child, parent: at });
  }
  return {
    version: 1,
    columns: columns.all.map(({ id }) => ({ id, ...columns.choicesOf(id) })),
    sort: query.namedSort,
    ...(typeof query.filter !== 'function' && { filter: query.filter ?? '' }),
    rows,
  };
}

/** Skips columns and items that no longer exist. Waits for sorts, and for children that load asynchronously. */
export async function restoreViewState<Item>(
  context: Context<Item>,
  parts: Parts<Item>,
  state: ViewState,
): Promise<void> {
  const { tree, columns, query } = parts;
  if (state.columns) columns.restore(state.columns);
  await Promise.all([
    state.sort && query.sortByNamed(state.sort),
    state.filter !== undefined && query.filterBy(state.filter),
  ]);
  if (!state.rows) return;
  await rowsAreCounted(tree);
  await restoreRows(context, parts, state.rows);
}

/** A paged model learns its count from its first reply. */
function rowsAreCounted<Item>({ virtualModel: model }: RowTree<Item>): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (model?.[INTERNALS].isLoading?.()) return;
      stop?.();
      resolve();
    };
    const stop = model?.addNotifier({ rowsChanged: check });
    check();
  });
}

async function restoreRows<Item>(
  context: Context<Item>,
  parts: Parts<Item>,
  rows: readonly SavedBranch[],
): Promise<void> {
  const { tree, arranger, expansion, selection, cursor, viewport } = parts;
  const finder = new ChildFinder(tree);
  const branches: (Branch<Item> | null)[] = [];
  for (const { parent, name } of rows) {
    context.settle();
    const spot = finder.find(branches[parent ?? -1], name);
    const branch = parent === undefined ? tree.root : spot && expansion.expand(spot);
    branches.push(branch);
    if (branch?.load === 'loading') await expansion.loaded(branch);
  }
  const wanted = new Set(branches);
  for (const branch of [...tree.root.family()]) if (!wanted.has(branch)) expansion.collapse(branch.item as Item);
  context.settle();
  await arranger.finished();
  context.settle();

  const lookUp = (part: 'current' | 'top'): Spot<Item> | null => {
    const at = rows.findIndex((saved) => saved[part] !== undefined);
    return finder.find(branches[at], rows[at]?.[part]);
  };
  const current = lookUp('current');
  if (current) cursor.pick(current, 'keep', 'code');
  cursor.change('code', 'range', () => {
    selection.clear();
    for (const [at, { selected = [], selectedRows }] of rows.entries()) {
      const branch = branches[at];
      if (!branch || !tree.isShown(branch)) continue;
      const named = RangeSet.from(selected.flatMap((name) => finder.find(branch, name)?.position ?? []));
      const positions = selectedRows ? RangeSet.fromRanges(selectedRows) : named;
      selection.set(branch, positions.difference(RangeSet.of(branch.count, Number.MAX_SAFE_INTEGER)));
    }
  });
  const top = lookUp('top');
  const { layout } = viewport;
  if (top) viewport.scrollTo({ [layout.axis]: layout.rect(tree.rowOf(top))[layout.axis] });
}

function nameOf<Item>(tree: RowTree<Item>, branch: Branch<Item>, index: number): ChildName {
  const key = branch.items ? tree.model.getItemKey(branch.items[index]!) : undefined;
  return key === undefined ? index : `${typeof key === 'number' ? 'n' : 's'}${key}`;
}

/** Finds children by their saved names, reading the keys of each list once. */
class ChildFinder<Item> {
  readonly #tree: RowTree<Item>;
  readonly #indices = new Map<readonly Item[], Map<ChildName, number>>();

  constructor(tree: RowTree<Item>) {
    this.#tree = tree;
  }

  find(branch: Branch<Item> | null | undefined, name: ChildName | undefined): Spot<Item> | null {
    if (!branch || name === undefined || !this.#tree.isShown(branch)) return null;
    const index = typeof name === 'number' ? name : this.#indicesIn(branch).get(name);
    const position =
      index !== undefined && index < (branch.items?.length ?? branch.count) ? branch.positionOf(index) : -1;
    return position < 0 ? null : { branch, position };
  }

  #indicesIn(branch: Branch<Item>): Map<ChildName, number> {
    const items = branch.items ?? [];
    if (!this.#indices.has(items)) {
      this.#indices.set(items, new Map(items.map((_, index) => [nameOf(this.#tree, branch, index), index])));
    }
    return this.#indices.get(items)!;
  }
}
