import { afterEach, expect, test, vi } from 'vitest';
import { ArrayModel, columnFilters, grouping, totals } from '../../../src/index.js';
import { nextTask, randomSource, startEngine } from '../engine/harness.js';

const FIELDS = ['id', 'genre', 'year', 'cents', 'score'];
const GENRES = ['Drama', 'Comedy', 'constructor', '__proto__', 'Horror', '', null];
const GROUPINGS = [[], ['genre'], ['year', 'genre'], ['genre', 'year'], ['parity', 'year']];
const KEYS = { genre: (row) => row.genre || null, year: (row) => row.year, parity: (row) => row.id % 2 };
const FILTERS = [null, (row) => row.cents > 0, (row) => row.genre !== 'Drama', (row) => row.year === 2001];
/** Each with the plain test that it stands for. */
const COLUMN_FILTERS = {
  genre: [
    [{ op: 'in', values: ['Drama', 'constructor', null] }, (genre) => !genre || /Drama|constructor/.test(genre)],
    [{ op: 'notContains', value: 'OR' }, (genre) => !genre?.includes('or')],
  ],
  score: [
    [{ op: 'between', from: 100, to: 800 }, (score) => score !== null && score >= 100 && score <= 800],
    [{ op: 'notBlank' }, (score) => score !== null],
  ],
};
const SORTS = [
  [],
  [{ column: 3, ascending: false }],
  [{ column: 4, ascending: true }],
  [{ column: 2, ascending: false }],
];

const present = (rows, field) => rows.map((row) => row[field]).filter((value) => value !== null);
/** Amounts are stored in whole cents and shown in units, so the exact sum is known. */
const AGGREGATES = [
  null,
  null,
  null,
  (rows) => (present(rows, 'cents').length > 0 ? present(rows, 'cents').reduce((a, b) => a + b) / 100 : null),
  (rows) => (present(rows, 'score').length > 0 ? present(rows, 'score').reduce((a, b) => Math.min(a, b)) : null),
];

function compare(a, b, ascending = true) {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  return (typeof a === 'string' ? a.localeCompare(b) : a - b) * (ascending ? 1 : -1);
}

/** Every row of the view with all groups open, by plain loops. */
function expectedLines(rows, [level, ...rest], [sort]) {
  const field = sort && FIELDS[sort.column];
  if (!level)
    return rows.toSorted((a, b) => (sort ? compare(a[field], b[field], sort.ascending) : 0)).map(({ id }) => id);
  const sortValue = ([key, members]) => (field === level ? key : (AGGREGATES[sort.column]?.(members) ?? null));
  return [...new Set(rows.map(KEYS[level]))]
    .map((key) => [key, rows.filter((row) => KEYS[level](row) === key)])
    .sort((a, b) => (sort && compare(sortValue(a), sortValue(b), sort.ascending)) || compare(a[0], b[0]))
    .flatMap(([key, members]) => [
      `${key ?? '(Blanks)'} ${AGGREGATES[3](members)} ${AGGREGATES[4](members)}`,
      ...expectedLines(members, rest, [sort]),
    ]);
}

function shownLines({ tree, cells, columns }) {
  return Array.from({ length: tree.rowCount }, (_, row) => {
    const { branch, position } = tree.addressAt(row);
    const item = branch.itemAt(position);
    if (!cells.isGroup(item)) return item.id;
    return [0, 3, 4].map((at) => `${cells.value(item, columns.all[at]) ?? null}`).join(' ');
  });
}

