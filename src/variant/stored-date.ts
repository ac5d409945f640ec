import { formatDate, parseDate } from './date-text.js';
import { parseOffset, type Zone } from './time-zone.js';
import type { CellValue } from './value.js';

/** A date as JSON and databases bring it: a day, a time on a clock, or an instant with its offset. */
const ISO = /^(\d{4}-\d\d-\d\d)(?:([T ])(\d\d:\d\d)(:\d\d)?(\.\d+)?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/;

/** Reads a date that is stored as text. One that names no offset is meant in `zone`, and so never shifts. */
export function parseStoredDate(text: string, zone?: Zone): Date | undefined {
  const [, day, , minutes, seconds = '', fraction = '', offset] = ISO.exec(text) ?? [];
  // A time alone would be another date each day.
  if (!minutes) return /\d{4}/.test(text) ? parseDate(text, zone) : undefined;
  return parseDate(`${day!} ${minutes}${seconds}${fraction.slice(0, 4)}`, offset ? () => parseOffset(offset) : zone);
}

/** The digits of a text's time that follow its milliseconds, and which a `Date` has no room for. */
export function finerDigitsOf(value: CellValue): string {
  return (typeof value === 'string' && /:\d\d\.\d{3}(\d+)/.exec(value)?.[1]) || '';
}

/** Adds to an ISO text the finer digits of the value that it was written from. */
export function withFinerDigits(text: string, value: CellValue): string {
  const finer = finerDigitsOf(value);
  const match = finer && !finerDigitsOf(text) ? ISO.exec(text) : null;
  if (!match) return text;
  const [, day, separator = ' ', minutes = '00:00', seconds = ':00', fraction = '.', offset = ''] = match;
  return day! + separator + minutes + seconds + fraction.padEnd(4, '0') + finer + offset;
}

/** Whether two values are strings that differ only in their digits, and in how many a second's fraction has. */
export function haveSameForm(a: CellValue, b: CellValue): boolean {
  const formOf = (text: string): string => text.replace(/\.\d+|\d/g, '0');
  return typeof a === 'string' && typeof b === 'string' && ISO.test(a) && formOf(a) === formOf(b);
}

/**
 * A date in the form of `example`: a `Date`, milliseconds, or the same kind of string. Undefined if that form has no
 * room for its time. A string also takes `finerDigits`, which follow the milliseconds.
 */
export function storeDateLike(example: CellValue, date: Date, zone?: Zone, finerDigits = ''): CellValue | undefined {
  if (typeof example !== 'string') return typeof example === 'number' ? date.getTime() : date;
  const [, exampleDay, separator, , exampleSeconds, exampleFraction = '', offset] = ISO.exec(example) ?? [];
  const text = formatDate(date, offset ? () => parseOffset(offset) : zone);
  const [, day, , minutes = '00:00', seconds, fraction] = ISO.exec(text) ?? [];
  if (!exampleDay || !day || text.endsWith('Z')) return text;
  if (!separator) return parseDate(day, zone)?.getTime() === date.getTime() ? day : undefined;
  const digits = ((fraction ?? '.000') + finerDigits).replace(/0+$/, '').padEnd(exampleFraction.length, '0');
  const rest = digits === '.' ? '' : digits;
  return day + separator + minutes + (seconds ?? (exampleSeconds || rest ? ':00' : '')) + rest + (offset ?? '');
}
