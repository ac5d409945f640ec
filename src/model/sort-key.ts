import { compareValues, isBlank } from '../variant/order.js';
import type { CellValue } from '../variant/value.js';

/** One level of a sort. */
export interface SortKey {
  /** A model column. */
  readonly column: number;
  readonly ascending: boolean;
}

/** The default order of two values. Blanks come last in both directions. */
export function compareInDirection(a: CellValue, b: CellValue, ascending: boolean): number {
  return ascending || isBlank(a) || isBlank(b) ? compareValues(a, b) : compareValues(b, a);
}

interface Sortable<Item> {
  hasValue(item: Item, column: number): boolean;
  getSortValue(item: Item, column: number): CellValue;
}

/** What an item is ordered by. A cell that fails counts as blank, and shows its error where it is drawn. */
export function sortValueOf<Item>(model: Sortable<Item>, item: Item, column: number): CellValue {
  try {
    return model.hasValue(item, column) ? model.getSortValue(item, column) : null;
  } catch {
    return null;
  }
}
