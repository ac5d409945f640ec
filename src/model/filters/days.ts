import type { CellValue } from '../../variant/value.js';

const DAY_MILLISECONDS = 86_400_000;
const DAY = /^\d{4}-\d\d-\d\d$/;
const DAY_AND_TIME = /^(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;
const OFFSET = /GMT(?:([+−-])(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** The number of a day given as `2025-04-23`, counted from 1970-01-01, or NaN if the text names no day. */
export function parseDay(text: string): number {
  const time = DAY.test(text) ? Date.parse(text) : NaN;
  // Date.parse rolls 30 February over into March.
  return new Date(time).getUTCDate() === Number(text.slice(8)) ? time / DAY_MILLISECONDS : NaN;
}

export function formatDay(day: number): string {
  const text = new Date(day * DAY_MILLISECONDS).toISOString();
  return text.slice(0, text.indexOf('T'));
}

/**
 * Makes a function that gives the number of a value's day in a time zone, or NaN if the value is no date. It takes a
 * `Date`, milliseconds since 1970, or ISO text. Text without an offset is on the day that it names, in every zone.
 */
export function dayReader(timeZone: string | undefined): (value: CellValue) => number {
  const offsetAt = offsetReader(timeZone);
  const dayAt = (time: number): number => Math.floor((time + offsetAt(time)) / DAY_MILLISECONDS);
  return (value) => {
    if (value instanceof Date) return dayAt(value.getTime());
    if (typeof value === 'number') return dayAt(value);
    if (typeof value !== 'string') return NaN;
    const [, day = value, zone] = DAY_AND_TIME.exec(value) ?? [];
    return zone === undefined ? parseDay(day) : dayAt(Date.parse(value.replace(' ', 'T')));
  };
}

/** Milliseconds ahead of UTC. `Intl` is slow, so it is asked once for each day, except on a day when clocks change. */
function offsetReader(timeZone: string | undefined): (time: number) => number {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', year: 'numeric' });
  if (format.resolvedOptions().timeZone === 'UTC') return () => 0;
  const ask = (time: number): number => {
    if (Number.isNaN(new Date(time).getTime())) return NaN;
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(format.format(time))!;
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };
  const atMidnight = new Map<number, number>();
  const atStartOf = (day: number): number => {
    let offset = atMidnight.get(day);
    if (offset === undefined) atMidnight.set(day, (offset = ask(day * DAY_MILLISECONDS)));
    return offset;
  };
  return (time) => {
    const day = Math.floor(time / DAY_MILLISECONDS);
    const offset = atStartOf(day);
    return offset === atStartOf(day + 1) ? offset : ask(time);
  };
}
