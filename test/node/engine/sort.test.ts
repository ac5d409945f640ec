import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArrayModel } from 'wexview';
import { runToEnd } from '../../../src/base/slices.js';
import { sequence } from '../../../src/engine/sort/blocks.js';
import { indexComparator, sortItems } from '../../../src/engine/sort/item-sort.js';
import { mergeSort } from '../../../src/engine/sort/merge-sort.js';
import { sortByText } from '../../../src/engine/sort/text-sort.js';
import { sortByValue } from '../../../src/engine/sort/value-sort.js';
import { compareInDirection } from '../../../src/model/sort-key.js';
import { randomSource } from './harness.js';

const seeded = (numRuns) => ({ seed: 11, numRuns });
const obviously = (count, compare) => [...sequence(count)].sort(compare);

function sortTexts(texts, ascending, collator) {
  const ids = sequence(texts.length);
  runToEnd(sortByText(ids, texts, ascending, collator));
  return [...ids];
}

describe('text', () => {
  // Digits of two scripts never touch here: ICU's own order has cycles among such numbers.
  const pieces = [
    ...'aAbcCdhHioOszZ0019 _-.,éÉäåöøñıİßæ\u0301\u00ad漢字かカжЖ😀',
    'x٣x',
    'x３x',
    'ch',
    'aa',
    'ss',
    '10',
    '007',
    'same start ',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(''));

  test.each(['en', 'cs', 'da', 'sv', 'tr', 'ja', 'th', 'de-u-co-phonebk', 'fr-CA', 'es-u-co-trad'])(
    'is in exactly the order of the collator for %s',
    (locale) => {
      const collator = new Intl.Collator(locale, { numeric: true });
      const property = fc.property(
        fc.array(text, { minLength: 300, maxLength: 500 }),
        fc.boolean(),
        (texts, ascending) => {
          const expected = obviously(
            texts.length,
            (a, b) => (ascending ? 1 : -1) * collator.compare(texts[a], texts[b]),
          );
          expect(sortTexts(texts, ascending, collator)).toEqual(expected);
        },
      );
      fc.assert(property, seeded(6));
    },
  );

  const asciiPieces = [..."aAcChlLijIJvw0019 _-.,'~", 'ch', 'll', 'aa', 'dzs', '007', '123456', '9'.repeat(20)];
  const printable = fc.integer({ min: 32, max: 126 }).map((code) => String.fromCharCode(code));
  const ascii = (pieces) =>
    fc.array(fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 5 }, printable), { maxLength: 5 });

  test.each('en en-GB de fr fr-CA es it nl pt-BR pl sv ru ja ko zh-Hant-TW cs da hu th es-u-co-trad'.split(' '))(
    'of ASCII, where the collator may be spared, is in exactly its order for %s',
    (locale) => {
      const collator = new Intl.Collator(locale, { numeric: true });
      const lists = fc
        .subarray(asciiPieces, { minLength: 2 })
        .chain((pieces) => fc.array(ascii(pieces), { minLength: 600, maxLength: 700 }));
      const property = fc.property(lists, fc.constantFrom('', 'c', 'v1.0'), fc.boolean(), (parts, start, ascending) => {
        const texts = parts.map((list) => start + list.join(''));
        const expected = obviously(texts.length, (a, b) => (ascending ? 1 : -1) * collator.compare(texts[a], texts[b]));
        expect(sortTexts(texts, ascending, collator)).toEqual(expected);
      });
      fc.assert(property, seeded(8));
    },
  );

  const random = randomSource(5);
  const word = (letters, length) => Array.from({ length }, () => letters[random(letters.length)]).join('');
  const ideographs = Array.from({ length: 3000 }, (_, offset) => String.fromCharCode(0x4e00 + offset));
  test.each([
    ['plain', () => word('abcdefghijklmnopqrstuvwxyzABC ', 10)],
    ['accented', () => word('aáeéèoöcçnñsßtr', 12)],
    ['numbered', () => `${word('ab', random(7))}${random(10 ** (1 + random(8)))}x${random(50)}`],
    ['long-prefix', () => `/a/rather/long/common/start/${word('abcdef', 9)}`],
    ['ideographic', () => word(ideographs, 4)],
  ])('of %s names needs about one comparison each', (_, make) => {
    const texts = Array.from({ length: 20_000 }, make);
    const real = new Intl.Collator('en', { numeric: true });
    let comparisons = 0;
    const counting = {
      resolvedOptions: () => real.resolvedOptions(),
      compare: (a, b) => (comparisons++, real.compare(a, b)),
    };
    expect(sortTexts(texts, true, counting)).toEqual(
      obviously(texts.length, (a, b) => real.compare(texts[a], texts[b])),
    );
    expect(comparisons).toBeLessThan(texts.length * 3);
  });
});

