import { DateNotation } from '../../variant/notation/date-notation.js';
import type { Notation } from '../../variant/notation/notation.js';
import { finerDigitsOf, withFinerDigits } from '../../variant/stored-date.js';
import { DAY } from '../../variant/time-zone.js';
import type { CellValue } from '../../variant/value.js';

/** A member of a series in the plain notation, by its index. The values that it was found in have the first indices. */
export type Series = (index: number) => string;

const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const NUMBERED_TEXT = /^(\D*)(\d+)(\D*)$/;
/** A double has nearly 16 significant digits, of which arithmetic spoils the last. */
const TRUSTED_DIGITS = 14;
/** A double that has all its digits, and more than this many after the point, is a rounded result such as 1 / 3. */
const MOST_MEANT_DECIMALS = 6;

/**
 * How values go on, or `undefined` if they are to be repeated. One date or numbered text goes on by `unit`, and one
 * number is repeated. `isSwapped` asks for the other of the two.
 */
export function findSeries(
  values: readonly CellValue[],
  notation: Notation,
  unit: 1 | -1,
  isSwapped: boolean,
): Series | undefined {
  const isNumber = (value: CellValue): boolean =>
    Number.isFinite(typeof value === 'number' ? value : notation.toNumber(value));
  const areNumbers = notation.kind !== 'date' && values.every(isNumber);
  const isLoneNumber = values.length === 1 && (areNumbers || /^\d+$/.test(notation.toPlain(values[0]!)));
  if (isSwapped !== (isLoneNumber && notation.kind !== 'date')) return undefined;

  if (notation instanceof DateNotation) {
    const clocks = values.map((value) => notation.toClock(value) ?? '');
    // Steps are counted in milliseconds, so anything finer must be the same throughout.
    const times = new Set(values.map(finerDigitsOf)).size === 1 ? dateSeries(clocks, unit) : undefined;
    return times && ((index) => withFinerDigits(times(index), values[0]!));
  }
  const texts = values.map((value) => notation.toPlain(value));
  if (areNumbers) return decimalSeries(values, texts, unit) ?? trend(values.map(Number), unit);
  if (!values.every((value) => typeof value === 'string')) return undefined;
  const days = texts.every((text) => ISO_DAY.test(text)) ? dateSeries(texts, unit) : undefined;
  return days ? (index) => days(index).slice(0, 10) : numberedSeries(texts, unit);
}

/** The difference between neighbours, if it is the same throughout. */
function stepOf(numbers: readonly number[], unit: number): number | undefined {
  const step = numbers.length > 1 ? numbers[1]! - numbers[0]! : unit;
  return numbers.every((number, index) => number === numbers[0]! + index * step) ? step : undefined;
}

/** For whole numbers at even steps. Exact, however many digits there are. */
function integerSeries(texts: readonly string[], unit: number | bigint): Series | undefined {
  const integers = texts.map(BigInt);
  const [first = 0n, second = first + BigInt(unit)] = integers;
  const member = (index: number): bigint => first + BigInt(index) * (second - first);
  return integers.every((integer, index) => integer === member(index)) ? (index) => String(member(index)) : undefined;
}

/** Counts in units of the last decimal place, and so keeps digits that a double would round. */
function decimalSeries(values: readonly CellValue[], texts: readonly string[], unit: number): Series | undefined {
  if (!texts.every((text) => /^-?\d+(\.\d+)?$/.test(text))) return undefined;
  const parts = texts.map((text) => text.split('.') as [string, string?]);
  const scale = parts.reduce((most, [, fraction = '']) => Math.max(most, fraction.length), 0);
  const scaled = parts.map(([whole, fraction = '']) => BigInt(whole + fraction.padEnd(scale, '0')));
  const isLong = scaled.some((integer) => Math.abs(Number(integer)) >= 10 ** TRUSTED_DIGITS);
  const areTexts = values.every((value) => typeof value === 'string');
  if (isLong && !areTexts && scale > MOST_MEANT_DECIMALS) return undefined;

  let series = integerSeries(scaled.map(String), BigInt(unit) * 10n ** BigInt(scale));
  if (!series && isLong) {
    const offsets = trend(
      scaled.map((integer) => Number(integer - scaled[0]!)),
      unit,
    );
    series = (index) => String(scaled[0]! + BigInt(Math.round(Number(offsets(index)))));
  }
  if (!series || scale === 0) return series;
  return (index) => {
    const digits = series(index).replace(/\d+/, (all) => all.padStart(scale + 1, '0'));
    const text = `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    return areTexts ? text : text.replace(/\.?0*$/, '');
  };
}

/** The least-squares line. */
function trend(numbers: readonly number[], unit: number): Series {
  const middle = (numbers.length - 1) / 2;
  const sum = (term: (number: number, offset: number) => number): number =>
    numbers.reduce((total, number, index) => total + term(number, index - middle), 0);
  const scale = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
  const mean = sum((number) => number) / numbers.length;
  const exactSlope =
    middle === 0 ? unit : sum((number, offset) => (number - mean) * offset) / sum((_, offset) => offset ** 2);
  const slope = withoutNoise(exactSlope, scale);
  return (index) => String(withoutNoise(mean + slope * (index - middle), scale));
}

/** Rounds by the size of what the number was worked out from, so that 0.3 - 0.1 * 3 is 0. */
function withoutNoise(number: number, scale: number): number {
  const decimals = TRUSTED_DIGITS - Math.ceil(Math.log10(Math.max(Math.abs(number), scale)));
  return Number(decimals >= 0 && decimals <= 100 ? number.toFixed(decimals) : number.toPrecision(TRUSTED_DIGITS));
}

/** By whole months, or by a fixed time. Clock readings are stepped as if in UTC, so that summer time shifts nothing. */
function dateSeries(clocks: readonly string[], unit: number): Series | undefined {
  const dates = clocks.map((clock) => new Date(ISO_DAY.test(clock) ? clock : `${clock.replace(' ', 'T')}Z`));
  const times = dates.map(Number);
  const months = stepOf(
    dates.map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth()),
    0,
  );
  const areMonthEnds = times.every((time) => new Date(time + DAY).getUTCDate() === 1);
  const day = areMonthEnds ? 31 : dates.reduce((latest, date) => Math.max(latest, date.getUTCDate()), 1);
  const byMonths = (index: number): number => {
    const date = new Date(times[0]!);
    // Day 0 is the last of the month before, which is as far as a short month goes.
    date.setUTCMonth(date.getUTCMonth() + index * months! + 1, 0);
    return date.setUTCDate(Math.min(day, date.getUTCDate()));
  };
  const spell = (time: number): string => new Date(time).toISOString().slice(0, -1);
  if (months && times.every((time, index) => time === byMonths(index))) return (index) => spell(byMonths(index));
  const step = stepOf(times, unit * DAY);
  return step === undefined ? undefined : (index) => spell(times[0]! + index * step);
}

/** Texts that differ only in their one number, such as `Item 1` or `A-007`. */
function numberedSeries(texts: readonly string[], unit: number): Series | undefined {
  const parts = texts.map((text) => NUMBERED_TEXT.exec(text) ?? []);
  const [, before, digits, after] = parts[0]!;
  const isAlike = digits !== undefined && parts.every((other) => other[1] === before && other[3] === after);
  const numbers = isAlike
    ? integerSeries(
        parts.map((other) => other[2]!),
        unit,
      )
    : undefined;
  const width = digits?.startsWith('0') ? digits.length : 0;
  // As in spreadsheets the count turns round at 0, since a minus would read as a hyphen.
  return numbers && ((index) => before! + numbers(index).replace('-', '').padStart(width, '0') + after!);
}
