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
