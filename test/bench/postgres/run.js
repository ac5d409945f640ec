// Times the manual's server, through pg and HTTP, against a real PostgreSQL. Usage: run.js [--rows 10000000]
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Client } from 'pg';
import { runnerImport } from 'vite';
import { exampleModule, exampleStatements } from '../../scripts/server-example.js';
import { startCluster } from './cluster.js';

const SAMPLES = 5;
const PAGE = 100;
const FILL = `
  INSERT INTO parts (id, name, material, price, added)
  SELECT n, (ARRAY['Bolt', 'Nut', 'Washer', 'Écrou', 'Spring', 'Gear', 'Pin'])[1 + a % 7] || ' M' || a / 7 % 5000,
    (ARRAY['Brass', 'Bronze', 'Copper', 'Nylon', 'Steel', 'Titanium', 'Zinc', NULL])[1 + b % 8],
    NULLIF(a / 64 % 100000, 0) / 100.0, date '2015-01-01' + b / 8 % 3650
  FROM generate_series(1, $1::integer) n, LATERAL (SELECT hashint4(n) & 2147483647 AS a, hashint4(-n) & 2147483647 AS b) seeds`;

const rowCount = Number(parseArgs({ options: { rows: { type: 'string', default: '10000000' } } }).values.rows);
if (!Number.isInteger(rowCount) || rowCount < 10_000) throw new RangeError('--rows must be a whole number from 10000.');

const cluster = await startCluster();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cluster.stop().then(() => process.exit(1)));
let example;
try {
  Object.assign(process.env, cluster.env, { PORT: 0 });
  const version = await fillTable();
  const alias = { 'wexview/postgres': resolve('src/postgres/index.ts') };
  example = (await runnerImport(exampleModule('server'), { resolve: { alias } })).module;
  if (!example.server.listening) await once(example.server, 'listening');
  const times = await measure();
  await checkRivalWrites();
  const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${rowCount.toLocaleString('en')} rows, PostgreSQL ${version}, ${machine}. Medians of ${SAMPLES}.\n`);
  console.log('| Request | Time |\n| --- | --: |');
  for (const [name, time] of times) console.log(`| ${name} | ${time.toFixed(time < 10 ? 1 : 0)} ms |`);
} finally {
  example?.server.close();
  // The pool's connections may still be closing when the server stops.
  await example?.pool
    .removeAllListeners('error')
    .on('error', () => undefined)
    .end();
  await cluster.stop();
}

async function fillTable() {
  console.error(`Making ${rowCount.toLocaleString('en')} rows…`);
  const client = new Client();
  await client.connect();
  try {
    const [table, ...indexes] = exampleStatements();
    await client.query(table);
    await client.query(FILL, [rowCount]);
    for (const statement of [...indexes, 'VACUUM ANALYZE parts', 'CHECKPOINT']) await client.query(statement);
    return (await client.query('SHOW server_version')).rows[0].server_version.split(' ')[0];
  } finally {
    await client.end();
  }
}

function send(route, body) {
  const options = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  return fetch(`http://127.0.0.1:${example.server.address().port}/parts/${route}`, options);
}

async function ask(route, body) {
  const response = await send(route, body);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Every answer is checked, so that a wrong one cannot pass for a quick one. */
async function measure() {
  const times = [];
  const page = (start, request) => ({ start, end: start + PAGE, sort: [], filter: '', ...request });
  const time = async (name, request) => {
    const reply = await ask('rows', request);
    const samples = [];
    while (samples.length < SAMPLES) {
      const begun = performance.now();
      await ask('rows', request);
      samples.push(performance.now() - begun);
    }
    times.push([name, samples.sort((a, b) => a - b)[SAMPLES >> 1]]);
    return reply;
  };
  const countWhere = async (condition) =>
    (await example.pool.query(`SELECT count(*)::integer FROM parts WHERE ${condition}`)).rows[0].count;
  const sorted = { sort: [{ field: 'price', ascending: false }] };
  const counted = { ...sorted, needsTotal: false, knownTotal: rowCount };
  const middle = Math.floor(rowCount / 2 / PAGE) * PAGE - PAGE;

  const first = await time('The first page, sorted, with the count', page(0, sorted));
  assert.deepEqual([first.total, first.rows.length], [rowCount, PAGE]);
  assert.deepEqual((await time('The first page, without the count', page(0, counted))).rows, first.rows);
  const deep = await time('A deep page: a jump to the middle', page(middle, counted));
  const next = await time(
    'The next page from there, by key',
    page(middle + PAGE, { ...counted, cursor: deep.nextCursor }),
  );
  assert.deepEqual(next.rows, (await ask('rows', page(middle + PAGE, counted))).rows);
  const last = await time('A jump to the last page', page(rowCount - PAGE, counted));
  assert.deepEqual([last.rows.length, last.nextCursor], [PAGE, null]);

  const filters = [{ field: 'price', filter: { op: 'between', from: 100, to: 110 } }];
  const ranged = await time('A range filter on an indexed column, with the count', page(0, { ...sorted, filters }));
  assert.equal(ranged.total, await countWhere('price BETWEEN 100 AND 110'));
  const searched = await time(
    'The filter text, which no index serves, with the count',
    page(0, { filter: 'ecrou m12' }),
  );
  assert.equal(searched.total, await countWhere(`name LIKE 'Écrou M12%'`));

  const grouped = { groups: [{ field: 'material' }], aggregates: [{ field: 'price', aggregate: 'sum' }], path: [] };
  const { groups, totals } = await time('A grouping, with sums and totals', page(0, grouped));
  assert.deepEqual(
    [groups.length, groups.reduce((sum, { count }) => sum + count, 0), totals.count],
    [8, rowCount, rowCount],
  );
  const opened = await time('Opening a group', page(0, { ...grouped, path: ['Steel'], needsTotal: false }));
  assert.deepEqual(new Set(opened.rows.map(({ material }) => material)), new Set(['Steel']));

  const byPrice = { groups: [{ field: 'price' }], path: [] };
  const prices = await time('A grouping with up to 100,000 groups', page(0, byPrice));
  const counting = { ...byPrice, needsTotal: false };
  const further = await time('Its next page of groups, by key', page(PAGE, { ...counting, cursor: prices.nextCursor }));
  assert.deepEqual(further.groups, (await ask('rows', page(PAGE, counting))).groups);
  return times;
}

/** Needs several connections at once, which PGlite does not have. */
async function checkRivalWrites() {
  const { rows } = await ask('rows', { start: 0, end: 50, needsTotal: false });
  const changesTo = (name) => rows.map((row) => ({ key: row.id, values: { name }, previous: { name: row.name } }));
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const responses = await Promise.all(
    names.map((name, at) => send('write', { changes: at % 2 ? changesTo(name) : changesTo(name).reverse() })),
  );
  const statuses = responses.map(({ status }) => status);
  assert.deepEqual(statuses.toSorted(), [200, 409, 409, 409, 409, 409], 'Exactly one of the rival batches must win.');
  const after = await ask('rows', { start: 0, end: 50, needsTotal: false });
  assert.deepEqual(new Set(after.rows.map(({ name }) => name)), new Set([names[statuses.indexOf(200)]]));
}
