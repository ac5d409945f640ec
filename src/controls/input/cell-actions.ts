import type { Column } from '../../engine/columns/column.js';
import type { Engine } from '../../engine/engine.js';
import { itemOf } from '../../engine/rows/branch.js';

export type CellAction = 'activate' | 'edit';

/**
 * Activates or edits a cell of the current row, and returns whether there was one. The current column is tried
 * first; unless the user chose it `exactly`, the first column that can do one of the `actions` will also do.
 */
export function actOnCell<Item>(engine: Engine<Item>, actions: readonly CellAction[], exactly: boolean): boolean {
  const { cursor, columns, editing } = engine;
  const { spot } = cursor;
  if (!spot) return false;
  const item = itemOf(spot);
  const current = columns.byId(cursor.columnId);
  const attempt = (action: CellAction, column: Column<Item>): boolean => {
    if (!(action === 'edit' ? editing.canEdit(item, column) : editing.canActivate(item, column))) return false;
    if (action === 'edit') editing.start(spot, column);
    else editing.activate(item, column);
    return true;
  };
  if (current && actions.some((action) => attempt(action, current))) return true;
  return !exactly && actions.some((action) => columns.shown.some((column) => attempt(action, column)));
}

/** Enter or a double click: the application hears first, and then the cell reacts. */
export function activateRow<Item>(engine: Engine<Item>, exactly: boolean): void {
  const { cursor, columns } = engine;
  if (!cursor.spot) return;
  const item = itemOf(cursor.spot);
  const isAllowed = engine.emit('onItemActivated', { item, column: columns.byId(cursor.columnId)?.modelColumn ?? -1 });
  if (isAllowed && cursor.item === item) actOnCell(engine, ['activate', 'edit'], exactly);
}
