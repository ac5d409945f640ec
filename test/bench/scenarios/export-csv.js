import { cellsOf, makeRows } from '../data/rows.js';
import { checkEqual } from '../page/check-equal.js';
import { measure } from '../page/measure.js';
import { mountAndShow } from '../page/screen.js';
import { noLongTask, ratio, scales } from './targets.js';

export const exportCsv = {
  name: 'export-csv',
  peers: ['plain'],
  targets: [ratio('Export CSV', 'csv.time', 1.5), noLongTask('Export CSV', 'csv'), ...scales('Export CSV', 'csv')],
  async run(adapter, count) {
    const rows = makeRows(count);
    const grid = await mountAndShow(adapter, rows);
    const { result: text, figures } = await measure(() => grid.exportCsv());
    const lines = text.split('\r\n');
    checkEqual('the number of lines', lines.length, count + 2);
    checkEqual('the last record', lines.at(-2), cellsOf(rows.at(-1)).join(','));
    return { csv: figures };
  },
};
