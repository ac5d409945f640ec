import type { HeaderParts } from './header-commands.js';
import type { Parts } from '../../engine/parts.js';
import { INTERNALS } from '../../model/model-internals.js';
import { actOnCell, activateRow, type CellActionParts } from './cell-actions.js';
import { handleHeaderKey } from './header-keys.js';
import type { KeyPress } from '../dom/key-press.js';
import { moveByKey, type MovementParts } from './movement-keys.js';

type KeyParts<Item> = Parts<Item, 'search' | 'selection' | 'jobs'> &
  CellActionParts<Item> &
  HeaderParts<Item> &
  MovementParts<Item>;

const HEADER_EXITS = ['PageUp', 'PageDown', 'Home', 'End'];

/** Carries out a key that was pressed while the grid itself had the focus. Returns whether it was one of ours. */
export function handleKey<Item>(parts: KeyParts<Item>, press: KeyPress): boolean {
  const { cursor, editing, messages, search } = parts;
  const { key, ctrl, time } = press;
  if (key === 'Escape') return escape(parts);
  if (key === 'Tab' || key === 'Shift' || key === 'Control' || key === 'Meta') return false;
  // An editor is open without the focus only after its value was refused, or after the scrollbar took the focus.
  if (!editing.commit()) return true;

  if (cursor.zone === 'header') {
    if (parts.viewport.headerHeight > 0 && handleHeaderKey(parts, press)) return true;
    if (parts.viewport.headerHeight > 0 && parts.columns.byId(cursor.columnId) && !HEADER_EXITS.includes(key))
      return false;
    cursor.setColumn(cursor.columnId, 'cell');
  }
  if (moveByKey(parts, press)) return true;
  if (ctrl && key === 'a') {
    cursor.selectAll('user');
    return true;
  }
  const isTyping = search.isTyping(time);
  if (!isTyping && !ctrl && handleTreeKey(parts, key)) return true;
  if (!(isTyping && key === ' ') && handleActionKey(parts, press)) return true;
  if (ctrl || Array.from(key).length !== 1) return false;
  messages.warn(null);
  search.typeAhead(key, time);
  return true;
}

function escape<Item>({ editing, messages, jobs, tree }: KeyParts<Item>): boolean {
  const problem = tree.model[INTERNALS].getProblem?.();
  if (editing.edit) editing.cancel();
  else if (messages.warning) messages.warn(null);
  else if (problem?.action === 'write') problem.resolve();
  else return jobs.cancel();
  return true;
}

function handleActionKey<Item>(parts: KeyParts<Item>, { key, ctrl, shift }: KeyPress): boolean {
  const { cursor, viewport } = parts;
  const { address } = cursor;
  const isOnCell = cursor.zone === 'cell';
  if (!address || !(key === ' ' || (!ctrl && (key === 'Enter' || key === 'F2')))) return false;
  viewport.reveal(address);
  if (key === 'Enter') activateRow(parts, isOnCell);
  else if (key === 'F2') actOnCell(parts, ['edit'], isOnCell);
  else if (ctrl) cursor.moveTo(address, 'toggle', 'user');
  else if (shift) cursor.moveTo(address, 'extend', 'user');
  else if (!actOnCell(parts, ['activate'], isOnCell) && (parts.selection.isSticky || !parts.selection.has(address)))
    cursor.moveTo(address, 'toggle', 'user');
  return true;
}

function handleTreeKey<Item>({ cursor, tree, expansion, messages }: KeyParts<Item>, key: string): boolean {
  const { address } = cursor;
  const expanded = address && ['+', '-', '*'].includes(key) ? tree.placeOf(address).expanded : null;
  if (!address || expanded === null) return false;
  if (key === '*' && !expanded && !tree.flattenedTree) {
    const branch = expansion.expand(address);
    if (branch) messages.warnIfRejected(expansion.expandBeneath(branch));
  } else if (key === '*' || expanded !== (key === '+')) expansion.setExpanded(address, !expanded);
  return true;
}
