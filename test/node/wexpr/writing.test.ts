import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Expression, parse, stringify, WexprDocument } from 'wexview/wexpr';
import { edited, errorOf, utf8 } from './support/helpers.js';
import { runs } from './support/runs.js';

const awkward = fc.string({ unit: fc.constantFrom(...'\0\0\0\0a"\\ \n\r;#({}\ufeff\ufffe\u00a0\u2200é😀') });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    awkward,
    fc.constant(null),
    fc.array(tie('value')),
    fc.dictionary(awkward, tie('value'), { noNullPrototype: true }),
  ),
}));

describe('whatever is written reads back from its bytes', () => {
  it.each(['\0', 'a\0', '\0a', '\0a\0b', 'a\0b\0', '\ufeff', '\0'.repeat(600)])('%j', (text) => {
    for (const each of [text, [text], { [text]: text }]) expect(parse(utf8(stringify(each)))).toEqual(each);
  });

  it('for any value, by every way of writing', () => {
    const utf16 = (bigEndian: boolean) => Uint8Array.from(bigEndian ? [0, 0x61] : [0x61, 0]);
    const law = fc.property(value, fc.boolean(), (given, flag) => {
      const files = [
        utf8(stringify(given, { humanReadable: flag })),
        utf8(`${Expression.from(given).toString()}\n`),
        ...['a', '; note\n"a"', utf16(flag)].flatMap((original) => {
          const doc = WexprDocument.open(original);
          doc.set([], given);
          return [doc.save(), doc.save({ format: flag ? 'pretty' : 'compact' }), doc.save({ format: 'binary' })];
        }),
      ];
      for (const file of files) expect(parse(file)).toEqual(given);
    });
    fc.assert(law, runs(400));
  });
});

describe('toWexpr', () => {
  class Point {
    x = 1;
    toWexpr() {
      return { x: this.x, since: new Date(0), next: { toWexpr: () => ({ toWexpr: () => null }) } };
    }
  }
  const TEXT = '@(x 1 since 1970-01-01T00:00:00.000Z next null)';

  it('is asked wherever a value is taken', () => {
    const point = new Point();
    expect(stringify([point, point])).toBe(`#(${TEXT} ${TEXT})`);
    expect(Expression.from(point).toString()).toBe(TEXT);
    expect(edited('#(1)', (doc) => doc.set([0], point))).toBe(`#(${TEXT})`);
    expect(stringify(parse('*[p]', { references: { p: point } }))).toBe(TEXT);
  });

  it('comes before the usual form, and only as a method', () => {
    expect(stringify(Object.assign(new Date(0), { toWexpr: () => 0 }))).toBe('0');
    expect(stringify({ toWexpr: 'text' })).toBe('@(toWexpr text)');
  });

  it('cannot loop', () => {
    const itself: object = { toWexpr: () => itself };
    const around: object = { toWexpr: () => [around] };
    for (const each of [itself, around, { toWexpr: () => undefined }]) {
      expect(errorOf(() => stringify({ a: each })).code).toBe('UnsupportedValue');
    }
  });
});
