import { describe, expect, test, vi } from 'vitest';
import { findSeries } from '../../../src/features/cell-ranges/series.js';
import {
  ArrayModel,
  cellRanges,
  ChoiceRenderer,
  SpinRenderer,
  TextRenderer,
  undoHistory,
  VirtualListModel,
} from '../../../src/index.js';
import { createNotation } from '../../../src/variant/notation/create-notation.js';
import { nextTask, randomSource, startEngine } from '../engine/harness.js';

function start(model, { options, specs = [], features = [], ...engineOptions } = {}) {
  const columns = Array.from({ length: model.getColumnCount() }, (_, at) => ({
    title: 'ABCDE'[at],
    modelColumn: at,
    editable: true,
    ...specs[at],
  }));
  const started = startEngine(model, {
    features: [cellRanges(options), undoHistory({ limit: 1000 }), ...features],
    columns,
    ...engineOptions,
  });
  const { engine, control, view } = started;
  const ask = (question) => engine.run(() => control.features.first(question));
  const calls = view.feature(cellRanges);
  return {
    ...started,
    calls,
    select: (start, end, ...ids) => calls.setRanges([{ start, end, columns: ids.map(String) }]),
    ranges: () => calls.getRanges().map(({ start, end, columns }) => `${start}-${end} ${columns}`),
    press: (key, modifiers) => ask((feature) => feature.onKey?.({ key, ...modifiers })),
    paste: (text) => ask((feature) => feature.paste?.(text)),
    copy: (isCut = false) => ask((feature) => feature.copy?.(isCut))?.text,
    notice: () => engine.messages.warning?.text,
  };
}

const [CTRL, SHIFT, HANDLE] = [{ ctrl: true }, { shift: true }, { shift: true, alt: true }];
const people = (count) =>
  Array.from({ length: count }, (_, id) => ({ id, name: `n${id}`, age: id, town: `t${id % 3}` }));
const keyed = (rows, options) => new ArrayModel(rows, ['name', 'age', 'town'], { getKey: (row) => row.id, ...options });
const valuesOf = (model, field) => model.getChildren(null).map((row) => row[field]);

describe.each(['mutable', 'immutable'])('over %s rows', (kind) => {
  test.each([1, 2, 3])(
    'edits, pastes, fills, sorts, filters and undos agree with a plain array (seed %i)',
    async (seed) => {
      const random = randomSource(seed);
      const FIELDS = ['name', 'age', 'town'];
      let given = kind === 'mutable' ? people(14) : people(14).map(Object.freeze);
      const onRowsChange = (rows) => (given = Object.freeze(rows.map(Object.freeze)));
      const model = keyed(given, kind === 'mutable' ? {} : { onRowsChange });
      const { view, engine, rows, select, press, paste, frame } = start(model);
      let [states, at] = [[people(14)], 0];

      for (let turn = 0; turn < 250; turn++) {
        const shown = rows().map(({ id }) => id);
        const next = structuredClone(states[at]);
        const cellAt = (row, column) => states[at][shown[row]][FIELDS[column]];
        const put = (row, column, value) =>
          row < shown.length && column < 3 && (next[shown[row]][FIELDS[column]] = value);
        const sample = (column) => (column === 1 ? random(50) : `${FIELDS[column]?.[0]}${random(20)}`);
        const [top, left] = [random(shown.length), random(3)];
        const [height, width] = [1 + random(Math.min(4, shown.length - top)), 1 + random(3 - left)];
        const each = (rowCount, columnCount, visit) => {
          for (let down = 0; down < rowCount; down++)
            for (let across = 0; across < columnCount; across++) visit(down, across);
        };
        const action = shown.length === 0 ? 9 : random(10);
        if (shown.length > 0) select(top, top + height, ...[0, 1, 2].slice(left, left + width));

        if (action === 0) {
          const value = sample(left);
          press('x');
          engine.run(() => engine.editing.setDraft(String(value)));
          press('Enter');
          put(top, left, value);
        } else if (action < 3) {
          // One column of numbers suits every column, so it may be tiled sideways.
          const isNarrow = action === 1;
          const block = Array.from({ length: 1 + random(3) }, () =>
            isNarrow ? [random(50)] : [left, left + 1, left + 2].map(sample),
          );
          paste(`${block.map((fields) => fields.join('\t')).join('\r\n')}\r\n`);
          each(height % block.length === 0 ? height : block.length, isNarrow ? width : 3, (down, across) => {
            const value = block[down % block.length][isNarrow ? 0 : across];
            put(top + down, left + across, left + across === 1 ? value : String(value));
          });
        } else if (action === 3) {
          const hasGap = random(2) === 0;
          const filled = hasGap ? [0, 2] : [0, 1, 2].slice(left, left + width);
          select(top, top + height, ...filled);
          press('d', CTRL);
          const from = height > 1 ? top : top - 1;
          if (from >= 0)
            each(height, filled.length, (down, across) =>
              put(top + down, filled[across], cellAt(from, filled[across])),
            );
        } else if (action === 4) {
          select(top, top + 1, 1);
          for (let step = 0; step < 2; step++) press('ArrowDown', HANDLE);
          if (top + 1 < shown.length) press('Enter', { alt: true });
          for (const down of [1, 2]) put(top + down, 1, cellAt(top, 1) === null ? null : cellAt(top, 1) + down);
        } else if (action === 5) {
          press('Delete');
          each(height, width, (down, across) => put(top + down, left + across, left + across === 1 ? null : ''));
        } else if (action < 8) {
          const isRedo = random(3) === 0;
          await view.feature(undoHistory)[isRedo ? 'redo' : 'undo']();
          at = isRedo ? Math.min(at + 1, states.length - 1) : Math.max(at - 1, 0);
        } else if (action === 8) await view.sortBy([{ column: random(3), ascending: !random(2) }]);
        else await view.filterBy(random(2) ? String(random(4)) : '');

        if (action < 6 && JSON.stringify(next) !== JSON.stringify(states[at]))
          states = [...states.slice(0, ++at), next];
        await nextTask();
        frame();
        expect(given, `turn ${turn}, action ${action}`).toEqual(states[at]);
      }
    },
  );
});

