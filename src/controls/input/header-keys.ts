import { beginResize, clickHeader, endResize, type HeaderParts, reorder, resize } from './header-commands.js';
import type { KeyPress } from '../dom/key-press.js';
import { goToColumn, type MovementParts } from './movement-keys.js';

const RESIZE_STEP = 10;

/** The keys while the cursor is in the header. Returns whether it was one of them. */
export function handleHeaderKey<Item>(
  parts: HeaderParts<Item> & MovementParts<Item>,
  { key, shift, ctrl }: KeyPress,
): boolean {
  const { cursor, viewport } = parts;
  const column = viewport.columns.find(({ id }) => id === cursor.columnId);
  if (!column) return false;
  const step = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
  const neighbour = viewport.columns[column.position + step];

  if (step !== 0 && ctrl) {
    reorder(parts, column, neighbour);
    viewport.revealColumn(column.id);
  } else if (step !== 0 && shift) {
    if (!beginResize(parts, column)) return true;
    resize(parts, column, column.size + step * RESIZE_STEP);
    endResize(parts, column);
  } else if (step !== 0) {
    goToColumn(parts, neighbour?.id, 'header');
  } else if ((key === 'Home' || key === 'End') && !ctrl) {
    goToColumn(parts, viewport.columns.at(key === 'Home' ? 0 : -1)?.id, 'header');
  } else if (key === 'Enter' || key === ' ') {
    clickHeader(parts, column, shift);
  } else if (key === 'ArrowDown') {
    const top = parts.tree.addressAt(0);
    if (top) cursor.moveTo(top, cursor.multiple ? 'keep' : 'only', 'user');
    goToColumn(parts, column.id, 'cell');
  } else {
    return key === 'ArrowUp';
  }
  return true;
}
