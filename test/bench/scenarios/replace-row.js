import { byPrice, checkOrder, firstInOrder } from '../data/order.js';
import { makeRows } from '../data/rows.js';
import { SCREENFUL } from '../page/layout.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRows, untilShown } from '../page/screen.js';
import { atMost, noLongTask, ratio, scales } from './targets.js';

const LABEL = 'One row replaced in React state, sorted';
const showsCheapest = (rows) => showsRows(firstInOrder(rows, byPrice, SCREENFUL));

export const replaceRow = {
  name: 'replace-row',
  peers: ['glide'],
  targets: [
    ratio(LABEL, 'replace.time', 0.04),
    atMost(`${LABEL}: frames with a progress bar`, 'replace.badFrames', 0),
    noLongTask(LABEL, 'replace'),
    ...scales(LABEL, 'replace'),
  ],
  async run(adapter, count) {
    const rows = makeRows(count);
    const middle = Math.floor(count / 2);
    const next = rows.with(middle, { ...rows[middle], price: -1 });
    const grid = await mountAndShow(adapter, rows, { inState: true });
    await grid.sort('price', byPrice);
    await untilShown(grid, showsCheapest(rows));

    const showsNext = showsCheapest(next);
    let badFrames = 0;
    const check = () => {
      if (document.querySelector('progress')) badFrames++;
      return showsNext(grid);
    };
    const figures = await measureChange(grid, () => grid.setRows(next, byPrice), check);
    checkOrder(grid, count, byPrice);
    return { replace: { ...figures, badFrames } };
  },
};
