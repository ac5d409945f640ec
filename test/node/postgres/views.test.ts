// Whole views, with their features, over PostgreSQL.
import { PGlite } from '@electric-sql/pglite';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { ArrayModel, columnFilters, grouping, PagedModel, totals, undoHistory } from 'wexview';
import { PostgresTable } from 'wexview/postgres';
import { serverLinkOf } from '../../../src/model/paging/server-link.js';
import { randomSource, startEngine } from '../engine/harness.js';
import { createSamples, FIELDS, NAMES, randomRequests, ZONES } from './samples.js';

const postgres = new PGlite();
const overNetwork = (value) => JSON.parse(JSON.stringify(value));
const fieldTypeOf = (type, kind) => ({ bigint: 'longlong', integer: 'integer' })[type] ?? kind;
afterEach(() => vi.unstubAllEnvs());
afterAll(() => postgres.close());

function modelOf(table, fields, options = {}) {
  return new PagedModel({
    fields,
    getKey: (row) => row.id,
    supports: { filters: true, groups: true, aggregates: true },
    fetchRows: async (request) => overNetwork(await table.fetchRows(overNetwork(request))),
    writeRows: async (request) => overNetwork(await table.writeRows(overNetwork(request))),
    ...options,
  });
}

/** Each page that comes can open more lists. */
async function settle({ frame }, model) {
  do await serverLinkOf(model).settled();
  while (frame().rows.some((row) => row.isPlaceholder) && !frame().status.problem);
  expect(frame().status.problem).toBeNull();
}

test('a view of a table shows what a view of the same records in an array shows', { timeout: 600_000 }, async () => {
  const random = randomSource(Number(process.env.SEED ?? 1));
  const table = await createSamples(postgres, random, 40);
  // An array sorts decimal text as doubles, and so cannot tell this from 0.1.
  await postgres.query('UPDATE samples SET price = 0.11 WHERE price = 0.10000000000000000001');
  const { rows: records } = await table.fetchRows({ start: 0, end: 1000 });
  const make = randomRequests(random, records);
  const fields = NAMES.map((field) => ({ field, type: fieldTypeOf(FIELDS[field].type, FIELDS[field].kind) }));
  // The last digit of a mean depends on how it was added up.
  const rounded = (value) => {
    const number = value === '' ? NaN : Number(String(value).replaceAll(',', ''));
    return Number.isNaN(number) ? value : number.toPrecision(12);
  };

  async function show(model, { timeZone, filters, groups, aggregates, sort }) {
    const columns = NAMES.map((id, modelColumn) => ({
      ...{ id, title: id, modelColumn },
      format: FIELDS[id].kind === 'date' ? { dateStyle: 'short', timeStyle: 'medium', timeZone } : undefined,
      aggregate: aggregates.find(({ field }) => field === id)?.aggregate,
    }));
    const by = groups.map(({ field, period }) => (FIELDS[field].kind === 'date' ? { column: field, period } : field));
    const features = [columnFilters(), grouping({ by, openLevels: Infinity }), totals()];
    const started = startEngine(model, { columns, features, locale: 'en' });
    const { engine, view, frame, disconnect } = started;
    engine.viewport.resize({ width: 4000, height: 4000 });
    for (const { field, filter } of filters) await view.feature(columnFilters).set(field, filter);
    await view.sortBy(sort.map(({ column, ascending }) => ({ column, ascending })));
    const { count, values } = await view.feature(totals).getTotals();
    if (serverLinkOf(model)) await settle(started, model);
    const lines = frame().rows.map(({ isGroup, cells }) =>
      isGroup ? cells.map(({ value }) => rounded(value ?? '')).join('|') : cells[0].value,
    );
    disconnect();
    return { lines, count, totals: NAMES.map((id) => rounded(values[id] ?? '')) };
  }

  for (let run = 0; run < 25 * (process.env.RUNS ?? 1); run++) {
    const request = {
      timeZone: make.pick(ZONES),
      filters: make.filters(1),
      groups: run % 3 > 0 ? make.groups() : [],
      aggregates: make.aggregates().filter(({ field }) => field !== 'id'),
      // An array leaves ties in its own order, and a table orders them by key.
      sort: [...make.sort().filter(({ field }) => field !== 'id'), { column: 0, ascending: true }],
    };
    const expected = await show(new ArrayModel(records, fields), request);
    expect(await show(modelOf(table, fields, { pageSize: 7 }), request), JSON.stringify(request)).toEqual(expected);
  }
});

