import { makeRows } from '../data/rows.js';
import { nextPaint, paintedRight } from '../page/frames.js';
import { ROW_HEIGHT } from '../page/layout.js';
import { measure } from '../page/measure.js';
import { mountAndShow, showsRowsFrom, topRowAt, untilShown } from '../page/screen.js';
import { atMost, ratio, scales } from './targets.js';

const FRAMES = 60;
const ROWS_PER_FRAME = 3;
/** Places for the thumb, as shares of its track. */
const JUMPS = [0.5, 0.9, 0.2, 0.7, 0.1, 0.8, 0.3, 0.6];

async function scrollSteadily(grid, rowAt) {
  const scroller = grid.scroller();
  let badFrames = 0;
  let check;
  for (let frame = 1; frame <= FRAMES; frame++) {
    check = showsRowsFrom(rowAt, frame * ROWS_PER_FRAME);
    scroller.scrollTop += ROWS_PER_FRAME * (grid.pixelsPerRow ?? ROW_HEIGHT);
    if (await nextPaint(() => check(grid))) badFrames++;
  }
  await untilShown(grid, check);
  return badFrames;
}

async function jumpAbout(grid, rowAt, count) {
  const scroller = grid.scroller();
  let badFrames = 0;
  for (const share of JUMPS) {
    const check = showsRowsFrom(rowAt, topRowAt(share, count), { tolerance: 2 });
    scroller.scrollTop = share * (scroller.scrollHeight - scroller.clientHeight);
    badFrames += await paintedRight(() => check(grid));
  }
  return badFrames;
}

function averaged({ figures, result: badFrames }, steps) {
  return { ...figures, time: figures.time / steps, cpu: figures.cpu / steps, badFrames };
}

export const scroll = {
  name: 'scroll',
  peers: ['ag-grid', 'glide', 'react-data-grid', 'regular-table', 'tanstack'],
  targets: [
    ratio('Scroll: main-thread time a frame', 'scroll.cpu', 1),
    atMost(`Scroll: blank or stale frames of ${FRAMES}`, 'scroll.badFrames', 0),
    ratio('Far jump to painted', 'jump.time', 1),
    atMost(`Far jump: blank or stale frames in ${JUMPS.length} jumps`, 'jump.badFrames', 0),
    ...scales('Scroll', 'scroll'),
    ...scales('Far jump', 'jump'),
  ],
  async run(adapter, count) {
    const rows = makeRows(count);
    const rowAt = (index) => rows[index];
    const grid = await mountAndShow(adapter, rows);
    return {
      scroll: averaged(await measure(() => scrollSteadily(grid, rowAt)), FRAMES),
      jump: averaged(await measure(() => jumpAbout(grid, rowAt, count)), JUMPS.length),
    };
  },
};

export const scrollWithFeatures = {
  name: 'scroll-features',
  peers: ['glide'],
  targets: [
    ratio('Scroll with every feature on: main-thread time a frame', 'scroll.cpu', 1.2),
    atMost(`Scroll with every feature on: blank or stale frames of ${FRAMES}`, 'scroll.badFrames', 0),
  ],
  async run(adapter, count) {
    const rows = makeRows(count);
    const grid = await mountAndShow(adapter, rows, { features: 'all', summed: 'lot' });
    await grid.whenIdle?.();
    return { scroll: averaged(await measure(() => scrollSteadily(grid, (index) => rows[index])), FRAMES) };
  },
};
