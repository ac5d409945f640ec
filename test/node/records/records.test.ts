import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ArrayModel,
  CheckIconText,
  IconText,
  ListStore,
  modelFromWexpr,
  modelToWexpr,
  PagedModel,
  TreeStore,
  VirtualListModel,
} from 'wexview';
import { WexprDocument, WexprError } from 'wexview/wexpr';
import { plainValue, Tag } from '../variant/arbitraries.js';

const text = fc.oneof(
  fc.constantFrom('', 'null', 'nil', '007', '#(', 'children', 'a', 'a (2)', '__proto__', '2', '1'),
  fc.string({ unit: 'binary', maxLength: 5 }),
);
const optionalText = fc.option(text, { nil: undefined });
const VALUES = {
  string: text,
  bool: fc.boolean(),
  long: fc.maxSafeInteger(),
  double: fc.double(),
  longlong: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  datetime: fc.date({ noInvalidDate: true }),
  arrstring: fc.array(text, { maxLength: 3 }),
  list: fc.array(plainValue, { maxLength: 3 }),
  icontext: fc.tuple(text, optionalText, optionalText).map((parts) => new IconText(...parts)),
  checkicontext: fc
    .tuple(text, optionalText, fc.constantFrom('checked', 'unchecked', 'undetermined'))
    .map((parts) => new CheckIconText(...parts)),
};

const tables = fc
  .array(fc.record({ name: text, type: fc.constantFrom(...Object.keys(VALUES)) }), { maxLength: 5 })
  .chain((columns) => {
    const values = fc.tuple(...columns.map(({ type }) => fc.option(VALUES[type])));
    const rows = (depth) =>
      fc.array(fc.record({ values, children: depth ? fc.option(rows(depth - 1)) : fc.constant(null) }), {
        maxLength: 3,
      });
    return rows(2).map((data) => {
      const fields = columns.map(({ type }, column) => ({ type, get: (row) => row.values[column] }));
      return { columns, model: new ArrayModel(data, fields, { getChildren: (row) => row.children }) };
    });
  });

const contents = (model, parent = null) =>
  Array.from(model.getChildren(parent), (item) => ({
    values: Array.from({ length: model.getColumnCount() }, (_, column) => model.getValue(item, column)),
    children: model.isContainer(item) ? contents(model, item) : null,
  }));

class Squares extends VirtualListModel {
  getColumnCount = () => 1;
  getColumnType = () => 'long';
  getValueByRow = (row) => row * row;
}

describe('the round trip', () => {
  const SEEDED = { seed: 1, numRuns: 300 };

  test('keeps every value, blank and container, whatever the columns are called', () => {
    fc.assert(
      fc.property(tables, text, fc.boolean(), ({ model, columns }, childrenKey, humanReadable) => {
        const options = { columns, childrenKey, humanReadable };
        const loaded = modelFromWexpr(modelToWexpr(model, options), options);
        expect(contents(loaded)).toEqual(contents(model));
        expect(columns.map((_, column) => loaded.getColumnType(column))).toEqual(columns.map(({ type }) => type));
      }),
      SEEDED,
    );
  });

  test('writes the same file again from a model loaded without options', () => {
    fc.assert(
      fc.property(tables, ({ model, columns }) => {
        const written = modelToWexpr(model, { columns });
        expect(modelToWexpr(modelFromWexpr(written))).toBe(written);
      }),
      SEEDED,
    );
  });

  test('keeps the icons of a TreeStore, and an empty folder as a folder', () => {
    const store = new TreeStore();
    store.appendItem(store.appendContainer(null, 'Bin', { icon: 'shut.svg', expandedIcon: 'open.svg' }), 'Nut');
    store.appendContainer(null, 'Empty');
    const loaded = modelFromWexpr(modelToWexpr(store));
    expect(contents(loaded)).toEqual(contents(store));
    expect(loaded.getColumnType(0)).toBe('icontext');
  });

  test('loads a type of your own through read', () => {
    const store = new ListStore(['tag']);
    store.appendItem([new Tag('#brass')]);
    const columns = [{ name: 'tag', type: 'tag', read: (text) => new Tag('').read(text) }];
    expect(contents(modelFromWexpr(modelToWexpr(store, { columns }), { columns }))).toEqual(contents(store));
    expect(() => modelFromWexpr('#(@(tag brass))', { columns })).toThrow('Expected a tag value, not brass');
  });
});

