import { cellsOf } from '../data/rows.js';
import { paintedRight } from './frames.js';
import { HEADER_HEIGHT, HEIGHT, ROW_HEIGHT, SCREENFUL } from './layout.js';

/** Allows for borders, and for the rounding of positions millions of pixels down. */
const SLACK = 6;

/** Says what is wrong, if anything, with the rows in sight: a gap, or whatever `judge` holds against them. */
function findFault(grid, judge) {
  let covered = grid.headerHeight ?? HEADER_HEIGHT;
  const bottom = HEIGHT - (grid.footerHeight?.() ?? 0);
  const rows = grid
    .drawnRows()
    .filter(({ top }) => top + ROW_HEIGHT > covered + SLACK && top < bottom - SLACK)
    .sort((a, b) => a.top - b.top);
  for (const { top } of rows) {
    if (top > covered + SLACK) break;
    covered = top + ROW_HEIGHT;
  }
  return covered < bottom - SLACK ? `blank from ${covered} px down` : judge(rows);
}

function findWrongRow(rows, cellsAt, isSelected = () => false) {
  for (const [at, { cells, selected }] of rows.entries()) {
    const [shown, expected] = [cells.join(' | '), cellsAt(at)?.join(' | ')];
    if (shown !== expected) return `line ${at} shows "${shown}", not "${expected}"`;
    if (selected !== isSelected(Number(cells[0]))) return `line ${at} is ${selected ? '' : 'not '}selected`;
  }
}

/** A check that the screen is full and begins with these lists of cells. Only a screenful of them is read. */
export function showsCells(lines, isSelected) {
  const expected = Iterator.from(lines).take(SCREENFUL).toArray();
  return (grid) => findFault(grid, (rows) => findWrongRow(rows, (at) => expected[at], isSelected));
}

export const showsRows = (rows, isSelected) => showsCells(rows.slice(0, SCREENFUL).map(cellsOf), isSelected);

/** A check that the screen is full of unsorted rows, from within `tolerance` of row `first`. */
export function showsRowsFrom(rowAt, first, { tolerance = 1, isSelected } = {}) {
  return (grid) =>
    findFault(grid, (rows) => {
      const top = Number(rows[0].cells[0]);
      if (!(Math.abs(top - first) <= tolerance)) return `the top row is ${top}, not ${first}`;
      return findWrongRow(rows, (at) => cellsOf(rowAt(top + at)), isSelected);
    });
}

/** The top row, with its fraction, when `count` rows are scrolled by `share` of their range. */
export const topRowAt = (share, count) => share * (count - (HEIGHT - HEADER_HEIGHT) / ROW_HEIGHT);

/** Resolves to the grid once it has painted a frame that passes `check`. */
export async function untilShown(grid, check) {
  await paintedRight(() => check(grid));
  return grid;
}

export const mountAndShow = (adapter, rows, options) => untilShown(adapter.mountRows(rows, options), showsRows(rows));
