import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, stringify, WexprDocument } from 'wexview/wexpr';
import { runToEnd } from '../../../src/base/slices.js';
import { jsonToWexpr, looksLikeJson } from '../../../src/wexpr/internal.js';
import { at, cases, edited, errorOf, savedText, utf8 } from './support/helpers.js';
import { runs } from './support/runs.js';

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

function paste(doc: WexprDocument, pasted: string) {
  const parent = at(doc);
  doc.clipboard.paste(doc.clipboard.read(pasted, { parent }), ({ key }, index) => ({
    parent,
    key: key ?? `k${index}`,
  }));
}

describe('layout', () => {
  const SPACED = '#(\n\ta\n\n\tb\n\n\tc\n)';
  cases(
    ['keeps blank lines through a move by one', '#(\n\ta\n\n\tb\n)', (doc) => doc.move([0], [1]), '#(\n\tb\n\n\ta\n)'],
    [
      'spaces a new entry like its neighbours, next to a heading too',
      '#(\n\ta\n\n\tb\n\n\t; --- z\n\tz\n)',
      (doc) => doc.insert([2], 'c'),
      '#(\n\ta\n\n\tb\n\n\tc\n\n\t; --- z\n\tz\n)',
    ],
    ['keeps them through a longer move', SPACED, (doc) => doc.move([0], [2]), '#(\n\tb\n\n\tc\n\n\ta\n)'],
    [
      'refills an emptied list',
      '@(\n  l #(\n    a\n  )\n)',
      (doc) => [doc.remove(['l', 0]), doc.insert(['l', 0], 'x'), doc.insert(['l', 1], 'y')],
      '@(\n  l #(\n    x\n    y\n  )\n)',
    ],
    [
      'on one line if it had one',
      '@(\n  l #(a)\n)',
      (doc) => [doc.remove(['l', 0]), doc.insert(['l', 0], 'x')],
      '@(\n  l #(x)\n)',
    ],
    [
      'gives new containers lines',
      '@()',
      (doc) => [doc.edits.insert({ parent: at(doc), key: 'a' }, {}), doc.insert(['a', 'b'], [1])],
      '@(\n\ta @(\n\t\tb #(\n\t\t\t1\n\t\t)\n\t)\n)',
    ],
    [
      'but not a record among those on one line',
      '#(\n\t@(a 1)\n)',
      (doc) => [doc.insert([1], {}), doc.set([1, 'a'], 2)],
      '#(\n\t@(a 1)\n\t@(a 2)\n)',
    ],
    [
      'nor what a program builds on one line',
      '@()',
      (doc) => [doc.set(['a'], {}), doc.set(['a', 'b'], 1)],
      '@(a @(b 1))',
    ],
    [
      'indents pasted JSON as the file does',
      '@(\n  a 1\n)',
      (doc) => paste(doc, '{"b": [2]}'),
      '@(\n  a 1\n  k0 @(\n    b #(\n      2\n    )\n  )\n)',
    ],
    [
      'and lines from the middle of another file',
      '@(\n  a 1\n)',
      (doc) => paste(doc, '\t; --- h ---\n\tb #(\n\t\t2 ; two\n\t)\n'),
      '@(\n  a 1\n  ; --- h ---\n  b #(\n    2 ; two\n  )\n)',
    ],
  );
});

describe('pasted text', () => {
  it.each([
    ['port 80', '@(port 80)', '#("port 80")'],
    ['host a\r\nport 80\r\n', '@(host a port 80)', '#(@(host a port 80))'],
    ['"port": 80,', '@(port 80)', '#(@(port 80))'],
    ['"a": "7",\n"b": [1],', '@(a "7" b #(1))', '#(@(a "7" b #(1)))'],
    ['{"a":1},\n{"a":2},', '@(k0 @(a 1) k1 @(a 2))', '#(@(a 1) @(a 2))'],
    ['port: 80\nname = a b', '@(port 80 name "a b")', '#(@(port 80 name "a b"))'],
    [
      'https://a.example/x;y?z=(1)#top',
      '@(k0 "https://a.example/x;y?z=(1)#top")',
      '#("https://a.example/x;y?z=(1)#top")',
    ],
    ['url https://a.example/#top', '@(url "https://a.example/#top")', '#("url https://a.example/#top")'],
    ['a@b.example', '@(k0 "a@b.example")', '#("a@b.example")'],
    ['C:\\tmp', '@(k0 "C:\\\\tmp")', '#("C:\\\\tmp")'],
    ['a;b', '@(k0 "a;b")', '#("a;b")'],
    ['1,234', '@(k0 1,234)', '#(1,234)'],
    ['it was a day', '@(k0 "it was a day")', '#("it was a day")'],
    ['a\nb', '@(k0 a k1 b)', '#(a b)'],
    ['@(a 1)', '@(k0 @(a 1))', '#(@(a 1))'],
  ])('%j', (pasted, inMap, inArray) => {
    const results = ['@()', '#()'].map((empty) => {
      const doc = WexprDocument.open(empty);
      paste(doc, pasted);
      return text(runToEnd(doc.saving({ format: 'compact', keepsQuotes: true })));
    });
    expect(results).toEqual([inMap, inArray]);
  });

  it('carries keys, comments and links from one tab to another', () => {
    const TEXT = '@(\n\t; about\n\t"a b" [n]#(\n\t\t1\n\t) ; end\n\tc "7"\n)';
    const doc = WexprDocument.open(TEXT);
    expect(edited('@(\n)', (other) => paste(other, doc.clipboard.copy([at(doc, 'a b'), at(doc, 'c')]).text))).toBe(
      TEXT,
    );
    expect(edited('@(a [n]"1")', (other) => paste(other, 'b *[n]'))).toBe('@(a [n]"1" b *[n])');
    expect(edited('#(\n\t[n]"1"\n)', (other) => paste(other, 'b *[n]'))).toContain('\t\tb *[n]\n');
  });

  it('is refused where a container has a mistake', () => {
    const doc = WexprDocument.open('#()');
    expect(errorOf(() => paste(doc, '@(a\n#(1'))).toMatchObject({ code: 'ArrayMissingEndParen', line: 2 });
    expect(errorOf(() => paste(doc, '{"a" 1}'))).toMatchObject({ line: 1, column: 6 });
  });
});

