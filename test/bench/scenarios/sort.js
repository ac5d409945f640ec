import { NAME_KINDS } from '../data/names.js';
import { byName, byPrice, checkOrder, firstInOrder } from '../data/order.js';
import { makeRows } from '../data/rows.js';
import { nextPaint } from '../page/frames.js';
import { ROW_HEIGHT, SCREENFUL } from '../page/layout.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRows, untilShown } from '../page/screen.js';
import { noLongTask, ratio, scales } from './targets.js';

/** These have no sort of their own, so theirs is `toSorted` and a repaint. */
const TO_SORTED = ['glide', 'react-data-grid'];

async function scrollDownAndBack(grid, rows) {
  for (let frame = 0; frame < 60; frame++) {
    grid.scroller().scrollTop += 3 * ROW_HEIGHT;
    await nextPaint();
  }
  grid.scroller().scrollTop = 0;
  await untilShown(grid, showsRows(rows));
}

function sortScenario({ name, label, limit, peers, field, compareRows, nameKind, scrollsFirst }) {
  const rivals = peers.filter((peer) => TO_SORTED.includes(peer));
  return {
    name,
    peers,
    targets: [ratio(label, 'sort.time', limit, rivals), noLongTask(label, 'sort'), ...scales(label, 'sort')],
    async run(adapter, count) {
      const rows = makeRows(count, nameKind);
      const check = showsRows(firstInOrder(rows, compareRows, SCREENFUL));
      const grid = await mountAndShow(adapter, rows);
      if (scrollsFirst) await scrollDownAndBack(grid, rows);
      const sort = await measureChange(grid, () => grid.sort(field, compareRows), check);
      checkOrder(grid, count, compareRows);
      return { sort };
    },
  };
}

export const sortNumber = sortScenario({
  name: 'sort-number',
  label: 'Sort by a number',
  limit: 0.25,
  peers: ['ag-grid', ...TO_SORTED, 'tanstack'],
  field: 'price',
  compareRows: byPrice,
});

export const sortAfterScroll = sortScenario({
  name: 'sort-after-scroll',
  label: 'Sort by a number, after scrolling',
  limit: 0.25,
  peers: ['glide'],
  field: 'price',
  compareRows: byPrice,
  scrollsFirst: true,
});

export const textSorts = Object.keys(NAME_KINDS).map((nameKind) =>
  sortScenario({
    name: `sort-${nameKind}`,
    label: `Sort by ${nameKind} names`,
    limit: nameKind === 'random' ? 0.15 : 0.7,
    // Nearly all of the time is the collator's, so one peer stands for the rest.
    peers: ['glide'],
    field: 'name',
    compareRows: byName,
    nameKind,
  }),
);
