import type { PlacedColumn } from '../columns/column.js';
import type { EngineOptions } from '../context.js';
import { reuse } from '../reuse.js';
import type { CellCache } from '../rows/model-sync.js';
import type { CellFrame, RowFrame } from './frame.js';

export interface DrawnRow<Item> {
  readonly key: number;
  frame?: RowFrame<Item>;
  cells?: readonly CellFrame[];
  /** The cells may be out of date, though nothing has said so. */
  isDoubted?: boolean;
}

/** What is remembered of the rows on screen, so that a frame asks the model only about new and changed ones. */
export class DrawnRows<Item> implements CellCache<Item> {
  #rows = new Map<Item, DrawnRow<Item>>();
  #previous = new Map<Item, DrawnRow<Item>>();
  #lastKey = 0;

  /** Starts a frame. Rows that it does not `take` are forgotten. */
  begin(): void {
    this.#previous = this.#rows;
    this.#rows = new Map();
  }

  take(item: Item): DrawnRow<Item> {
    const row = this.#previous.get(item) ?? { key: ++this.#lastKey };
    // An item that a list holds twice gets two keys.
    this.#previous.delete(item);
    this.#rows.set(item, row);
    return row;
  }

  forget(item: Item): void {
    const row = this.#rows.get(item);
    if (row) row.cells = undefined;
  }

  forgetWhere(test: (item: Item) => boolean): void {
    for (const [item, row] of this.#rows) if (test(item)) row.cells = undefined;
  }

  /** Has every row read again, but drawn again only if it turns out different. */
  doubtAll(): void {
    for (const row of this.#rows.values()) row.isDoubted = true;
  }

  rename(successorOf: (item: Item) => Item): void {
    this.forgetWhere((item) => successorOf(item) !== item);
    this.#rows = new Map(Array.from(this.#rows, ([item, row]) => [successorOf(item), row]));
  }
}

/** The cells of a row, from the model only if they are not known. */
export function cellsOf<Item>(row: DrawnRow<Item>, read: () => CellFrame[]): readonly CellFrame[] {
  const known = row.cells;
  if (known && !row.isDoubted) return known;
  const cells = read().map((cell, at) => reuse(known?.[at], cell));
  row.isDoubted = false;
  return (row.cells = reuse(known, cells));
}

/** A model that throws spoils only the cell that it was asked for. */
export function readCells<Item>(
  { model, decorate }: EngineOptions<Item>,
  item: Item,
  row: number,
  columns: readonly PlacedColumn<Item>[],
): CellFrame[] {
  return columns.map(({ modelColumn }) => {
    try {
      return {
        value: model.hasValue(item, modelColumn) ? (model.getValue(item, modelColumn) ?? null) : undefined,
        attr: model.getAttr(item, modelColumn),
        enabled: model.isEnabled(item, modelColumn),
        decoration: decorate?.(item, row, modelColumn),
      };
    } catch (error) {
      return { value: undefined, attr: null, enabled: false, decoration: undefined, failure: { error } };
    }
  });
}
