import { PGlite } from '@electric-sql/pglite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PostgresTable } from 'wexview/postgres';
import { foldText } from '../../../src/base/fold.js';
import { randomSource } from '../engine/harness.js';
import { aggregate, compare, groupBy, isApproximate, passing, sorted } from './reference.js';
import { createSamples, FIELDS, NAMES, randomRequests, ZONES } from './samples.js';

const RUNS = Number(process.env.RUNS ?? 1);
const random = randomSource(Number(process.env.SEED ?? 1));
const postgres = new PGlite();
const query = (text, values) => postgres.query(text, values);
const overNetwork = (value) => JSON.parse(JSON.stringify(value));
const ALL = { start: 0, end: 1000, sort: [], filter: '' };
let samples, records, make;
const fetchRows = async (request) => overNetwork(await samples.fetchRows(overNetwork({ ...ALL, ...request })));

beforeAll(async () => {
  // No answer may depend on these.
  await postgres.exec(`SET TIME ZONE 'Asia/Kathmandu'; SET DateStyle = 'SQL, DMY'`);
  samples = await createSamples(postgres, random, 90);
  records = (await fetchRows({})).rows;
  make = randomRequests(random, records);
}, 120_000);
afterAll(() => postgres.close());

describe('random requests get the answers that the grid gives in memory', () => {
  const ids = (rows) => rows.map(({ id }) => id);

  test('records have only the listed columns, and exact values', () => {
    expect([records.length, Object.keys(records[0])]).toEqual([90, NAMES]);
    expect(ids(records).slice(46, 48)).toEqual(['9007199254740992', '9007199254740994']);
    for (const field of ['price', 'made', 'seen', 'opens', 'ratio']) {
      const expected = FIELDS[field].values.filter((value) => value !== 'NaN');
      expect(new Set(records.map((record) => record[field]))).toEqual(new Set([...expected, null]));
    }
  });

  test('filters', async () => {
    for (let run = 0; run < 300 * RUNS; run++) {
      const request = { filter: make.text(), filters: make.filters(2) };
      const { rows, total } = await fetchRows(request);
      const expected = ids(passing(records, request));
      expect([ids(rows), total], JSON.stringify(request)).toEqual([expected, expected.length]);
    }
  });

  test('pages, by offset and by cursor in both directions', async () => {
    for (let run = 0; run < 25 * RUNS; run++) {
      const request = { sort: make.sort(), filters: make.filters(run % 2) };
      const [size, expected] = [7 + random(20), ids(sorted(passing(records, request), request.sort))];
      const check = async (start, extra) => {
        const reply = await fetchRows({ ...request, start, end: start + size, ...extra });
        expect(ids(reply.rows), JSON.stringify([request, start, extra])).toEqual(expected.slice(start, start + size));
        expect(reply.total).toBe(extra.needsTotal === false ? undefined : expected.length);
        return reply;
      };
      let [start, reply] = [0, await check(0, {})];
      while (reply.nextCursor !== null)
        reply = await check((start += size), { cursor: reply.nextCursor, needsTotal: false });
      expect(start + reply.rows.length).toBe(expected.length);
      while (start > 0) reply = await check((start -= size), { cursor: reply.previousCursor, needsTotal: false });
      for (const extra of [{}, { needsTotal: false }]) await check(random(expected.length + 5), extra);
    }
  });

  test('groups, their records and totals', async () => {
    for (let run = 0; run < 50 * RUNS; run++) {
      const [groups, aggregates] = [make.groups(), make.aggregates()];
      const byAggregate = aggregates.filter((one) => !isApproximate(one) && random(2) === 0);
      const sort = [...byAggregate, ...groups.slice(random(3))]
        .filter((key) => !aggregates.some((one) => one.field === key.field && isApproximate(one)))
        .map(({ column, field }) => ({ column, field, ascending: random(2) === 0 }));
      const request = { groups, aggregates, sort, filter: make.text(), filters: make.filters(1) };
      const summaryOf = (members) => ({
        count: members.length,
        aggregates: aggregates.map((one) => {
          const value = aggregate(members, one);
          return value !== null && isApproximate(one)
            ? expect.closeTo(value, 9 - Math.log10(Math.abs(value) + 1))
            : value;
        }),
      });
      const orderOf = (grouping) => (a, b) =>
        sort.reduce((order, { field, ascending }) => {
          if (field === grouping.field) return order || compare(FIELDS[field].kind, a[0], b[0], ascending);
          const one = aggregates.find((other) => other.field === field);
          const kind = one?.aggregate === 'count' ? 'number' : FIELDS[field].kind;
          return order || (one ? compare(kind, aggregate(a[1], one), aggregate(b[1], one), ascending) : 0);
        }, 0);

      let [members, path] = [passing(records, request), []];
      expect((await fetchRows({ ...request, groups: [] })).totals).toEqual(aggregates[0] && summaryOf(members));
      for (const grouping of groups) {
        const expected = [...groupBy(members, grouping)].sort(orderOf(grouping));
        const start = random(3);
        const summaries = expected.map(([key, inside]) => ({ key, ...summaryOf(inside) }));
        const { nextCursor, ...reply } = await fetchRows({ ...request, path, start, end: start + 2 });
        expect(reply, JSON.stringify([request, path])).toEqual({
          rows: [],
          groups: summaries.slice(start, start + 2),
          total: expected.length,
          totals: path.length === 0 ? summaryOf(members) : undefined,
        });
        const next = { start: start + 2, cursor: nextCursor ?? undefined, needsTotal: false };
        const rest = nextCursor === null ? [] : (await fetchRows({ ...request, path, ...next })).groups;
        expect(rest, JSON.stringify([request, path, next])).toEqual(summaries.slice(start + 2));
        const [key, inside] = make.pick(expected) ?? [null, []];
        [members, path] = [inside, [...path, key]];
      }
      expect((await fetchRows({ ...request, path })).rows).toEqual(sorted(members, sort));
    }
  });

  test('the values of a column', async () => {
    for (let run = 0; run < 50 * RUNS; run++) {
      const [field, timeZone, search] = [make.pick(NAMES), make.pick(ZONES), make.pick(['', '', 'O', '1', '.', '-0'])];
      const request = { field, timeZone, search, start: random(2), end: 5, filters: make.filters(1) };
      const expected = [...groupBy(passing(records, request), request)]
        .filter(([value]) => search === '' || foldText(String(value ?? '')).includes(foldText(search)))
        .map(([value, members]) => ({ value, count: members.length }));
      expect(await samples.fetchValues(overNetwork(request)), JSON.stringify(request)).toEqual({
        values: expected.slice(request.start, 5),
        hasMore: expected.length > 5,
      });
    }
  });

  test('a selection', async () => {
    const selected = async (selection) => {
      const { text, values } = samples.selectionCondition(overNetwork(selection));
      return ids((await query(`SELECT id::text FROM samples WHERE ${text} ORDER BY id`, values)).rows);
    };
    const [keys, filters] = [ids(records.slice(40, 50)), [{ field: 'sold', filter: { op: 'notEquals', value: true } }]];
    expect(await selected({ keys: [...keys, '9007199254740901'] })).toEqual(keys);
    const others = ids(passing(records, { filters })).filter((id) => !keys.includes(id));
    expect(await selected({ except: keys, filter: '', filters })).toEqual(others);
    expect(() => samples.selectionCondition({})).toThrow('keys must be a list, not null.');
  });
});

