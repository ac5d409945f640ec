import { makeRows } from '../data/rows.js';
import { checkEqual } from '../page/check-equal.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRows } from '../page/screen.js';
import { noLongTask, scales } from './targets.js';

/** All columns are searched, but no other has a hyphen, so the matches are the rows of this kind. */
const KIND = 'o-ring';

export const filter = {
  name: 'filter',
  peers: [],
  targets: [noLongTask('Filter', 'filter'), ...scales('Filter', 'filter')],
  async run(adapter, count) {
    const rows = makeRows(count);
    const matches = rows.filter(({ kind }) => kind === KIND);
    const grid = await mountAndShow(adapter, rows);
    const figures = await measureChange(grid, () => grid.filter(KIND), showsRows(matches));
    checkEqual('the number of rows', grid.rowCount(), matches.length);
    return { filter: figures };
  },
};
