import { RangeSet } from '../../../base/range-set.js';
import type { Parts } from '../../../engine/parts.js';
import type { Branch, RowAddress } from '../../../engine/rows/branch.js';
import type { RowTree } from '../../../engine/rows/row-tree.js';
import { INTERNALS } from '../../../model/model-internals.js';
import type { ChildName, SavedBranch } from './view-state-format.js';

type RowParts<Item> = Parts<Item, 'tree' | 'query' | 'expansion' | 'selection' | 'cursor' | 'viewport' | 'jobs'>;

/** Expansion, selection, cursor and scroll position. */
export function saveRows<Item>({ tree, selection, cursor, viewport }: RowParts<Item>): SavedBranch[] {
  const top = tree.addressAt(viewport.rows.next(0));
  const open = [{ branch: tree.root, parent: -1 }];
  const rows: SavedBranch[] = [];
  for (const [at, { branch, parent }] of open.entries()) {
    const nameAt = (position: number): ChildName => nameOf(tree, branch, branch.indexAt(position));
    const selected = selection.in(branch);
    rows.push({
      ...(branch.parent && { parent, name: nameOf(tree, branch.parent, branch.index) }),
      ...(branch.items ? { selected: Array.from(selected, nameAt) } : { selectedRows: [...selected.ranges()] }),
      ...(cursor.address?.branch === branch && { current: nameAt(cursor.address.position) }),
      ...(top?.branch === branch && { top: nameAt(top.position) }),
    });
    for (const child of branch.openChildren) open.push({ branch: child, parent: at });
  }
  return rows;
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

export async function restoreRows<Item>(parts: RowParts<Item>, rows: readonly SavedBranch[]): Promise<void> {
  const { tree, query, expansion, selection, cursor, viewport, jobs } = parts;
  await jobs.wait(rowsAreCounted(tree));
  const finder = new ChildFinder(tree);
  const branches: (Branch<Item> | null)[] = [];
  for (const { parent, name } of rows) {
    const address = finder.find(branches[parent ?? -1], name);
    const branch = parent === undefined ? tree.root : address && expansion.expand(address);
    branches.push(branch);
    if (branch?.load === 'loading') await jobs.wait(expansion.loaded(branch));
  }
  const wanted = new Set(branches);
  for (const branch of [...tree.root.subtree()]) if (!wanted.has(branch)) expansion.collapse(branch.item as Item);
  await jobs.wait(query.finished());

  const lookUp = (part: 'current' | 'top'): RowAddress<Item> | null => {
    const at = rows.findIndex((saved) => saved[part] !== undefined);
    return finder.find(branches[at], rows[at]?.[part]);
  };
  const current = lookUp('current');
  if (current) cursor.moveTo(current, 'keep', 'code');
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

  find(branch: Branch<Item> | null | undefined, name: ChildName | undefined): RowAddress<Item> | null {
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