function startScene(seed, count, isImmutable) {
  const random = randomSource(seed);
  const pick = (list) => list[random(list.length)];
  const values = {
    genre: () => pick(GENRES),
    year: () => pick([2000, 2001, 2002, null]),
    cents: () => (random(6) === 0 ? null : random(20_001) - 10_000),
    score: () => (random(3) === 0 ? null : random(1000)),
  };
  let lastId = 0;
  const makeRow = () => ({
    id: lastId++,
    ...Object.fromEntries(Object.entries(values).map(([name, make]) => [name, make()])),
  });
  const scene = { rows: Array.from({ length: count }, makeRow), by: ['genre'], filter: null, tests: {}, sort: [] };
  const amount = {
    type: 'double',
    get: (row) => (row.cents === null ? null : row.cents / 100),
    set: (row, value) => (row.cents = value === null ? null : Math.round(value * 100)) ?? true,
  };
  const fields = [
    'id',
    { field: 'genre', type: 'string' },
    { field: 'year', type: 'long' },
    amount,
    { field: 'score', type: 'long' },
  ];
  const onRowsChange = isImmutable ? (rows) => (scene.rows = rows) : undefined;
  const model = new ArrayModel(scene.rows, fields, { getKey: (row) => row.id, onRowsChange });
  const columns = FIELDS.map((id, modelColumn) => ({
    ...{ id, title: id, modelColumn, editable: true },
    aggregate: { cents: 'sum', score: 'min' }[id],
  }));
  const features = [grouping({ by: scene.by, openLevels: Infinity }), columnFilters(), totals()];
  const { engine, view, frame, disconnect } = startEngine(model, {
    columns,
    features: seed % 2 ? features : features.reverse(),
  });
  const parity = { id: 'parity', get: KEYS.parity };
  const splice = (at, removed, ...added) => {
    if (isImmutable) return model.setRows((scene.rows = scene.rows.toSpliced(at, removed, ...added)));
    model.itemsDeleted(null, scene.rows.splice(at, removed, ...added));
    model.itemsAdded(null, added);
  };
  const change = (at, field) => {
    const row = scene.rows[at];
    if (!row) return;
    if (isImmutable) return splice(at, 1, { ...row, [field]: values[field]() });
    row[field] = values[field]();
    model.valueChanged(row, FIELDS.indexOf(field));
  };
  const anywhere = () => random(scene.rows.length);
  const changeOne = () => change(anywhere(), pick(Object.keys(values)));
  const steps = [
    changeOne,
    changeOne,
    () => Array.from({ length: 8 }, changeOne),
    () => splice(anywhere(), random(3), ...Array.from({ length: random(3) }, makeRow)),
    () => splice(scene.rows.length, 0, makeRow()),
    function move() {
      const [at, to] = [anywhere(), anywhere()];
      const row = scene.rows[at];
      splice(at, 1);
      if (row) splice(to, 0, row);
    },
    function edit() {
      const [item, column] = [scene.rows[anywhere()], engine.columns.named('genre')];
      if (item) engine.call(() => engine.writer.store([{ item, column, value: values.genre() }], 'edit'));
    },
    function replaceMany() {
      const share = pick([1, 2, 9]);
      const next = scene.rows.map((row) =>
        random(share) === 0 ? { ...row, genre: values.genre(), cents: values.cents() } : row,
      );
      model.setRows((scene.rows = random(3) === 0 ? next.reverse() : next));
    },
    () => view.filterBy((scene.filter = pick(FILTERS))),
    function filterColumn() {
      const id = pick(Object.keys(COLUMN_FILTERS));
      const [filter, passes] = pick([...COLUMN_FILTERS[id], [null, () => true]]);
      scene.tests[id] = (row) => passes(row[id]);
      void view.feature(columnFilters).set(id, filter);
    },
    () => engine.call(() => engine.query.sortBy((scene.sort = pick(SORTS)))),
    () => view.feature(grouping).setGroups((scene.by = pick(GROUPINGS)).map((id) => (id === 'parity' ? parity : id))),
    frame,
  ];

  async function check() {
    const found = await view.feature(totals).getTotals();
    await view.feature(grouping).setAggregate('cents', 'sum');
    await engine.call(() => engine.query.finished());
    const passing = Object.values(scene.tests).reduce(
      (rows, passes) => rows.filter(passes),
      scene.rows.filter(scene.filter ?? Boolean),
    );
    expect(found).toEqual({
      count: passing.length,
      values: { cents: AGGREGATES[3](passing), score: AGGREGATES[4](passing) },
    });
    expect(shownLines(engine).join('\n')).toBe(expectedLines(passing, scene.by, scene.sort).join('\n'));
    expect(engine.messages.warning).toBeNull();
  }
  return { step: () => pick(steps)(), random, check, engine, disconnect };
}

afterEach(() => vi.restoreAllMocks());

test.each([false, true])(
  'filters, groups and totals agree with plain loops through random changes (immutable: %s)',
  async (isImmutable) => {
    for (let seed = 1; seed <= 12; seed++) {
      const { step, random, check, disconnect } = startScene(seed, seed * 3, isImmutable);
      for (let round = 0; round < 40; round++) {
        for (let count = random(4); count >= 0; count--) step();
        await check();
      }
      disconnect();
    }
  },
);

test.each([false, true])(
  'and when the changes arrive between slices (immutable: %s)',
  { timeout: 120_000 },
  async (isImmutable) => {
    // Every look at the clock ends a slice.
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += 13));
    const { step, random, check, engine, disconnect } = startScene(isImmutable ? 7 : 8, 5000, isImmutable);
    let whileBusy = 0;
    for (let round = 0; round < 14; round++) {
      for (let count = 0; count < 10; count++) {
        if (engine.jobs.progress) whileBusy++;
        step();
        if (random(2)) await nextTask();
      }
      await check();
    }
    expect(whileBusy).toBeGreaterThan(20);
    disconnect();
  },
);
