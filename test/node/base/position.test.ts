import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toUtf8 } from '../../../src/base/bytes.js';
import { excerptAt, Locator } from '../../../src/base/position.js';

it('locates offsets, in any order, as splitting the text into lines does', () => {
  const characters = fc.array(fc.constantFrom('a', 'é', '😀', '\r', '\n'));
  const property = fc.property(characters, fc.array(fc.nat(12)), (text, places) => {
    const locator = new Locator(toUtf8(text.join('')));
    for (const place of places) {
      const before = text.slice(0, place).join('');
      const lines = before.split(/\r\n?|\n/);
      const expected = { line: lines.length, column: [...lines.at(-1)!].length + 1 };
      expect(locator.locate(toUtf8(before).length)).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('clips a long line between characters', () => {
  const { text, caret } = excerptAt(toUtf8(`${'日'.repeat(500)}!${'日'.repeat(500)}`), 1500);
  expect(text).toMatch(/^…日{20,30}!日{20,30}…$/);
  expect(text[caret]).toBe('!');
});