/** A view of a new table, which has an `id` and then `columns`. */
async function openTable(columns, rows, { tableOptions, modelOptions, ...viewOptions } = {}) {
  const types = Object.entries(columns);
  await postgres.exec(`DROP TABLE IF EXISTS items; SET TIME ZONE 'UTC';
    CREATE TABLE items (id integer PRIMARY KEY, ${types.map((pair) => pair.join(' '))}); INSERT INTO items ${rows}`);
  const table = new PostgresTable({
    ...{ query: (text, values) => postgres.query(text, values), table: 'items', key: 'id', ...tableOptions },
    columns: { id: 'integer', ...Object.fromEntries(types.map(([name, type]) => [name, { type, editable: true }])) },
  });
  const fields = [['id', 'integer'], ...types].map(([field, type]) => {
    const { kind } = Object.values(FIELDS).find((sample) => sample.type === type);
    return { field, type: fieldTypeOf(type, kind) };
  });
  const model = modelOf(table, fields, modelOptions);
  const started = startEngine(model, { locale: 'en-US', ...viewOptions });
  await settle(started, model);
  const until = (read) => expect.poll(() => (started.frame(), read()), { timeout: 30_000 });
  return { ...started, model, until };
}

test('an uncounted table grows to its end as the user scrolls', async () => {
  const options = { tableOptions: { count: false }, modelOptions: { pageSize: 20 } };
  const { view, engine, model, until } = await openTable({ n: 'integer' }, 'SELECT generate_series(1, 60), 0', options);
  expect(view.getRowCount()).toBe(21);
  await until(() => {
    engine.viewport.scrollTo({ y: 10_000 });
    return model.getRowData(view.getRowCount() - 1)?.id;
  }).toBe(60);
  expect(view.getRowCount()).toBe(60);
});

test('a node of a tree that is given another parent goes there', async () => {
  const { view, model, frame, until } = await openTable({ up: 'integer' }, 'VALUES (1, NULL), (2, NULL), (3, 1)', {
    tableOptions: { parent: 'up' },
    modelOptions: { hasChildren: (row) => row.hasChildren },
  });
  const outline = () => frame().rows.map(({ row, depth, expanded }) => [model.getRowData(row)?.id, depth, expanded]);
  view.expand(0);
  await until(outline).toEqual([
    [1, 0, true],
    [3, 1, null],
    [2, 0, null],
  ]);
  model.changeValue(2, 1, 1);
  await until(outline).toEqual([
    [1, 0, null],
    [2, 0, false],
  ]);
});

test('a group looks selected just when all its records are in the selection', async () => {
  const columns = ['id', 'a', 'b'].map((id, modelColumn) => ({ id, title: id, modelColumn }));
  const started = await openTable(
    { a: 'integer', b: 'integer' },
    'SELECT n, n % 3, NULLIF(n % 4, 0) FROM generate_series(1, 36) n',
    { columns, features: [grouping({ by: ['a', 'b'] })], modelOptions: { pageSize: 2 } },
  );
  const { view, engine, model, frame } = started;
  const click = (row, how) => engine.run(() => engine.cursor.moveTo(engine.tree.addressAt(row), how, 'user'));
  const seen = async () => {
    await settle(started, model);
    const { keys } = await model.getRecordSelection();
    return {
      rows: frame().rows.flatMap(({ row, selected }) => (selected ? row : [])),
      keys: keys.sort((a, b) => a - b),
    };
  };
  const firstGroup = [3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36];

  click(0, 'only');
  expect(await seen()).toEqual({ rows: [0], keys: firstGroup });
  view.expand(0);
  expect(await seen()).toEqual({ rows: [], keys: [] });
  view.expand(1);
  await settle(started, model);
  // From a record, over the rest of its group, to the closed group of blanks.
  click(4, 'only');
  click(7, 'extend');
  expect(await seen()).toEqual({ rows: [4, 5, 6, 7], keys: [3, 6, 12, 15, 18, 24, 27, 30, 33, 36] });
  click(0, 'only');
  view.collapse(0);
  expect(await seen()).toEqual({ rows: [0], keys: firstGroup });
  view.selectAll();
  expect(await model.getRecordSelection()).toEqual({ except: [], filter: '', filters: [] });
  view.unselect(1);
  expect((await seen()).keys).toHaveLength(24);
});

test('a selected group that is too large to list is refused', async () => {
  const { view, model } = await openTable({ a: 'boolean' }, 'SELECT n, n = 1 FROM generate_series(1, 100002) n', {
    columns: ['id', 'a'].map((id, modelColumn) => ({ id, title: id, modelColumn })),
    features: [grouping({ by: ['a'] })],
  });
  view.setSelections([0]);
  await expect(model.getRecordSelection()).rejects.toThrow('100001 of the selected rows have not been loaded');
});

