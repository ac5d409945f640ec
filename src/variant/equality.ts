import { type CellValue, isList, VariantData } from './value.js';

/**
 * Whether putting one value in place of the other would change nothing. There is no conversion, so `1` differs from
 * `1n` and `'1'`. NaN equals NaN, dates compare by time, arrays item by item, and a `VariantData` by its `equals`.
 */
export function valuesEqual(a: CellValue, b: CellValue): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (a instanceof Date) return b instanceof Date && Object.is(a.getTime(), b.getTime());
  if (a instanceof VariantData) return b instanceof VariantData && a.getType() === b.getType() && a.equals(b);
  return isList(a) && isList(b) && a.length === b.length && a.every((item, index) => valuesEqual(item, b[index]!));
}
