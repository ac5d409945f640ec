import { makeRows } from '../data/rows.js';
import { measure } from '../page/measure.js';
import { mountAndShow } from '../page/screen.js';
import { noLongTask, ratio, scales } from './targets.js';

export const mountArray = {
  name: 'mount-array',
  peers: ['ag-grid', 'glide', 'react-data-grid', 'regular-table', 'tanstack'],
  targets: [
    ratio('Mount an array', 'mount.time', 0.1, ['ag-grid']),
    ratio('Mount an array: memory', 'mount.memory', 0.1, ['ag-grid']),
    ratio('Mount an array, against the quickest', 'mount.time', 1.3, ['regular-table']),
    noLongTask('Mount an array', 'mount'),
    ...scales('Mount an array', 'mount'),
  ],
  async run(adapter, count) {
    const rows = makeRows(count);
    const { figures } = await measure(() => mountAndShow(adapter, rows));
    return { mount: figures };
  },
};
