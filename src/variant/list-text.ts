import { DEFAULT_MAX_DEPTH } from '../base/limits.js';
import { formatDate, parseDate } from './date-text.js';
import { formatNumber, parseNumber } from './number-text.js';
import { type CellValue, isList } from './value.js';

/** A quoted string, a punctuation mark, or the bare text up to the next mark. */
const TOKEN = /\s*(?:("[^"\\]*(?:\\.[^"\\]*)*")|([[\],])|([^\s"[\],][^[\],]*))/gy;
const NEEDS_QUOTES = /^$|^[\s"]|\s$|[[\],\p{Control}]/u;

/** Items between commas, inner lists in brackets, and strings in quotes where they would read as something else. */
export function formatList(list: readonly CellValue[]): string {
  return list.map(formatItem).join(', ');
}

/** The reverse of `formatList`. With `stringsOnly`, a bare item is a string whatever it spells. */
export function parseList(text: string, stringsOnly: boolean): CellValue[] | undefined {
  const source = text.trimEnd();
  const open: CellValue[][] = [[]];
  let afterItem = false;
  let end = 0;
  for (const [whole, quoted, mark, bare] of source.matchAll(TOKEN)) {
    const list = open.at(-1)!;
    if (mark === ',') {
      if (!afterItem) return undefined;
    } else if (mark === ']') {
      open.pop();
      if (open.length === 0) return undefined;
      open.at(-1)!.push(list);
    } else if (afterItem) {
      return undefined;
    } else if (mark === '[') {
      if (stringsOnly || open.push([]) > DEFAULT_MAX_DEPTH) return undefined;
    } else {
      const item = bare === undefined ? unquote(quoted!) : stringsOnly ? bare.trimEnd() : readBare(bare.trimEnd());
      if (item === undefined) return undefined;
      list.push(item);
    }
    afterItem = mark !== ',' && mark !== '[';
    end += whole.length;
  }
  return end === source.length && open.length === 1 ? open[0] : undefined;
}

function formatItem(item: CellValue): string {
  if (isList(item)) return `[${formatList(item)}]`;
  if (item === null || typeof item === 'boolean') return String(item);
  if (typeof item === 'number') return formatNumber(item);
  if (typeof item === 'bigint') return `${item.toString()}n`;
  if (item instanceof Date) return formatDate(item) || 'null';
  const text = String(item);
  return NEEDS_QUOTES.test(text) || readBare(text) !== text ? JSON.stringify(text) : text;
}

function readBare(text: string): CellValue {
  if (text === 'null') return null;
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1));
  return parseNumber(text) ?? (/^[+-]?\d+-/.test(text) ? parseDate(text) : undefined) ?? text;
}

function unquote(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}
