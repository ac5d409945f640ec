import type { SortedColumn } from './check-request.js';
import { RequestError } from './request-error.js';

/** A record's place in an order, and the way to go from there. */
export interface Cursor {
  readonly isForward: boolean;
  /** Its text for each key of the order, with `null` for a blank. */
  readonly texts: readonly (string | null)[];
}

/** `record` has a record's text by field. */
export function writeCursor(
  keys: readonly SortedColumn[],
  record: ReadonlyMap<string, string | null>,
  isForward: boolean,
): string {
  const texts = keys.map(({ column }, at) => {
    const text = record.get(column.field) ?? null;
    const isBlank = at < keys.length - 1 && (column.toJson(text) ?? '') === '';
    return isBlank ? null : text;
  });
  return JSON.stringify([describe(keys), isForward, texts]);
}

/** A cursor holds only values, which become parameters, so a forged one reaches no more than a filter could. */
export function readCursor(keys: readonly SortedColumn[], cursor: string): Cursor {
  const [order, isForward, texts] = parseList(cursor);
  const fits =
    order === describe(keys) &&
    typeof isForward === 'boolean' &&
    Array.isArray(texts) &&
    texts.length === keys.length &&
    texts.every((text, at) => typeof text === 'string' || (text === null && at < keys.length - 1));
  if (!fits) throw new RequestError(400, 'The cursor does not come from a reply with this sort.');
  return { isForward, texts };
}

function describe(keys: readonly SortedColumn[]): string {
  return keys.map(({ column, ascending }) => (ascending ? '+' : '-') + column.field).join('');
}

function parseList(text: string): unknown[] {
  try {
    const parsed: unknown = JSON.parse(text);
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}
