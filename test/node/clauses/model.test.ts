import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExprDatabaseModel } from 'wexview';
import { Expr, ExprDatabase } from 'wexview/prologio';
import { build, listShape, read, shape, valueShape } from '../prologio/support.js';

const cells = (model, item) => [0, 1, 2].map((column) => model.getValue(item, column));
const rows = (model, parent = null) => model.getChildren(parent).flatMap((item) => [item, ...rows(model, item)]);

function open(text) {
  const db = read(text);
  const model = new ExprDatabaseModel(db);
  const named = (name) => rows(model).find((item) => model.getValue(item, 0) === name);
  return { model, named, written: () => db.write().replace(/\s+/g, ' ').trim() };
}

test('shows clauses, attributes and list elements as rows', () => {
  const { model } = open(`pump(7, rate = 2.0, pos = [x, "y z", 'A']). [1].`);
  expect(rows(model).map((item) => cells(model, item))).toEqual([
    ['pump', `7, rate = 2.0, pos = [x, "y z", 'A']`, 'clause'],
    ['1', '7', 'integer'],
    ['rate', '2.0', 'real'],
    ['pos', `[x, "y z", 'A']`, 'list'],
    ['1', 'x', 'word'],
    ['2', 'y z', 'string'],
    ['3', 'A', 'word'],
    ['', '1', 'clause'],
    ['1', '1', 'integer'],
  ]);
});

test('previews only the start of a long or deep list', () => {
  const { model, named } = open(`f(long = [${'1, '.repeat(5000)}1], deep = ${'['.repeat(900)}${']'.repeat(900)}).`);
  for (const name of ['f', 'long', 'deep']) expect(model.getValue(named(name), 1).length).toBeLessThan(200);
});

test('sorts numbers as numbers', () => {
  const { model, named } = open('f(a = -10, b = -9.5).');
  expect(model.compare(named('a'), named('b'), 1, true)).toBeLessThan(0);
});

test.each([
  ['a = 1', 0, 'two words', "'two words' = 1"],
  ['a = 1', 1, '9223372036854775807', 'a = 9223372036854775807'],
  ['a = 1.5', 1, '3', 'a = 3.0'],
  ['a = b', 1, '0', "a = '0'"],
  ['a = "b"', 1, 'say "c"', 'a = "say \\"c\\""'],
  ['a = 2.0', 2, 'integer', 'a = 2'],
  ['a = "12"', 2, 'real', 'a = 12.0'],
  ['a = 1', 2, 'list', 'a = [1]'],
  ['a = [1]', 2, 'string', 'a = "1"'],
])('edits %s: column %i to %s', (before, column, text, after) => {
  const { model, named, written } = open(`f(${before}).`);
  expect(model.changeValue(text, named('a'), column)).toBe(true);
  expect(written()).toBe(`f(${after}).`);
});

test.each([
  ['a = 1', 1, '12abc', 'not a whole number'],
  ['a = 1', 1, '9223372036854775808', '64 bits'],
  ['a = 1.5', 1, 'NaN', 'not a finite number'],
  ['a = 1.5', 2, 'integer', 'not a whole number'],
  ['a = 9007199254740993', 2, 'real', 'exactly'],
  ['a = [1, 2]', 2, 'word', 'list of one'],
  ['a = 1', 2, 'colour', 'The type must be'],
])('refuses to spoil %s: column %i to %s', (before, column, text, reason) => {
  const { model, named, written } = open(`f(${before}).`);
  expect(() => model.changeValue(text, named('a'), column)).toThrow(reason);
  expect(written()).toBe(`f(${before}).`);
});

test('inserts after the functor, and deletes only rows', () => {
  const { model, named, written } = open('f(a = 1).');
  model.insertItem(named('f'), Expr.makePair('b', 2), 0);
  model.insertItem(null, new Expr('g'));
  model.deleteItem(named('a'));
  expect(() => model.deleteItem(named('f').getFirst())).toThrow('not a row');
  expect(() => model.insertItem(named('b'), Expr.make(1))).toThrow('Only a list');
  expect(written()).toBe('f(b = 2). g().');
});

/** What a view would show that reads a row again only when it is told to. */
function follow(model) {
  const [children, values] = [new Map(), new Map()];
  const forgetChildren = (parent) => void children.delete(parent);
  model.addNotifier({
    itemAdded: forgetChildren,
    itemDeleted: forgetChildren,
    childrenChanged: forgetChildren,
    itemChanged: (item) => void values.delete(item),
    valueChanged: (item) => void values.delete(item),
    cleared: () => [children, values].forEach((map) => map.clear()),
  });
  const recall = (map, key, make) => map.get(key) ?? map.set(key, make()).get(key);
  const show = (parent = null) =>
    recall(children, parent, () => model.getChildren(parent)).map((item) => [
      recall(values, item, () => cells(model, item)),
      show(item),
    ]);
  return show;
}

test('after any edits, a view is up to date and the written file reads back the same', () => {
  const text = fc.constantFrom('=', 'a', '3', '2.5', '', 'integer', 'real', 'word', 'string', 'list');
  const step = fc.record({ kind: fc.nat(4), row: fc.nat(), text, value: valueShape });
  fc.assert(
    fc.property(fc.array(listShape, { minLength: 1, maxLength: 3 }), fc.array(step), (clauses, steps) => {
      const db = new ExprDatabase();
      for (const clause of clauses) db.append(build(clause));
      const model = new ExprDatabaseModel(db);
      const show = follow(model);
      for (const { kind, row, text, value } of steps) {
        const item = rows(model).at(row % rows(model).length);
        if (!item) break;
        show();
        if (kind === 4) model.deleteItem(item);
        else if (kind === 3 && model.isContainer(item)) model.insertItem(item, build(value), 0);
        else if (kind < 3) attempt(() => model.changeValue(text, item, kind));
        expect(show()).toEqual(follow(new ExprDatabaseModel(db))());
        for (const parent of [null, ...rows(model)]) {
          for (const child of model.getChildren(parent)) expect(model.getParent(child)).toBe(parent);
        }
      }
      expect([...read(db.write())].map(shape)).toEqual([...db].map(shape));
    }),
    { seed: 1, numRuns: 400 },
  );
});

function attempt(edit) {
  try {
    edit();
  } catch (error) {
    expect(error).toBeInstanceOf(RangeError);
  }
}
