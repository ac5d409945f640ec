import { collator } from './collator.js';

/** What a cell holds: a plain value, or a `VariantData` for a type of your own. Nothing is boxed. */
export type CellValue = null | boolean | number | bigint | string | Date | VariantData | readonly CellValue[];

/**
 * The base of a value type of your own. A subclass displays, sorts and edits in a cell.
 * Treat instances as immutable: an edit makes a new one.
 */
export abstract class VariantData {
  /** The name of the type, as a model's `getColumnType` gives it. It must not be a built-in name. */
  abstract getType(): string;

  /** The text that a cell shows, an editor opens with and the clipboard gets. */
  abstract toString(): string;

  /** By default, true for the same type and the same text. */
  equals(other: VariantData): boolean {
    return this.getType() === other.getType() && this.toString() === other.toString();
  }

  /**
   * Negative if this value comes before `other`, which has the same type name; positive if after. By default it
   * orders by text, and a view then reads each text once instead of calling this method for each comparison.
   */
  compare(other: VariantData): number {
    return collator.compare(this.toString(), other.toString());
  }

  /** A new value of this type from edited text, or undefined if the text is not one. By default no text is. */
  read(_text: string): VariantData | undefined {
    return undefined;
  }
}

const MAX_LONGLONG = 0x7fff_ffff_ffff_ffffn;

/**
 * The Variant type name of a value. A safe integer is a `long` and any other number a `double`; a bigint is a
 * `longlong` unless it is too large for one; an array is an `arrstring` if it holds strings and nothing else.
 */
export function typeOf(value: CellValue): string {
  if (value === null) return 'null';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'long' : 'double';
  if (typeof value === 'bigint') return value > MAX_LONGLONG ? 'ulonglong' : 'longlong';
  if (value instanceof Date) return 'datetime';
  if (value instanceof VariantData) return value.getType();
  if (isList(value)) return value.length > 0 && value.every((item) => typeof item === 'string') ? 'arrstring' : 'list';
  const found = Object.prototype.toString.call(value);
  throw new TypeError(`${found} is not a cell value. Use null for no value, and extend VariantData for other types`);
}

/** `Array.isArray`, which by itself does not narrow a read-only array. */
export function isList(value: unknown): value is readonly CellValue[] {
  return Array.isArray(value);
}
