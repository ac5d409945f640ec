import { describe, expect, it } from 'vitest';
import { WexprDocument, type Path } from 'wexview/wexpr';
import { runToEnd } from '../../../src/base/slices.js';
import { at, cases, edited, errorOf, savedText } from './support/helpers.js';

const WRAPPED = '@(\n\ttimeout 30 ; seconds; raise this\n\t           ; on slow links\n\tretries 3\n\tlog on\n)\n';
const SECTIONS = '@(\n\t; --- network ---\n\thost a\n\tport 80\n\n\t;old 5\n\tlevel 1\n)\n';
const HIDDEN =
  '; LICENCE header\n@(\n\tsrv @( ; do not edit by hand\n\t\tport 80\n\t\t;tls on\n\t)\n\n\t; --- section\n\n\tk 1\n)\n';

const all = (doc: WexprDocument) => runToEnd(doc.comments.listingAll());
const find = (doc: WexprDocument, text: string) => all(doc).find((comment) => comment.text.includes(text))!;

describe('getComment', () => {
  it.each<[string, Path, string | null]>([
    ['#(\n\t;(--\n\t\tblock\n\t;--)\n\ta\n)', [0], 'block'],
    [WRAPPED, ['timeout'], 'seconds; raise this\non slow links'],
    [WRAPPED, ['retries'], null],
    ['#(\n  a ; one\n    ; two\n  ; three\n  b\n)', [1], 'three'],
    ['@(\n\ta 1 ; one\n\t    ; two\n)', ['a'], 'one\ntwo'],
    ['@(\n\ta 1 ; one\n\t; loose\n)', ['a'], 'one'],
    [SECTIONS, ['host'], null],
    [SECTIONS, ['level'], null],
    ['@(\n\t; [net]\n\t;the first host\n\ta ;(-- b\n c --) 1\n)', ['a'], 'the first host\nb\nc'],
    [HIDDEN, [], 'LICENCE header'],
  ])('in %j at %j', (text, path, comment) => expect(WexprDocument.open(text).getComment(path)).toBe(comment));

  it('refuses a path that leads nowhere, and what a file could not store', () => {
    const doc = WexprDocument.open('@(a 1)');
    expect(errorOf(() => doc.getComment(['b'])).code).toBe('PathNotFound');
    expect(errorOf(() => doc.setComment(['a'], '\ud800')).code).toBe('InvalidUTF8');
    expect(() => doc.setComment(['a'], 1 as never)).toThrow('must be a string');
    expect(() => WexprDocument.open(doc.save({ format: 'binary' })).setComment(['a'], 'x')).toThrow('binary file');
    doc.setComment(['a'], ' ');
    expect(doc.modified).toBe(false);
  });
});

describe('setComment', () => {
  const TEXT = '@(\r\n  a 1\r\n  b #()\r\n)';
  cases(
    ['puts one line beside a value', TEXT, (doc) => doc.setComment(['a'], 'x'), '@(\r\n  a 1 ; x\r\n  b #()\r\n)'],
    [
      'puts several above',
      TEXT,
      (doc) => doc.setComment(['a'], 'x\ny'),
      '@(\r\n  ; x\r\n  ; y\r\n  a 1\r\n  b #()\r\n)',
    ],
    [
      'puts one above a container',
      TEXT,
      (doc) => doc.setComment(['b'], '(--'),
      '@(\r\n  a 1\r\n  ; (--\r\n  b #()\r\n)',
    ],
    ['heads the file', '#()', (doc) => doc.setComment([], 'x'), '; x\n#()'],
    ['keeps the column', '#(\n\ta    ; x\n)', (doc) => doc.setComment([0], 'y'), '#(\n\ta    ; y\n)'],
    [
      'aligns wrapped lines',
      WRAPPED,
      (doc) => doc.setComment(['timeout'], 'seconds; raise this\non fast links'),
      WRAPPED.replace('slow', 'fast'),
    ],
    [
      'indents them beyond a next line that begins with a block comment',
      '#(\n\t\ta\n\t\t\t;(-- y --) b\n)',
      (doc) => doc.setComment([0], 'x\n=== z'),
      '#(\n\t\ta ; x\n\t\t\t      ; === z\n\t\t\t;(-- y --) b\n)',
    ],
    ['keeps both places', '#(\n\t; x\n\ta ; y\n)', (doc) => doc.setComment([0], 'x\nz'), '#(\n\t; x\n\ta ; z\n)'],
    ['removes', '#(\n\t; x\n\ta ; y\n)', (doc) => doc.setComment([0], null), '#(\n\ta\n)'],
    ['unfolds a line', '@(a 1 b 2)', (doc) => doc.setComment(['a'], 'x'), '@(\n\ta 1 ; x\n\tb 2\n)'],
  );
});

