import type { CellBehaviour } from '../../engine/columns/cell-behaviour.js';
import type { FilterKind, FilterValue } from '../../model/filters/column-filter.js';
import { parseDay } from '../../model/filters/days.js';
import { isDecimalText } from '../../model/filters/decimals.js';
import { filterValueReader } from '../../model/filters/filter-value.js';
import { DateNotation } from '../../variant/notation/date-notation.js';
import { AmbiguousText, attempt, type Notation } from '../../variant/notation/notation.js';
import { NumberNotation } from '../../variant/notation/number-notation.js';
import type { CellValue } from '../../variant/value.js';
import type { ColumnFiltersStrings } from './strings.js';

type Renderer = Pick<CellBehaviour<never>, 'notation' | 'getText'>;

const EXAMPLE_DAY = '2030-12-31';

/** Reads and writes the values of one column's filter, in the column's notation. */
export class Operands {
  readonly kind: FilterKind;
  readonly strings: ColumnFiltersStrings;
  readonly #renderer: Renderer;
  /** The column's notation over text, so that no fraction or digit is lost to the column's type. */
  readonly #notation: Notation;

  constructor(renderer: Renderer, strings: ColumnFiltersStrings) {
    const { kind, options, locale, timeZone } = renderer.notation;
    this.kind = kind;
    this.strings = strings;
    this.#renderer = renderer;
    this.#notation =
      kind === 'date'
        ? new DateNotation({ type: 'string', locale, format: { dateStyle: 'medium', timeZone } })
        : new NumberNotation({ ...options, type: 'string' });
  }

  /** How to write a value, if that is not obvious. */
  get example(): string {
    return this.kind === 'date' ? this.toInput(EXAMPLE_DAY) : '';
  }

  /** Throws what to tell the user, if the text stands for no value or for two. */
  fromInput(typed: string): string | number {
    const { kind, strings } = this;
    if (kind === 'text') return typed;
    const text = typed.trim();
    if (kind === 'date' && !Number.isNaN(parseDay(text))) return text;
    const operand = filterValueReader(this.#renderer.notation)(this.#read(text) ?? null);
    if (kind === 'number') {
      if (typeof operand === 'number' || (typeof operand === 'string' && isDecimalText(operand))) return operand;
      throw new RangeError(strings.notANumber(text));
    }
    // Filters compare whole days, so a time would be ignored.
    if (typeof operand === 'string' && !Number.isNaN(parseDay(operand)) && !/\d:\d/.test(text)) return operand;
    throw new RangeError(strings.notADay(text, this.example));
  }

  /** Text that `fromInput` reads as the same value. */
  toInput(operand: FilterValue | undefined): string {
    if (operand === null || operand === undefined) return '';
    const isPlain = this.kind === 'text' || (this.kind === 'date' && !!this.#renderer.notation.options.parse);
    return isPlain ? String(operand) : this.#notation.toInput(operand);
  }

  /** As the user reads it. `stored` is a cell's value that it stands for, if one is at hand. */
  show(operand: FilterValue, stored: CellValue = operand): string {
    if (operand === null) return this.strings.blanks;
    if (typeof operand === 'boolean') return operand ? this.strings.yes : this.strings.no;
    const text = attempt(() => (this.kind === 'date' ? this.#notation.show(operand) : this.#renderer.getText(stored)));
    return text === undefined || text === '' ? String(operand) : text;
  }

  /** The same, unless the column's format would round it. */
  showExactly(operand: FilterValue): string {
    if (this.kind === 'text') return `“${String(operand)}”`;
    const text = this.show(operand);
    // Reading the text back needs the locale's data, which takes a frame to load.
    if (this.kind !== 'number' || (/^-?\d+$/.test(text) && text === String(operand))) return text;
    return attempt(() => this.fromInput(text)) === operand ? text : this.toInput(operand);
  }

  #read(text: string): CellValue | undefined {
    const { notation } = this.#renderer;
    const show = (value: CellValue): string => this.#renderer.getText(Number(value));
    try {
      return (notation.options.parse ? notation : this.#notation).fromInput(text, { previous: null, show });
    } catch (error) {
      throw error instanceof AmbiguousText ? new RangeError(this.strings.ambiguous(text, error.spellings)) : error;
    }
  }
}
