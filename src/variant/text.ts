import { formatDate } from './date-text.js';
import { formatList } from './list-text.js';
import { formatNumber } from './number-text.js';
import { type CellValue, isList, typeOf } from './value.js';

const SIGNIFICANT_DIGITS = 14;

/**
 * The text that a cell shows, an editor opens with and the clipboard gets. `convertValue` turns it back into an equal
 * value, except for an invalid date, and for a `VariantData` that is inside a list or cannot `read`.
 */
export function editText(value: CellValue): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return formatNumber(value);
  if (value instanceof Date) return formatDate(value);
  if (isList(value)) return formatList(value);
  // `String` throws for an object without a prototype, as GraphQL and query parsers make them.
  if (typeof value === 'object' && value && !Reflect.has(value, 'toString')) return '[object Object]';
  return String(value ?? '');
}

/** The text that wxVariant's MakeString gives. It rounds doubles and does not escape lists: see `editText`. */
export function makeString(value: CellValue): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? String(value) : makeDoubleString(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'Invalid' : value.toLocaleString();
  if (isList(value)) return value.map(makeString).join(typeOf(value) === 'arrstring' ? ';' : ' ');
  return String(value ?? '');
}

/** C's `%.14g`. */
export function makeDoubleString(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value < 0 ? '-inf' : 'inf';
  if (value === 0) return formatNumber(value);
  const [digits, exponent] = roundHalfToEven(value).split('e') as [string, string];
  const power = Number(exponent);
  if (power >= -4 && power < SIGNIFICANT_DIGITS) return String(Number(`${digits}e${exponent}`));
  return `${Number(digits)}e${exponent.charAt(0)}${exponent.slice(1).padStart(2, '0')}`;
}

/** In exponent form. `toExponential` rounds an exact tie away from zero, where C rounds it to an even digit. */
function roundHalfToEven(value: number): string {
  const tie = /^(-?\d\.\d{12}[02468])50*(e.*)$/.exec(value.toExponential(100));
  return tie === null ? value.toExponential(SIGNIFICANT_DIGITS - 1) : tie[1]! + tie[2]!;
}
