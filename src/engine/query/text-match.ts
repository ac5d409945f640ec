import { foldText } from '../../base/fold.js';
import type { CellReader } from '../columns/cell-reader.js';
import type { Column } from '../columns/column.js';

/** Text that some shown cell must contain, ignoring case and accents, or a test of your own. */
export type Matcher<Item> = string | ((item: Item) => boolean);

/** Turns text into a test of whether any of the columns contains it. A test of the application's never gets a group. */
export function toPredicate<Item>(
  matcher: Matcher<Item>,
  cells: CellReader<Item>,
  columns: { readonly searched: readonly Column<Item>[] },
): (item: Item) => boolean {
  if (typeof matcher !== 'string') return (item) => item != null && !cells.isGroup(item) && matcher(item);
  const wanted = foldText(matcher);
  return (item) => columns.searched.some((column) => foldText(cells.text(item, column)).includes(wanted));
}

/** For type-ahead: a test of whether one column starts with the text. */
export function toPrefixPredicate<Item>(
  prefix: string,
  cells: CellReader<Item>,
  column: Column<Item>,
): (item: Item) => boolean {
  const wanted = foldText(prefix);
  return (item) => foldText(cells.text(item, column)).startsWith(wanted);
}

/** Whether every item that matches `next` also matches `previous`, so that only those need a second look. */
export function narrows(previous: string, next: string): boolean {
  return foldText(next).includes(foldText(previous));
}
