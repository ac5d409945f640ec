import { makeRows } from '../data/rows.js';
import { checkEqual } from '../page/check-equal.js';
import { measure } from '../page/measure.js';
import { scales } from './targets.js';

export const readClauses = {
  name: 'read-clauses',
  peers: [],
  format: { wexview: 'prologio' },
  targets: scales('Read clauses, one for every ten rows', 'read'),
  async run(format, count) {
    const rows = makeRows(Math.round(count / 10));
    const bytes = format.encode(rows);
    const { result: database, figures } = await measure(() => format.open(bytes));
    checkEqual('the number of clauses', database.count(), rows.length);
    for (const { id, name } of rows) checkEqual(`the name in clause ${id}`, database.nameAt(id), name);
    return { read: figures };
  },
};
