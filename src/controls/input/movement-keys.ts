import type { Engine } from '../../engine/engine.js';
import { clamp, type Direction } from '../../engine/geometry/layout.js';
import { itemOf, type Spot } from '../../engine/rows/branch.js';
import type { KeyPress } from './key-press.js';

const DIRECTIONS = new Map<string, Direction>([
  ['ArrowUp', 'up'],
  ['ArrowDown', 'down'],
  ['ArrowLeft', 'left'],
  ['ArrowRight', 'right'],
]);

/** The arrows, Home, End and the page keys among the rows, after the ARIA treegrid pattern. Returns whether it was one. */
export function moveByKey<Item>(engine: Engine<Item>, press: KeyPress): boolean {
  const { cursor, tree, viewport, columns } = engine;
  const { key } = press;
  const direction = DIRECTIONS.get(key);
  const hasCells = engine.options.layout.kind === 'rows';
  const isOnCell = hasCells && cursor.zone === 'cell';
  const { row } = cursor;

  if (hasCells && row >= 0 && (direction === 'left' || direction === 'right')) {
    moveSideways(engine, direction === 'right' ? 1 : -1, press);
  } else if (direction === 'up' && row <= 0 && (isOnCell || tree.rowCount === 0) && viewport.headerHeight > 0) {
    goToColumn(engine, (columns.byId(cursor.columnId) ?? columns.shown[0])?.id, 'header');
  } else if (direction) {
    goToRow(engine, row < 0 ? viewport.rows.next(0) : viewport.layout.neighbour(row, direction), press);
  } else if ((key === 'Home' || key === 'End') && isOnCell && !press.ctrl) {
    goToColumn(engine, columns.shown.at(key === 'Home' ? 0 : -1)?.id, 'cell');
  } else if (key === 'Home' || key === 'End') {
    goToRow(engine, key === 'Home' ? 0 : tree.rowCount - 1, press);
  } else if (key === 'PageUp' || key === 'PageDown') {
    const page = Math.max(1, viewport.linesPerPage - 1) * viewport.layout.lanes;
    goToRow(engine, clamp(Math.max(row, 0) + (key === 'PageUp' ? -page : page), 0, tree.rowCount - 1), press);
  } else {
    return false;
  }
  return true;
}

export function goToColumn<Item>(
  { cursor, viewport }: Engine<Item>,
  id: string | undefined,
  zone: 'cell' | 'header',
): void {
  if (id === undefined) return;
  cursor.setColumn(id, zone);
  viewport.revealColumn(id);
  if (zone === 'cell') viewport.reveal(cursor.spot);
}

/** A row of -1 means that there is nowhere to go, which still brings the cursor into sight. */
function goToRow<Item>(engine: Engine<Item>, row: number, { shift, ctrl }: KeyPress): void {
  const { cursor, tree, viewport } = engine;
  const spot = tree.spotAt(row);
  viewport.reveal(spot ?? cursor.spot);
  if (spot) cursor.pick(spot, shift ? 'extend' : ctrl && engine.options.multiple ? 'keep' : 'only', 'user');
}

function moveSideways<Item>(engine: Engine<Item>, step: 1 | -1, press: KeyPress): void {
  const { cursor, columns, tree, viewport } = engine;
  const spot = cursor.spot!;
  viewport.reveal(spot);
  if (cursor.zone === 'row' && !tree.isFlat && moveInTree(engine, spot, step, press)) return;
  // From a row that was clicked, the keys go on from the clicked cell.
  const position = columns.shown.findIndex(({ id }) => id === cursor.columnId) + step;
  if (position < 0) cursor.setColumn(null, 'row');
  else goToColumn(engine, (columns.shown[position] ?? columns.shown.at(-1))?.id, 'cell');
}

/** Returns whether the key meant something to the tree. */
function moveInTree<Item>(engine: Engine<Item>, spot: Spot<Item>, step: 1 | -1, press: KeyPress): boolean {
  const { tree, expansion } = engine;
  const item = itemOf(spot);
  const branch = tree.branchOf(item);
  if (step < 0) {
    if (branch?.expanded && tree.canExpand(item)) expansion.collapse(item);
    else goToRow(engine, tree.rowOf(spot.branch.spot), press);
    return true;
  }
  if (branch?.expanded && typeof branch.load === 'object') expansion.load(branch);
  else if (tree.canExpand(item) && !branch?.expanded) expansion.expand(spot);
  else return false;
  return true;
}
