import type { GroupCell } from '../../engine/columns/cell-reader.js';
import type { Column } from '../../engine/columns/column.js';
import { DAY, namedZone, type Zone } from '../../variant/time-zone.js';
import type { CellValue } from '../../variant/value.js';
import { dateFormat, type FormatCode, numberFormat } from './format-codes.js';

export type SheetValue = string | boolean | { readonly number: number; readonly format: string | undefined };

const MOST_DIGITS = 15;
/** Days are counted from here. Before March 1900 programs disagree, since Excel takes that year for a leap year. */
const EPOCH = Date.UTC(1899, 11, 30);
const FIRST_DATE = Date.UTC(1900, 2, 1);
const END_OF_DATES = Date.UTC(10_000, 0, 1);

/** Turns the values of one column into a spreadsheet's. One that it cannot hold exactly becomes text. */
export class ColumnValues<Item> {
  readonly column: Column<Item>;
  readonly #zone: Zone;
  #numberFormat: FormatCode | undefined;
  #dateFormat: FormatCode | undefined;

  constructor(column: Column<Item>) {
    const { timeZone } = column.renderer.notation;
    this.column = column;
    this.#zone = timeZone ? namedZone(timeZone) : (instant) => clockOf(new Date(instant)) - instant;
  }

  of(value: CellValue | undefined): SheetValue {
    if (value === undefined) return '';
    const { renderer } = this.column;
    return this.#typed(value) ?? renderer.getExportText(value);
  }

  /** An aggregate stays a value, if it can. */
  ofAggregate(cell: GroupCell | undefined): SheetValue {
    if (!cell) return '';
    const { value, text, isCount } = cell;
    if (isCount) return { number: Number(value), format: Number.isInteger(value) ? '#,##0' : '#,##0.0##' };
    return this.#typed(value) ?? text;
  }

  #typed(value: CellValue): SheetValue | undefined {
    if (typeof value === 'boolean') return value;
    const { renderer } = this.column;
    const { notation } = renderer;
    const read = notation.toNumber(value);
    if (notation.kind === 'date') return read === undefined ? undefined : this.#date(read);
    if (value instanceof Date) return this.#date(value.getTime());

    const number = read ?? (typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN);
    if (!Number.isFinite(number) || hasTooManyDigits(value as number | bigint | string)) return undefined;
    // A renderer may show a number as a word, as a choice by index does.
    if (!renderer.showsNumbers && Number(renderer.getExportText(value)) !== number) return undefined;
    return { number, format: (this.#numberFormat ??= numberFormat(notation))(number) };
  }

  #date(instant: number): SheetValue | undefined {
    const clock = instant + this.#zone(instant);
    if (!(clock >= FIRST_DATE && clock < END_OF_DATES)) return undefined;
    const { notation } = this.column.renderer;
    const days = (clock - EPOCH) / DAY;
    this.#dateFormat ??= dateFormat(
      notation.kind === 'date' ? notation : { locale: undefined, intlOptions: undefined },
    );
    return { number: days, format: this.#dateFormat(days) };
  }
}

/** A fraction that is a JavaScript number already is stored as it is, though Excel shows only 15 of its digits. */
function hasTooManyDigits(value: number | bigint | string): boolean {
  if (typeof value === 'number' && (Math.abs(value) < 10 ** MOST_DIGITS || !Number.isInteger(value))) return false;
  const digits = String(value).replace(/e.*|\D/gi, '');
  return digits.replace(/^0+|0+$/g, '').length > MOST_DIGITS;
}

/** What local clocks read, as if in UTC. `getTimezoneOffset` would lose the seconds of old zones. */
function clockOf(date: Date): number {
  const day = new Date(0).setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return day + ((date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()) * 1000 + date.getMilliseconds();
}
