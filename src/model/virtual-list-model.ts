import { checkCount, checkIndex } from './check-index.js';
import { highestFirst, ListModel } from './list-model.js';
import type { SortKey } from './sort-key.js';

/** The order and filter that a view asks of a virtual list. */
export interface RowQuery {
  readonly sort: readonly SortKey[];
  /** Empty for no filter. */
  readonly filter: string;
}

/** The rows that a view has on screen, inclusive, and the row that has an editor open, or -1. */
export interface RowsInUse {
  readonly from: number;
  readonly to: number;
  readonly edited: number;
}

/**
 * A list of any length that stores only its count. An item is its row number. Views never reorder or filter it:
 * they pass the user's wishes to `setQuery`.
 */
export abstract class VirtualListModel extends ListModel {
  #count: number;

  constructor(count = 0) {
    super();
    checkCount(count);
    this.#count = count;
  }

  getCount(): number {
    return this.#count;
  }

  /** Grows or shrinks the list at its end. Selection below the new count stays. Constant time. */
  setCount(count: number): void {
    checkCount(count);
    const before = this.#count;
    this.#count = count;
    if (count !== before) this.rowsChanged(Math.min(before, count), Math.max(before, count) - 1);
  }

  /** Always empty: views go by `getCount`. */
  getChildren(_parent: number | null): ArrayLike<number> {
    return [];
  }

  getItem(row: number): number {
    checkIndex(row, this.#count, 'row');
    return row;
  }

  getRow(item: number): number {
    return Number.isInteger(item) && item >= 0 && item < this.#count ? item : -1;
  }

  override isVirtualListModel(): boolean {
    return true;
  }

  /** Called when a view mounts, and when its sort or filter text changes. If the rows change, call `reset`. */
  setQuery(_query: RowQuery): void {
    // A list in a fixed order has nothing to do.
  }

  /** Called when the rows on screen change, and with `null` when the view goes away. */
  prepareRows(_rows: RowsInUse | null): void {
    // A list that computes its rows has nothing to do.
  }

  /** A row that is not loaded is drawn as a placeholder, and its values are not asked for. */
  isRowLoaded(_row: number): boolean {
    return true;
  }

  override hasValue(item: number, _column: number): boolean {
    return this.isRowLoaded(item);
  }

  /** Notifies views that rows `from` to `to`, inclusive, have new values. Constant time. */
  rowsChanged(from: number, to: number): void {
    this.notifyViews((notifier) => notifier.rowsChanged?.(from, to));
  }

  /** @internal Replaces a run of rows by another. Constant time. */
  protected notifyOfSplice(at: number, removed: number, inserted: number): void {
    this.#count += inserted - removed;
    this.notifyViews((to) =>
      to.rowsSpliced ? to.rowsSpliced(at, removed, inserted) : to.rowsChanged?.(at, this.#count - 1),
    );
  }

  rowInserted(row: number): void {
    checkIndex(row, this.#count + 1, 'row');
    this.#count++;
    this.itemAdded(null, row);
  }

  rowsDeleted(rows: readonly number[]): void {
    const items = highestFirst(rows, this.#count);
    this.#count -= items.length;
    this.itemsDeleted(null, items);
  }

  reset(count: number): void {
    checkCount(count);
    this.#count = count;
    this.cleared();
  }
}