describe('a comment stays with what it describes', () => {
  const ONE_LINE = '@(\n\tsrv @(host a port 80)\n\t; seconds\n\ttimeout 30\n)\n';
  const SHARED = '#(\n\t; row\n\t1 2 3 ; all\n\t4\n)';
  cases(
    ['a wrapped line', WRAPPED, (doc) => doc.remove(['retries']), WRAPPED.replace('\tretries 3\n', '')],
    ['which goes with its entry', WRAPPED, (doc) => doc.remove(['timeout']), '@(\n\tretries 3\n\tlog on\n)\n'],
    [
      'into a container on one line',
      ONE_LINE,
      (doc) => doc.move(['timeout'], ['srv', 'timeout']),
      '@(\n\tsrv @(\n\t\thost a\n\t\tport 80\n\t\t; seconds\n\t\ttimeout 30\n\t)\n)\n',
    ],
    [
      'and out again',
      ONE_LINE,
      (doc) => [doc.move(['timeout'], ['srv', 'timeout']), doc.move(['srv', 'timeout'], ['timeout'])],
      ONE_LINE,
    ],
    ['shared by a line', SHARED, (doc) => [doc.remove([2]), doc.remove([0])], '#(\n\t; row\n\t2 ; all\n\t4\n)'],
    ['until the last has gone', SHARED, (doc) => [2, 0, 0].forEach((index) => doc.remove([index])), '#(\n\t4\n)'],
    ['a heading', SECTIONS, (doc) => doc.remove(['host']), SECTIONS.replace('\thost a\n', '')],
    [
      'which stays on top',
      SECTIONS,
      (doc) => doc.move(['host'], ['host'], { index: 1 }),
      SECTIONS.replace('host a\n\tport 80', 'port 80\n\thost a'),
    ],
    ['a disabled entry', SECTIONS, (doc) => doc.remove(['level']), SECTIONS.replace('\tlevel 1\n', '')],
    [
      'a repeated key, through a move',
      '@(\n\ta 1 ; first\n\tb 2\n\ta 3 ; second\n)',
      (doc) => doc.move(['a'], ['a']),
      '@(\n\tb 2\n\ta 1 ; first\n\ta 3 ; second\n)',
    ],
  );
});

