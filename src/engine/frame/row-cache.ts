import { reuse } from '../../base/reuse.js';
import type { PlacedColumn } from '../columns/column.js';
import type { Branch } from '../rows/branch.js';
import type { CellCache } from '../rows/virtual-sync.js';
import type { CellFrame, RowFrame } from './frame.js';

export interface CachedRow<Item> {
  readonly key: number;
  branch?: Branch<Item>;
  frame?: RowFrame<Item>;
  className?: string;
  /** One for each of `columns`. */
  cells?: readonly CellFrame[];
  columns?: readonly PlacedColumn<Item>[];
  /** The cells may be out of date, though no notification has said so. */
  isStale?: boolean;
}

/** What is remembered of the rows on screen, so that a frame asks the model only about new and changed ones. */
export class RowCache<Item> implements CellCache<Item> {
  #rows = new Map<Item, CachedRow<Item>>();
  #previous = new Map<Item, CachedRow<Item>>();
  #lastKey = 0;

  /** Starts a frame. Rows that it does not `take` are forgotten. */
  begin(): void {
    this.#previous = this.#rows;
    this.#rows = new Map();
  }

  take(item: Item): CachedRow<Item> {
    const row = this.#previous.get(item) ?? { key: ++this.#lastKey };
    // An item that a list holds twice gets two keys.
    this.#previous.delete(item);
    this.#rows.set(item, row);
    return row;
  }

  /** A drawn row, with the item that it now stands for. */
  byKey(key: number): [Item, CachedRow<Item>] | undefined {
    return [...this.#rows].find(([, row]) => row.key === key);
  }

  forget(item: Item): void {
    const row = this.#rows.get(item);
    if (row) row.cells = undefined;
  }

  forgetWhere(test: (item: Item) => boolean): void {
    for (const [item, row] of this.#rows) if (test(item)) row.cells = undefined;
  }

  /** Has every row read again, but drawn again only if it turns out different. */
  markAllStale(): void {
    for (const row of this.#rows.values()) row.isStale = true;
  }

  rename(successorOf: (item: Item) => Item): void {
    this.forgetWhere((item) => successorOf(item) !== item);
    this.#rows = new Map(Array.from(this.#rows, ([item, row]) => [successorOf(item), row]));
  }
}

/** The cells of a row. Only those that are new or stale are read. */
export function cellsOf<Item>(
  row: CachedRow<Item>,
  columns: readonly PlacedColumn<Item>[],
  read: (column: PlacedColumn<Item>) => CellFrame,
): readonly CellFrame[] {
  const { cells: known, columns: knownColumns, isStale } = row;
  if (known && !isStale && columns === knownColumns) return known;
  const cells = columns.map((column) => {
    const old = known?.[knownColumns!.indexOf(column)];
    if (old && !isStale) return old;
    const cell = read(column);
    if (!old) return cell;
    return reuse(old, { ...cell, decoration: cell.decoration && reuse(old.decoration, cell.decoration) });
  });
  row.isStale = false;
  row.columns = columns;
  return (row.cells = reuse(known, cells));
}
