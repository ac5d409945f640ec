import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify } from 'wexview/wexpr';
import { errorOf } from './support/helpers.js';
import { runs } from './support/runs.js';

/** The compact text of plain data, written the obvious way. */
function spell(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return `#(${value.map(spell).join(' ')})`;
  if (typeof value === 'object') {
    const entries = value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
    const defined = entries.filter(([, item]) => item !== undefined);
    return `@(${defined.flat().map(spell).join(' ')})`;
  }
  const text = (value as string | number | boolean).toString();
  return /^(null|nil|)$|[ "\\(]/.test(text) ? JSON.stringify(text) : text;
}

const decimal = fc.tuple(fc.integer(), fc.nat(9)).map(([digits, places]) => Number(`${digits}e-${places}`));
const number = fc.oneof(
  decimal,
  decimal.map((near) => near * (1 + Number.EPSILON)),
  fc.double(),
  fc.integer({ min: -1001, max: 1001 }),
  fc.constantFrom(-0, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32, 1e-6, 1e-7, 1e21, -0.0000012345678901234567),
);
const word = fc.oneof(
  fc.constantFrom('id', 'name', 'null', 'nil', 'nils', '', 'toString', 'a'.repeat(70)),
  fc.string({ unit: fc.constantFrom(...'aaaabbbbcccc1 "\\(é😀'), maxLength: 9 }),
);
const { value } = fc.letrec((tie) => {
  const entry = fc.oneof({ weight: 9, arbitrary: tie('value') }, { weight: 1, arbitrary: fc.constant(undefined) });
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(word, number),
      fc.constantFrom(null, true),
      fc.array(tie('value')),
      fc.dictionary(word, entry),
      fc.array(fc.tuple(fc.oneof(word, fc.constant(0.5)), entry)).map((entries) => new Map(entries)),
    ),
  };
});

/** Puts what follows it past the start of the text, where words and numbers are written in a quicker way. */
const padding = fc.integer({ min: 250, max: 520 }).map((length) => 'p'.repeat(length));

describe('stringify, in a long text', () => {
  it('spells any number as JavaScript does', () => {
    const law = fc.property(padding, fc.array(number, { minLength: 100, maxLength: 100 }), (first, numbers) => {
      expect(stringify([first, ...numbers])).toBe(`#(${first} ${numbers.join(' ')})`);
    });
    fc.assert(law, runs(150));
  });

  it('writes records that repeat, or do not repeat, their keys', () => {
    const law = fc.property(padding, fc.array(value, { maxLength: 4 }), (first, items) => {
      const given = [first, ...items.flatMap((item) => [item, item]), ...items];
      expect(stringify(given)).toBe(spell(given));
    });
    fc.assert(law, runs(300));
  });

  it.each([false, true])('loses nothing between the pieces of a megabyte, with humanReadable %s', (humanReadable) => {
    const records = Array.from({ length: 6000 }, (_, id) => ({ id, [`k${id >> 9}`]: 'x'.repeat(190), é: '😀' }));
    const text = stringify(records, { humanReadable });
    expect(text.replace(/\s+/g, ' ').replace(/(?<=\() | (?=\))/g, '') === spell(records)).toBe(true);
  });

  it('reads each own property once, and no inherited one', () => {
    let reads = 0;
    const parent = Object.assign(Object.create(null) as object, { inherited: 1 });
    const record = Object.create(parent, { own: { enumerable: true, get: () => `read ${++reads}` } }) as object;
    expect(stringify([{ a: 1, b: 2 }, record])).toBe('#(@(a 1 b 2) @(own "read 1"))');
  });

  it.each([Symbol(), '\ud800', new Set()])('names the path of what it refuses', (odd) => {
    const records = Array.from({ length: 100 }, (_, id) => ({ id, tags: [1, 'a', id === 90 ? odd : 'b'] }));
    expect(errorOf(() => stringify(records)).message).toContain('(at [90,"tags",2])');
  });
});