describe('ranges with gaps', () => {
  const grid = () => Array.from({ length: 4 }, (_, id) => ({ id, name: `a${id}`, age: `b${id}`, town: `c${id}` }));
  test.each([
    ['a fill down', ({ press }) => press('d', CTRL), 'a0 b0 c0,a1 b1 c1,a0 b2 c0,a3 b3 c3'],
    ['a fill across', ({ press }) => press('r', CTRL), 'a0 b0 a0,a1 b1 c1,a2 b2 a2,a3 b3 c3'],
    ['a paste', ({ paste }) => paste('p\tq\nr\ts'), 'p b0 q,a1 b1 c1,r b2 s,a3 b3 c3'],
    ['Delete', ({ press }) => press('Delete'), ' b0 ,a1 b1 c1, b2 ,a3 b3 c3'],
  ])('keep %s out of the gaps', (_, act, expected) => {
    const rows = grid();
    const started = start(keyed(rows));
    started.calls.setRanges([0, 2].map((row) => ({ start: row, end: row + 1, columns: ['0', '2'] })));
    act(started);
    expect(rows.map(({ name, age, town }) => `${name} ${age} ${town}`).join()).toBe(expected);
  });
});

test('a long batch keeps a change of the rows that comes during any of its pauses', () => {
  const COUNT = 2500;
  for (let interrupted = 0, pauses = 1; interrupted < pauses; interrupted++) {
    let given = people(COUNT);
    const model = keyed(given, { onRowsChange: (rows) => (given = rows) });
    const { engine } = start(model);
    const inputs = given.map((item) => ({ item, column: engine.columns.all[1], value: -1 }));
    const work = engine.writer.write(inputs, { cause: 'paste' });
    for (pauses = 0; !engine.run(() => work.next()).done; pauses++) {
      if (pauses === interrupted) model.setRows((given = given.with(7, { ...given[7], name: 'new' }).slice(1)));
    }
    expect([given.length, given[6].name, given.every(({ age }) => age === -1)]).toEqual([COUNT - 1, 'new', true]);
  }
});

test('long batches over rows without keys are undone one after another', async () => {
  let given = people(2500);
  const model = new ArrayModel(given, ['name', 'age'], { onRowsChange: (rows) => (given = rows) });
  const { view, select, paste } = start(model);
  const ages = () => [...new Set(given.map(({ age }) => age))];
  for (let age = 1; age <= 10; age++) {
    select(0, 2500, 1);
    paste(String(age));
    await vi.waitFor(() => expect(ages()).toEqual([age]), 30_000);
  }
  for (let age = 9; age >= 1; age--) {
    await view.feature(undoHistory).undo();
    expect(ages()).toEqual([age]);
  }
});

