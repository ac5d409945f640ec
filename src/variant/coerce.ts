import { convertValue } from './convert.js';
import type { CellValue } from './value.js';

/**
 * wxVariant's conversions, which unlike `convertValue` follow C: a double is truncated, and an integer wraps between
 * the signed and unsigned types. `from` is the value's type name, since a char or a whole double does not show it.
 */
export function coerce(value: CellValue, from: string, to: string): CellValue | undefined {
  if (from === to) return convertValue(value, to);
  if (from === 'char') return undefined;
  if (to === 'char' && (from === 'long' || from === 'bool')) return String.fromCharCode(Number(value) & 0xff);
  if (typeof value === 'number' && from === 'double') return convertValue(Math.trunc(value), to);
  if (typeof value === 'number' || typeof value === 'bigint') {
    if (to === 'longlong') return BigInt.asIntN(64, BigInt(value));
    if (to === 'ulonglong') return BigInt.asUintN(64, BigInt(value));
  }
  return convertValue(value, to);
}
