import type { RangeSet } from '../../base/range-set.js';
import { INTERNALS, type ViewOfRows } from '../../model/model-internals.js';
import type { Branch } from './branch.js';
import type { PositionChange } from './marks.js';
import type { RowObserver, RowTree } from './row-tree.js';

/** Whoever keeps copies of cell values. */
export interface CellCache<Item> {
  forget(item: Item): void;
  forgetWhere(test: (item: Item) => boolean): void;
  rename(successorOf: (item: Item) => Item): void;
}

/** The one observer of the rows that holds the selection. */
interface SelectionObserver<Item> extends RowObserver<Item> {
  hasLostRows: boolean;
  in(branch: Branch<Item>): RangeSet;
  set(branch: Branch<Item>, positions: RangeSet): void;
}

/** Applies the notifications of a virtual list. Its items are its row numbers, so they cannot wait for a catch-up. */
export class VirtualSync<Item> implements ViewOfRows {
  readonly #tree: RowTree<Item>;
  readonly #cache: CellCache<Item>;

  constructor(tree: RowTree<Item>, cache: CellCache<Item>) {
    this.#tree = tree;
    this.#cache = cache;
  }

  get selection(): RangeSet {
    return this.#selection.in(this.#tree.root);
  }

  rowsChanged(from: number, to: number): void {
    const { root, virtualModel } = this.#tree;
    const growth = (virtualModel?.getCount() ?? root.count) - root.count;
    if (growth !== 0) this.splice(root.count + Math.min(growth, 0), Math.max(-growth, 0), Math.max(growth, 0));
    this.#cache.forgetWhere((item) => (item as number) >= from && (item as number) <= to);
    virtualModel?.[INTERNALS].meetView?.(this);
  }

  splice(at: number, removed: number, inserted: number): void {
    const tree = this.#tree;
    const shifted = (item: Item): Item | null => {
      const row = item as number;
      return row < at ? item : row < at + removed ? null : ((row + inserted - removed) as Item);
    };
    const isCollapse = at > 0 && removed > 0 && tree.flattenedTree?.placeOf(at - 1).expanded === false;
    const fromOldRows = isCollapse && tree.marks.prepare(tree.root);
    tree.splice(tree.root, at, removed, inserted);
    if (fromOldRows) this.#moveMarks(fromOldRows, (row) => (shifted(row as Item) as number | null) ?? at - 1);
    tree.history.record(shifted);
    this.#cache.rename((item) => shifted(item) ?? (-1 as Item));
  }

  setSelection(rows: RangeSet, isReported: boolean): void {
    this.#selection.set(this.#tree.root, rows);
    this.#selection.hasLostRows ||= isReported;
  }

  liftMarks(): ReturnType<ViewOfRows['liftMarks']> {
    const { marks, root } = this.#tree;
    const fromOldRows = marks.prepare(root);
    const rows: number[] = [];
    // They wait in the first row, since an editor would close if the rows shrank past it.
    this.#moveMarks(fromOldRows, (row) => {
      rows.push(row);
      return 0;
    });
    return { rows, putBack: (move) => this.#moveMarks(fromOldRows, move) };
  }

  get #selection(): SelectionObserver<Item> {
    return [...this.#tree.observers].find((observer) => 'hasLostRows' in observer) as SelectionObserver<Item>;
  }

  /** Moves every mark but the scroll position. That counts as lost, and falls back on the row that it has now. */
  #moveMarks(follow: (change: PositionChange) => void, move: (row: number) => number): void {
    const { marks, root } = this.#tree;
    const [oldCount, splice] = [root.count, { at: 0, removed: 0, inserted: 0 }];
    const noteScrollRow = (row: number): boolean => {
      splice.at = row;
      return false;
    };
    marks.prepare(root)({ oldCount, move: (row) => row, wasRepositioned: noteScrollRow });
    follow({ oldCount, move, wasRepositioned: () => true, splice });
  }
}
