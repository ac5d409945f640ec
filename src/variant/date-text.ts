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

/** Local `YYYY-MM-DD`, with as much of the time as is not zero. Empty for an invalid date. */
export function formatDate(date: Date): string {
  if (Number.isNaN(date.getTime())) return '';
  const fields = localFields(date);
  // When clocks go back an hour happens twice, and local time can name only the first.
  if (fromLocal(fields).getTime() !== date.getTime()) return date.toISOString();
  const [year, month, day, hour, minute, second, millisecond] = fields;
  let text = `${formatYear(year)}-${pad(month + 1, 2)}-${pad(day, 2)}`;
  if (hour + minute + second + millisecond > 0) text += ` ${pad(hour, 2)}:${pad(minute, 2)}`;
  if (second + millisecond > 0) text += `:${pad(second, 2)}`;
  if (millisecond > 0) text += `.${pad(millisecond, 3)}`;
  return text;
}

/**
 * Reads a date, a date and time, or a time of today. The year comes first or the month is named in English, so that
 * nothing is guessed. Time is local unless it ends in `Z` or an offset. A day or time that does not exist fails.
 */
export function parseDate(text: string): Date | undefined {
  const time = TIME.exec(text);
  const day = time?.index === 0 ? today() : parseDay(text.slice(0, time?.index));
  if (day === undefined) return undefined;
  const [, hour = '0', minute = '0', second = '0', fraction = '', zone] = time ?? [];
  const fields: Fields = [...day, Number(hour), Number(minute), Number(second), Number(fraction.padEnd(3, '0'))];
  if (zone !== undefined) return fromZoned(fields, zone);
  const date = fromLocal(fields);
  // Where clocks go forward at midnight a day starts at 01:00, so only the fields that were given must hold.
  return agree(time === null ? day : fields, localFields(date)) ? date : undefined;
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

function today(): Day {
  const [year, month, day] = localFields(new Date());
  return [year, month, day];
}

function fromLocal([year, month, day, ...time]: Fields): Date {
  if (year < 0 || year > 99) return new Date(year, month, day, ...time);
  // The constructor would take these years for 1900 to 1999.
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(year, month, day);
  date.setHours(...time);
  return date;
}

function fromZoned(fields: Fields, zone: string): Date | undefined {
  const [year, month, day, hour, minute, second, millisecond] = fields;
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  if (!agree([year, month, day], [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()])) return undefined;
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  const offset = (zone.startsWith('-') ? -1 : 1) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4)));
  return Number.isNaN(date.setUTCHours(hour, minute - offset, second, millisecond)) ? undefined : date;
}

function localFields(date: Date): Fields {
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
