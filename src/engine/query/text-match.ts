import { foldText } from '../../base/fold.js';
import { DateNotation } from '../../variant/notation/date-notation.js';
import { DAY } from '../../variant/time-zone.js';
import type { CellValue } from '../../variant/value.js';
import type { CellBehaviour } from '../columns/cell-behaviour.js';
import type { CellReader } from '../columns/cell-reader.js';
import type { Column } from '../columns/column.js';

/** Text that some shown cell must contain, ignoring case and accents, or a test of your own. */
export type Matcher<Item> = string | ((item: Item) => boolean);

type TextTest = (text: string) => boolean;

const GROUP_SEPARATOR = /(\p{Nd})[.,'’٬\s](?=(?:\p{Nd}{2},)*\p{Nd}{3}(?!\p{Nd}))/gu;

/** Turns text into a test of whether any of the columns contains it. A test of the application's never gets a group. */
export function toPredicate<Item>(
  matcher: Matcher<Item>,
  cells: CellReader<Item>,
  columns: { readonly searched: readonly Column<Item>[] },
): (item: Item) => boolean {
  if (typeof matcher !== 'string') return (item) => item != null && !cells.isGroup(item) && matcher(item);
  let searched: readonly Column<Item>[] | undefined;
  let matches: (item: Item) => boolean;
  return (item) => {
    if (searched !== columns.searched) matches = itemTest(matcher, false, cells, (searched = columns.searched));
    return matches(item);
  };
}

/** For type-ahead: a test of whether one column starts with the text. */
export function toPrefixPredicate<Item>(
  prefix: string,
  cells: CellReader<Item>,
  column: Column<Item>,
): (item: Item) => boolean {
  return itemTest(prefix, true, cells, [column]);
}

/** Whether every item that matches `next` also matches `previous`, so that only those need a second look. */
export function narrows(previous: string, next: string): boolean {
  const [before, after] = [foldText(previous), foldText(next)];
  // The first digit brings in the plain forms of numbers and dates, and they have punctuation of their own.
  return after.includes(before) && (/[^-+.,\s]/.test(before) || !/\p{Nd}/u.test(after));
}

function itemTest<Item>(
  text: string,
  atStart: boolean,
  cells: CellReader<Item>,
  columns: readonly Column<Item>[],
): (item: Item) => boolean {
  const wanted = foldText(text);
  // Most cells are ASCII and do not match, which a pattern tells without making a folded copy.
  const candidate = new RegExp(`${wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}|[^\\0-\\x7f]`, 'i');
  const matches: TextTest = (shown) =>
    candidate.test(shown) && (atStart ? foldText(shown).startsWith(wanted) : foldText(shown).includes(wanted));
  const tests = columns.map(({ renderer }) => valueTest(renderer, wanted, matches));
  return (item) =>
    cells.isGroup(item)
      ? columns.some((column) => matches(cells.text(item, column)))
      : cells.someValue(item, columns, tests);
}

/** A number or a date is found by its look or by its digits. Neither is written out for a text that it cannot hold. */
function valueTest<Item>(
  renderer: CellBehaviour<Item>,
  wanted: string,
  matches: TextTest,
): (value: CellValue) => boolean {
  const { notation, hasStockText } = renderer;
  const byLook = (value: CellValue): boolean => matches(renderer.getText(value));
  if (notation.kind !== 'number' && notation.kind !== 'date') {
    return hasStockText ? (value) => (typeof value === 'string' ? matches(value) : byLook(value)) : byLook;
  }

  const isDate = notation instanceof DateNotation;
  const hasDigit = /\p{Nd}/u.test(wanted);
  const byLookOrDigits = (value: CellValue): boolean => {
    const shown = renderer.getText(value);
    if (matches(shown)) return true;
    if (!hasDigit) return false;
    if (isDate) return matches(notation.toDay(value) ?? '');
    const plain = notation.toPlain(value);
    return plain !== shown && (matches(plain) || matches(shown.replace(GROUP_SEPARATOR, '$1')));
  };
  const words = hasStockText ? notation.getWords() : undefined;
  if (words === undefined) return byLookOrDigits;

  const known = foldText(words);
  if (!(wanted.match(/\p{L}+/gu) ?? []).every((word) => known.includes(word))) {
    return (value) => (typeof value === 'string' ? matches(value) : !isOrdinary(value)) && byLookOrDigits(value);
  }
  return isDate && notation.intlOptions && !notation.showsTime ? dayByDay(notation, byLookOrDigits) : byLookOrDigits;
}

/** Whether a value's text has only the words that every value of its kind has: not `Infinity` or `1e-7`. */
function isOrdinary(value: CellValue): boolean {
  if (typeof value !== 'number') return value === null || value instanceof Date;
  const size = Math.abs(value);
  return size < 1e21 && (size >= 1e-6 || size === 0);
}

/** Remembers the answer for each day of UTC. Such a day overlaps two in any other zone, and both ends are asked. */
function dayByDay(notation: DateNotation, test: (value: CellValue) => boolean): (value: CellValue) => boolean {
  const matchingEnds = new Map<number, number>();
  return (value) => {
    const time = notation.toNumber(value);
    if (time === undefined) return test(value);
    const day = Math.floor(time / DAY);
    let ends = matchingEnds.get(day);
    if (ends === undefined) matchingEnds.set(day, (ends = Number(test(day * DAY)) + Number(test((day + 1) * DAY - 1))));
    return ends === 2 || (ends === 1 && test(time));
  };
}
