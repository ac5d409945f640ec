import { formatNumber, parseNumber } from '../number-text.js';
import type { ValueKind } from '../type-names.js';
import type { CellValue } from '../value.js';
import { AmbiguousText, type Destination, Notation } from './notation.js';
import { NumberReader, SAMPLE_NUMBERS } from './number-reader.js';

/** Without it, `Intl` rounds to three decimals. */
const ALL_DIGITS = { maximumSignificantDigits: 21 };

/** Numbers, which may be stored as text. */
export class NumberNotation extends Notation {
  #formatter: Intl.NumberFormat | undefined;
  #percentFormatter: Intl.NumberFormat | undefined;
  #madeReader: NumberReader | undefined;

  override get kind(): ValueKind {
    return 'number';
  }

  override toNumber(value: CellValue): number | undefined {
    const number =
      typeof value === 'string' ? parseNumber(value.trim()) : typeof value === 'bigint' ? Number(value) : value;
    return typeof number === 'number' && !Number.isNaN(number) ? number : undefined;
  }

  override toClipboard(value: CellValue): string {
    const text = this.toInput(value);
    // Three decimals look like a group of thousands to a reader with other separators.
    const isMistakable = !this.options.parse && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text);
    return isMistakable && this.#reader.decimalMark === ',' ? `${text}0` : text;
  }

  override toExact(value: CellValue): string | undefined {
    return this.toNumber(value) === undefined ? undefined : this.toPlain(value);
  }

  /** A column that holds its numbers as text, as a database sends them, has room for more digits than a double. */
  override fromPlain(draft: CellValue, destination: Destination): CellValue | undefined {
    const { previous, findExample } = destination;
    const value = super.fromPlain(draft, destination);
    const text = typeof draft === 'string' ? draft.trim() : '';
    if (typeof value !== 'number' || !/[\d.]{16}/.test(text) || text === String(value)) return value;
    return typeof (this.toNumber(previous) === undefined ? findExample?.() : previous) === 'string' ? text : value;
  }

  override getWords(): string | undefined {
    if (this.intlOptions?.notation) return undefined;
    return SAMPLE_NUMBERS.map((value) => this.show(value)).join(' ');
  }

  protected override localise(value: CellValue): string | undefined {
    if (this.toNumber(value) === undefined) return undefined;
    // A code such as 007 is shown as it is stored.
    if (!this.intlOptions && typeof value === 'string' && /^0\d/.test(value)) return value;
    this.#formatter ??= new Intl.NumberFormat(this.options.locale, this.intlOptions ?? ALL_DIGITS);
    // `Intl` reads a decimal string exactly.
    return this.#formatter.format(value as number);
  }

  protected override spell(value: CellValue): string {
    let text = this.toPlain(value);
    if (!this.#isChosen || !Number.isFinite(this.toNumber(value))) return text;
    if (this.intlOptions?.style === 'percent') {
      this.#percentFormatter ??= new Intl.NumberFormat('en', { style: 'percent', useGrouping: false, ...ALL_DIGITS });
      text = this.#percentFormatter.format(value as number);
    }
    return text.replace('.', this.#reader.decimalMark);
  }

  protected override read(text: string, destination: Destination): CellValue | undefined {
    const { previous, show } = destination;
    if (this.toNumber(previous) !== undefined && text === this.spell(previous)) return previous;
    const { local, plain, dotted, hasSymbol } = this.#reader.read(text);
    // A chosen locale settles it, unless the text is not in its notation: French has no dot, so 1.500 may be either.
    const rival = !this.#isChosen ? local : local ? undefined : dotted;
    if (rival && plain && Number(rival) !== Number(plain)) {
      const spell = (reading: string): string => formatNumber(Number(reading)).replace('.', this.#reader.decimalMark);
      throw new AmbiguousText(text, [spell(rival), spell(plain)]);
    }
    const reading = local ?? plain;
    // `NaN` and `Infinity` have no digits.
    if (reading === undefined) return /\d/.test(text) ? undefined : this.fromPlain(text, destination);
    const value = this.fromPlain(
      reading.includes('e') && this.options.type === 'string' ? Number(reading) : reading,
      destination,
    );
    if (typeof value === 'number' && !holds(value, reading)) return undefined;
    if (!hasSymbol || !show || value === undefined) return value;
    // A function may show 15 as 15%, or cents as dollars, and then the symbol does not mean what it usually does.
    const shown = this.#reader.read(show(value));
    const isNear = (other?: string): boolean =>
      Math.abs(Number(other) - Number(reading)) <= Math.abs(Number(reading)) / 2;
    return !shown.hasSymbol || this.intlOptions || isNear(shown.local) || isNear(shown.plain) ? value : undefined;
  }

  /** Whether the application chose a notation. If not, the plain one and the browser's are both read. */
  get #isChosen(): boolean {
    return !!(this.options.locale ?? this.intlOptions);
  }

  get #reader(): NumberReader {
    return (this.#madeReader ??= new NumberReader(this.options.locale, this.intlOptions));
  }
}

/** Fractions are expected to round. A long whole number, such as an id, must not become another, nor a tiny one zero. */
function holds(value: number, reading: string): boolean {
  if (value === 0) return !/^[^e]*[1-9]/.test(reading);
  if (Math.abs(value) < 2 ** 53 || reading.includes('e')) return true;
  const whole = BigInt(reading.split('.')[0]!);
  // The shortest digits that name a double are what its cell shows.
  return whole === BigInt(value) || String(whole) === value.toLocaleString('en', { useGrouping: false });
}