describe('series', () => {
  const local = (...parts) => new Date(...parts);
  test.each([
    ['double', [5], undefined],
    ['double', [1, 3], ['5', '7']],
    ['double', [1, 2, 4], ['5.3333333333333', '6.8333333333333']],
    ['double', [0.3, 0.2], ['0.1', '0']],
    ['double', [1e-7, 2e-7], ['3e-7', '4e-7']],
    ['longlong', [9007199254740993n, 9007199254740994n], ['9007199254740995', '9007199254740996']],
    ['double', [1234567890123.45, 1234567890123.46], ['1234567890123.47', '1234567890123.48']],
    ['double', ['12345678901234567.01', '12345678901234567.02'], ['12345678901234567.03', '12345678901234567.04']],
    [
      'double',
      ['1234567890123.4561', '1234567890123.4563', '1234567890123.4568'],
      ['1234567890123.4571', '1234567890123.4575'],
    ],
    ['double', ['0.50', '0.25'], ['0.00', '-0.25']],
    ['double', [9.5, 9.75], ['10', '10.25']],
    ['double', [1 / 3, 2 / 3], ['1', '1.3333333333333']],
    [
      'datetime',
      ['2030-01-01T10:00:00.000456', '2030-01-02T10:00:00.000456'],
      ['2030-01-03T10:00:00.000456', '2030-01-04T10:00:00.000456'],
    ],
    ['datetime', ['2030-01-01T10:00:00.000456', '2030-01-02T10:00:00.000457'], undefined],
    ['string', ['A-009'], ['A-010', 'A-011']],
    ['string', ['1test', '3test'], ['5test', '7test']],
    ['string', ['00123'], undefined],
    ['string', ['1.5 kg'], undefined],
    ['string', ['Item 1', 'Other 2'], undefined],
    ['string', ['Item 1', 2], undefined],
    ['double', [1, null], undefined],
    ['string', ['2030-01-31'], ['2030-02-01', '2030-02-02']],
    ['datetime', [local(2030, 0, 31), local(2030, 1, 28)], ['2030-03-31T00:00:00.000', '2030-04-30T00:00:00.000']],
    [
      'datetime',
      [local(2030, 2, 20, 9), local(2030, 2, 27, 9)],
      ['2030-04-03T09:00:00.000', '2030-04-10T09:00:00.000'],
    ],
  ])('%s %s goes on as %s', (type, values, expected) => {
    const series = findSeries(values, createNotation({ type }), 1, false);
    expect(series && [0, 1].map((step) => series(values.length + step))).toEqual(expected);
  });

  test('upwards it counts down, and a pattern stays in phase', () => {
    const model = keyed(people(5).map((row, at) => ({ ...row, town: 'vwxyz'[at], age: at ** 2 })));
    const { select, press } = start(model);
    select(3, 5, 1, 2);
    press('ArrowUp', { ...HANDLE, ...CTRL });
    press('Enter');
    expect([valuesOf(model, 'age'), valuesOf(model, 'town').join('')]).toEqual([[-12, -5, 2, 9, 16], 'zyzyz']);
  });

  test("dates keep their form and their time in the column's zone, across the start of summer time", () => {
    const rows = [0, 1, 2].map(() => ({ day: '2030-03-30', at: new Date('2030-03-30T08:00Z') }));
    const model = new ArrayModel(rows, [{ field: 'day', type: 'date' }, 'at']);
    const { select, press } = start(model, {
      specs: [{}, { format: { dateStyle: 'short', timeZone: 'Europe/Berlin' } }],
    });
    select(0, 1, 0, 1);
    press('ArrowDown', { ...HANDLE, ...CTRL });
    press('Enter');
    expect(rows[2]).toEqual({ day: '2030-04-01', at: new Date('2030-04-01T07:00Z') });
  });
});

test.each([
  ['text', 'x', {}, ''],
  ['a number', 5, {}, null],
  ['a date', new Date(0), {}, null],
  ['a checkbox', true, {}, false],
  ['a number whose parser reads nothing as 0', 5, { parse: Number }, null],
  ['nullable text', 'x', { renderer: new TextRenderer({ nullable: true }) }, null],
  ['a nullable choice', 'x', { renderer: new ChoiceRenderer({ choices: ['x'], nullable: true }) }, null],
  ['a choice', 'x', { renderer: new ChoiceRenderer({ choices: ['x'] }) }, 'x', 'This cell cannot be blank.'],
  ["a renderer's number", 5, { renderer: new SpinRenderer() }, 5, 'This cell cannot be blank.'],
  ['a required number', 5, { validate: (value) => value !== null || 'Needed.' }, 5, 'Needed.'],
])('Delete on %s', (_, value, spec, expected, reason) => {
  const rows = [{ other: 'kept', value }];
  const { select, press, notice } = start(new ArrayModel(rows, ['other', 'value']), { specs: [{}, spec] });
  select(0, 1, 0, 1);
  press('Delete');
  expect(rows).toEqual([{ other: reason ? 'kept' : '', value: expected }]);
  expect(notice()).toBe(reason && `Nothing was changed. Row 1, B: ${reason}`);
});

