import type { Notation } from '../../variant/notation/notation.js';
import { DAY } from '../../variant/time-zone.js';

/** Gives the format code for a cell's number, or `undefined` for General. */
export type FormatCode = (value: number) => string | undefined;

/** More decimals than this would show the noise of binary fractions. */
const MOST_DECIMALS = 10;
const DIGIT_PARTS = /^(integer|group|decimal|fraction|exponent)/;
/** Its fields are all below ten, which shows whether a format pads them. */
const SAMPLE_DATE = Date.UTC(2001, 1, 3, 4, 5, 6);

/** The spreadsheet supplies the reader's own decimal and group marks. Compact numbers, such as 1.2M, are shown in full. */
export function numberFormat({ locale, intlOptions }: Pick<Notation, 'locale' | 'intlOptions'>): FormatCode {
  // General would show a long whole number with an exponent.
  if (!intlOptions && !locale) return (value) => (Number.isSafeInteger(value) ? '0' : undefined);
  const isScientific = intlOptions?.notation === 'scientific' || intlOptions?.notation === 'engineering';
  const options = intlOptions ?? { maximumFractionDigits: MOST_DECIMALS };
  const formatter = new Intl.NumberFormat(locale, { ...options, notation: 'standard' });
  const resolved = formatter.resolvedOptions();
  const { minimumFractionDigits: least = 0, maximumFractionDigits: most = MOST_DECIMALS } = resolved;
  const padded = '0'.repeat(resolved.minimumIntegerDigits);
  const whole = resolved.useGrouping && !isScientific ? padded.padStart(4, '#').replace(/...$/, ',$&') : padded;
  const decimals = most > 0 ? `.${'0'.repeat(least).padEnd(most, '#')}` : '';

  const withAffixes = (digits: string): string => {
    const [positive, negative, zero] = [2, -2, 0].map((sample) => {
      const parts = formatter.formatToParts(sample);
      const first = parts.findIndex(({ type }) => DIGIT_PARTS.test(type));
      const codes = parts.map(({ type, value }, at) => {
        if (DIGIT_PARTS.test(type)) return at === first ? digits : '';
        return type === 'percentSign' ? '%' : type === 'minusSign' ? '-' : literal(value);
      });
      return codes.join('');
    }) as [string, string, string];
    return negative === `-${positive}` && zero === positive ? positive : `${positive};${negative};${zero}`;
  };
  if (isScientific) {
    const code = withAffixes(`${options.notation === 'engineering' ? '##0' : '0'}${decimals.replaceAll('#', '0')}E+0`);
    return () => code;
  }
  const [withDecimals, without] = [withAffixes(whole + decimals), withAffixes(whole)];
  if (least > 0 && resolved.trailingZeroDisplay !== 'stripIfInteger') return () => withDecimals;
  // Excel would leave a bare decimal point after a whole number.
  const scale = resolved.style === 'percent' ? 100 : 1;
  return (value) => (Number.isInteger(Number((value * scale).toFixed(most))) ? without : withDecimals);
}

/** For a count of days. Names of months and days come in the reader's language. */
export function dateFormat({ locale, intlOptions }: Pick<Notation, 'locale' | 'intlOptions'>): FormatCode {
  if (!intlOptions && !locale)
    return (days) => (Math.round(days * DAY) % DAY === 0 ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss');
  const neutral = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
  const partsOf = (options?: Intl.DateTimeFormatOptions): Intl.DateTimeFormatPart[] =>
    new Intl.DateTimeFormat(locale, { ...options, ...neutral }).formatToParts(SAMPLE_DATE);
  const parts = partsOf(intlOptions);
  const longNames = partsOf({ dateStyle: 'full' }).concat(partsOf({ month: 'long' }));
  const codes = parts.map(({ type, value }, at) => {
    const field = (letter: string): string => {
      if (/^\d+$/.test(value)) return letter.repeat(value.length);
      return letter.repeat(longNames.some((part) => part.type === type && part.value === value) ? 4 : 3);
    };
    if (type === 'literal') return parts[at + 1]?.type === 'fractionalSecond' ? '.' : literal(value);
    if (type === 'dayPeriod') return 'AM/PM';
    if (type === 'fractionalSecond') return value;
    if (type === 'timeZoneName' || type === 'era') return '';
    return field(type === 'weekday' ? 'd' : type[0]!);
  });
  const code = codes.join('');
  return () => code;
}

/** Without the marks that steer the direction of text, which a spreadsheet draws as boxes. */
function literal(text: string): string {
  const plain = text.replace(/[\u061c\u200e\u200f"]/g, '').replace(/\s/g, ' ');
  return /^[ :()-]*$/.test(plain) ? plain : `"${plain}"`;
}
