import type { DataViewModel } from '../../model/data-view-model.js';
import type { Matcher } from '../context.js';
import type { Column } from './column.js';

/** A cell as the user reads it. One that cannot be shown has no text. */
export function cellText<Item>(model: DataViewModel<Item>, item: Item, column: Column<Item>): string {
  const { modelColumn, renderer } = column;
  try {
    return model.hasValue(item, modelColumn) ? renderer.getText(model.getValue(item, modelColumn)) : '';
  } catch {
    return '';
  }
}

/** A cell as a spreadsheet should get it. */
export function exportText<Item>(model: DataViewModel<Item>, item: Item, column: Column<Item>): string {
  const { modelColumn, renderer } = column;
  return model.hasValue(item, modelColumn) ? renderer.getExportText(model.getValue(item, modelColumn)) : '';
}

/** Turns text into a test of whether any of the columns contains it, ignoring case. */
export function toPredicate<Item>(
  matcher: Matcher<Item>,
  model: DataViewModel<Item>,
  columns: { readonly searched: readonly Column<Item>[] },
): (item: Item) => boolean {
  if (typeof matcher !== 'string') return matcher;
  // A pattern, because it folds case without making a lower-case copy of every cell.
  const pattern = new RegExp(matcher.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'iu');
  return (item) => columns.searched.some((column) => pattern.test(cellText(model, item, column)));
}