test('text of many scripts is folded as the grid folds it', async () => {
  const letters = [...'aAeÉéßẞsSæÆǼ´½ệøıİiIσςΣΐёЁеийЙ한하がかﬁǅ²Ａ \u00a0’\u0301\u0323\u0306\u200d\u00adـבּبَकि😀'];
  const word = (most) => Array.from({ length: 1 + random(most) }, () => letters[random(letters.length)]).join('');
  const words = Array.from({ length: 600 }, () => word(4));
  await query('CREATE TABLE words AS SELECT id::integer, word FROM unnest($1::text[]) WITH ORDINALITY w (word, id)', [
    words,
  ]);
  const table = new PostgresTable({ query, table: 'words', key: 'id', columns: { id: 'integer', word: 'text' } });
  for (let run = 0; run < 60 * RUNS; run++) {
    const filter = word(2);
    const { rows } = await table.fetchRows({ ...ALL, filter });
    const expected = words.filter((other) => foldText(other).includes(foldText(filter)));
    expect(
      rows.map((row) => row.word),
      escape(filter),
    ).toEqual(expected);
  }
  const own = new PostgresTable({
    query,
    table: 'samples',
    key: 'id',
    columns: { id: 'bigint', town: 'text' },
    foldFunction: 'lower',
  });
  const found = async (filter) => [...new Set((await own.fetchRows({ ...ALL, filter })).rows.map((row) => row.town))];
  expect([await found('ORLE'), await found('%'), await found('_B\\')]).toEqual([['orleans'], ['100%'], ['a_b\\c']]);
});

