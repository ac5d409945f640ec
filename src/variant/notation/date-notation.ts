import { formatDate, parseDate } from '../date-text.js';
import { finerDigitsOf, haveSameForm, parseStoredDate, storeDateLike, withFinerDigits } from '../stored-date.js';
import { instantAt, localZone, namedZone, type Zone } from '../time-zone.js';
import { kindOfType, type ValueKind } from '../type-names.js';
import type { CellValue } from '../value.js';
import { DateReader, sampleDates } from './date-reader.js';
import { type Destination, Notation } from './notation.js';

const ISO_DAY = /^\d{4}-\d\d-\d\d/;

/** Dates, stored as `Date`, as ISO strings or as milliseconds, and all in the time zone of the format. */
export class DateNotation extends Notation {
  /** Undefined for the local one. */
  readonly #zone: Zone | undefined = this.intlOptions?.timeZone ? namedZone(this.intlOptions.timeZone) : undefined;
  #formatter: Intl.DateTimeFormat | undefined;
  #dayFormatter: Intl.DateTimeFormat | undefined;
  #reader: DateReader | undefined;

  override get kind(): ValueKind {
    return 'date';
  }

  get showsTime(): boolean {
    const { timeStyle, hour, minute, second, dayPeriod } = this.intlOptions ?? {};
    return !!(timeStyle ?? hour ?? minute ?? second ?? dayPeriod);
  }

  override toNumber(value: CellValue): number | undefined {
    const date = typeof value === 'string' ? parseStoredDate(value.trim(), this.#zone) : value;
    const time = date instanceof Date ? date.getTime() : typeof date === 'number' ? new Date(date).getTime() : NaN;
    return Number.isNaN(time) ? undefined : time;
  }

  /** `2030-12-31 18:30` as the column's clocks read it, or undefined for what is not a date. */
  toClock(value: CellValue): string | undefined {
    const time = this.toNumber(value);
    return time === undefined ? undefined : formatDate(new Date(time), this.#zone);
  }

  /** `2030-12-31`, the day that the column shows. */
  toDay(value: CellValue): string | undefined {
    return this.#toWallClock(value)?.split(' ')[0];
  }

  override toClipboard(value: CellValue): string {
    return this.options.parse
      ? this.toInput(value)
      : withFinerDigits(this.toClock(value) ?? super.toPlain(value), value);
  }

  override toExact(value: CellValue): string | undefined {
    const time = this.toNumber(value);
    if (time === undefined) return undefined;
    return typeof value !== 'string' ? new Date(time).toISOString() : value.length === 10 ? `${value} 00:00` : value;
  }

  override toPlain(value: CellValue): string {
    return typeof value === 'string' ? value : (this.toClock(value) ?? super.toPlain(value));
  }

  /** A day without a time keeps the time that the cell had, and a time without a day keeps the day. */
  override fromPlain(draft: CellValue, { previous, findExample }: Destination): CellValue | undefined {
    const example = this.toNumber(previous) === undefined ? (findExample?.() ?? null) : previous;
    if (haveSameForm(draft, example) && this.toNumber(draft) !== undefined) return draft;
    let time = this.toNumber(draft);
    if (typeof draft === 'string') {
      const text = withIsoDay(draft.trim());
      const [day, clock] = [this.toDay(previous), this.#toWallClock(previous)];
      if (text === day) return previous;
      const keptTime = text.length === 10 && ISO_DAY.test(text) ? (clock?.slice(10) ?? '') : '';
      const keptDay = day && /^\d\d?:/.test(text) ? `${day} ` : '';
      const whole = keptDay + text + keptTime;
      time = (parseStoredDate(whole, this.#zone) ?? parseDate(whole, this.#zone))?.getTime();
      // The day that was asked for may skip the hour that the cell had. Text without an offset would not keep its time.
      const isInstant = typeof previous !== 'string' || /:.*[Z+-]/.test(previous);
      if (time === undefined && keptTime && isInstant && parseDate(text, this.#zone)) {
        const wanted = parseDate(whole, () => 0)?.getTime();
        time = wanted === undefined ? undefined : instantAt(wanted, this.#zone ?? localZone);
      }
    }
    if (time === undefined) return undefined;
    // An editor shows no microseconds, so they stay for as long as the rest of the time of day does.
    const isSameClock = this.#toWallClock(time)?.slice(10) === this.#toWallClock(previous)?.slice(10);
    const finer = finerDigitsOf(draft) || (isSameClock ? finerDigitsOf(previous) : '');
    if (time === this.toNumber(previous) && finer === finerDigitsOf(previous)) return previous;
    const kind = kindOfType(this.options.type);
    const form = example ?? (kind === 'text' ? '' : kind === 'number' ? 0 : null);
    return storeDateLike(form, new Date(time), this.#zone, finer);
  }

  override getWords(): string | undefined {
    const { timeZoneName, timeStyle, era } = this.intlOptions ?? {};
    if (timeZoneName ?? era ?? /long|full/.exec(timeStyle ?? '')) return undefined;
    return sampleDates()
      .map((date) => this.show(date))
      .join(' ');
  }

  protected override localise(value: CellValue): string | undefined {
    const time = this.toNumber(value);
    if (time === undefined) return undefined;
    return (this.#formatter ??= new Intl.DateTimeFormat(this.options.locale, this.intlOptions)).format(time);
  }

  /** The day in the locale's digits-only form, if that reads back, and the time if the column shows it. */
  protected override spell(value: CellValue): string {
    const clock = this.toClock(value);
    if (!clock || !ISO_DAY.test(clock) || clock.endsWith('Z')) return clock ?? this.toPlain(value);
    const day = clock.slice(0, 10);
    this.#dayFormatter ??= new Intl.DateTimeFormat(this.options.locale, { timeZone: 'UTC' });
    const local = this.#dayFormatter.format(new Date(day));
    const isDayAlone = typeof value === 'string' && value.length === 10;
    const time = this.showsTime && !isDayAlone ? clock.slice(10) || ' 00:00' : '';
    return (this.#toPlainText(local) === day ? local : day) + time;
  }

  protected override read(text: string, destination: Destination): CellValue | undefined {
    const plain = this.#toPlainText(text);
    return plain === undefined ? undefined : this.fromPlain(plain, destination);
  }

  /** Unlike `toClock`, it does not write the second of two repeated hours in UTC. */
  #toWallClock(value: CellValue): string | undefined {
    const time = this.toNumber(value);
    if (time === undefined) return undefined;
    const clock = formatDate(new Date(time), this.#zone);
    return clock.endsWith('Z') ? formatDate(new Date(time), () => (this.#zone ?? localZone)(time)) : clock;
  }

  #toPlainText(typed: string): string | undefined {
    const text = typed.trim();
    const isPlain = !!(parseStoredDate(text, this.#zone) ?? parseDate(text, this.#zone));
    if (isPlain && !text.includes('/')) return text;
    const reader = (this.#reader ??= new DateReader(this.options.locale, this.intlOptions));
    // 1404/2/3 is not a Gregorian date in Iran.
    return isPlain && !reader.hasOwnCalendar ? text : reader.read(text);
  }
}

/** A day alone, such as `23 April 2025` or `2025/4/23`, in the ISO form. Any other text is left as it is. */
function withIsoDay(text: string): string {
  const day = text.includes(':') ? undefined : parseDate(text, () => 0);
  return day ? formatDate(day, () => 0) : text;
}
