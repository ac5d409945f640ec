import { instantAt, parseOffset, type Zone } from './time-zone.js';

/** Year, month from 0, day, hour, minute, second and millisecond. */
type Fields = [number, number, number, number, number, number, number];
type Day = [year: number, month: number, day: number];

const MONTHS = 'january february march april may june july august september october november december';
const DAY_FORMS = [
  /^(?<year>\d{4}|[+-]\d{6})-(?<month>\d\d?)-(?<day>\d\d?)$/,
  /^(?<year>\d{4})\/(?<month>\d\d?)\/(?<day>\d\d?)$/,
  /^(?<day>\d\d?) (?<month>[a-z]{3,9}),? (?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})$/i,
];
const TIME = /(?:^|T|,? )(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,3})0*)?)?(?: ?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d))?$/i;

/** `YYYY-MM-DD` in a zone, by default the local one, with as much of the time as is not zero. Empty for an invalid date. */
export function formatDate(date: Date, zone?: Zone): string {
  if (Number.isNaN(date.getTime())) return '';
  const fields = fieldsOf(date, zone);
  // When clocks go back an hour happens twice, and local time can name only the first.
  if (fromFields(fields, zone).getTime() !== date.getTime()) return date.toISOString();
  const [year, month, day, hour, minute, second, millisecond] = fields;
  let text = `${formatYear(year)}-${pad(month + 1, 2)}-${pad(day, 2)}`;
  if (hour + minute + second + millisecond > 0) text += ` ${pad(hour, 2)}:${pad(minute, 2)}`;
  if (second + millisecond > 0) text += `:${pad(second, 2)}`;
  if (millisecond > 0) text += `.${pad(millisecond, 3)}`;
  return text;
}

/**
 * Reads a date, a date and time, or a time of today. The year comes first or the month is named in English, so that
 * nothing is guessed. Time is in `zone`, or local, unless it ends in `Z` or an offset. A day or time that does not exist
 * fails.
 */
export function parseDate(text: string, zone?: Zone): Date | undefined {
  const time = TIME.exec(text);
  const day =
    time?.index === 0 ? (fieldsOf(new Date(), zone).slice(0, 3) as Day) : parseDay(text.slice(0, time?.index));
  if (day === undefined) return undefined;
  const [, hour = '0', minute = '0', second = '0', fraction = '', offset] = time ?? [];
  const fields: Fields = [...day, Number(hour), Number(minute), Number(second), Number(fraction.padEnd(3, '0'))];
  const meant = offset === undefined ? zone : () => parseOffset(offset);
  const date = fromFields(fields, meant);
  // Where clocks go forward at midnight a day starts at 01:00, so only the fields that were given must hold.
  return agree(time === null ? day : fields, fieldsOf(date, meant)) ? date : undefined;
}

function parseDay(text: string): Day | undefined {
  const groups = DAY_FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  return groups && [Number(groups.year), parseMonth(groups.month!), Number(groups.day)];
}

/** From 0; -1 for a word that names no month. */
function parseMonth(text: string): number {
  if (/^\d/.test(text)) return Number(text) - 1;
  return MONTHS.split(' ').findIndex((name) => name.startsWith(text.toLowerCase()));
}

function fromFields([year, month, day, ...time]: Fields, zone: Zone | undefined): Date {
  if (zone) {
    const clock = new Date(0);
    clock.setUTCFullYear(year, month, day);
    return new Date(instantAt(clock.setUTCHours(...time), zone));
  }
  if (year < 0 || year > 99) return new Date(year, month, day, ...time);
  // The constructor would take these years for 1900 to 1999.
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(year, month, day);
  date.setHours(...time);
  return date;
}

function fieldsOf(date: Date, zone: Zone | undefined): Fields {
  if (zone) {
    const clock = new Date(date.getTime() + zone(date.getTime()));
    const time = [
      clock.getUTCHours(),
      clock.getUTCMinutes(),
      clock.getUTCSeconds(),
      clock.getUTCMilliseconds(),
    ] as const;
    return [clock.getUTCFullYear(), clock.getUTCMonth(), clock.getUTCDate(), ...time];
  }
  const time = [date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()] as const;
  return [date.getFullYear(), date.getMonth(), date.getDate(), ...time];
}

/** `Date` rolls 30 February over into March; comparing what went in with what came out detects that. */
function agree(given: readonly number[], actual: readonly number[]): boolean {
  return given.every((field, index) => field === actual[index]);
}

function formatYear(year: number): string {
  return year >= 0 && year <= 9999 ? pad(year, 4) : (year < 0 ? '-' : '+') + pad(Math.abs(year), 6);
}

function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}
