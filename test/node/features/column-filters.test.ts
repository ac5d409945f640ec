import { expect, test } from 'vitest';
import { ArrayModel, columnFilters, PagedModel, VirtualListModel } from 'wexview';
import { Operands } from '../../../src/features/column-filters/operands.js';
import { readShorthand, toShorthand } from '../../../src/features/column-filters/shorthand.js';
import { ENGLISH } from '../../../src/features/column-filters/strings.js';
import { valueSource } from '../../../src/features/column-filters/value-source.js';
import { hostAccess } from '../../../src/controls/feature/feature.js';
import { nextTask, randomSource, startEngine } from '../engine/harness.js';

function start(model, columns, options = {}) {
  const specs = columns.map((column, modelColumn) => ({ title: column.id, modelColumn, ...column }));
  const started = startEngine(model, { features: [columnFilters()], columns: specs, ...options });
  return { ...started, filters: started.view.feature(columnFilters) };
}
const overRows = (rows, columns, options) =>
  start(
    new ArrayModel(
      rows,
      columns.map(({ id, type }) => ({ field: id, type })),
    ),
    columns,
    options,
  );

function list({ view, engine, filters }, id, search = '') {
  const column = engine.columns.named(id);
  const source = valueSource(view.feature(hostAccess), column, new Operands(column.renderer, ENGLISH), filters.get(id));
  return source(search, new AbortController().signal).then(({ values }) =>
    values.map(({ value, count }) => [value, count]),
  );
}

test('rows and value counts agree with plain loops through random filters and edits', async () => {
  const random = randomSource(5);
  const size = () => (random(6) === 0 ? null : random(20));
  const data = Array.from({ length: 200 }, () => ({ kind: ['a', 'b', 'constructor', null][random(4)], size: size() }));
  const started = overRows(data, [{ id: 'kind' }, { id: 'size', type: 'number' }]);
  const { filters, rows, engine } = started;
  let [fitsKind, fitsSize] = [() => true, () => true];
  for (let step = 0; step < 150; step++) {
    const [from, values] = [random(20), ['a', 'constructor', null].filter(() => random(2))];
    const action = random(5);
    if (action === 0) {
      await filters.set('size', { op: 'between', from, to: from + 6 });
      fitsSize = (row) => row.size !== null && row.size >= from && row.size <= from + 6;
    } else if (action === 1) {
      await filters.set('kind', { op: 'notIn', values });
      fitsKind = (row) => !values.includes(row.kind);
    } else if (action === 2 && random(3) === 0) {
      await filters.clear();
      fitsKind = fitsSize = () => true;
    } else engine.tree.model.changeValue(random(20), data[random(200)], 1);
    expect(rows()).toEqual(data.filter((row) => fitsKind(row) && fitsSize(row)));
    const sizes = data.filter(fitsKind).map((row) => row.size);
    const expected = [...new Set(sizes)].map((value) => [value, sizes.filter((other) => other === value).length]);
    expect(await list(started, 'size')).toEqual(expected.sort(([a], [b]) => (a ?? 99) - (b ?? 99)));
  }
});

test('a filter reads what the cells show: failing and missing rows, and the values of a subclass', async () => {
  const failing = {
    get size() {
      throw new Error('No size.');
    },
  };
  const data = [{ size: 1 }, failing, null, { size: 2 }];
  const stock = overRows(data, [{ id: 'size', type: 'number' }]);
  await stock.filters.set('size', { op: 'notBlank' });
  expect(stock.rows()).toEqual([{ size: 1 }, { size: 2 }]);

  class Doubled extends ArrayModel {
    getValue(row, column) {
      return 2 * super.getValue(row, column);
    }
  }
  const doubled = start(new Doubled(data, ['size']), [{ id: 'size' }]);
  await doubled.filters.set('size', { op: 'equals', value: 2 });
  expect(doubled.rows()).toEqual([{ size: 1 }]);
});

test('a bad filter is refused by name, and changes nothing', async () => {
  const { filters } = overRows([{ size: 1 }], [{ id: 'size' }]);
  await filters.set('size', { op: 'atLeast', value: 1 });
  await expect(filters.set('size', { op: 'contains', value: '1' })).rejects.toThrow(/"size".*number column/);
  await expect(filters.set('sise', null)).rejects.toThrow('The ids are: size');
  expect(filters.getAll()).toEqual({ size: { op: 'atLeast', value: 1 } });
  const virtual = new (class extends VirtualListModel {
    getColumnCount = () => 1;
    getColumnType = () => 'long';
    getValueByRow = (row) => row;
  })(1e9);
  await expect(start(virtual, [{ id: 'n' }]).filters.set('n', { op: 'blank' })).rejects.toThrow('cannot be filtered');
});

test('a stored view state opens, even before the rows have come, and says what it drops', async () => {
  const { view, engine, rows, filters, frame } = overRows([], [{ id: 'size' }]);
  const size = { op: 'between', from: 2, to: null };
  await view.restoreViewState({ version: 1, features: { columnFilters: { size, gone: { op: 'blank' } } } });
  expect(engine.messages.warning.text).toContain('The filter of gone was cleared');
  engine.tree.model.setRows([{ size: 1 }, { size: 10 }]);
  frame();
  await nextTask();
  expect(rows()).toEqual([{ size: 10 }]);
  expect(view.saveViewState().features.columnFilters).toEqual({ size });
  await expect(view.restoreViewState({ version: 1, features: { columnFilters: { size: 3 } } })).rejects.toThrow();
  await view.restoreViewState({ version: 1, features: { columnFilters: {} } });
  expect(filters.getAll()).toEqual({});
});

