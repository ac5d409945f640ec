import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ArrayModel, ListStore } from 'wexview';
import { ControlledRows } from '../../../src/model/controlled-rows.js';
import { INTERNALS } from '../../../src/model/model-internals.js';
import { nextTask, startEngine } from '../engine/harness.js';

const deepFreeze = (value) => {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
};
const store = (model, ...cells) =>
  model[INTERNALS].storeBatch(
    cells.map(([item, column, newValue]) => ({ item, column, newValue, oldValue: model.getValue(item, column) })),
  );
const column = (values, options) =>
  new ArrayModel(
    values.map((v) => ({ v })),
    [{ field: 'v', ...options }],
  );

async function sorted(model, ascending = true) {
  const { view, rows } = startEngine(model);
  await view.sortBy([{ column: 0, ascending }]);
  return rows();
}

describe('types', () => {
  test.each([
    [[...Array(5000).fill(null), 3], 'double'],
    [['', undefined, 3], 'double'],
    [[300, 'Alien', 'Heat'], 'string'],
    [['n/a', 1, 2], 'double'],
    [[null, new Date()], 'datetime'],
    [[new Map()], 'string'],
    [[null], 'string'],
  ])('are inferred from the values: %#', (values, type) => {
    expect(column(values).getColumnType(0)).toBe(type);
  });

  test('a blank column is searched once, and takes the type of its first value', () => {
    const get = vi.fn((row) => row.v);
    const rows = Array.from({ length: 2000 }, () => ({}));
    const model = new ArrayModel(rows, [{ get }]);
    expect(model.getColumnType(0)).toBe('string');
    get.mockClear();
    model.setRows([...rows, {}]);
    expect(model.getColumnType(0)).toBe('string');
    expect(get.mock.calls.length).toBeLessThan(5);
    model.setRows([...rows, { v: 1 }]);
    expect(model.getColumnType(0)).toBe('double');
  });

  test.each([
    ['double', ['-3', '1.25', '1.5', 2, '9007199254740992', '9007199254740993', 'n/a', '']],
    [
      'date',
      ['2024-06-15T23:00:00+09:00', new Date('2024-06-15T15:00Z'), '2024-06-15T10:00:00-07:00', '2024-07-01', null],
    ],
    ['text', ['8', 9, '10', 'a']],
    ['boolean', ['false', true, 'perhaps', null]],
  ])('%s decides the order, in any model', async (type, ordered) => {
    const mixed = ordered.toReversed();
    expect((await sorted(column(mixed, { type }))).map(({ v }) => v)).toEqual(ordered);
    const list = new ListStore([type]);
    for (const value of mixed) list.appendItem([value]);
    const items = await sorted(list);
    expect(items.map((item) => list.getValue(item, 0))).toEqual(ordered);
    expect(items.slice(1).every((item, at) => list.compare(items[at], item, 0, true) < 0)).toBe(true);
  });
});

test('null rows and a get that throws spoil only their cells', async () => {
  const rows = [{ id: 1, a: { b: 2 } }, null, { id: 2 }, undefined, { id: 3, a: { b: 1 }, parts: [null] }];
  const options = { getKey: (row) => row.id, getChildren: (row) => row.parts };
  const model = new ArrayModel(rows, [{ get: (row) => row.a.b }, 'id'], options);
  const { view, frame } = startEngine(model);
  view.expand(rows[4]);
  await view.sortBy([{ column: 0, ascending: true }]);
  model.setRows([...rows.slice(0, 4), { ...rows[4] }]);
  frame();
  expect(await view.exportCsv({ header: false })).toBe('1,3\r\n,\r\n2,1\r\n,\r\n,2\r\n,\r\n');
  await view.filterBy('2');
  expect(view.getRowCount()).toBe(2);
});

test('an object without a prototype does not stop a sort', async () => {
  const odd = Object.create(null);
  expect((await sorted(column([odd, 2, 1]))).map(({ v }) => v)).toEqual([1, 2, odd]);
});

