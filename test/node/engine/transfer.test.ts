import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ListStore, TextRenderer, VirtualListModel } from 'wexview';
import { formatRecord, neutralise, parseTabSeparated } from '../../../src/base/delimited-text.js';
import { startEngine } from './harness.js';

function storeOf(types, rows) {
  const store = new ListStore(types);
  for (const row of rows) store.appendItem(row);
  const values = () => rows.map((_, row) => types.map((_type, column) => store.getValueByRow(row, column)));
  return { store, values };
}

test('any text survives copy and paste between two grids', () => {
  const text = fc.array(fc.constantFrom(...`a1 \t\r\n"'=-+@,`), { maxLength: 5 }).map((parts) => parts.join(''));
  const table = fc
    .integer({ min: 1, max: 3 })
    .chain((width) => fc.array(fc.array(text, { minLength: width, maxLength: width }), { minLength: 1 }));
  const property = fc.property(table, (rows) => {
    const types = rows[0].map(() => 'string');
    const from = startEngine(storeOf(types, rows).store).view;
    const target = storeOf(
      types,
      rows.map((row) => row.map(() => 'old')),
    );
    const to = startEngine(target.store).view;
    from.selectAll();
    to.select(target.store.getItem(0));
    to.pasteText(from.getSelectionText());
    expect(target.values()).toEqual(rows);
  });
  fc.assert(property, { seed: 8, numRuns: 400 });
});

test.each([
  ['a\r\nb\r\nc\r\n', [['a'], ['b'], ['c']]],
  ['\n\nx', [[''], [''], ['x']]],
  ['a\n\n', [['a'], ['']]],
  ['\t a \t', [['', ' a ', '']]],
  ['"two\nlines"\t"say ""hi"""', [['two\nlines', 'say "hi"']]],
  ['5" nail\t"open\t"a"b', [['5" nail', '"open', '"a"b']]],
  ['a\rb', [['a'], ['b']]],
])('%j is pasted as %j', (text, expected) => {
  expect(parseTabSeparated(text)).toEqual(expected);
});

test('formulas are neutralised, and negative numbers are not', () => {
  for (const text of ['=1+1', '+1', '-1+2', '@sum', '\t=1', '  =1', '＝1', '-'])
    expect(neutralise(text)).toBe(`'${text}`);
  for (const text of ['-5', '-0.25', '-1e-7', 'a=b', "'tis"]) expect(neutralise(text)).toBe(text);
  expect(formatRecord(['a;=1', 'b'], ',')).toBe('"a;=1",b\r\n');
});

test('CSV has the shown rows and columns, and every type passes the guard', async () => {
  const { store } = storeOf(
    ['string', 'double', 'arrstring', 'datetime'],
    [
      ['b, c', -2.5, ['x'], new Date(2030, 0, 2)],
      ['=a', 1, null, null],
    ],
  );
  const { view } = startEngine(store);
  view.setColumnHidden(2, true);
  await view.sortBy([{ column: 1, ascending: false }]);
  expect(await view.exportCsv()).toBe(`Column 0,Column 1,Column 3\r\n'=a,1,\r\n"b, c",-2.5,2030-01-02\r\n`);
});

describe('a paste', () => {
  test('stores nothing if one value is refused, and names the place', () => {
    const { store, values } = storeOf(
      ['string', 'long'],
      [
        ['a', 1],
        ['b', 2],
      ],
    );
    const { view, frame } = startEngine(store);
    view.select(store.getItem(0));
    expect(view.pasteText('x\t5\ny\t12abc')).toBe(0);
    expect(values()).toEqual([
      ['a', 1],
      ['b', 2],
    ]);
    expect(frame().status.warning.text).toBe('Paste stopped at row 2, Column 1: Enter a whole number, not “12abc”.');
  });

  test('goes through validate, to the rows as they stood before it re-sorted them', async () => {
    const { store, values } = storeOf(['string'], [['a'], ['b'], ['c']]);
    const renderer = new TextRenderer({ mode: 'editable', validate: (value) => ({ value: value.toUpperCase() }) });
    const { view, frame } = startEngine(store, { columns: [{ title: 'Name', modelColumn: 0, renderer }] });
    await view.sortBy([{ column: 0, ascending: true }]);
    view.select(store.getItem(1));
    expect(view.pasteText('z\ny\nx\n')).toBe(2);
    expect(values()).toEqual([['a'], ['Z'], ['Y']]);
    expect(frame().status.warning.text).toContain('1 value had no editable cell');
  });
});

test('a copy of a billion rows stops, and says so; their export is refused', async () => {
  class Endless extends VirtualListModel {
    getColumnCount = () => 1;
    getColumnType = () => 'long';
    getValueByRow = (row) => row;
  }
  const onStoppedShort = vi.fn();
  const { view, frame } = startEngine(new Endless(1e9), { events: { onStoppedShort } });
  view.selectAll();
  expect(view.getSelectionText().split('\r\n')).toHaveLength(100_000);
  expect(onStoppedShort).toHaveBeenCalledWith(expect.objectContaining({ action: 'copy', rows: 100_000 }));
  expect(frame().status.warning.text).toBe('Copied only the first 100,000 rows of 1,000,000,000.');
  await expect(view.exportCsv()).rejects.toThrow('at most 5000000 rows');
  expect(() => view.getSelections()).toThrow('getSelectedRanges');
});

test('a paste passes over rows that its own events delete', () => {
  const { store } = storeOf(['string'], [['a'], ['b'], ['c']]);
  const onItemEditingDone = ({ item, value }) => value === 'y' && store.deleteItem(store.getRow(item));
  const { view, rows } = startEngine(store, { events: { onItemEditingDone } });
  view.select(store.getItem(0));
  expect([view.pasteText('x\ny\nz'), rows().map((item) => store.getValue(item, 0))]).toEqual([2, ['x', 'z']]);
});
