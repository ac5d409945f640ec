import { collator } from './collator.js';
import { convertValue } from './convert.js';
import { parseNumber } from './number-text.js';
import { parseStoredDate } from './stored-date.js';
import { editText } from './text.js';
import { kindOfType } from './type-names.js';
import { type CellValue, VariantData } from './value.js';

export { collator };

/** What a value is ordered by. */
type Key = number | bigint | string | VariantData | null;

/** True for null, undefined, empty text, NaN and an invalid date: the values that sort last. */
export function isBlank(value: CellValue | undefined): boolean {
  if (value instanceof Date) return Number.isNaN(value.getTime());
  return value === null || value === undefined || value === '' || Number.isNaN(value);
}

/**
 * A total ascending order. First come numbers, bigints, booleans and dates, by exact value; then strings, arrays and
 * `VariantData` with the default `compare`, by `collator`; then other `VariantData`, by type name and its `compare`;
 * then blanks, which are all equal.
 */
export function compareValues(a: CellValue | undefined, b: CellValue | undefined): number {
  const left = keyOf(a);
  const right = keyOf(b);
  const byClass = classOf(left) - classOf(right);
  if (byClass !== 0 || left === null || right === null) return byClass;
  if (typeof left === 'string' && typeof right === 'string') return collator.compare(left, right);
  if (left instanceof VariantData && right instanceof VariantData) {
    return comparePlain(left.getType(), right.getType()) || left.compare(right);
  }
  return comparePlain(left, right);
}

/**
 * A key that orders as the value does in `compareValues`, so that a sort can read each value once: a number, a text
 * for `collator`, or null for a blank. Undefined where no such key exists and only `compareValues` can tell.
 */
export function sortKey(value: CellValue | undefined): number | string | null | undefined {
  const key = keyOf(value);
  if (typeof key !== 'bigint') return key instanceof VariantData ? undefined : key;
  const nearest = Number(key);
  return Number.isFinite(nearest) && BigInt(nearest) === key ? nearest : undefined;
}

/** What a column's declared type orders a value by: `'1.5'` as a number or a date's string as a date, or 15 as text. */
export function asSortedType(value: string | number, type: string): CellValue {
  if (typeof value === 'number')
    return (type === 'string' || type === 'text') && !isBlank(value) ? String(value) : value;
  const kind = type === 'string' ? 'text' : kindOfType(type);
  if (kind === 'date') return parseStoredDate(value.trim()) ?? value;
  if (kind === 'boolean') return convertValue(value, 'bool') ?? value;
  if (kind !== 'number') return value;
  return /^-?\d{16,}$/.test(value) ? BigInt(value) : (parseNumber(value.trim()) ?? value);
}

function keyOf(value: CellValue | undefined): Key {
  if (value === undefined || isBlank(value)) return null;
  if (typeof value === 'number' || typeof value === 'string' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean' || value instanceof Date) return Number(value);
  if (value instanceof VariantData && value.compare !== VariantData.prototype.compare) return value;
  return editText(value);
}

function classOf(key: Key): number {
  if (key === null) return 3;
  if (typeof key === 'object') return 2;
  return typeof key === 'string' ? 1 : 0;
}

/** Unlike subtraction, `<` is exact between a bigint and a number, and copes with two infinities. */
function comparePlain<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