describe('changing rows in place', () => {
  test('a path makes what is missing, and a key with a dot stays one key', () => {
    const rows = [{ 'a.b': 1 }, {}];
    const model = new ArrayModel(rows, ['a.b', 'address.city', '__proto__.polluted']);
    expect(model.getValue(rows[0], 0)).toBe(1);
    store(model, [rows[1], 0, 2], [rows[1], 1, 'Oslo'], [rows[1], 2, true]);
    expect(rows[1]).toEqual({ 'a.b': 2, address: { city: 'Oslo' }, '__proto__.polluted': true });
  });

  test('a refused batch leaves no trace', () => {
    const rows = [{ b: 1 }, Object.freeze({ a: 1 })];
    const model = new ArrayModel(rows, ['a', 'x.y', { field: 'b', set: (row, b) => void (row.b = b) }]);
    const valueChanged = vi.fn();
    model.addNotifier({ valueChanged });
    expect(store(model, [rows[0], 0, 5], [rows[0], 1, 6], [rows[0], 2, 7], [rows[1], 0, 8])).toEqual({ index: 3 });
    expect(rows).toStrictEqual([{ b: 1 }, { a: 1 }]);
    expect(valueChanged).not.toHaveBeenCalled();
  });

  test('an untouched edit reaches only an application’s own set or setValue', () => {
    const [row, set, onItemValueChanged] = [{}, vi.fn(), vi.fn()];
    const confirm = (model, at) => {
      const { view } = startEngine(model, { events: { onItemValueChanged } });
      view.editItem(row, at);
      view.commitEdit();
    };
    confirm(new ArrayModel([row], ['v']), 0);
    expect(onItemValueChanged).not.toHaveBeenCalled();
    confirm(new ArrayModel([row], [{ field: 'v', set }]), 0);
    class Logging extends ArrayModel {
      setValue(...parts) {
        set();
        return super.setValue(...parts);
      }
    }
    confirm(new Logging([row], ['v']), 0);
    expect(set).toHaveBeenCalledTimes(2);
    expect(row).toStrictEqual({});
  });

  test('a rejected set is a problem until it is dismissed', async () => {
    const model = column([1], { set: () => Promise.reject(new Error('Offline')) });
    model.changeValue(2, model.getChildren(null)[0], 0);
    await nextTask();
    expect(model[INTERNALS].getProblem().error.message).toBe('Offline');
    model[INTERNALS].getProblem().resolve();
    expect(model[INTERNALS].getProblem()).toBeNull();
  });
});

describe.each([
  ['with keys', (row) => row.id],
  ['without keys', undefined],
])('onRowsChange %s', (_, getKey) => {
  const data = () =>
    deepFreeze([
      {
        id: 1,
        n: 1,
        at: { city: 'Oslo' },
        parts: [
          { id: 3, n: 3, parts: [{ id: 5, n: 5 }] },
          { id: 4, n: 4 },
        ],
      },
      { id: 2, n: 2 },
    ]);
  const getChildren = (row) => row.parts;

  test('gets one new array for a batch, which shares what is untouched', () => {
    const [rows, onRowsChange] = [data(), vi.fn()];
    const model = new ArrayModel(rows, ['n', 'at.city'], { getKey, getChildren, onRowsChange });
    const { view } = startEngine(model);
    const leaf = rows[0].parts[0].parts[0];
    view.select(leaf);
    store(model, [leaf, 0, 50], [rows[0], 1, 'Bern'], [rows[0], 0, 10], [rows[1], 0, 2]);
    const [[next, changes], ...more] = onRowsChange.mock.calls;
    expect(more).toEqual([]);
    expect(next[0]).toMatchObject({ n: 10, at: { city: 'Bern' }, parts: [{ parts: [{ n: 50 }] }, {}] });
    expect(next[1]).toBe(rows[1]);
    expect(next[0].parts[1]).toBe(rows[0].parts[1]);
    expect(changes).toHaveLength(3);
    expect(changes[1]).toEqual({
      item: next[0],
      oldItem: rows[0],
      column: 1,
      field: 'at.city',
      oldValue: 'Oslo',
      newValue: 'Bern',
    });
    expect(view.getSelection()).toBe(next[0].parts[0].parts[0]);

    expect(model.changeValue(51, leaf, 0)).toBe(true);
    expect(view.getSelection().n).toBe(51);
    model.setRows(rows);
    expect(view.getSelection()).toBe(leaf);
  });

  test('refuses by throwing, and a set works on a copy', () => {
    const rows = data();
    const onRowsChange = (next) => {
      if (next[1].n < 0) throw new Error('Too low');
    };
    const model = new ArrayModel(rows, [{ get: (row) => row.n * 2, set: (row, twice) => (row.n = twice / 2) }], {
      getKey,
      onRowsChange,
    });
    expect(store(model, [rows[1], 0, -2])).toEqual({ index: 0, reason: 'Too low' });
    expect(model.getChildren(null)).toBe(rows);
    expect(store(model, [rows[1], 0, 14])).toBeNull();
    expect(model.getChildren(null)[1].n).toBe(7);
  });

  function control(answer = () => undefined) {
    const offered = [];
    let rendered = deepFreeze([1, 2, 3].map((id) => ({ id, n: 0 })));
    const onRowsChange = (rows) => (offered.push(rows), answer());
    const controlled = new ControlledRows(rendered, ['n'], { getKey, onRowsChange }, () => undefined);
    const { model } = controlled;
    return {
      offered,
      edit: (row, n) => store(model, [model.getChildren(null)[row], 0, n]),
      render: (rows = rendered) => controlled.follow((rendered = rows)),
      shown: () => model.getChildren(null).map(({ n }) => n),
    };
  }

  test('two batches before a render add up, and an ignored one is dropped', () => {
    const { offered, edit, render, shown } = control();
    edit(0, 1);
    edit(1, 2);
    render(offered.at(-1));
    edit(2, 3);
    render();
    expect(shown()).toEqual([1, 2, 0]);
    edit(0, 4);
    expect(offered.at(-1).map(({ n }) => n)).toEqual([4, 2, 0]);
  });

  test('no edit is lost by an application that is late', () => {
    const step = fc.record({ row: fc.nat(2), answers: fc.nat(2) });
    const check = (steps) => {
      const { offered, edit, render, shown } = control();
      const edited = [0, 0, 0];
      for (const { row, answers } of steps) {
        edit(row, (edited[row] = row + 1));
        render();
        for (const rows of offered.splice(0, answers)) render(rows);
      }
      for (let renders = 0; offered.length > 0; render(offered.shift())) expect(++renders).toBeLessThan(50);
      expect(shown()).toEqual(edited);
    };
    fc.assert(fc.property(fc.array(step, { maxLength: 6 }), check), { seed: 1, numRuns: 300 });
  });

  test('a promise keeps the change on screen until it settles', async () => {
    let reject;
    const { edit, render, shown } = control(() => new Promise((_, no) => (reject = no)));
    edit(0, 1);
    render();
    expect(shown()).toEqual([1, 0, 0]);
    reject(new Error('Offline'));
    await nextTask();
    render();
    expect(shown()).toEqual([0, 0, 0]);
  });
});