describe('loose comments', () => {
  it('are listed with where to show them', () => {
    const doc = WexprDocument.open(`${HIDDEN}; end\n`);
    const shown = (node: number) =>
      doc.comments.looseIn(node).map(({ kind, index, text, isEntry }) => [kind, index, text, isEntry]);
    expect(shown(at(doc))).toEqual([
      ['header', 0, 'LICENCE header', false],
      ['between', 1, '--- section', false],
      ['trailer', 2, 'end', false],
    ]);
    expect(shown(at(doc, 'srv'))).toEqual([
      ['opening', 0, 'do not edit by hand', false],
      ['last', 1, 'tls on', true],
    ]);
    expect(all(WexprDocument.open('@(b 2 a #( ; in\n) ; first\n a 3 ; second\n)'))).toMatchObject([
      { kind: 'repeatedKey', index: 1, text: 'first' },
      { kind: 'repeatedKey', index: 1, text: 'in' },
      { kind: 'own', index: 1, text: 'second' },
    ]);
  });

  it('are not edited through an outdated listing', () => {
    const doc = WexprDocument.open(HIDDEN);
    const comment = find(doc, 'section');
    doc.remove(['srv']);
    expect(() => doc.comments.edit(comment, 'x')).toThrow('since it was listed');
  });

  cases(
    [
      'edited',
      HIDDEN,
      (doc) => doc.comments.edit(find(doc, 'by hand'), 'generated'),
      HIDDEN.replace('do not edit by hand', 'generated'),
    ],
    [
      'kept loose',
      SECTIONS,
      (doc) => doc.comments.edit(find(doc, 'network'), 'Net'),
      SECTIONS.replace('--- network ---', 'Net\n'),
    ],
    [
      'removed',
      HIDDEN,
      (doc) =>
        all(doc)
          .reverse()
          .forEach((each) => doc.comments.edit(each, null)),
      '@(\n\tsrv @(\n\t\tport 80\n\t)\n\n\tk 1\n)\n',
    ],
    [
      'added',
      '#(\n\ta\n)\n',
      (doc) => [
        doc.comments.add('header', 'h'),
        doc.comments.add('trailer', 't'),
        doc.comments.add({ parent: at(doc), index: 1 }, 'z'),
      ],
      '; h\n\n#(\n\ta\n\t; z\n)\n; t\n',
    ],
  );
});

describe('commenting out and in', () => {
  const TEXT = '@(\n\t; about\n\tdb @(\n\t\thost "a b" ; where\n\n\t\tport 80\n\t) ; end\n\t; next\n\tlog on\n)\n';
  const OUT =
    '@(\n\t; about\n\t;db @(\n\t;\thost "a b" ; where\n\t;\n\t;\tport 80\n\t;) ; end\n\t; next\n\tlog on\n)\n';
  const enable = (doc: WexprDocument) => doc.comments.commentIn(all(doc).find(({ isEntry }) => isEntry)!);
  cases(
    ['out', TEXT, (doc) => doc.comments.commentOut([at(doc, 'db')]), OUT],
    ['in', OUT, enable, TEXT],
    ['in, written by hand', HIDDEN, enable, HIDDEN.replace(';tls', 'tls')],
    [
      'out, in a container on one line',
      '@(\n  l #(1 2 3)\n)',
      (doc) => doc.comments.commentOut([at(doc, 'l', 1)]),
      '@(\n  l #(\n    1\n    ;2\n    3\n  )\n)',
    ],
    [
      'out, with a line break in a value',
      '#(\n\t"a\nb"\n)',
      (doc) => doc.comments.commentOut([at(doc, 0)]),
      '#(\n\t;"a\\nb"\n)',
    ],
  );

  it.each([
    WRAPPED,
    SECTIONS.replace(';old', '; old'),
    '@(\n\tbase [b]"80"\n\tone *[b]\n\ttwo *[b]\n)\n',
    '@(\n\tbase [b]@(\n\t\tport 80 ; web\n\t)\n\tone *[b]\n\ttwo *[b]\n)\n',
  ])('gives %j back, after reopening', (text) => {
    for (let index = 0; index < 3; index++) {
      const out = edited(text, ({ nodes, comments }) => comments.commentOut([nodes.childAt(nodes.root, index)!]));
      expect(WexprDocument.open(out).root.count).toBe(2);
      expect(edited(out, enable)).toBe(text);
    }
  });

  it('refuses a key that is taken, and changes nothing', () => {
    const doc = WexprDocument.open('@(\n\t;a 1\n\ta 2\n)');
    expect([errorOf(() => enable(doc)).code, savedText(doc)]).toEqual(['DuplicateKey', '@(\n\t;a 1\n\ta 2\n)']);
  });
});
