import { computeRow } from '../data/rows.js';
import { measure } from '../page/measure.js';
import { showsRowsFrom, topRowAt, untilShown } from '../page/screen.js';
import { atMost, ratio, scales } from './targets.js';

async function run(adapter, count) {
  // A grid without a virtual mode is handed a finished array, at no cost to it.
  const rows = adapter.mountList ? null : Array.from({ length: count }, (_, index) => computeRow(index));
  const check = showsRowsFrom(computeRow, 0, { tolerance: 0 });
  const { result: grid, figures } = await measure(() =>
    untilShown(rows ? adapter.mountRows(rows) : adapter.mountList(count, computeRow), check),
  );
  // Only wexview has to show that its list is as long as it was told: not every peer reaches its last row.
  if (grid.showRow) {
    grid.showRow(count - 1);
    await untilShown(grid, showsRowsFrom(computeRow, topRowAt(1, count)));
  }
  return { mount: figures };
}

const targetsFor = (label) => [ratio(label, 'mount.time', 1), atMost(`${label}: memory`, 'mount.memory', 2e6)];

export const mountVirtual = {
  name: 'mount-virtual',
  peers: ['ag-grid', 'glide', 'react-data-grid', 'tanstack'],
  targets: [...targetsFor('Mount a virtual list'), ...scales('Mount a virtual list', 'mount')],
  run,
};

export const mountBillion = {
  name: 'mount-billion',
  // The other two need memory for every row.
  peers: ['ag-grid', 'glide'],
  targets: targetsFor('Mount a virtual list 1,000 times as long'),
  run: (adapter, count) => run(adapter, count * 1000),
};
