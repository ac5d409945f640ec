import { checkRecords, makeRecords } from '../data/records.js';
import { measure } from '../page/measure.js';
import { noLongTask, scales } from './targets.js';

export const loadWexpr = {
  name: 'load-wexpr',
  peers: [],
  format: { wexview: 'wexpr' },
  targets: [noLongTask('Load Wexpr records', 'load'), ...scales('Load Wexpr records', 'load')],
  async run(format, count) {
    const bytes = format.encode(makeRecords(count));
    const { result: doc, figures } = await measure(() => format.load(bytes));
    checkRecords(doc, makeRecords(count));
    return { load: figures };
  },
};