describe('a new array', () => {
  const many = () => Array.from({ length: 3000 }, (_, id) => ({ id, n: (id * 7919) % 3001 }));
  const byN = (rows) => rows.toSorted((a, b) => a.n - b.n || rows.indexOf(a) - rows.indexOf(b));

  test('with a few other rows reads only those, and ends in the right order', async () => {
    let data = many();
    const get = vi.fn((row) => row.n);
    const model = new ArrayModel(data, [{ get }], { getKey: (row) => row.id });
    const { view, rows } = startEngine(model);
    await view.sortBy([{ column: 0, ascending: true }]);
    const edit = fc.tuple(fc.constantFrom('replace', 'insert', 'delete', 'swap'), fc.nat(2800), fc.nat(2800));
    let id = data.length;
    const check = (edits) => {
      data = [...data];
      for (const [action, at, n] of edits) {
        if (action === 'replace') data[at] = { ...data[at], n };
        else if (action === 'insert') data.splice(at, 0, { id: id++, n });
        else if (action === 'delete') data.splice(at, 1);
        else data.splice(at, 2, data[at + 1], data[at]);
      }
      model.setRows(data);
      expect(rows().every((row, at, all) => at === 0 || all[at - 1].n <= row.n)).toBe(true);
      expect(new Set([...rows(), ...data]).size).toBe(data.length);
    };
    get.mockClear();
    check([['replace', 1500, 5]]);
    expect(get.mock.calls.length).toBeLessThan(200);
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), check), { seed: 1, numRuns: 20 });
  });

  test.each([
    ['a long one of the same rows', many(), []],
    ['a short one with a new row', many().slice(0, 50), [{ id: -1, n: 5 }]],
  ])('shows what was changed in place: %s', async (_, data, added) => {
    const model = new ArrayModel(data, ['n']);
    const { view, rows } = startEngine(model);
    await view.sortBy([{ column: 0, ascending: true }]);
    data[20].n = -1;
    model.setRows([...data, ...added]);
    await vi.waitFor(() => expect(rows()).toEqual(byN([...data, ...added])));
  });

  test('a row that moves to another parent stays selected and open', () => {
    const moved = () => ({ id: 'm', parts: [{ id: 'inner' }] });
    const before = [
      { id: 'a', parts: [moved(), { id: 'x' }] },
      { id: 'b', parts: [{ id: 'x' }] },
    ];
    const model = new ArrayModel(before, ['id'], { getKey: (row) => row.id, getChildren: (row) => row.parts });
    const { view, rows } = startEngine(model);
    for (const row of [...before, before[0].parts[0]]) view.expand(row);
    view.select(before[0].parts[0]);
    const after = [
      { id: 'a', parts: [{ id: 'x' }] },
      { id: 'b', parts: [{ id: 'x' }, moved()] },
    ];
    model.setRows(after);
    expect(rows().map(({ id }) => id)).toEqual(['a', 'x', 'b', 'x', 'm', 'inner']);
    expect(view.getSelection()).toBe(after[1].parts[1]);

    const ungrouped = [after[0], moved()];
    model.setRows(ungrouped);
    expect(rows().map(({ id }) => id)).toEqual(['a', 'x', 'm', 'inner']);
    expect(view.getSelection()).toBe(ungrouped[1]);
  });
});
