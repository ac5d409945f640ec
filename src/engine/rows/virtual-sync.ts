import type { RowTree } from './row-tree.js';

/** Whoever keeps copies of cell values. */
export interface CellCache<Item> {
  forget(item: Item): void;
  forgetWhere(test: (item: Item) => boolean): void;
  rename(successorOf: (item: Item) => Item): void;
}

/** Applies the notifications of a virtual list. Its items are its row numbers, so they cannot wait for a catch-up. */
export class VirtualSync<Item> {
  readonly #tree: RowTree<Item>;
  readonly #cache: CellCache<Item>;

  constructor(tree: RowTree<Item>, cache: CellCache<Item>) {
    this.#tree = tree;
    this.#cache = cache;
  }

  rowsChanged(from: number, to: number): void {
    const { root, virtualModel } = this.#tree;
    const growth = (virtualModel?.getCount() ?? root.count) - root.count;
    if (growth !== 0) this.splice(root.count + Math.min(growth, 0), Math.max(-growth, 0), Math.max(growth, 0));
    this.#cache.forgetWhere((item) => (item as number) >= from && (item as number) <= to);
  }

  splice(at: number, removed: number, inserted: number): void {
    const tree = this.#tree;
    const shifted = (item: Item): Item | null => {
      const row = item as number;
      return row < at ? item : row < at + removed ? null : ((row + inserted - removed) as Item);
    };
    tree.splice(tree.root, at, removed, inserted);
    tree.history.record(shifted);
    this.#cache.rename((item) => shifted(item) ?? (-1 as Item));
  }
}