describe('a change of type and back', () => {
  const through = (type, back) => (doc: WexprDocument) =>
    [type, back].forEach((each) => doc.edits.changeType(at(doc, 'b'), each));
  const MAP = '@(\n\tb @(\n\t\tx "7" ; c\n\t\ty #([n]1 *[n])\n\t)\n)';
  cases(
    ['keeps a map', MAP, through('value', 'map'), MAP],
    ['keeps text', '@(b "<aGk=>")', through('binaryData', 'value'), '@(b "<aGk=>")'],
  );

  it('keeps any bytes', () => {
    const bytes = fc.oneof(
      fc.uint8Array(),
      fc.constantFrom('hi', '</wD+>', '<PC93RCs+>', '<aGk=>', '\ufeff').map(utf8),
    );
    const law = fc.property(bytes, (b) => {
      expect(edited(stringify({ b }), through('value', 'binaryData'))).toBe(stringify({ b }));
    });
    fc.assert(law, runs(200));
  });
});

describe('quotes', () => {
  const type =
    (...texts: string[]) =>
    (doc: WexprDocument) =>
      texts.forEach((each) => doc.set([0], each));
  cases(
    ['that a text needed do not stick', '#(80)', type('', 'a b', '8080'), '#(8080)'],
    [
      'nor those of a new entry, at any depth',
      '#()',
      (doc) => [
        doc.set([], ['', { 'a b': ['x', 'y z'] }]),
        doc.insert([2], 'a b'),
        [[0], [1, 'a b', 1], [2]].forEach((path) => doc.set(path, 7)),
        doc.rename([1, 'a b'], 'c'),
      ],
      '#(7 @(c #(x 7)) 7)',
    ],
    ['that were chosen do', '#("80")', type('', '8080'), '#("8080")'],
    ['of a definition pass to a use that is set', '#([n]"1" *[n])', (doc) => doc.set([1], 2), '#([n]"1" "2")'],
    ['come along with an expression', '#(#("1" 2))', (doc) => doc.insert([1], doc.get([0])), '#(#("1" 2) #("1" 2))'],
    [
      'are switched',
      '#(7 "8")',
      (doc) => [doc.edits.setQuoted(at(doc, 0), true), doc.edits.setQuoted(at(doc, 1), false)],
      '#("7" 8)',
    ],
  );

  it('tell numbers and booleans from text', () => {
    const { nodes, edits } = WexprDocument.open('#(7 "7" true 007 null "null")');
    expect(Array.from(nodes.children(nodes.root), (node) => nodes.valueKind(node))).toEqual([
      'number',
      'text',
      'boolean',
      'text',
      undefined,
      'text',
    ]);
    expect(() => edits.setQuoted(nodes.find([5])!, false)).toThrow('without quotes');
  });
});

describe('JSON as people write it', () => {
  it.each([
    ['// c\n{"a":1}', '; c\n@(\n\ta 1\n)\n'],
    [
      '{ // open\n"a": 1, // one\n\n/* two\n * lines */\n"b": [1,], /* (-- */\n// last\n} // end',
      '@( ; open\n\ta 1 ; one\n\n\t; two\n\t; lines\n\tb #(\n\t\t1\n\t) ; (--\n\t; last\n) ; end\n',
    ],
    ['{"a": /* why */ "//x"}', '@(\n\ta "//x" ; why\n)\n'],
    ['{"a":1}\r\n\r\n{"a":2} // c\r\n', '#(\n\t@(\n\t\ta 1\n\t)\n\t@(\n\t\ta 2\n\t) ; c\n)\n'],
    [`/* ${'long '.repeat(60)}*/\n[]`, `; ${'long '.repeat(60).trim()}\n#()\n`],
  ])('%j', (json, wexpr) => {
    expect(looksLikeJson(utf8(json))).toBe(true);
    expect(text(runToEnd(jsonToWexpr(json)))).toBe(wexpr);
  });

  it('keeps its data whatever comments stand between its tokens', () => {
    const comments = fc.infiniteStream(fc.constantFrom('', '', '\n\n', '//(--\n', ' // a\r', '/* b\n c */', '/**/'));
    const law = fc.property(fc.jsonValue(), comments, (value, stream) => {
      const json = JSON.stringify(value);
      const commented = json.replace(
        /"([^"\\]|\\.)*"|[[\]{},:]|^|$/g,
        (token) => `${stream.next().value}${token}${stream.next().value}`,
      );
      expect(parse(runToEnd(jsonToWexpr(commented)))).toEqual(parse(runToEnd(jsonToWexpr(json))));
    });
    fc.assert(law, runs(300));
  });
});

it('a no-break space in a bare word has a warning until it is gone', () => {
  const doc = WexprDocument.open('@(\n\tport\u00a080 "a\u00a0b" ; c\u00a0\n\tn 1\u202f000\n)');
  expect(doc.allWarnings).toMatchObject([
    { code: 'NoBreakSpace', path: ['port\u00a080'], line: 2, column: 6 },
    { code: 'NoBreakSpace', path: ['n'], line: 3, column: 5 },
  ]);
  doc.set(['n'], '2\u202f000');
  expect([doc.allWarnings.length, savedText(doc).includes('"2\u202f000"')]).toEqual([1, true]);
});
