import { createRandom } from '../data/random.js';
import { makeRows } from '../data/rows.js';
import { nextPaint } from '../page/frames.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, untilShown } from '../page/screen.js';
import { noLongTask, ratio, scales, withinFrame } from './targets.js';

const KEYS = ['kind', 'qty'];
const SUMMED = 'lot';
const FRAMES = 20;
const CHANGES_PER_FRAME = 1000;

/** Eight kinds of 125 quantities each make a thousand groups. */
const makeGroupedRows = (count) => makeRows(count).map((row) => ({ ...row, qty: row.qty % 125 }));

/** The kinds with their sums, the smallest first. */
function sumsOf(rows) {
  const sums = new Map();
  for (const row of rows) sums.set(row.kind, (sums.get(row.kind) ?? 0) + row[SUMMED]);
  return [...sums].sort(([, a], [, b]) => a - b);
}

function showsSums(sums) {
  return (grid) => {
    const lines = grid.drawnRows().map(({ cells }) => cells);
    const isShown = ([kind, sum]) => lines.some((cells) => cells.includes(String(sum)) && cells.join().includes(kind));
    const missing = sums.find((entry) => !isShown(entry));
    return missing && `no line shows ${missing.join(' with ')}`;
  };
}

export const group = {
  name: 'group',
  peers: ['plain', 'tanstack'],
  targets: [
    ratio('Group into 1,000 with a sum, against a loop', 'group.time', 2, ['plain']),
    ratio('Group into 1,000 with a sum', 'group.time', 0.1, ['tanstack']),
    noLongTask('Group', 'group'),
    ...scales('Group', 'group'),
  ],
  async run(adapter, count) {
    const rows = makeGroupedRows(count);
    const check = showsSums(sumsOf(rows));
    const grid = await mountAndShow(adapter, rows, { features: 'groups', summed: SUMMED });
    return { group: await measureChange(grid, () => grid.group(KEYS, SUMMED), check) };
  },
};

export const groupedUpdates = {
  name: 'grouped-updates',
  peers: [],
  targets: [
    withinFrame('1,000 changes a frame, in open groups sorted by the sum', 'update'),
    ...scales('1,000 changes a frame, grouped', 'update'),
  ],
  async run(adapter, count) {
    const rows = makeGroupedRows(count);
    const random = createRandom(2);
    const batches = Array.from({ length: FRAMES }, () =>
      Array.from({ length: CHANGES_PER_FRAME }, () => ({ id: random.below(count), value: random.below(100_000) })),
    );
    const changed = [...rows];
    for (const { id, value } of batches.flat()) changed[id] = { ...rows[id], [SUMMED]: value };
    // With every group open, the first is the only one in sight.
    const [showsFirst, showsLast] = [rows, changed].map((list) => showsSums(sumsOf(list).slice(0, 1)));

    const grid = await mountAndShow(adapter, rows, { features: 'groups', summed: SUMMED });
    await grid.group(KEYS, SUMMED);
    await grid.sort(SUMMED);
    await grid.expandAll();
    await untilShown(grid, showsFirst);
    const stream = async () => {
      for (const [frame, batch] of batches.entries()) {
        if (frame > 0) await nextPaint();
        grid.setValues(SUMMED, batch);
      }
    };
    const figures = await measureChange(grid, stream, showsLast);
    return { update: { ...figures, cpu: figures.cpu / FRAMES } };
  },
};
