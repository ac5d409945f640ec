import fc from 'fast-check';
import { expect, it } from 'vitest';
import { collator, compareValues, isBlank, sortKey } from '../../../src/variant/order.js';
import { plainValue, Ranked, SEEDED, Tag } from './arbitraries.js';

const anyValue = fc.oneof(
  plainValue,
  fc.constantFrom(undefined, new Date(NaN), 2 ** 53, 2n ** 53n, 2n ** 53n + 1n, 0, 1, true),
  fc.string().map((text) => new Tag(text)),
  fc.tuple(fc.nat(3), fc.constantFrom('a', 'b')).map(([rank, type]) => new Ranked(rank, type)),
);

it('puts numbers before text, text before types with their own order, and blanks last', () => {
  const numeric = [-Infinity, false, 0.5, true, new Date(5), 2 ** 53, 2n ** 53n + 1n, 2 ** 53 + 2, Infinity];
  const text = ['a2', new Tag('a3'), ['a4'], 'a10'];
  const ordered = [...numeric, ...text, new Ranked(2, 'a'), new Ranked(1, 'a'), new Ranked(9, 'b'), null];
  ordered.forEach((a, i) => ordered.forEach((b, j) => expect(Math.sign(compareValues(a, b))).toBe(Math.sign(i - j))));
});

it('holds all blanks equal', () => {
  for (const blank of [null, undefined, '', NaN, new Date(NaN)]) {
    expect([isBlank(blank), compareValues(blank, null), sortKey(blank)]).toEqual([true, 0, null]);
  }
  expect([0, false, ' ', []].some(isBlank)).toBe(false);
});

it('is a total order', () => {
  fc.assert(
    fc.property(anyValue, anyValue, anyValue, (a, b, c) => {
      expect(Math.sign(compareValues(a, b)) + Math.sign(compareValues(b, a))).toBe(0);
      if (compareValues(a, b) <= 0 && compareValues(b, c) <= 0) expect(compareValues(a, c)).toBeLessThanOrEqual(0);
    }),
    SEEDED,
  );
});

it('gives keys that order as their values do', () => {
  const rank = (key) => ['number', 'string', 'object'].indexOf(typeof key);
  const compareKeys = (a, b) =>
    rank(a) - rank(b) || (typeof a === 'string' ? collator.compare(a, b) : Number(a > b) - Number(a < b));
  fc.assert(
    fc.property(anyValue, anyValue, (a, b) => {
      fc.pre(sortKey(a) !== undefined && sortKey(b) !== undefined);
      return Math.sign(compareKeys(sortKey(a), sortKey(b))) === Math.sign(compareValues(a, b));
    }),
    SEEDED,
  );
});

it('gives no key where a double or a text would mislead', () => {
  expect([2n ** 53n + 1n, 10n ** 400n, new Ranked(1)].map(sortKey)).toEqual([undefined, undefined, undefined]);
  expect([2n ** 60n, new Tag('x')].map(sortKey)).toEqual([2 ** 60, 'x']);
});
