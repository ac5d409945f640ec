import type { Parts } from '../../engine/parts.js';
import { type Column, columnFields } from '../../engine/columns/column.js';
import { itemOf } from '../../engine/rows/branch.js';

export type CellActionParts<Item> = Parts<
  Item,
  'cursor' | 'columns' | 'editing' | 'events' | 'tree' | 'cells' | 'expansion'
>;

export type CellAction = 'activate' | 'edit';

/**
 * Activates or edits a cell of the current row, and returns whether there was one. The current column is tried
 * first; unless the user chose it `exactly`, the first column that can do one of the `actions` will also do.
 */
export function actOnCell<Item>(
  parts: CellActionParts<Item>,
  actions: readonly CellAction[],
  exactly: boolean,
): boolean {
  const { cursor, columns, editing } = parts;
  const { address } = cursor;
  if (!address) return false;
  const item = itemOf(address);
  const current = columns.byId(cursor.columnId);
  const attempt = (action: CellAction, column: Column<Item>): boolean => {
    if (!(action === 'edit' ? editing.canEdit(item, column) : editing.canActivate(item, column))) return false;
    if (action === 'edit') editing.start(address, column);
    else editing.activate(item, column);
    return true;
  };
  if (current && actions.some((action) => attempt(action, current))) return true;
  return !exactly && actions.some((action) => columns.shown.some((column) => attempt(action, column)));
}

/** Enter or a double click: the application hears first, and then the cell reacts. A group opens or closes. */
export function activateRow<Item>(parts: CellActionParts<Item>, exactly: boolean): void {
  const { cursor, columns } = parts;
  if (!cursor.address) return;
  if (parts.cells.isGroup(itemOf(cursor.address))) {
    parts.expansion.setExpanded(cursor.address, !parts.tree.placeOf(cursor.address).expanded);
    return;
  }
  const current = parts.tree.history.follow();
  const item = itemOf(cursor.address);
  const isAllowed = parts.events.emit('onItemActivated', { item, ...columnFields(columns.byId(cursor.columnId)) });
  if (isAllowed && cursor.item === current(item)) actOnCell(parts, ['activate', 'edit'], exactly);
}
