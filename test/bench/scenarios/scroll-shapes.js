import { makeRows } from '../data/rows.js';
import { nextPaint, paintedRight } from '../page/frames.js';
import { COLUMN_WIDTH, HEIGHT, WIDTH } from '../page/layout.js';
import { measure } from '../page/measure.js';
import { atMost, ratio } from './targets.js';

const FRAMES = 60;
const PIXELS_PER_FRAME = 84;
const COLUMNS = Array.from({ length: 1000 }, (_, column) => `c${column}`);
/** The number of rows does not matter here, and some peers take minutes to mount a million with these settings. */
const MOST_ROWS = 100_000;

async function measureScroll(grid, side, checkAt) {
  await paintedRight(checkAt(0));
  const scroller = grid.scroller();
  const { figures, result: badFrames } = await measure(async () => {
    let faulty = 0;
    for (let frame = 1; frame <= FRAMES; frame++) {
      scroller[side] += PIXELS_PER_FRAME;
      if (await nextPaint(checkAt(frame * PIXELS_PER_FRAME))) faulty++;
    }
    await paintedRight(checkAt(FRAMES * PIXELS_PER_FRAME));
    return faulty;
  });
  return { scroll: { ...figures, cpu: figures.cpu / FRAMES, badFrames } };
}

const targetsFor = (label) => [
  ratio(`${label}: main-thread time a frame`, 'scroll.cpu', 1),
  atMost(`${label}: blank or stale frames of ${FRAMES}`, 'scroll.badFrames', 0),
];

export const scrollSideways = {
  name: 'scroll-sideways',
  peers: ['ag-grid', 'react-data-grid', 'regular-table'],
  targets: targetsFor('Scroll through 1,000 columns'),
  run(adapter, count) {
    const textOf = (row, field) => `${row.id} ${field}`;
    const grid = adapter.mountWide(makeRows(Math.min(count, MOST_ROWS)), COLUMNS, textOf);
    // The columns near both edges must be drawn in the first row, and within a column of their places.
    const checkAt = (offset) => () => {
      const cells = Array.from(document.querySelectorAll(grid.cellSelector));
      const wrong = [COLUMN_WIDTH / 2, WIDTH - 1.5 * COLUMN_WIDTH].find((x) => {
        const column = Math.floor((offset + x) / COLUMN_WIDTH);
        const cell = cells.find(({ textContent }) => textContent === `0 ${COLUMNS[column]}`);
        return !cell || Math.abs(cell.getBoundingClientRect().left - (column * COLUMN_WIDTH - offset)) > COLUMN_WIDTH;
      });
      return wrong && `the wrong column is at ${wrong} px`;
    };
    return measureScroll(grid, 'scrollLeft', checkAt);
  },
};

export const scrollMeasured = {
  name: 'scroll-measured',
  peers: ['ag-grid', 'tanstack'],
  targets: targetsFor('Scroll measured rows'),
  run(adapter, count) {
    const rows = makeRows(Math.min(count, MOST_ROWS));
    for (const row of rows)
      row.name = Array(1 + (row.id % 5))
        .fill(row.name)
        .join(' ');
    const grid = adapter.mountRows(rows, { measured: true });
    // Consecutive rows must reach from above the header's end to the bottom, and have moved once the scroller has.
    const checkAt = (offset) => () => {
      const drawn = grid.drawnRows().sort((a, b) => a.top - b.top);
      const ids = drawn.filter(({ top }) => top < HEIGHT).map(({ cells }) => Number(cells[0]));
      const top = drawn.findLast((row) => row.top <= 32);
      if (!top || drawn.at(-1).bottom < HEIGHT - 6) return 'the screen is not full';
      if (ids.some((id, at) => id !== ids[0] + at)) return 'the rows are out of order';
      return Number(top.cells[0]) < offset / 100 - 1 && 'the rows have not moved';
    };
    return measureScroll(grid, 'scrollTop', checkAt);
  },
};
