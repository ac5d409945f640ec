import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Expr, parseExpr } from 'wexview/prologio';
import { SEEDED } from './support.js';

it('builds a clause from attributes', () => {
  const clause = new Expr('pot');
  clause.addAttributeValue('id', 1);
  clause.addAttributeValue('size', [1.5, Expr.makeReal(2), 2n ** 60n]);
  clause.addAttributeValueWord('clay', 'red');
  clause.addAttributeValueString('id', 'again');
  clause.addAttributeValueStringList('marks', ['a', 'b']);
  expect(clause.writeExpr()).toBe(
    '[pot, id = 1, size = [1.5, 2.0, 1152921504606846976], clay = red, id = "again", marks = ["a", "b"]]',
  );
  expect([clause.deleteAttributeValue('id'), clause.deleteAttributeValue('none')]).toEqual([true, false]);
  expect(clause.getAttributeValue('id')).toBe('again');
});

it('reads attributes, passing over whatever is not a pair', () => {
  const clause = parseExpr(`a([], ['=='  , n, 0], ['=', n], n = -2.7, w = word, l = ["s", w, 1])`);
  expect([clause.getAttributeValue('n', 0), clause.getAttributeValue('w', '')]).toEqual([-2.7, 'word']);
  expect([clause.getAttributeValue('w', 5), clause.getAttributeValue('none', 'x')]).toEqual([5, 'x']);
  expect([clause.getAttributeValueStringList('l'), clause.getAttributeValueStringList('n')]).toEqual([['s'], null]);
  const [n, w] = [clause.attributeValue('n'), clause.attributeValue('w')];
  expect([n.integerValue(), n.stringValue(), w.realValue(), w.wordValue()]).toEqual([-2, '', 0, 'word']);
});

it('counts arguments from 1 and elements from 0', () => {
  const clause = parseExpr('f(x, 2)');
  expect([clause.nth(0).value(), clause.arg('word', 1).value(), clause.arg('integer', 2).value()]).toEqual([
    'f',
    'x',
    2,
  ]);
  expect([clause.arg('word', 0), clause.arg('real', 2), clause.arg('word', 3), clause.nth(-1)]).toEqual(
    Array(4).fill(null),
  );
  expect([clause.isFunctor('f'), clause.isFunctor('x'), parseExpr('["f"]').isFunctor('f')]).toEqual([
    true,
    false,
    false,
  ]);
});

it('never rounds an integer', () => {
  expect(parseExpr('9007199254740993').value()).toBe(9007199254740993n);
  expect(() => parseExpr('9007199254740993').integerValue()).toThrow(/value\(\)/);
  for (const bad of [1.5, 2 ** 53, 2n ** 63n]) expect(() => Expr.makeInteger(bad)).toThrow(RangeError);
});

it('keeps identity and client data through setValue, but not through copy', () => {
  const clause = parseExpr('f(x = [1])');
  const value = clause.attributeValue('x');
  const old = value.getFirst();
  value.setClientData('mine');
  const copy = clause.copy();
  value.setValue([old, clause]);
  expect([clause.writeExpr(), copy.writeExpr()]).toEqual(['[f, x = [1, [f, x = [1]]]]', '[f, x = [1]]']);
  expect([clause, copy].map((each) => each.attributeValue('x').getClientData())).toEqual(['mine', undefined]);
  expect(old.getParent()).toBeNull();
});

it('refuses to share an element or make a cycle, and changes nothing', () => {
  const list = parseExpr('[[1]]');
  expect(() => list.append(list.nth(0))).toThrow(/already in a list/);
  expect(() => list.nth(0).append([list])).toThrow(/contain itself/);
  expect(() => list.addAttributeValue('me', list)).toThrow(/contain itself/);
  expect(() => list.insert(1, 2)).toThrow(RangeError);
  expect(() => list.append(true)).toThrow(/boolean/);
  expect(() => Expr.make(1).append(2)).toThrow(/Only a list/);
  expect([list.writeExpr(), list.getParent()]).toEqual(['[[1]]', null]);
});

it('links elements as an array would hold them', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat())), (steps) => {
      const list = Expr.makeList([-1, -2]);
      const expected = [-1, -2];
      steps.forEach(([removes, at], step) => {
        const index = at % (expected.length + 1);
        if (removes && index < expected.length) {
          list.remove(list.nth(index));
          expected.splice(index, 1);
        } else {
          list.insert(step, index);
          expected.splice(index, 0, step);
        }
      });
      const walked = [];
      for (let item = list.getFirst(); item !== null; item = item.getNext()) walked.push(item.value());
      expect([walked, list.getLast()?.value()]).toEqual([expected, expected.at(-1)]);
    }),
    SEEDED,
  );
});

it('leaves its elements free when a list cannot be made', () => {
  const word = Expr.makeWord('w');
  const held = parseExpr('[1]').getFirst();
  for (const values of [[word, word], [[word], word], [[[word]], held], [word, [undefined]], new Array(1)]) {
    expect(() => new Expr('f').append(values)).toThrow(/already in a list|is no expression/);
    expect([word.getParent(), word.getNext(), held.getParent().getCount()]).toEqual([null, null, 1]);
  }
});

it('refuses to make a word, string or real of anything else', () => {
  expect(() => Expr.makeWord(5 as never)).toThrow('Expected a string, not a value of type number');
  expect(() => new Expr('f').addAttributeValueString('k', 5 as never)).toThrow('Expected a string');
  expect(() => Expr.makeReal('1' as never)).toThrow('Expected a number');
});