test.each([
  ['numeric', '1.50', '12,345,678,901,234,567,890.123456789', '12345678901234567890.123456789'],
  ['numeric', '12345678901234567890.10', '0.10000000000000000001', '0.10000000000000000001'],
  ['bigint', '5', '9,007,199,254,740,993', '9007199254740993'],
  ['double precision', '0.1', '0.30000000000000004', '0.30000000000000004'],
  ['date', '2024-01-02', 'Apr 23, 2025', '2025-04-23'],
  ['timestamp', '2024-01-02 03:04:05.123456', '2025-04-23 14:30', '2025-04-23 14:30:00'],
  ['timestamptz', '2024-01-02 03:04:05.123456+00', '2025-04-23 14:30', '2025-04-23 05:30:00+00'],
  ['timestamptz', '2024-01-02 03:04:05.5+00', '2025-04-23T14:30:00.000001Z', '2025-04-23 14:30:00.000001+00'],
  ['timestamp', '2024-01-02 03:04:05.000123', '2025-04-23 09:00', '2025-04-23 09:00:00'],
  ['timestamp', '2024-01-02 03:04:05', '2025-04-23 14:30:00.123456', '2025-04-23 14:30:00.123456'],
  ['timestamp', '2025-04-23 14:30:00.000002', '2025-04-23 14:30:00.000001', '2025-04-23 14:30:00.000001'],
  ['text', 'a', '007', '007'],
  ['numeric', null, '12,345,678,901,234,567,890.123456789', '12345678901234567890.123456789'],
  ['numeric', null, '0.10000000000000000001', '0.10000000000000000001'],
  ['bigint', null, '9007199254740993', '9007199254740993'],
  ['date', null, '4/23/2025', '2025-04-23'],
  ['timestamp', null, '4/23/2025 2:30 PM', '2025-04-23 14:30:00'],
  ['timestamp', null, '2025-04-23 09:00', '2025-04-23 09:00:00'],
  ['timestamptz', null, '2025-04-23 14:30:00.000001', '2025-04-23 05:30:00.000001+00'],
])(
  'typing into a %s that holds %s, or is blank, stores just that, and undo is exact',
  async (type, old, typed, text) => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    const rows = `VALUES (1, ${old && `'${old}'`}::${type}), (2, NULL)`;
    const { view, engine, model, frame, until } = await openTable({ v: type }, rows, {
      features: [grouping({ by: [], openLevels: 1 }), undoHistory()],
      columns: [
        { id: 'id', title: 'Id', modelColumn: 0 },
        { id: 'v', title: 'V', modelColumn: 1, editable: true },
      ],
    });
    const stored = async () => (await postgres.query('SELECT v::text FROM items ORDER BY id')).rows.map(({ v }) => v);
    // A group's key is in another form than its records' values.
    for (const by of [[], ['v']]) {
      await view.feature(grouping).setGroups(by);
      for (const id of [1, 2]) {
        await settle({ frame }, model);
        view.editItem(
          frame().rows.findIndex(({ row }) => model.getRowData(row)?.id === id),
          1,
        );
        engine.editing.setDraft(typed);
        expect(view.commitEdit(), engine.editing.edit?.error).toBe(true);
        await until(stored).toEqual(id === 1 ? [text, null] : [old, text]);
        await view.feature(undoHistory).undo();
        expect(await stored()).toEqual([old, null]);
      }
    }
  },
);

test('undo brings a record back from a closed group, and does not say that it is out of sight', async () => {
  const started = await openTable({ v: 'text' }, "VALUES (1, 'a'), (2, 'a'), (3, 'b')", {
    features: [grouping({ by: ['v'] }), undoHistory()],
    columns: [
      { id: 'id', title: 'Id', modelColumn: 0 },
      { id: 'v', title: 'V', modelColumn: 1, editable: true },
    ],
  });
  const { view, engine, model, frame, until } = started;
  const ids = () => frame().rows.flatMap(({ row }) => model.getRowData(row)?.id ?? []);
  view.expand(0);
  await until(ids).toEqual([1, 2]);
  view.editItem(1, 1);
  engine.editing.setDraft('b');
  view.commitEdit();
  await until(ids).toEqual([2]);
  await settle(started, model);
  await view.feature(undoHistory).undo();
  await until(ids).toEqual([1, 2]);
  expect(engine.messages.warning).toBeNull();
});
