import { makeRows } from '../data/rows.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRowsFrom, topRowAt } from '../page/screen.js';
import { noLongTask, scales } from './targets.js';

const WANTED = 'the last one';

export const find = {
  name: 'find',
  peers: [],
  targets: [noLongTask('Find', 'find'), ...scales('Find', 'find')],
  async run(adapter, count) {
    const rows = makeRows(count);
    rows.at(-1).name = WANTED;
    const grid = await mountAndShow(adapter, rows);
    const check = showsRowsFrom((index) => rows[index], topRowAt(1, count), { isSelected: (id) => id === count - 1 });
    return { find: await measureChange(grid, () => grid.find(WANTED), check) };
  },
};
