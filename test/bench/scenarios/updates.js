import { byPrice, checkOrder, firstInOrder } from '../data/order.js';
import { createRandom } from '../data/random.js';
import { makeRows, randomPrice } from '../data/rows.js';
import { nextPaint } from '../page/frames.js';
import { SCREENFUL } from '../page/layout.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRows, untilShown } from '../page/screen.js';
import { ratio, scales } from './targets.js';

const FRAMES = 20;
const CHANGES_PER_FRAME = 1000;

/** Each batch ends with a new lowest price, so that every frame has something to show at the top. */
function makeBatches(count) {
  const random = createRandom(2);
  return Array.from({ length: FRAMES }, (_, frame) => {
    const ids = new Set();
    while (ids.size < CHANGES_PER_FRAME) ids.add(random.below(count));
    const batch = Array.from(ids, (id) => ({ id, price: randomPrice(random) }));
    batch.at(-1).price = -1 - frame;
    return batch;
  });
}

function afterChanges(rows, batches) {
  const changed = [...rows];
  for (const { id, price } of batches.flat()) changed[id] = { ...rows[id], price };
  return changed;
}

const showsCheapest = (rows) => showsRows(firstInOrder(rows, byPrice, SCREENFUL));

export const updates = {
  name: 'updates',
  peers: ['ag-grid'],
  targets: [
    ratio('1,000 changes a frame, sorted: main-thread time a frame', 'update.cpu', 0.5),
    ...scales('1,000 changes a frame', 'update'),
  ],
  async run(adapter, count) {
    const rows = makeRows(count);
    const batches = makeBatches(count);
    const finalRows = afterChanges(rows, batches);
    const grid = await mountAndShow(adapter, rows, { live: true });
    await grid.sort('price', byPrice);
    await untilShown(grid, showsCheapest(rows));

    const stream = async () => {
      for (const [frame, batch] of batches.entries()) {
        if (frame > 0) await nextPaint();
        grid.setPrices(batch);
      }
    };
    const figures = await measureChange(grid, stream, showsCheapest(finalRows));
    checkOrder(grid, count, (a, b) => byPrice(finalRows[a.id], finalRows[b.id]));
    return { update: { ...figures, cpu: figures.cpu / FRAMES } };
  },
};
