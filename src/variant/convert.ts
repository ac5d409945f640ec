import { parseDate } from './date-text.js';
import { parseList } from './list-text.js';
import { parseInteger, parseNumber } from './number-text.js';
import { editText } from './text.js';
import { canonicalType } from './type-names.js';
import { type CellValue, isList, VariantData } from './value.js';

/**
 * Converts a value to the named type, or gives undefined. It never truncates or wraps, and text must be wholly a
 * value of the type, apart from white space around it. For a type that is not built in, a `VariantData` of that type
 * passes through, and text goes to the `read` method of `previous`, the value that is being replaced.
 */
export function convertValue(value: CellValue, type: string, previous?: CellValue): CellValue | undefined {
  // A type of the application's own may be called `date` or `text`.
  switch (previous instanceof VariantData && previous.getType() === type ? type : canonicalType(type)) {
    case 'null':
      return value === null || value === '' ? null : undefined;
    case 'string':
      return editText(value);
    case 'char':
      return typeof value === 'string' && /^.$/su.test(value) ? value : undefined;
    case 'bool':
      return toBool(value);
    case 'long':
      return toLong(value);
    case 'longlong':
      return toInteger(value, (integer) => BigInt.asIntN(64, integer) === integer);
    case 'ulonglong':
      return toInteger(value, (integer) => BigInt.asUintN(64, integer) === integer);
    case 'double':
      return toDouble(value);
    case 'datetime':
      return toDate(value);
    case 'list':
      return typeof value === 'string' ? parseList(value, false) : isList(value) ? value : undefined;
    case 'arrstring':
      return toStrings(value);
    default:
      return toVariantData(value, type, previous);
  }
}

function toBool(value: CellValue): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isInteger(value) ? value !== 0 : undefined;
  if (typeof value !== 'string') return undefined;
  if (/^(?:true|yes|1)$/i.test(value.trim())) return true;
  return /^(?:false|no|0)$/i.test(value.trim()) ? false : undefined;
}

function toLong(value: CellValue): number | undefined {
  const integer = toInteger(value, (candidate) => Number.isSafeInteger(Number(candidate)));
  return integer === undefined ? undefined : Number(integer);
}

function toInteger(value: CellValue, fits: (integer: bigint) => boolean): bigint | undefined {
  let integer: bigint | undefined;
  if (typeof value === 'string') integer = parseInteger(value.trim());
  else if (typeof value === 'bigint' || typeof value === 'boolean') integer = BigInt(value);
  else if (typeof value === 'number' && Number.isInteger(value)) integer = BigInt(value);
  return integer !== undefined && fits(integer) ? integer : undefined;
}

function toDouble(value: CellValue): number | undefined {
  if (typeof value === 'string') return parseNumber(value.trim());
  return typeof value === 'object' ? undefined : Number(value);
}

function toDate(value: CellValue): Date | undefined {
  if (typeof value === 'string') return parseDate(value.trim());
  return value instanceof Date ? new Date(value) : undefined;
}

function toStrings(value: CellValue): CellValue | undefined {
  if (typeof value === 'string') return parseList(value, true);
  return isList(value) && value.every((item) => typeof item === 'string') ? value : undefined;
}

function toVariantData(value: CellValue, type: string, previous?: CellValue): VariantData | undefined {
  if (value instanceof VariantData) return value.getType() === type ? value : undefined;
  return typeof value === 'string' && previous instanceof VariantData ? previous.read(value) : undefined;
}
