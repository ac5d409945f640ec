import type { Engine } from '../../engine/engine.js';
import { beginResize, clickHeader, endResize, reorder, resize } from './header-commands.js';
import type { KeyPress } from './key-press.js';
import { goToColumn } from './movement-keys.js';

const RESIZE_STEP = 10;

/** The keys while the cursor is in the header. Returns whether it was one of them. */
export function handleHeaderKey<Item>(engine: Engine<Item>, { key, shift, ctrl }: KeyPress): boolean {
  const { cursor, viewport } = engine;
  const column = viewport.columns.find(({ id }) => id === cursor.columnId);
  if (!column) return false;
  const step = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0;
  const neighbour = viewport.columns[column.position + step];

  if (step !== 0 && ctrl) {
    reorder(engine, column, neighbour);
    viewport.revealColumn(column.id);
  } else if (step !== 0 && shift) {
    if (!beginResize(engine, column)) return true;
    resize(engine, column, column.size + step * RESIZE_STEP);
    endResize(engine, column);
  } else if (step !== 0) {
    goToColumn(engine, neighbour?.id, 'header');
  } else if ((key === 'Home' || key === 'End') && !ctrl) {
    goToColumn(engine, viewport.columns.at(key === 'Home' ? 0 : -1)?.id, 'header');
  } else if (key === 'Enter' || key === ' ') {
    clickHeader(engine, column, shift);
  } else if (key === 'ArrowDown') {
    const top = engine.tree.spotAt(0);
    if (top) cursor.pick(top, engine.options.multiple ? 'keep' : 'only', 'user');
    goToColumn(engine, column.id, 'cell');
  } else {
    return key === 'ArrowUp';
  }
  return true;
}
