import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RangeSet } from '../../../src/base/range-set.js';

const numbers = fc.uniqueArray(fc.nat(40), { maxLength: 30, size: 'max' });
const ascending = (list) => [...new Set(list)].sort((a, b) => a - b);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 3, numRuns: 300 });

test('union, difference, membership and next agree with plain lists', () => {
  check(numbers, numbers, fc.nat(45), (left, right, probe) => {
    const [a, b] = [RangeSet.from(left), RangeSet.from(right)];
    expect([...a.union(b)]).toEqual(ascending([...left, ...right]));
    expect([...a.difference(b)]).toEqual(ascending(left.filter((number) => !right.includes(number))));
    expect(a.union(b).equals(RangeSet.from([...left, ...right]))).toBe(true);
    expect(a.has(probe)).toBe(left.includes(probe));
    expect(a.next(probe)).toBe(ascending(left).find((number) => number >= probe) ?? -1);
    expect(a.size).toBe(left.length);
  });
});

test('adding or removing one range agrees with union and difference', () => {
  check(numbers, fc.nat(42), fc.nat(42), fc.boolean(), (members, from, to, adds) => {
    const set = RangeSet.from(members);
    const [actual, expected] = [set.with(from, to, adds), set[adds ? 'union' : 'difference'](RangeSet.of(from, to))];
    expect([actual.size, ...actual.ranges()]).toEqual([expected.size, ...expected.ranges()]);
  });
});

test('a splice moves members as it moves the entries of an array', () => {
  check(numbers, fc.nat(41), fc.nat(5), fc.nat(5), (members, at, removed, inserted) => {
    const flags = Array.from({ length: 50 }, (_, index) => members.includes(index));
    flags.splice(at, removed, ...Array(inserted).fill(false));
    expect([...RangeSet.from(members).splice(at, removed, inserted)]).toEqual(
      flags.flatMap((flag, index) => (flag ? index : [])),
    );
  });
});

test('map gives the same by sorting as by flags', () => {
  check(numbers, fc.constantFrom(41, 10_000), (members, limit) => {
    const move = (number) => (number % 5 === 0 ? -1 : (number * 7) % 41);
    expect([...RangeSet.from(members).map(move, limit)]).toEqual(
      ascending(members.map(move).filter((number) => number >= 0)),
    );
  });
});

test('a billion members are one range', () => {
  const set = RangeSet.of(0, 1e9).difference(RangeSet.of(5));
  expect([set.size, [...set.ranges()]]).toEqual([
    1e9 - 1,
    [
      [0, 5],
      [6, 1e9],
    ],
  ]);
});
