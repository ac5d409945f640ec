import { convertValue } from '../../variant/convert.js';
import { isBlank } from '../../variant/order.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { FilteredColumn, FilterValue } from './column-filter.js';
import { dayReader, formatDay } from './days.js';
import { canonicalDecimal, isDecimalText } from './decimals.js';

/**
 * Makes a function that gives a cell's value as `in` and `notIn` list it. Two values are the same to a filter exactly
 * when their results are `===`, so the results serve as the keys of a `Map`: `1`, `1n` and `'1.0'` in a number column
 * all give `1`. A value that is not of the column's kind gives its text. A result, given again, gives itself.
 */
export function filterValueReader({ kind, timeZone }: FilteredColumn): (value: CellValue) => FilterValue {
  if (kind === 'text') return asText;
  if (kind === 'number') return asNumber;
  if (kind === 'boolean') return (value) => (convertValue(value, 'bool') as boolean | undefined) ?? asText(value);
  const dayOf = dayReader(timeZone);
  const texts = new Map<number, string>();
  return (value) => {
    const day = dayOf(value);
    if (Number.isNaN(new Date(0).setUTCDate(day + 1))) return asText(value);
    let text = texts.get(day);
    if (text === undefined) texts.set(day, (text = formatDay(day)));
    return text;
  };
}

function asText(value: CellValue): string | null {
  if (typeof value === 'string') return value === '' ? null : value;
  return isBlank(value) ? null : editText(value) || null;
}

function asNumber(value: CellValue): FilterValue {
  if (typeof value === 'number' && Number.isFinite(value)) return value === 0 ? 0 : value;
  const text = asText(value);
  return text !== null && isDecimalText(text) ? canonicalDecimal(text) : text;
}