test('a tree gives one level, and a filter keeps the matches with their ancestors and descendants', async () => {
  await postgres.exec(`CREATE TABLE nodes (id text PRIMARY KEY, up text, size integer);
    INSERT INTO nodes VALUES ('a', NULL, 1), ('b', NULL, 2), ('a1', 'a', 3), ('a2', 'a', 4), ('leaf', 'a2', 5)`);
  const columns = { id: 'text', parent: { type: 'text', name: 'up', searchable: false }, size: 'integer' };
  const tree = new PostgresTable({ query, table: 'nodes', key: 'id', parent: 'parent', columns });
  const level = async (parent, filter = '') =>
    (await tree.fetchRows({ ...ALL, parent, filter })).rows.map(({ id, hasChildren }) => id + (hasChildren ? '+' : ''));
  expect([await level(null), await level('a'), await level('b')]).toEqual([['a+', 'b'], ['a1', 'a2+'], []]);
  expect([await level(null, 'a2'), await level('a', 'a2'), await level('a2', 'a2')]).toEqual([
    ['a+'],
    ['a2+'],
    ['leaf'],
  ]);
  const summed = await tree.fetchRows({ ...ALL, parent: null, aggregates: [{ field: 'size', aggregate: 'sum' }] });
  expect([summed.total, summed.totals]).toEqual([2, { count: 5, aggregates: [15] }]);
});

test('the page after a known one reads no more of the index than itself, and counts nothing', async () => {
  await postgres.exec(`CREATE TABLE many AS SELECT id, 'n' || id % 7 AS name, 'b' || id % 10000 AS bin
      FROM generate_series(1, 20000) id;
    ALTER TABLE many ADD PRIMARY KEY (id); CREATE INDEX ON many (name, id); CREATE INDEX ON many (bin, id);
    ANALYZE many`);
  const rowsRead = (plan) =>
    Math.max(plan['Actual Rows'] + (plan['Rows Removed by Filter'] ?? 0), ...(plan.Plans ?? []).map(rowsRead));
  let most = 0;
  const explained = async (text, values) => {
    const { rows } = await query(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values);
    most = Math.max(most, rowsRead(rows[0]['QUERY PLAN'][0].Plan));
    return query(text, values);
  };
  const table = new PostgresTable({
    query: explained,
    table: 'many',
    key: 'id',
    columns: { id: 'integer', name: 'text', bin: 'text' },
  });
  for (const ascending of [true, false]) {
    const request = { sort: [{ column: 1, ascending }], needsTotal: false };
    const { nextCursor, previousCursor } = await table.fetchRows({ ...request, start: 9000, end: 9100 });
    expect(most).toBeGreaterThan(9000);
    most = 0;
    await table.fetchRows({ ...request, start: 9100, end: 9200, cursor: nextCursor });
    await table.fetchRows({ ...request, start: 8900, end: 9000, cursor: previousCursor });
    await table.fetchRows({ ...request, start: 19_900, end: 20_000, knownTotal: 20_000 });
    expect(most).toBe(101);

    const grouped = { groups: [{ field: 'bin' }], sort: [{ field: 'bin', ascending }], needsTotal: false };
    const { nextCursor: cursor } = await table.fetchRows({ ...grouped, start: 4000, end: 4100 });
    most = 0;
    const { groups } = await table.fetchRows({ ...grouped, start: 4100, end: 4200, cursor });
    expect([groups.length, most]).toEqual([100, 101 * 2 + 1]);
  }
});

test.each([
  [{ end: 1001 }, 'end must be from 1 to 1000 more than start, not 1001.'],
  [{ start: '0; --' }, 'start must be a whole number, 0 or more, not "0; --".'],
  [{ sort: [{ field: 'secret', ascending: true }] }, /^sort\[0].field must be one of id, town, .* not "secret"/],
  [{ sort: [{ column: 12, ascending: true }] }, 'sort[0].column must be below 12, not 12.'],
  [{ sort: [{ column: 1, field: null, ascending: true }] }, /^sort\[0].field must be .* not null/],
  [{ filtres: [] }, /^Each member of the request must be one of .* not "filtres"/],
  [{ filter: 'a\0' }, /^filter must be text of at most 1000 characters/],
  [{ filters: [{ field: 'stock', filter: { op: 'atMost', value: 'x' } }] }, /^filters\[0].filter.value must be a/],
  [
    { filters: Array(201).fill({ field: 'id', filter: { op: 'blank' } }) },
    'filters has 201 members, and may have 200.',
  ],
  [{ groups: [{ field: 'seen', timeZone: 'Mars/Olympus' }] }, /^groups\[0].timeZone must be a time zone/],
  [{ aggregates: [{ field: 'town', aggregate: 'sum' }] }, /^aggregates\[0].aggregate must be one of min, max, count/],
  [{ path: ['x'] }, 'path has 1 members, and may have 0.'],
  [{ parent: null }, 'The request names a parent, but the table is not a tree.'],
  [{ cursor: '["+town+id",true,["a","1"]]' }, 'The cursor does not come from a reply with this sort.'],
  [{ cursor: '["+id",true,["x"]]' }, /invalid input syntax for type bigint/],
])('a bad request is refused with its cause: %#', async (request, message) => {
  const error = await fetchRows(request).catch((reason) => reason);
  expect([error.name, error.status]).toEqual(['RequestError', 400]);
  expect(error.message).toMatch(message);
});

