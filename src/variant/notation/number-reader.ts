import { foldTyped } from './typed-text.js';

/** What comes before the digits, the digits with their separators, the exponent, and what comes after. */
const PARTS = /^([^\d.,]*)([\d.,](?:[\d.,' ]*\d)?[.,]?)(?:e([+-]?\d+))?(\D*)$/;
/** Once folded. The sign for cents is left out, since 50¢ is not 50. */
const ANY_CURRENCY =
  /(?:\b(?:us|ca|au|nz|hk|mx|nt|cn|jp|r|a|c))?(?!¢)\p{Sc}|\b(?:kr|zl|kc|lei|rp|rs|fr|tl|usd|eur|gbp|chf)(?![a-z])\.?|(?:руб|грн|лв)\.?|р\.|[円元원]/u;
/** `12,-` and `12.–`, as much of Europe writes a price without cents. */
const NO_CENTS = /(?<=\d)[.,] ?--?(?=[ ¤)]*$)/;
/** Numbers that bring out every plural of a currency's or a unit's name. */
export const SAMPLE_NUMBERS = [0, 1, 2, 3, 5, 11, 1.5, -1e6];

interface Separators {
  readonly decimal: string;
  readonly group: string;
  /** The digits in each group but the last: 2 in India. */
  readonly groupSize: number;
}

const PLAIN: Separators = { decimal: '.', group: '', groupSize: 3 };
const DOTTED: Separators = { decimal: ',', group: '.', groupSize: 3 };
/** Arabic has separators of its own, which fold to these and mean the same in any locale. */
const ARABIC: Separators = { decimal: '.', group: ',', groupSize: 3 };

/** Reads numbers as a locale and its spreadsheets write them. The results are plain text, so that no digit is lost. */
export class NumberReader {
  readonly #separators: readonly Separators[];
  /** The format's own currency or unit, longest spelling first. */
  readonly #symbols: readonly string[];
  readonly #options: Intl.NumberFormatOptions;
  readonly #locale: string | undefined;
  #localSigns: readonly RegExp[] | undefined;

  constructor(locale: string | undefined, options: Intl.NumberFormatOptions = {}) {
    const { style, currency = 'XXX' } = (this.#options = options);
    this.#locale = locale;
    const partsOf = (format: Intl.NumberFormatOptions, value: number): Intl.NumberFormatPart[] =>
      new Intl.NumberFormat(locale, { numberingSystem: 'latn', ...format }).formatToParts(value);
    // Austria and Switzerland write money with other separators than other numbers.
    const styles = [{}, { style: 'currency', currency, minimumFractionDigits: 1 } as const];
    this.#separators = (style === 'currency' ? styles.reverse() : styles).map((format) => {
      const parts = partsOf(format, 123456789.5);
      const last = (type: string, back = 1): string =>
        parts.filter((part) => part.type === type).at(-back)?.value ?? '';
      return {
        decimal: foldTyped(last('decimal')),
        group: foldTyped(last('group')),
        groupSize: last('integer', 2).length,
      };
    });
    const displays = [{}, { currencyDisplay: 'narrowSymbol' }, { currencyDisplay: 'code' }] as const;
    const symbols = (style === 'currency' || style === 'unit' ? displays : [])
      .flatMap((display) => SAMPLE_NUMBERS.flatMap((value) => partsOf({ ...options, ...display }, value)))
      .flatMap(({ type, value }) => (type === style ? foldTyped(value) : []));
    // Each only once, or `mm` would pass for `m`.
    this.#symbols = [...new Set(symbols)].sort((a, b) => b.length - a.length);
  }

  get decimalMark(): string {
    return this.#separators[0]!.decimal === ',' ? ',' : '.';
  }

  /**
   * What the text means with the locale's separators, with a plain decimal point, and with the dots that people put
   * between groups wherever a comma marks decimals. Each may be undefined.
   */
  read(typed: string): { local?: string; plain?: string; dotted?: string; hasSymbol?: boolean } {
    let text = this.#markSymbol(typed);
    if (NO_CENTS.test(text)) {
      // Where numbers are written as in English, the dash may as well be a minus.
      if (this.#separators[0]!.group === ',') return {};
      text = text.replace(NO_CENTS, '');
    }
    // Accounting formats write zero as a dash, beside a symbol or padded with spaces.
    if (/^ +- {2,}$/.test(typed)) text = '0';
    const [, before = '', digits = '', exponent, after = ''] = PARTS.exec(text.replace(/^(¤ *-|- *¤)$/, '0')) ?? [];
    const signs = `${before}#${after}`.replace('%', '').replace(/[¤\s]/g, '');
    const isNegative = ['-#', '#-', '(#)'].includes(signs);
    if (!isNegative && signs !== '#' && signs !== '+#') return {};
    // A percentage is not an amount of money or of a unit.
    const { style } = this.#options;
    if (text.includes('%') && (text.includes('¤') || this.#symbols.length > 0)) return {};
    const power = Number(exponent ?? 0) - (style === 'percent' || text.includes('%') ? 2 : 0);
    const readWith = (separators: Separators): string | undefined => {
      // Nobody groups the digits before an exponent, so 1.234E+05 has a decimal point even in German.
      const number = withoutSeparators(digits, exponent ? { ...separators, group: '' } : separators);
      return number && `${isNegative ? '-' : ''}${number}${power ? `e${power}` : ''}`;
    };
    const hasSymbol = /[¤%]/.test(text);
    if (/[٫٬]/.test(typed)) return { local: readWith(ARABIC), hasSymbol };
    return {
      local: this.#separators.map(readWith).find(Boolean),
      plain: readWith(PLAIN),
      dotted: this.decimalMark === ',' ? readWith(DOTTED) : undefined,
      hasSymbol,
    };
  }

  /** Puts `¤` for a currency or unit. A format that has one takes no other, since that would be another amount. */
  #markSymbol(typed: string): string {
    const text = foldTyped(typed);
    const { style = 'decimal' } = this.#options;
    if (style !== 'decimal') return this.#symbols.reduce((marked, symbol) => marked.replace(symbol, '¤'), text);
    // Only capitals tell a code from a word or a unit, as in 5 cup.
    const code = /(?<![a-zA-Z])[A-Z]{3}(?![a-zA-Z])/.exec(typed)?.[0];
    const isCurrency = code && Intl.supportedValuesOf('currency').includes(code);
    const marked = (isCurrency ? text.replace(code.toLowerCase(), '¤') : text).replace(ANY_CURRENCY, '¤');
    if (!/\p{L}(?<!\de)/u.test(marked)) return marked;
    const sign = (this.#localSigns ??= currencySigns(this.#locale)).find((pattern) => pattern.test(typed));
    return sign ? foldTyped(typed.replace(sign, '¤')) : marked;
  }
}

/** How a locale writes currencies, such as `R` in South Africa. Case and side count, since K5 is money where 5K is not. */
function currencySigns(locale: string | undefined): RegExp[] {
  return Intl.supportedValuesOf('currency').map((currency) => {
    const parts = new Intl.NumberFormat(locale, { style: 'currency', currency }).formatToParts(1);
    const at = (type: string): number => parts.findIndex((part) => part.type === type);
    const sign = parts[at('currency')]!.value.replace(/[$.()]/g, '\\$&');
    return new RegExp(`(?<!\\p{L})${sign}(?!\\p{L})${at('currency') < at('integer') ? '(?=' : '(?!'}.*\\p{Nd})`, 'u');
  });
}

/** Undefined unless the groups have the right sizes, or German `1.5` would be 15. Spaces and apostrophes group anywhere. */
function withoutSeparators(digits: string, { decimal, group, groupSize }: Separators): string | undefined {
  const [whole = '', fraction = '', excess] = digits.split(decimal);
  if (excess !== undefined || /\D/.test(fraction) || whole + fraction === '') return undefined;
  const mark = /\D/.exec(whole)?.[0];
  const groups = mark ? whole.split(mark) : [whole];
  const hasGroupsOf = (size: number): boolean =>
    new RegExp(`^[1-9]\\d{0,${size - 1}}(_\\d{${size}})*_\\d{3}$`).test(groups.join('_'));
  if (mark && !(`${group} '`.includes(mark) && (hasGroupsOf(3) || hasGroupsOf(groupSize)))) return undefined;
  return groups.join('') + (fraction && `.${fraction}`);
}
