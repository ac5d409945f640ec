import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Expression, parse, stringify, WexprDocument } from 'wexview/wexpr';
import { errorOf, utf8 } from './support/helpers.js';
import { runs } from './support/runs.js';

describe('parse', () => {
  it.each([
    ['#(null nil "null" NULL)', [null, null, 'null', 'NULL']],
    ['#(007 1.50 9223372036854775807)', ['007', '1.50', '9223372036854775807']],
    ['#(x"y"z#()a\\b)', ['x', 'y', 'z', [], 'a\\b']],
    ['"\\"\\\\\\r\\n\\t\n"', '"\\\r\n\t\n'],
    ['#(<> <AQI=> <AQI>)', [new Uint8Array(), Uint8Array.of(1, 2), Uint8Array.of(1, 2)]],
    ['#(1 ;(--) 2 ;;(--\n 3 ;(-- ;(-- --) 4) ;(-- open', ['1', '2', '3', '4']],
    ['#([n]1 [n]#(*[n]) *[n])', ['1', ['1'], ['1']]],
    ['@([k][l]x [n]null y *[n] z @(*[l] *[k]))', { x: null, y: null, z: { x: 'x' } }],
  ])('reads %s', (text, value) => {
    expect(parse(text)).toEqual(value);
  });

  it('tells apart words that are nearly the same, as keys and as values', () => {
    const word = fc.string({ unit: fc.constantFrom(...'\0\x01aanilÿ\u0100\u0161'), minLength: 1, maxLength: 10 });
    const law = fc.property(fc.array(word, { maxLength: 30 }), fc.constantFrom(0, 5000), (stems, padding) => {
      const words = stems.flatMap((stem) => [stem, `\0${stem}`, `\x01${stem}`, `\u0100${stem}`, `a${stem}`, stem]);
      const usable = words.filter((each) => each !== 'nil');
      const text = `#(${usable.map((each) => `@(${each} ${each})`).join(' ')})${' '.repeat(padding)}`;
      expect(parse(text)).toEqual(usable.map((each) => ({ [each]: each })));
    });
    fc.assert(law, runs(100));
  });

  it('takes any string as a key', () => {
    const value = parse('@(__proto__ @(polluted yes) constructor c "" e)') as object;
    expect(Object.keys(value)).toEqual(['__proto__', 'constructor', '']);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(stringify(value)).toBe('@(__proto__ @(polluted yes) constructor c "" e)');
  });

  it.each([
    [' ; nothing', 'EmptyString', 1, 11],
    ['[a]', 'EmptyString', 1, 4],
    ['#(1) 1', 'ExtraDataAfterParsingRoot', 1, 6],
    ['#(\r\n\r\n "é😀" "x', 'StringMissingEndingQuote', 3, 7],
    ['"x\\', 'StringMissingEndingQuote', 1, 1],
    ['\r"a\\qb"', 'InvalidStringEscape', 2, 3],
    ['#(', 'ArrayMissingEndParen', 1, 3],
    ['#(1 ;(-- )', 'ArrayMissingEndParen', 1, 5],
    ['@(a 1', 'MapMissingEndParen', 1, 6],
    ['@(#() a)', 'MapKeyMustBeAValue', 1, 3],
    ['@(nil a)', 'MapKeyMustBeAValue', 1, 3],
    ['#([n]<> @(*[n] a))', 'MapKeyMustBeAValue', 1, 11],
    ['@(a 1 b)', 'MapNoValue', 1, 7],
    ['[a', 'ReferenceMissingEndBracket', 1, 1],
    ['[a-b] c', 'ReferenceInvalidName', 1, 1],
    ['[]a', 'ReferenceInvalidName', 1, 1],
    ['*[a', 'ReferenceInsertMissingEndBracket', 1, 1],
    ['[a]#(*[a])', 'ReferenceUnknownReference', 1, 6],
    ['<AQ', 'BinaryDataNoEnding', 1, 1],
    ['<AQ I>', 'BinaryDataInvalidBase64', 1, 4],
    ['<AQ=>', 'BinaryDataInvalidBase64', 1, 4],
    ['#(a^b)', 'UnexpectedCharacter', 1, 4],
    ['#([a])', 'UnexpectedCharacter', 1, 6],
    ['#(\ud800)', 'InvalidUTF8', 1, 3],
  ])('refuses %j with %s', (text, code, line, column) => {
    expect(errorOf(() => parse(text))).toMatchObject({ code, line, column });
  });

  it('shows the offending line, and says where an unclosed container began', () => {
    const error = errorOf(() => parse('#(\n\té ^ b\n)'));
    expect(error).toMatchObject({ offset: 7, excerpt: { text: '\té ^ b', caret: 3 } });
    expect(errorOf(() => parse('#(\n @(a b')).message).toContain('opened at 2:2');
  });

  it.each(['{"a": 1}', '[1, 2]', '[\n {"a": null}\n]', '["a"]', '[]'])('names %j as JSON', (text) => {
    expect(errorOf(() => parse(text)).message).toContain('JSON');
  });

  it('takes undefined names from a table or a function', () => {
    const text = '#(*[x] *[x] @(*[k] 1) [x]own *[x])';
    const expected = [['1'], ['1'], { key: '1' }, 'own', 'own'];
    const table = { x: Expression.fromString('#(1)'), k: 'key' };
    const callback = vi.fn((name: string) => table[name as 'x']);
    for (const references of [table, new Map(Object.entries(table)), callback]) {
      expect(parse(text, { references })).toEqual(expected);
    }
    expect(callback.mock.calls).toEqual([['x'], ['k']]);
    expect(errorOf(() => parse('*[toString]', { references: table })).code).toBe('ReferenceUnknownReference');
  });

  it.each([null, [], { a: 'b' }, new Uint8Array()])('refuses a reference to %j as a key', (k) => {
    for (const read of [parse, WexprDocument.open.bind(WexprDocument)]) {
      expect(errorOf(() => read('@(*[k] 1)', { references: { k } })).code).toBe('MapKeyMustBeAValue');
    }
  });

  it('gives each use of a name a copy of its own', () => {
    const value = parse('#([a]#(<AQI>) *[a] *[b] *[b])', { references: { b: [Uint8Array.of(1, 2)] } }) as unknown[][];
    expect(value).toEqual(Array(4).fill([Uint8Array.of(1, 2)]));
    expect(new Set([...value, ...value.flat()]).size).toBe(8);
  });
});

