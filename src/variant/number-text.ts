const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const NOT_FINITE = /^(?:NaN|[+-]?Infinity)$/;
/** No 64-bit integer is longer, so `1e999999999` is refused before it is worked out. */
const MAX_INTEGER_DIGITS = 20;

/** The shortest text that reads back as the same number. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The nearest double, if the whole text is a decimal number within a double's range or names a special value. */
export function parseNumber(text: string): number | undefined {
  if (NOT_FINITE.test(text)) return Number(text);
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** The integer of up to 20 digits that the whole text spells exactly. `1e3` and `2.00` spell one; `1.5` does not. */
export function parseInteger(text: string): bigint | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return 0n;
  const length = digits.length - fraction.length + Number(exponent);
  if (length <= 0 || length > MAX_INTEGER_DIGITS || /[1-9]/.test(digits.slice(length))) return undefined;
  return BigInt(sign + digits.slice(0, length).padEnd(length, '0'));
}
