import { makeRows } from '../data/rows.js';
import { checkEqual } from '../page/check-equal.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRows } from '../page/screen.js';
import { scales, withinFrame } from './targets.js';

export const selectAll = {
  name: 'select-all',
  peers: ['ag-grid', 'glide', 'react-data-grid', 'tanstack'],
  targets: [withinFrame('Select all', 'select'), ...scales('Select all', 'select')],
  async run(adapter, count) {
    const rows = makeRows(count);
    const grid = await mountAndShow(adapter, rows, { selectable: true });
    const check = showsRows(rows, () => true);
    const select = await measureChange(grid, grid.selectAll, check);
    checkEqual('the number of selected rows', grid.selectedCount(), count);
    return { select };
  },
};