describe('writes', () => {
  const [FIRST, SECOND, THEIRS] = ['9007199254740992', '9007199254740993', '9007199254740994'];
  const editable = (type, name?) => ({ type, name, editable: true });
  const table = new PostgresTable({
    query,
    table: 'parts',
    key: 'id',
    where: { text: 'tenant = $1', values: [1] },
    columns: {
      id: 'bigint',
      name: editable('text'),
      price: editable('numeric'),
      grade: editable('text'),
      made: editable('date'),
      seenAt: editable('timestamptz', 'seen_at'),
      owner: editable('integer', 'tenant'),
      code: 'uuid',
    },
  });
  const stored = async () => (await query('SELECT json_agg(parts ORDER BY id)::text AS all FROM parts')).rows[0].all;
  const change = (key, field, previous, value) => ({
    key,
    values: { [field]: value },
    previous: { [field]: previous },
  });
  beforeAll(() =>
    postgres.exec(`CREATE TYPE grade AS ENUM ('low', 'high');
      CREATE TABLE parts (id bigint PRIMARY KEY, name varchar(8), price numeric(30, 2) CHECK (price >= 0),
        grade grade, made date, seen_at timestamptz, tenant integer, code uuid);
      INSERT INTO parts (id, name, price, tenant)
        VALUES (${FIRST}, 'bolt', 1, 1), (${SECOND}, 'nut', 2, 1), (${THEIRS}, 'gear', 3, 2)`),
  );

  test('a batch changes exactly its cells, and gives back the records as stored', async () => {
    const values = {
      price: '12345678901234567890.126',
      grade: 'high',
      made: '2025-04-23T00:00:00.000+14:00',
      seenAt: '2025-04-23T01:02:03.000004-07:00',
    };
    const previous = { price: '2.00', grade: null, made: null, seenAt: null };
    const { rows } = await table.writeRows({
      changes: [{ key: SECOND, values, previous }, change(FIRST, 'name', 'bolt', "b'); --")],
    });
    const unchanged = { owner: 1, code: null };
    expect(rows.toSorted((a, b) => a.id.localeCompare(b.id))).toEqual([
      { ...unchanged, ...previous, id: FIRST, name: "b'); --", price: '1.00' },
      {
        ...unchanged,
        id: SECOND,
        name: 'nut',
        price: '12345678901234567890.13',
        grade: 'high',
        made: '2025-04-23',
        seenAt: '2025-04-23T08:02:03.000004Z',
      },
    ]);
    await table.writeRows({ changes: [change(SECOND, 'seenAt', '2025-04-23T08:02:03.000004Z', null)] });
  });

  test.each([
    [change(SECOND, 'name', 'washer', 'pin'), 409, `Someone else has changed the name of record ${SECOND} to “nut”.`],
    [change(THEIRS, 'name', 'gear', 'mine'), 409, `Record ${THEIRS} no longer exists.`],
    [change(SECOND, 'owner', 1, 2), 422, 'A record may not be changed in that way.'],
    [change(SECOND, 'name', 'nut', 'far too long'), 422, 'value too long'],
    [change(SECOND, 'price', '12345678901234567890.13', -1), 422, 'parts_price_check'],
    [change(SECOND, 'owner', 1, 1.5), 400, `The owner of record ${SECOND} must be a whole number`],
    [change(SECOND, 'made', null, '2025-04-22T22:00:00Z'), 400, 'must be a day'],
    [change(SECOND, 'seenAt', null, '2025-04-22T22:00'), 400, 'must be a day and time with an offset'],
    [change(SECOND, 'name', 'nut', '\ud83d'), 400, 'half a surrogate pair'],
    [change(SECOND, 'code', null, null), 400, 'Each field of changes[1].values must be one of name, price'],
    [change(9007199254740992, 'name', 'nut', 'pin'), 400, 'changes[1].key must be a whole number of 64 bits, as text'],
    [{ key: SECOND, values: { name: 'pin' }, previous: {} }, 400, 'changes[1].previous.name must be text'],
    [change(FIRST, 'grade', null, 'low'), 400, `changes[1] names record ${FIRST} a second time.`],
  ])('one bad change stores nothing of its batch: %#', async (bad, status, message) => {
    const before = await stored();
    const error = await table.writeRows({ changes: [change(FIRST, 'price', 1, 5), bad] }).catch((reason) => reason);
    expect([error.message, error.status, await stored()]).toEqual([expect.stringContaining(message), status, before]);
  });
});