describe('modelToWexpr', () => {
  test('tells a blank, empty text and the text null apart, and gives a repeated name a key of its own', () => {
    const store = new ListStore(['string', 'string', 'string', 'long']);
    store.appendItem([null, '', 'null', 3]);
    expect(modelToWexpr(store, { columns: ['a', 'a', 'a (2)', 'children'] })).toBe(
      '#(@(a null "a (3)" "" "a (2)" "null" "children (2)" 3))',
    );
  });

  test('writes the children of one container', () => {
    const model = modelFromWexpr('#(@(n a children #(@(n b) @(n c))))');
    expect(modelToWexpr(model, { parent: model.getChildren(null)[0] })).toBe('#(@(n b) @(n c))');
  });

  test('writes a virtual list, or a range of one that is too long', () => {
    expect(modelToWexpr(new Squares(3))).toBe('#(@(column0 0) @(column0 1) @(column0 4))');
    expect(modelToWexpr(new Squares(1e9), { range: { from: 1000, to: 1001 } })).toBe('#(@(column0 1000000))');
    expect(() => modelToWexpr(new Squares(1e9))).toThrow('Pass a range');
    expect(() => modelToWexpr(new Squares(3), { range: { from: 2, to: 4 } })).toThrow("the model's 3 rows");
  });

  test('refuses rows that have not arrived', async () => {
    const fetchRows = async () => ({ rows: [{ n: 1 }, { n: 2 }], total: 4 });
    const model = new PagedModel({ fields: ['n'], fetchRows, pageSize: 2 });
    expect(() => modelToWexpr(model)).toThrow('has not loaded any rows');
    model.prepareRows({ from: 0, to: 1, current: -1 });
    await expect.poll(() => model.getCount()).toBe(4);
    expect(() => modelToWexpr(model)).toThrow('Row 2 is not loaded');
    model.prepareRows(null);
  });

  test('refuses the wrong number of names, and a tree without an end', () => {
    expect(() => modelToWexpr(new Squares(1), { columns: ['a', 'b'] })).toThrow('has 1 columns');
    const loop = { name: 'ring' };
    expect(() => modelToWexpr(new ArrayModel([loop], ['name'], { getChildren: () => [loop] }))).toThrow('499 levels');
  });
});

describe('modelFromWexpr', () => {
  test('finds columns in order, fills gaps with blanks, and can be edited', () => {
    const model = modelFromWexpr('#(@(2031 x) @(2030 y 2031 z))');
    const [first, second] = model.getChildren(null);
    expect(model.columnNames).toEqual(['2031', '2030']);
    expect(model.isListModel()).toBe(true);
    expect(model.getTexts(first)).toEqual(['x', '']);
    expect(model.changeValue(false, second, 0)).toBe(true);
    expect(modelToWexpr(model)).toBe('#(@(2031 x 2030 null) @(2031 false 2030 y))');
  });

  test('opens, whole, a file that version 0.1.0 wrote', () => {
    const types = {
      ...{ name: 'string', children: 'bool', stock: 'long', weight: 'double', id: 'longlong', made: 'datetime' },
      ...{ tags: 'arrstring', mixed: 'list', icon: 'icontext', check: 'checkicontext' },
    };
    const columns = Object.entries(types).map(([name, type]) => ({ name, type }));
    const model = modelFromWexpr(readFileSync(new URL('stored-records.wexpr', import.meta.url)), { columns });
    const valuesOf = (record) => columns.map((_, column) => model.getValue(record, column));
    const [first, second] = model.getChildren(null);
    expect(valuesOf(first)).toEqual([
      ...['Hex "bolt"\nM8', true, -40, -0, 9007199254740993n, new Date('2024-06-15T08:30:00.250Z')],
      ['a b', 'null', ''],
      [1, '1', [true, 2n]],
      new IconText('Box', 'box.svg'),
      new CheckIconText('Done', 'tick.svg', 'checked'),
    ]);
    expect(model.getChildren(first).map(valuesOf)).toEqual([['null', false, 0, NaN, -1n, null, [], [], null, null]]);
    expect(valuesOf(second)).toEqual(['', null, null, 1e-7, null, null, null, null, null, null]);
  });

  test('takes a binary file and a part of a document', () => {
    const bytes = WexprDocument.open('#(@(n 1))').save({ format: 'binary' });
    const part = WexprDocument.open('@(rows #(@(n 1)))').get(['rows']);
    for (const input of [bytes, part]) expect(modelToWexpr(modelFromWexpr(input))).toBe('#(@(n 1))');
  });

  test.each([
    ['@(n 1)', 'Expected an array of maps, not @(n 1) (at the root).'],
    ['#(@(n 1) 2)', 'Expected a map, not 2 (at [1]).'],
    ['#(@(children #(@(n 12abc))))', 'Expected a long value, not 12abc (at [0,"children",0,"n"]).'],
    ['#(@(n <aGk=>))', 'Expected a long value, not <aGk=> (at [0,"n"]).'],
    ['#(@(m 1))', 'The columns option has no column “m” (at [0,"m"]).'],
  ])('names the place of what it cannot keep: %s', (input, message) => {
    expect(() => modelFromWexpr(input, { columns: [{ name: 'n', type: 'long' }] })).toThrow(message);
  });

  test('passes on a syntax error', () => {
    expect(() => modelFromWexpr('#(@(n 1)')).toThrow(WexprError);
  });
});