test('a paste keeps leading blanks, skips read-only cells, and stores nothing if one value is invalid', () => {
  const model = keyed(people(3));
  const { select, paste, notice } = start(model, { specs: [{}, {}, { editable: false }] });
  select(0, 1, 0);
  paste('a\t1\nb\tmany');
  expect([valuesOf(model, 'name'), notice()]).toEqual([
    ['n0', 'n1', 'n2'],
    'Nothing was changed. Row 2, B: Enter a number, not “many”.',
  ]);
  select(1, 2, 0);
  paste('\t\tx\ty\nb\t7\tx\ty\nc\nd\n');
  expect(model.getChildren(null).slice(1)).toEqual([
    { id: 1, name: '', age: null, town: 't1' },
    { id: 2, name: 'b', age: 7, town: 't2' },
  ]);
  expect(notice()).toBe(
    'Left out 2 rows past the last row. Left out 1 column past the last column. Skipped 2 cells that cannot be edited.',
  );
});

test('rows past the end are converted and validated with the rest, and then offered', async () => {
  const model = keyed(people(1));
  const onAppendRows = vi.fn();
  const { select, paste, notice } = start(model, {
    options: { onAppendRows },
    specs: [{}, { validate: (age) => age >= 0 || 'Too young.' }],
  });
  select(0, 1, 0);
  paste('a\t1\nb\t-2');
  await nextTask();
  expect([valuesOf(model, 'name'), notice()]).toEqual([['n0'], 'Nothing was changed. Row 2, B: Too young.']);
  paste('a\t1\nb\t2\n\t3');
  expect([valuesOf(model, 'name'), notice(), onAppendRows.mock.calls]).toEqual([
    ['a'],
    undefined,
    [[[{ 0: 'b', 1: 2 }, { 1: 3 }]]],
  ]);
  onAppendRows.mockReturnValue(false);
  paste('a\t1\nb\t2');
  expect(notice()).toBe('Left out 1 row past the last row.');
});

test('a range follows its rows, shrinks to the cursor after a sort, and shows rows that code selects', async () => {
  const model = keyed(people(6));
  const { view, select, ranges, press, copy } = start(model);
  select(1, 3, 0, 1);
  model.setRows([{ id: 9, name: 'z', age: 9, town: 't' }, ...model.getChildren(null)]);
  expect(ranges()).toEqual(['2-4 0,1']);
  await view.sortBy([{ column: 0, ascending: false }]);
  expect([ranges(), view.getSelectedItemCount()]).toEqual([['5-6 0'], 1]);
  press('ArrowUp', SHIFT);
  expect(copy()).toBe('n2\r\nn1');
  view.setSelections([view.getItemAtRow(0), view.getItemAtRow(6)]);
  expect(copy()).toBe('z\t9\tt\r\nn0\t0\tt0');
  expect(() => select(0, 1, 7)).toThrow('"7"');
});

test('the summary counts each cell once, and takes no blank for a zero', async () => {
  const onSummaryChanged = vi.fn();
  const { calls, frame, press } = start(keyed(people(4).map((row, at) => ({ ...row, age: [0.1, 0.2, null, 0][at] }))), {
    options: { onSummaryChanged },
  });
  calls.setRanges([
    { start: 0, end: 4, columns: ['1'] },
    { start: 0, end: 1, columns: ['0', '1'] },
  ]);
  expect(await calls.getSummary()).toEqual({
    cells: 5,
    count: 4,
    sum: 0.3,
    mean: expect.closeTo(0.1),
    isPartial: false,
  });
  frame();
  press('Delete');
  await expect
    .poll(() => onSummaryChanged.mock.lastCall)
    .toEqual([{ cells: 5, count: 0, sum: 0, mean: null, isPartial: false }]);
});

