import type { Parts } from '../../engine/parts.js';
import { clamp, type Direction } from '../../engine/geometry/layout.js';
import type { RowAddress } from '../../engine/rows/branch.js';
import type { KeyPress } from '../dom/key-press.js';

export type MovementParts<Item> = Parts<Item, 'cursor' | 'tree' | 'viewport' | 'columns' | 'expansion'>;

const DIRECTIONS = new Map<string, Direction>([
  ['ArrowUp', 'up'],
  ['ArrowDown', 'down'],
  ['ArrowLeft', 'left'],
  ['ArrowRight', 'right'],
]);

/** The arrows, Home, End and the page keys among the rows, after the ARIA treegrid pattern. Returns whether it was one. */
export function moveByKey<Item>(parts: MovementParts<Item>, press: KeyPress): boolean {
  const { cursor, tree, viewport, columns } = parts;
  const { key } = press;
  const direction = DIRECTIONS.get(key);
  const hasCells = parts.viewport.hasCells;
  const isOnCell = hasCells && cursor.zone === 'cell';
  const { row } = cursor;

  if (hasCells && row >= 0 && (direction === 'left' || direction === 'right')) {
    moveSideways(parts, direction === 'right' ? 1 : -1, press);
  } else if (direction === 'up' && row <= 0 && (isOnCell || tree.rowCount === 0) && viewport.headerHeight > 0) {
    goToColumn(parts, (columns.byId(cursor.columnId) ?? columns.shown[0])?.id, 'header');
  } else if (direction) {
    goToRow(parts, row < 0 ? viewport.rows.next(0) : viewport.layout.neighbour(row, direction), press);
  } else if ((key === 'Home' || key === 'End') && isOnCell && !press.ctrl) {
    goToColumn(parts, columns.shown.at(key === 'Home' ? 0 : -1)?.id, 'cell');
  } else if (key === 'Home' || key === 'End') {
    goToRow(parts, key === 'Home' ? 0 : tree.rowCount - 1, press);
  } else if (key === 'PageUp' || key === 'PageDown') {
    const page = Math.max(1, viewport.linesPerPage - 1) * viewport.layout.lanes;
    goToRow(parts, clamp(Math.max(row, 0) + (key === 'PageUp' ? -page : page), 0, tree.rowCount - 1), press);
  } else {
    return false;
  }
  return true;
}

export function goToColumn<Item>(
  { cursor, viewport }: MovementParts<Item>,
  id: string | undefined,
  zone: 'cell' | 'header',
): void {
  if (id === undefined) return;
  cursor.setColumn(id, zone);
  viewport.revealColumn(id);
  if (zone === 'cell') viewport.reveal(cursor.address);
}

/** A row of -1 means that there is nowhere to go, which still brings the cursor into sight. */
function goToRow<Item>(parts: MovementParts<Item>, row: number, { shift, ctrl }: KeyPress): void {
  const { cursor, tree, viewport } = parts;
  const address = tree.addressAt(row);
  viewport.reveal(address ?? cursor.address);
  if (address) cursor.moveTo(address, shift ? 'extend' : ctrl && parts.cursor.multiple ? 'keep' : 'only', 'user');
}

function moveSideways<Item>(parts: MovementParts<Item>, step: 1 | -1, press: KeyPress): void {
  const { cursor, columns, tree, viewport } = parts;
  const address = cursor.address!;
  viewport.reveal(address);
  if (cursor.zone === 'row' && tree.isTree && moveInTree(parts, address, step, press)) return;
  // From a row that was clicked, the keys go on from the clicked cell.
  const position = columns.shown.findIndex(({ id }) => id === cursor.columnId) + step;
  if (position < 0) cursor.setColumn(null, 'row');
  else goToColumn(parts, (columns.shown[position] ?? columns.shown.at(-1))?.id, 'cell');
}

/** Returns whether the key meant something to the tree. */
function moveInTree<Item>(
  parts: MovementParts<Item>,
  address: RowAddress<Item>,
  step: 1 | -1,
  press: KeyPress,
): boolean {
  const { tree, expansion } = parts;
  const { expanded, load } = tree.placeOf(address);
  if (step < 0) {
    if (expanded) expansion.setExpanded(address, false);
    else goToRow(parts, tree.parentRowOf(address), press);
    return true;
  }
  const opens = expanded === false || typeof load === 'object';
  if (opens) expansion.setExpanded(address, true);
  return opens;
}
