const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** The number `sign` × 0.`digits` × 10 ^ `exponent`. The digits have no zero at either end. */
interface Decimal {
  readonly sign: -1 | 0 | 1;
  readonly digits: string;
  readonly exponent: number;
}

/** Whether the whole text is a finite number in plain notation, such as `-1.50` or `1e21`. */
export function isDecimalText(text: string): boolean {
  return DECIMAL.test(text);
}

/** Orders two texts that `isDecimalText` accepts, exactly. */
export function compareDecimals(a: string, b: string): number {
  const [left, right] = [readDecimal(a), readDecimal(b)];
  if (left.sign !== right.sign || left.sign === 0) return Math.sign(left.sign - right.sign);
  if (left.exponent !== right.exponent) return left.sign * Math.sign(left.exponent - right.exponent);
  if (left.digits === right.digits) return 0;
  return left.digits < right.digits ? -left.sign : left.sign;
}

/**
 * The one form of a decimal number: a JavaScript number if that prints as the same value, and otherwise text with no
 * exponent and no needless zero.
 */
export function canonicalDecimal(text: string): number | string {
  const nearest = Number(text);
  if (Number.isFinite(nearest) && compareDecimals(String(nearest), text) === 0) return nearest === 0 ? 0 : nearest;
  const { sign, digits, exponent } = readDecimal(text);
  const whole = exponent > 0 ? digits.slice(0, exponent).padEnd(exponent, '0') : '0';
  const fraction = exponent > 0 ? digits.slice(exponent) : '0'.repeat(-exponent) + digits;
  return (sign < 0 ? '-' : '') + whole + (fraction && `.${fraction}`);
}

function readDecimal(text: string): Decimal {
  const [, sign, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text)!;
  const significant = (whole + fraction).replace(/^0+/, '');
  if (significant === '') return { sign: 0, digits: '', exponent: 0 };
  let end = significant.length;
  while (significant[end - 1] === '0') end--;
  return {
    sign: sign === '-' ? -1 : 1,
    digits: significant.slice(0, end),
    exponent: significant.length - fraction.length + Number(exponent),
  };
}
