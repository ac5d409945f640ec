import { checkRecords, makeRecords } from '../data/records.js';
import { measure } from '../page/measure.js';
import { ratio, scales } from './targets.js';

export const plainValues = {
  name: 'parse-stringify',
  peers: ['json'],
  format: { wexview: 'wexpr', json: 'json' },
  targets: [
    ratio('`stringify`', 'stringify.time', 1.5),
    ratio('`parse`', 'parse.time', 1.5),
    ...scales('`stringify`', 'stringify'),
    ...scales('`parse`', 'parse'),
  ],
  async run(format, count) {
    const records = makeRecords(count);
    const written = await measure(() => format.stringify(records));
    const read = await measure(() => format.parse(written.result));
    checkRecords({ count: () => read.result.length, recordAt: (index) => read.result[index] }, records);
    return { stringify: written.figures, parse: read.figures };
  },
};
