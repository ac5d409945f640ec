import { DAY } from '../time-zone.js';
import { AmbiguousText } from './notation.js';
import { foldTyped } from './typed-text.js';

const WORD = /[\p{L}\p{M}]+/gu;
const CLOCK = /\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?/;
/** What parts the numbers of a date that starts a text and is all digits. */
const FIRST_MARK = /^\D*\d+([./-])\d+\1\d/;
/** Hours and minutes without a colon, as the last numbers of a text. */
const BARE_CLOCK = /\d(?:[.:]| ?[\p{L}\p{M}]+ ?)\d+\D*$/u;
/** A year of two digits is at most this far in the future. */
const YEARS_AHEAD = 20;
const BUDDHIST_ERA = 543;

/** Instants that between them have every month, weekday and hour. */
export function sampleDates(): Date[] {
  return Array.from({ length: 48 }, (_, index) => new Date(index * (8 * DAY + DAY / 24)));
}

/** A month from 1, a half of the day, or `null` for a word that adds nothing, such as a weekday or "de". */
type Meaning = number | 'am' | 'pm' | null;

/** Reads dates as a locale and its spreadsheets write them, into the plain notation. */
export class DateReader {
  readonly #words = new Map<string, Meaning>([
    ['am', 'am'],
    ['pm', 'pm'],
    // German Excel has its own short form of März.
    ['mrz', 3],
  ]);
  /** Finds known words, even where a language writes no spaces, and else single letters. */
  readonly #wordPattern: RegExp;
  /** Such as `['day', 'month', 'year']`. */
  readonly #order: readonly string[];
  readonly #orderWithName: readonly string[];
  readonly #separators: string;
  readonly #calendar: string;
  /** The column's own form, if that is all digits. It may differ from the locale's usual one, as in Swiss Italian. */
  readonly #shown: { readonly order: readonly string[]; readonly mark: string } | undefined;

  constructor(locale: string | undefined, shown: Intl.DateTimeFormatOptions = {}) {
    const numeric = new Intl.DateTimeFormat(locale, { calendar: shown.calendar });
    this.#order = orderOf(numeric);
    this.#orderWithName = orderOf(new Intl.DateTimeFormat(locale, { dateStyle: 'long' })).filter(
      (field) => field !== 'month',
    );
    this.#separators = foldTyped(numeric.format(0));
    this.#calendar = numeric.resolvedOptions().calendar;
    const own = new Intl.DateTimeFormat(locale, { ...shown, timeZone: 'UTC' });
    const mark = FIRST_MARK.exec(foldTyped(own.format(0)))?.[1];
    this.#shown = mark && orderOf(own).length === 3 ? { order: orderOf(own), mark } : undefined;
    const formats = [
      { dateStyle: 'full', timeStyle: 'short' },
      { dateStyle: 'medium' },
      { hour: 'numeric', hour12: true },
    ] as const;
    for (const format of [shown, ...formats, { month: 'short' }, { month: 'long' }] as const) {
      const formatter = new Intl.DateTimeFormat(locale, { ...format, timeZone: 'UTC' });
      for (const date of sampleDates()) this.#learn(formatter.formatToParts(date), date);
    }
    // Spreadsheets cut a month's name to three letters, where `Intl` may keep four, as in "Sept".
    const months = [...this.#words].filter(([, meaning]) => typeof meaning === 'number');
    for (const [name, month] of months) {
      const cut = name.slice(0, 3);
      const isClear = months.every(([other, meaning]) => meaning === month || !other.startsWith(cut));
      if (isClear && !this.#words.has(cut)) this.#words.set(cut, month);
    }
    const longestFirst = [...this.#words.keys()].sort((a, b) => b.length - a.length);
    this.#wordPattern = new RegExp(`${longestFirst.join('|')}|\\p{L}`, 'gu');
  }

  /** Undefined for a text with an unknown word, or with too few or too many numbers. */
  read(typed: string): string | undefined {
    const text = foldDate(typed);
    const meanings = (text.match(this.#wordPattern) ?? []).map((word) => this.#words.get(word));
    const [named, otherMonth] = meanings.filter((meaning) => typeof meaning === 'number');
    if (meanings.includes(undefined) || otherMonth) return undefined;
    if (meanings.includes('am') && meanings.includes('pm')) return undefined;

    const clock = CLOCK.exec(text)?.[0] ?? '';
    const rest = text.replace(clock, ' ');
    const numbers = rest.match(/\d+/g) ?? [];
    const isYearFirst = numbers[0]?.length === 4;
    const shown = FIRST_MARK.exec(rest)?.[1] === this.#shown?.mark ? this.#shown : undefined;
    const order = named
      ? isYearFirst
        ? ['year', 'day']
        : this.#orderWithName
      : isYearFirst
        ? ['year', 'month', 'day']
        : (shown?.order ?? this.#order);
    // Finland writes 14.30, and Korea 2시 30분. After a clock, more numbers would be an offset.
    const time = clock ? clock.replace(',', '.').split(':') : numbers.splice(order.length);
    if (clock && numbers.length === 0 && !named) return toClockText(time, meanings)?.trim();
    if (numbers.length !== order.length || time.length > 3 || /\d [+-]\d/.test(text)) return undefined;
    // The second half of `4/23/2025 - 4/25` is no time of day.
    if (!clock && time.length > 1 && !BARE_CLOCK.test(text)) return undefined;
    const field = (name: string): string => numbers[order.indexOf(name)]!;
    const year = this.#fullYear(field('year'));
    const [month, day] = [named ?? Number(field('month')), Number(field('day'))];
    const clockText = toClockText(time, meanings);
    if (year === undefined || clockText === undefined) return undefined;

    const spell = (first: number, second: number): string =>
      [year, first, second].map((number) => String(number).padStart(2, '0')).join('-') + clockText;
    // 03.04.2025 in an American browser was probably not written by an American.
    const isForeign = !shown && (rest.match(/[./-](?=\d)/g) ?? []).some((mark) => !this.#separators.includes(mark));
    // Sweden writes 25-04-23 with the year first, but 23/4/25 with the year last.
    if (isForeign && !named && order[0] === 'year' && !isYearFirst) return undefined;
    if (isForeign && !named && order[0] !== 'year' && day !== month && day <= 12 && month <= 12) {
      throw new AmbiguousText(typed, [spell(month, day), spell(day, month)]);
    }
    return spell(month, day);
  }

  /** Whether a year in this locale is not the Gregorian one, so that even `2568/4/23` must be read here. */
  get hasOwnCalendar(): boolean {
    return this.#calendar !== 'gregory' && this.#calendar !== 'iso8601';
  }

  #fullYear(digits: string): number | undefined {
    // Of the other calendars, only the Thai one has the same months and days.
    if (this.hasOwnCalendar && this.#calendar !== 'buddhist') return undefined;
    const era = this.hasOwnCalendar ? BUDDHIST_ERA : 0;
    const [year, latest] = [Number(digits), new Date().getFullYear() + era + YEARS_AHEAD];
    if (digits.length === 2) return latest - ((latest - year) % 100) - era;
    return digits.length === 4 ? year - (year > 2300 ? era : 0) : undefined;
  }

  #learn(parts: readonly Intl.DateTimeFormatPart[], date: Date): void {
    for (const { type, value } of parts) {
      if (type === 'timeZoneName') continue;
      const text = foldDate(value);
      const half = date.getUTCHours() < 12 ? 'am' : 'pm';
      const meaning =
        type === 'dayPeriod' ? half : type === 'month' && !/\d/.test(text) ? date.getUTCMonth() + 1 : null;
      for (const word of text.match(WORD) ?? []) {
        const known = this.#words.get(word);
        // A word with two meanings, such as the "de" in the names of Catalan months, has none.
        this.#words.set(word, known === undefined || known === meaning ? meaning : null);
      }
    }
  }
}

function orderOf(formatter: Intl.DateTimeFormat): string[] {
  return formatter.formatToParts(0).flatMap(({ type }) => (/^(day|month|year)$/.test(type) ? type : []));
}

/** Also makes one word of an abbreviation such as "p. m." or "ก.พ.". */
function foldDate(text: string): string {
  return foldTyped(text).replace(/(?<=[\p{L}\p{M}])\.(?=\p{L}| m\b) ?/gu, '');
}

function toClockText(
  [hour, ...rest]: readonly string[],
  meanings: readonly (Meaning | undefined)[],
): string | undefined {
  const half = meanings.find((meaning) => typeof meaning === 'string');
  if (hour === undefined) return '';
  if (half ? Number(hour) > 12 : rest.length === 0) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : hour;
  return ` ${hours}:${rest.map((part) => part.padStart(2, '0')).join(':') || '00'}`;
}