test('Cancel takes a filter back, and 100,000 values are listed and searched', async () => {
  const data = Array.from({ length: 100_000 }, (_, at) => ({ code: `c${at}` }));
  let isSlow = false;
  const get = (row) => {
    for (const end = performance.now() + 0.05; isSlow && performance.now() < end;);
    return row.code;
  };
  const started = start(new ArrayModel(data, [{ get }]), [{ id: 'code' }]);
  const { filters, engine, view } = started;
  isSlow = true;
  const cancelled = filters.set('code', { op: 'contains', value: '7' });
  await expect.poll(() => engine.call(() => engine.jobs.cancel())).toBe(true);
  isSlow = false;
  await cancelled;
  expect([filters.get('code'), view.getRowCount()]).toEqual([null, 100_000]);
  await filters.set('code', { op: 'notIn', values: ['absent'] });
  expect(await list(started, 'code')).toHaveLength(100_001);
  expect(await list(started, 'code', 'C99999')).toEqual([['c99999', 1]]);
  expect(await list(started, 'code', 'abs')).toEqual([['absent', 0]]);
});

test('a parent with a blank cell is judged by its children', async () => {
  const data = [{ kind: null, parts: [{ kind: 'nut' }, { kind: 'bolt' }] }];
  const started = start(new ArrayModel(data, ['kind'], { getChildren: (row) => row.parts }), [{ id: 'kind' }]);
  await started.filters.set('kind', { op: 'notIn', values: ['nut'] });
  expect(started.rows().map((row) => row.kind)).toEqual([null, 'bolt']);
  expect(await list(started, 'kind')).toEqual([
    ['bolt', 1],
    ['nut', 1],
  ]);
});

test('typed values are read in the notation of the column', async () => {
  const row = { gross: 1, share: 0.5, at: new Date('2024-03-01T16:00Z'), code: 'x' };
  const columns = [
    { id: 'gross', type: 'integer', format: { style: 'currency', currency: 'EUR', maximumFractionDigits: 0 } },
    { id: 'share', format: { style: 'percent' } },
    { id: 'at', format: { dateStyle: 'medium', timeZone: 'Asia/Tokyo' } },
    { id: 'code', format: (code) => `Type ${code}` },
  ];
  const { engine, filters, rows } = overRows([row], columns, { locale: 'de-DE' });
  const operandsOf = (id) => new Operands(engine.columns.named(id).renderer, ENGLISH);
  for (const [id, line, filter] of [
    ['gross', '> 2.500,5 €', { op: 'greaterThan', value: 2500.5 }],
    ['gross', '9007199254740993', { op: 'equals', value: '9007199254740993' }],
    ['gross', '-5..', { op: 'between', from: -5, to: null }],
    ['share', '<= 12,5 %', { op: 'atMost', value: 0.125 }],
    ['at', '2.3.2024..2024-03-02', { op: 'between', from: '2024-03-02', to: '2024-03-02' }],
  ]) {
    expect(readShorthand(line, operandsOf(id))).toEqual(filter);
    expect(readShorthand(toShorthand(filter, operandsOf(id)), operandsOf(id))).toEqual(filter);
  }
  for (const [id, line, reason] of [
    ['gross', '>', 'Enter a value'],
    ['gross', '9..1', 'ends before'],
    ['gross', '1..x', 'Enter a number'],
    ['gross', 'Infinity', 'Enter a number'],
    ['at', '31.4.2024', 'Enter a day'],
    ['at', '2.3.2024 18:30', 'Enter a day'],
  ]) {
    expect(() => readShorthand(line, operandsOf(id))).toThrow(reason);
  }
  await filters.set('at', readShorthand('2.3.2024', operandsOf('at')));
  await filters.set('code', { op: 'startsWith', value: 'type' });
  expect(rows()).toEqual([row]);
});

test('a server gets the filters that it supports, and lists the values', async () => {
  const requests = [];
  const model = new PagedModel({
    fields: [{ field: 'size', type: 'number' }, 'name'],
    supports: { filters: ['size'] },
    fetchRows: async (request) => (requests.push(request), { rows: [{ size: 1, name: 'a' }], total: 1 }),
    fetchValues: async () => ({ values: [{ value: 1, count: 4 }], hasMore: false }),
  });
  const started = start(model, [{ id: 'size' }, { id: 'name' }]);
  started.frame();
  await started.filters.set('size', { op: 'in', values: [2] });
  started.frame();
  await expect.poll(() => requests.at(-1).filters).toMatchObject([{ column: 0, filter: { op: 'in', values: [2] } }]);
  expect(await list(started, 'size')).toEqual([
    [1, 4],
    [2, 0],
  ]);
  await expect(started.filters.set('name', { op: 'blank' })).rejects.toThrow('cannot be filtered');
});
