import { checkRecords, makeRecords } from '../data/records.js';
import { checkEqual } from '../page/check-equal.js';
import { measure } from '../page/measure.js';
import { ratio, scales } from './targets.js';

const NEW_NAME = 'renamed';

export const saveWexpr = {
  name: 'save-wexpr',
  peers: ['copy'],
  format: { wexview: 'wexpr', copy: 'copy' },
  targets: [ratio('Save after one edit', 'save.time', 1.3), ...scales('Save after one edit', 'save')],
  async run(format, count) {
    const records = makeRecords(count);
    const doc = format.open(format.encode(records));
    const middle = Math.floor(count / 2);
    doc.setName?.(middle, NEW_NAME);
    const { result: saved, figures } = await measure(doc.save);
    if (!doc.setName) return { save: figures };

    const reopened = format.open(saved);
    checkEqual('the edited name', reopened.recordAt(middle).name, NEW_NAME);
    checkRecords(reopened, records.with(middle, { ...records[middle], name: NEW_NAME }));
    return { save: figures };
  },
};
