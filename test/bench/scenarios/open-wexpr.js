import { checkRecords, makeRecords } from '../data/records.js';
import { measure } from '../page/measure.js';
import { atMost, ratio, scales } from './targets.js';

export const openWexpr = {
  name: 'open-wexpr',
  peers: ['json'],
  format: { wexview: 'wexpr', json: 'json' },
  targets: [
    ratio('Open Wexpr records', 'open.time', 0.5),
    atMost('Open Wexpr records: memory over file size', 'open.timesFile', 3),
    ...scales('Open Wexpr records', 'open'),
  ],
  async run(format, count) {
    // The records are made again for the check, so that the collector does not walk them during the job.
    const bytes = format.encode(makeRecords(count));
    const { result: doc, figures } = await measure(() => {
      const opened = format.open(bytes);
      // Whatever a lazy reader puts off until the first look counts as opening.
      opened.recordAt(count - 1);
      return opened;
    });
    checkRecords(doc, makeRecords(count));
    // A document keeps its source, which was there before the job began. Parsed JSON does not need it.
    const memory = figures.memory + (doc.keepsSource ? bytes.length : 0);
    return { open: { ...figures, memory, timesFile: memory / bytes.length } };
  },
};