describe('stringify', () => {
  it('quotes only what it must', () => {
    expect(stringify(['a', '', 'nil', 'a\\b', 'a b', 'é', 'x;', '\t'])).toBe(
      '#(a "" "nil" "a\\\\b" "a b" é "x;" "\\t")',
    );
  });

  it('converts JavaScript values', () => {
    const value = { n: 1.5, big: 2n ** 64n, on: true, at: new Date(0), gone: undefined, map: new Map([[2, null]]) };
    expect(stringify(value)).toBe(
      '@(n 1.5 big 18446744073709551616 on true at 1970-01-01T00:00:00.000Z map @(2 null))',
    );
  });

  it('lays out one entry a line', () => {
    expect(stringify({ a: [1], b: {} }, { humanReadable: true, indent: 1 })).toBe(
      '@(\n\t\ta #(\n\t\t\t1\n\t\t)\n\t\tb @()\n\t)',
    );
  });

  it('refuses a cycle, and what has no form, by its path', () => {
    const loop: unknown[] = [];
    loop.push({ loop });
    expect(errorOf(() => stringify(loop)).message).toBe('The value has a cycle (at [0,"loop"])');
    for (const odd of [undefined, Symbol(), () => 1, new Set(), new Date(NaN)]) {
      expect(errorOf(() => stringify([odd])).code).toBe('UnsupportedValue');
    }
  });
});

describe('files as people save them', () => {
  const forms: Record<string, (text: string) => Uint8Array> = {
    'UTF-8': utf8,
    'UTF-16LE': (text) => new Uint8Array(Buffer.from(text, 'utf16le')),
    'UTF-16BE': (text) => new Uint8Array(Buffer.from(text, 'utf16le').swap16()),
  };

  describe.each(Object.entries(forms))('in %s', (_, encode) => {
    it.each(['', '\ufeff'])('are saved as they came, with the mark %j', (mark) => {
      const doc = WexprDocument.open(encode(`${mark}@(\r\n\ta é😀 ; c\r\tb 1\n)`));
      expect(doc.root.toJS()).toEqual({ a: 'é😀', b: '1' });
      doc.set(['b'], 'ü');
      expect(doc.save()).toEqual(encode(`${mark}@(\r\n\ta é😀 ; c\r\tb ü\n)`));
    });
  });

  it('are refused if not UTF-8, unless the code page is named', () => {
    const bytes = Uint8Array.of(...utf8('#(a\nb'), 0x80, 0xe9, ...utf8(')'));
    const error = errorOf(() => parse(bytes));
    expect(error).toMatchObject({ code: 'InvalidUTF8', line: 2, column: 2, offset: 5 });
    expect(error.message).toContain('encoding option');
    const doc = WexprDocument.open(bytes, { encoding: 'windows-1252' });
    expect(doc.warnings).toMatchObject([{ code: 'LegacyEncoding' }]);
    expect(doc.save()).toEqual(utf8('#(a\nb€é)'));
  });
});

describe('limits', () => {
  const nested = (depth: number, inner = '') => '#('.repeat(depth) + inner + ')'.repeat(depth);

  it('cap the input', () => {
    expect(parse('abc', { maxInputBytes: 3 })).toBe('abc');
    expect(errorOf(() => parse('abé', { maxInputBytes: 3 })).code).toBe('LimitExceeded');
  });

  it('cap nesting, through references too', () => {
    expect(stringify(parse(nested(1000)))).toBe(nested(1000));
    expect(errorOf(() => parse(nested(1001)))).toMatchObject({ code: 'LimitExceeded', column: 2001 });
    expect(errorOf(() => parse(`#([a]${nested(600)} ${nested(400, '*[a]')})`)).code).toBe('LimitExceeded');
  });

  it('cap what references expand to', () => {
    expect(errorOf(() => parse(`#([a]x ${'[a]#(*[a] *[a]) '.repeat(60)})`)).code).toBe('LimitExceeded');
    expect(errorOf(() => parse(`#([a]x ${'[a]*[a] '.repeat(50_000)})`)).code).toBe('LimitExceeded');
    expect(errorOf(() => parse('#([a]x *[a])', { maxExpandedBytes: 1 })).code).toBe('LimitExceeded');
  });

  it('can be raised past what the stack could hold', () => {
    const options = { maxDepth: 12_000 };
    const doc = WexprDocument.open(nested(12_000, 'x'), options);
    doc.set(Array(12_000).fill(0), 'y');
    const reopened = WexprDocument.open(WexprDocument.open(doc.save(), options).save({ format: 'binary' }), options);
    expect(stringify(reopened.root.copy().toJS(), options)).toBe(nested(12_000, 'y'));
  });
});