test('a column of a billion rows is selected without a read, summed in part, and refused for writing', async () => {
  let reads = 0;
  class Ones extends VirtualListModel {
    getColumnCount = () => 1;
    getColumnType = () => 'long';
    getValueByRow = () => (reads++, 1);
    setValueByRow = vi.fn();
  }
  const model = new Ones(1e9);
  const { select, press, paste, copy, ranges, calls, notice, engine } = start(model);
  select(0, 1, 0);
  press(' ', CTRL);
  for (const attempt of [
    () => press('Delete'),
    () => press('d', CTRL),
    () => paste('2'),
    () => paste('2\n3'),
    () => copy(true),
    () => paste('\t'.repeat(1e7)),
  ]) {
    engine.messages.warn(null);
    attempt();
    expect(notice()).toBe('Nothing was changed. At most 200,000 cells can be changed at once.');
  }
  expect([ranges(), reads < 1000, model.setValueByRow.mock.calls]).toEqual([['0-1000000000 0'], true, []]);
  expect(await calls.getSummary()).toEqual({ cells: 1e9, count: 1e6, sum: 1e6, mean: 1, isPartial: true });
});

test('a long paste goes to the rows that it began with, though they are sorted meanwhile', async () => {
  const model = keyed(people(3000), { onRowsChange: () => undefined });
  const { view, select, paste } = start(model);
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 20));
  select(0, 1, 0);
  paste(
    people(3000)
      .map(({ id }) => `p${id}`)
      .join('\n'),
  );
  expect(valuesOf(model, 'name')[0]).toBe('n0');
  clock.mockRestore();
  await view.sortBy([{ column: 1, ascending: false }]);
  await expect.poll(() => model.getChildren(null).every(({ id, name }) => name === `p${id}`)).toBe(true);
});

describe('a whole column that is cut and pasted back', () => {
  test.each([
    [undefined, [89.9, 1250.5, 3]],
    [undefined, [true, false]],
    [undefined, [new Date(2025, 0, 31), new Date(2025, 1, 28, 9)]],
    ['date', ['2025-01-31', '2025-02-28']],
    ['date', ['2025-01-31T10:20:15.123456Z', '2025-02-28T00:00:00.000456Z']],
    ['date', [Date.UTC(2025, 0, 31), Date.UTC(2025, 1, 28)]],
    ['number', ['12345678901234567.01']],
  ])('has the same values, with the type %s: %j', (type, values) => {
    const rows = values.map((v, id) => ({ id, v }));
    const model = new ArrayModel(rows, [{ field: 'v', type }], { getKey: ({ id }) => id, onRowsChange: () => {} });
    const { select, copy, paste, frame, configure } = start(model, { locale: 'de-DE' });
    select(0, values.length, 0);
    const text = copy(true);
    expect(valuesOf(model, 'v').filter(Boolean)).toEqual([]);
    // As after a render with a function written inline.
    configure({ locale: 'de-DE' });
    frame();
    paste(text);
    expect(valuesOf(model, 'v')).toEqual(values);
  });
});

test('a column of numbers and text does not turn into text as the user types', () => {
  const rows = [300, null, 'n/a', 1.5, 'tbd', '007'].map((v) => ({ v }));
  const model = new ArrayModel([{ v: 1 }, { v: 2 }, ...rows], ['v']);
  const { select, paste, frame, engine } = start(model, { locale: 'de-DE' });
  select(0, 3, 0);
  paste('offen');
  frame();
  select(3, 5, 0);
  paste('1.250');
  expect(valuesOf(model, 'v')).toEqual(['offen', 'offen', 'offen', 1250, 1250, 1.5, 'tbd', '007']);
  expect(rows.slice(3).map((row) => engine.cells.text(row, engine.columns.shown[0]))).toEqual(['1,5', 'tbd', '007']);
});

test('a paste and the rows that the application adds for it are one step', async () => {
  const rows = people(2);
  const model = keyed(rows);
  const onAppendRows = ([row]) => {
    const added = { id: 2, name: row[0] };
    const redo = () => model.itemAdded(null, rows[rows.push(added) - 1]);
    redo();
    history.add({ redo, undo: () => model.itemDeleted(null, rows.pop()) });
  };
  const { view, select, paste } = start(model, { options: { onAppendRows } });
  const history = view.feature(undoHistory);
  select(0, 1, 0);
  paste('first');
  select(1, 2, 0);
  paste('a\nb');
  await nextTask();
  const own = { undo: vi.fn(), redo: vi.fn() };
  history.add(own);
  const states = [];
  for (const step of ['undo', 'undo', 'undo', 'redo', 'redo']) {
    await history[step]();
    states.push(valuesOf(model, 'name').join());
  }
  expect(states).toEqual(['first,a,b', 'first,n1', 'n0,n1', 'first,n1', 'first,a,b']);
  expect([own.undo.mock.calls.length, own.redo.mock.calls.length]).toEqual([1, 0]);
});
