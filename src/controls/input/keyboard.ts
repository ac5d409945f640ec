import type { Engine } from '../../engine/engine.js';
import { itemOf } from '../../engine/rows/branch.js';
import { actOnCell, activateRow } from './cell-actions.js';
import { handleHeaderKey } from './header-keys.js';
import type { KeyPress } from './key-press.js';
import { moveByKey } from './movement-keys.js';

const HEADER_EXITS = ['PageUp', 'PageDown', 'Home', 'End'];

/** Carries out a key that was pressed while the grid itself had the focus. Returns whether it was one of ours. */
export function handleKey<Item>(engine: Engine<Item>, press: KeyPress): boolean {
  const { cursor, editing, status, search } = engine;
  const { key, ctrl, time } = press;
  if (key === 'Escape') return escape(engine);
  if (key === 'Tab' || key === 'Shift' || key === 'Control' || key === 'Meta') return false;
  // An editor is open without the focus only after its value was refused, or after the scrollbar took the focus.
  if (!editing.commit()) return true;

  if (cursor.zone === 'header') {
    if (engine.viewport.headerHeight > 0 && handleHeaderKey(engine, press)) return true;
    if (engine.viewport.headerHeight > 0 && engine.columns.byId(cursor.columnId) && !HEADER_EXITS.includes(key))
      return false;
    cursor.setColumn(cursor.columnId, 'cell');
  }
  if (moveByKey(engine, press)) return true;
  if (ctrl && key.toLowerCase() === 'a') {
    cursor.selectAll('user');
    return true;
  }
  const isTyping = search.isTyping(time);
  if (!isTyping && !ctrl && handleTreeKey(engine, key)) return true;
  if (!(isTyping && key === ' ') && handleActionKey(engine, press)) return true;
  if (ctrl || Array.from(key).length !== 1) return false;
  status.warn(null);
  search.typeAhead(key, time);
  return true;
}

function escape<Item>({ editing, status }: Engine<Item>): boolean {
  if (editing.edit) editing.cancel();
  else if (status.warning) status.warn(null);
  else return status.cancel();
  return true;
}

function handleActionKey<Item>(engine: Engine<Item>, { key, ctrl, shift }: KeyPress): boolean {
  const { cursor, viewport } = engine;
  const { spot } = cursor;
  const isOnCell = cursor.zone === 'cell';
  if (!spot || !(key === ' ' || (!ctrl && (key === 'Enter' || key === 'F2')))) return false;
  viewport.reveal(spot);
  if (key === 'Enter') activateRow(engine, isOnCell);
  else if (key === 'F2') actOnCell(engine, ['edit'], isOnCell);
  else if (ctrl) cursor.pick(spot, 'toggle', 'user');
  else if (shift) cursor.pick(spot, 'extend', 'user');
  else if (!actOnCell(engine, ['activate'], isOnCell) && !engine.selection.has(spot))
    cursor.pick(spot, 'toggle', 'user');
  return true;
}

function handleTreeKey<Item>({ cursor, tree, expansion, status }: Engine<Item>, key: string): boolean {
  const { spot } = cursor;
  if (!spot || !['+', '-', '*'].includes(key) || !tree.canExpand(itemOf(spot))) return false;
  const item = itemOf(spot);
  if (key === '-' || (key === '*' && tree.branchOf(item)?.expanded)) {
    expansion.collapse(item);
    return true;
  }
  const branch = expansion.expand(spot);
  if (branch && key === '*') status.watch(expansion.expandBeneath(branch));
  return true;
}