describe('values', () => {
  const number = fc.oneof(
    fc.double(),
    fc.integer({ min: -3, max: 3 }),
    fc.constantFrom(-0, 1 + 2 ** -52, -1 - 2 ** -52),
  );
  const plain = fc.oneof(number, fc.string({ maxLength: 2 }), fc.constant(null), fc.boolean(), fc.date());

  test.each([
    ['numbers', number],
    ['mixed types', plain],
    ['bigints beyond a double', fc.oneof(plain, fc.bigInt())],
  ])('%s sort stably, with blanks last in both directions', (_, value) => {
    const property = fc.property(
      fc.array(value, { maxLength: 300, size: 'max' }),
      fc.boolean(),
      (values, ascending) => {
        const order = runToEnd(sortByValue(values.length, (id) => values[id], ascending));
        expect([...order]).toEqual(
          obviously(values.length, (a, b) => compareInDirection(values[a], values[b], ascending)),
        );
      },
    );
    fc.assert(property, seeded(60));
  });

  test('zeros and blanks do not interleave', () => {
    const values = [0, null, -1, '', NaN, 0, 'a'];
    const sorted = (ascending) =>
      Array.from(runToEnd(sortByValue(7, (id) => values[id], ascending)), (id) => values[id]);
    expect(sorted(true)).toEqual([-1, 0, 0, 'a', null, '', NaN]);
    expect(sorted(false)).toEqual(['a', 0, 0, -1, null, '', NaN]);
  });

  test('a long list pauses, reports rising progress, and reads each value once', () => {
    const random = randomSource(1);
    const values = Array.from({ length: 150_000 }, () => random(1e6) / 7 - 5e4);
    let reads = 0;
    const work = sortByValue(values.length, (id) => (reads++, values[id]), true);
    const progress = [];
    let step = work.next();
    for (; !step.done; step = work.next()) progress.push(step.value);
    expect([...step.value]).toEqual(obviously(values.length, (a, b) => values[a] - values[b]));
    expect(reads).toBe(values.length);
    expect(progress.length).toBeGreaterThan(50);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  });
});

test('the merge sort is stable, and survives its pauses', () => {
  const random = randomSource(2);
  for (const count of [0, 1, 2, 3, 100, 30_001]) {
    const keys = Array.from({ length: count }, () => random(500));
    const ids = sequence(count);
    runToEnd(mergeSort(ids, (a, b) => keys[a] - keys[b]));
    expect([...ids]).toEqual(obviously(count, (a, b) => keys[a] - keys[b]));
  }
});

test('extracted keys give the order that compare gives, for several keys and containers', () => {
  const value = fc.constantFrom(1, 2, null, 'a', 'B', 'b');
  const row = fc.record({ a: value, b: value, children: fc.constantFrom(undefined, []) });
  const keys = fc.array(fc.record({ column: fc.constantFrom(0, 1), ascending: fc.boolean() }), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(fc.array(row, { maxLength: 80, size: 'max' }), keys, (rows, keys) => {
    const model = new ArrayModel(rows, ['a', 'b'], { getChildren: (item) => item.children });
    const order = runToEnd(sortItems(model, keys, rows, sequence(rows.length), new Set()));
    expect([...order]).toEqual(obviously(rows.length, indexComparator(model, keys, rows)));
  });
  fc.assert(property, seeded(100));
});
