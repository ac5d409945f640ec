import { CheckIconText, IconText } from '../../model/icon-text.js';
import { convertValue } from '../../variant/convert.js';
import { editText } from '../../variant/text.js';
import { type CellValue, isList } from '../../variant/value.js';
import type { WexprValue } from '../../wexpr/index.js';
import type { RecordColumn } from './record-keys.js';

/** What `stringify` is to write for a cell. */
export function writeCell(value: CellValue): unknown {
  if (value === null) return null;
  // A cell shows local time, which would load as another instant in another time zone.
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : value;
  if (value instanceof IconText) {
    const { text, icon, expandedIcon } = value;
    return { text, icon, expandedIcon, state: value instanceof CheckIconText ? value.state : undefined };
  }
  // A Wexpr array could not tell 1 from '1', so a list of anything but strings is written as its text.
  return isStrings(value) ? value : editText(value);
}

/** The reverse of `writeCell`, or `undefined` if the entry is no value of that column. */
export function readCell(entry: WexprValue, { type, read }: RecordColumn): CellValue | undefined {
  if (entry === null) return null;
  if (read && typeof entry === 'string') return read(entry);
  const value = typeof entry === 'string' || isStrings(entry) ? entry : readIconText(entry);
  if (value === undefined || type === undefined) return value;
  return convertValue(value, type) ?? (value === '' ? null : undefined);
}

function isStrings(value: unknown): value is string[] {
  return isList(value) && value.every((element) => typeof element === 'string');
}

function readIconText(entry: Exclude<WexprValue, string | null>): IconText | undefined {
  if (Array.isArray(entry) || entry instanceof Uint8Array || !isStrings(Object.values(entry))) return undefined;
  const { text, icon, expandedIcon, state, ...others } = entry as Partial<Record<string, string>>;
  if (text === undefined || Object.keys(others).length > 0) return undefined;
  if (state === undefined) return new IconText(text, icon, expandedIcon);
  const isState = state === 'checked' || state === 'unchecked' || state === 'undetermined';
  return isState ? new CheckIconText(text, icon, state) : undefined;
}
