import { convertValue } from '../convert.js';
import { valuesEqual } from '../equality.js';
import { isBlank } from '../order.js';
import { editText } from '../text.js';
import { kindOfType, type ValueKind } from '../type-names.js';
import type { CellValue } from '../value.js';

export type IntlOptions = Intl.NumberFormatOptions | Intl.DateTimeFormatOptions;

export interface NotationOptions {
  /** The type that text is converted to. */
  readonly type: string;
  readonly locale?: string;
  readonly format?: IntlOptions | ((value: NonNullable<CellValue>) => string);
  readonly parse?: (text: string) => CellValue | undefined;
}

/** What reading a text needs to know of the cell that it is for. */
export interface Destination {
  readonly previous: CellValue;
  /** A value that shows how the column stores its dates, for a blank cell. */
  readonly findExample?: () => CellValue;
  /** How the cell will show a value, if its renderer has a say in that. */
  readonly show?: (value: CellValue) => string;
}

/** Thrown for a text that stands for two values. */
export class AmbiguousText extends RangeError {
  readonly text: string;
  /** How to write each so that it is understood. */
  readonly spellings: readonly [string, string];

  constructor(text: string, spellings: readonly [string, string]) {
    super(`“${text}” can be read in two ways. Enter ${spellings.join(' or ')}.`);
    this.text = text;
    this.spellings = spellings;
  }
}

/**
 * How one column writes and reads its values. This class serves text, booleans, lists and custom types, and its
 * subclasses numbers and dates. Each keeps its `Intl` formatters, so make one for a column and not for a cell.
 */
export class Notation {
  readonly options: NotationOptions;
  /** The column's `format`, unless that is a function. */
  readonly intlOptions: (Intl.NumberFormatOptions & Intl.DateTimeFormatOptions) | undefined;

  constructor(options: NotationOptions) {
    this.options = options;
    this.intlOptions = typeof options.format === 'object' ? options.format : undefined;
  }

  get kind(): ValueKind {
    return kindOfType(this.options.type);
  }

  /** Undefined for the browser's. */
  get locale(): string | undefined {
    return this.options.locale;
  }

  /** The zone in which dates are shown, edited and exported. Undefined for the browser's. */
  get timeZone(): string | undefined {
    return this.intlOptions?.timeZone;
  }

  /**
   * The number of a number column, or the milliseconds since 1970 of a date column, however the value is stored.
   * Undefined for a blank and for anything else.
   */
  toNumber(_value: CellValue): number | undefined {
    return undefined;
  }

  /** The text of a cell. */
  show(value: NonNullable<CellValue>): string {
    const { format, locale } = this.options;
    if (typeof format === 'function') return format(value);
    return ((format ?? locale) && this.localise(value)) ?? this.toPlain(value);
  }

  /** The whole value as a user would type it, for editors and the clipboard. */
  toInput(value: CellValue): string {
    const { parse } = this.options;
    if (!parse || value === null) return this.spell(value);
    const spellings = [this.show(value), this.toPlain(value)];
    const readsBack = (text: string): boolean => valuesEqual(attempt(() => parse(text)) ?? null, value);
    return spellings.find(readsBack) ?? spellings[0]!;
  }

  /** Like `toInput`, in a form that spreadsheets read too, and that is never ambiguous. */
  toClipboard(value: CellValue): string {
    return this.toInput(value);
  }

  /** A number or date that `fromPlain` reads as the same one in any column, whatever its locale and zone. */
  toExact(_value: CellValue): string | undefined {
    return undefined;
  }

  /** Reads what a user typed or pasted. Undefined if it is no value of the type. May throw the reason instead. */
  fromInput(text: string, destination: Destination): CellValue | undefined {
    const { parse } = this.options;
    if (!parse) return this.read(text, destination);
    const value = parse(text);
    return value !== null && value !== '' && isBlank(value) ? undefined : value;
  }

  /** The same in every locale, for code and files. */
  toPlain(value: CellValue): string {
    return editText(value);
  }

  fromPlain(draft: CellValue, { previous }: Destination): CellValue | undefined {
    return convertValue(draft, this.options.type, previous);
  }

  /** Every word that `Intl` may put into a cell, so that a search for others can pass the column by. */
  getWords(): string | undefined {
    return undefined;
  }

  /** Undefined for a value that is not of this kind. */
  protected localise(_value: CellValue): string | undefined {
    return undefined;
  }

  protected spell(value: CellValue): string {
    return this.toPlain(value);
  }

  protected read(text: string, destination: Destination): CellValue | undefined {
    return this.fromPlain(text, destination);
  }
}

/** The result, or undefined if it throws. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
