import fc from 'fast-check';
import { expect, it } from 'vitest';
import { IntTable } from '../../../src/wexpr/storage/int-table.js';
import { TokenTable } from '../../../src/wexpr/text/token-table.js';
import { runs } from './support/runs.js';

const MOST = 2 ** 31 - 1;

function near(edges: number[], reach: number) {
  const offset = fc.integer({ min: -reach, max: reach });
  return fc.tuple(fc.constantFrom(...edges), offset).map(([edge, by]) => edge + by);
}

it('an IntTable finds the next value that is set, across pages that are short or missing', () => {
  const place = near([0, 16, 64, 300, 8192, 16_384, 40_960], 3).map(Math.abs);
  const writes = fc.array(fc.tuple(place, fc.constantFrom(0, 1, -1, MOST)));
  const property = fc.property(writes, fc.array(fc.tuple(place, place), { minLength: 5 }), (all, ranges) => {
    const table = new IntTable();
    for (const [index, value] of all) table.set(index, value);
    const set = [...new Map(all)].filter(([, value]) => value !== 0).map(([index]) => index);
    for (const [start, end] of ranges) {
      expect(table.findSet(start, end)).toBe(Math.min(end, ...set.filter((index) => index >= start)));
      expect(table.get(start)).toBe(new Map(all).get(start) ?? 0);
    }
  });
  fc.assert(property, runs(300));
});

it('a TokenTable gives back any start and link, near or far, added in any order', () => {
  const tokens = near([1, 32, 128, 16_384, 32_768, 1_000_000], 20).map(Math.abs);
  const starts = near([0, 511, 1022, MOST - 3], 3).map(Math.abs);
  const entries = tokens.chain((token) => {
    const parents = near([token, token - 110, MOST - 3], 3).map(Math.abs);
    const records = near([0, 16, 32, 2 ** 28], 3).map((record) => ~Math.abs(record));
    return fc.tuple(fc.constant(token), starts, fc.oneof(fc.constant(0), parents, records));
  });
  const distinct = fc.uniqueArray(entries, { selector: ([token]) => token, maxLength: 120, size: 'max' });
  const property = fc.property(distinct, (all) => {
    const table = new TokenTable();
    for (const [token, start, link] of all) table.add(token, start, link);
    const byToken = new Map(all.map((entry) => [entry[0], entry]));
    const asked = all.flatMap(([token]) => [token, token + 1, token + 100, token + 16_384]);
    expect(asked.map((token) => [token, table.start(token), table.link(token)])).toEqual(
      asked.map((token) => byToken.get(token) ?? [token, 0, 0]),
    );
  });
  fc.assert(property, runs(200));
});
