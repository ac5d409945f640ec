import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ExprDatabase, ExprError, parseExpr } from 'wexview/prologio';
import { functors, places, read, SEEDED, shape } from './support.js';

describe('the grammar', () => {
  it.each([
    ['', ''],
    ['a. a(). a(1,).', '[a] [a] [a, 1]'],
    ['[1, 2].a(b(c)).', '[1, 2] [a, [b, c]]'],
    ['a([x = 1], e, e = E).', "[a, [x = 1], 'e', 'e' = 'E']"],
    ['a(007, +5, -0, 1.05, -0.5, 1 . 5, 1 /* x */ e 2).', '[a, 7, 5, 0, 1.05, -0.5, 1.5, 100.0]'],
    ['a(1e5, 1E+5, 1.1e+02, 1e+006).', '[a, 100000.0, 100000.0, 110.0, 1000000.0]'],
    ['/* x. */ a(\r\n1/**/).\r\n\x1a', '[a, 1]'],
  ])('reads %j', (text, expected) => {
    const db = read(text);
    expect(db.getErrors()).toEqual([]);
    expect([...db].map((clause) => clause.writeExpr()).join(' ')).toBe(expected);
  });

  it('unescapes only quotes and backslashes', () => {
    expect(shape(parseExpr(String.raw`["a\nb", "\"", "c:\\", 'it\'s']`))).toEqual([
      { string: 'a\\nb' },
      { string: '"' },
      { string: 'c:\\' },
      { word: "it's" },
    ]);
  });

  it('has no small limit on strings or lists', () => {
    const clause = read(`a("${'x'.repeat(100_000)}", ${'1,'.repeat(10_000)}).`).nth(0);
    expect([clause.nth(1).stringValue().length, clause.getCount()]).toEqual([100_000, 10_002]);
  });

  it('lets parseExpr take one value and no more', () => {
    expect(() => parseExpr('1 2')).toThrow("Expected the end of the value but found '2' (line 1, column 3)");
    expect(() => parseExpr('')).toThrow(ExprError);
  });
});

describe('a bad clause', () => {
  it.each([
    ['b(2 3).', 5, "Expected ',' or ')' but found '3'"],
    ['b(1 2, 3.5).', 5, 'Expected'],
    ['b(,).', 3, "Expected a value but found ','"],
    ['b(x = y = 1).', 9, "found '='"],
    ['b("x" = 1).', 7, "found '='"],
    ['b = 1.', 3, "Expected '.'"],
    ['5.', 1, 'Expected a clause'],
    ['b(.5, 5., file.txt).', 3, "found '.'"],
    ['b(1.-5).', 4, "found '.'"],
    ['b(1)', 5, "Expected '.'"],
    ['b(1.', 4, "found '.'"],
    ['b([1).', 5, "Expected ',' or ']'"],
    ['b(1)).', 5, "found ')'"],
    ['b("open).', 3, 'no closing quote'],
    ["b('it's').", 7, "found 's'"],
    ['b(1 2, "see (this).\nand(that).").', 5, "found '2'"],
    ['% No such comments. Really.', 1, "found '%'"],
    ['b("😀",\u00a01).', 7, 'U+00A0'],
    ['b(9223372036854775808).', 3, 'does not fit in 64 bits'],
    ['b(1e999).', 3, 'too large'],
  ])('such as %j is one error', (bad, column, reason) => {
    for (const lineEnd of ['\n', '\r\n', '\r']) {
      const db = read(['a(1).', bad, `c("x", 'y').`, 'd.'].join(lineEnd));
      expect([functors(db), places(db)]).toEqual(['a c d', [`2:${column}`]]);
      expect(db.getErrors()[0].message).toContain(reason);
    }
  });

  it('costs no other clause, whichever character is dropped or added', () => {
    const clause = (functor) => `${functor}(id = 1.5,\n  name = "two words",\n  tags = ['A b', [c]]).\n\n`;
    const middle = clause('bb');
    const harmful = [];
    for (let at = 0; at <= middle.indexOf(').') + 1; at++) {
      const [before, after] = [middle.slice(0, at), middle.slice(at)];
      for (const damaged of [before + after.slice(1), ...[...'()[],=."\'x'].map((extra) => before + extra + after)]) {
        const db = read(clause('a') + damaged + clause('c') + clause('d'));
        if (!/^a .*c d$/.test(functors(db)) || db.getErrorCount() > 1) harmful.push(damaged);
      }
    }
    expect(harmful).toEqual([]);
  });

  it('is one error on one line too, and at the end', () => {
    const db = read('a(1). b(2 3). c(4). d(5) e(6). f(7');
    expect([functors(db), places(db)]).toEqual(['a c e', ['1:11', '1:25', '1:35']]);
  });

  it('can be a comment that never ends', () => {
    const db = read('a. /* b.');
    expect([functors(db), db.getErrors()[0].message]).toEqual([
      'a',
      'The comment has no closing */ (line 1, column 4)',
    ]);
  });

  it('stops the read only if the handler returns false', () => {
    const outcomes = [false, true, undefined].map((answer) => {
      const seen = [];
      const db = new ExprDatabase({ onError: (error) => (seen.push(error.column), answer) });
      return [db.read('a. 1. b. 2. c.'), functors(db), seen];
    });
    expect(outcomes).toEqual([[false, 'a', [4]], ...Array(2).fill([false, 'a b c', [4, 10]])]);
  });

  it('does not disturb a read that its handler starts', () => {
    const inner = new ExprDatabase();
    const outer = new ExprDatabase({ onError: () => inner.read('x. y.') });
    outer.read('a. 1. b.');
    expect([functors(outer), functors(inner)]).toEqual(['a b', 'x y']);
  });
});

describe('input', () => {
  const text = 'a("é€").';

  it.each([
    ['utf-8', Buffer.from(`\ufeff${text}`)],
    ['utf-16le', Buffer.from(text, 'utf16le')],
    ['utf-16be', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['windows-1252', Buffer.from('a("\xe9\x80").', 'latin1')],
  ])('may be %s', (encoding, bytes) => {
    const db = read(bytes);
    expect([db.nth(0).nth(1).value(), db.getSources()[0].encoding]).toEqual(['é€', encoding]);
  });

  it('is held to the encoding that is named', () => {
    const bytes = Buffer.from('a("\xe9").', 'latin1');
    expect(read(bytes, { encoding: 'windows-1251' }).nth(0).nth(1).value()).toBe('й');
    expect(read(bytes, { encoding: 'utf-8' }).getErrors()).toMatchObject([{ code: 'InvalidEncoding', column: 4 }]);
  });

  it('is limited in size and depth', () => {
    expect(read(text, { maxInputBytes: text.length }).getErrors()).toMatchObject([{ code: 'LimitExceeded' }]);
    const deep = `${'['.repeat(20_000)}${']'.repeat(20_000)}.\n\n`;
    const db = read(`${deep}b.`);
    expect([functors(db), db.getErrors()]).toMatchObject(['b', [{ code: 'LimitExceeded', column: 1001 }]]);
    expect(read(deep, { maxDepth: Infinity }).nth(0).copy().writeClause()).toBe(deep);
  });

  it('can be read in slices, or abandoned', async () => {
    const db = new ExprDatabase();
    const progress = [];
    expect(await db.readAsync('a(1).\n'.repeat(10_000), { onProgress: (done) => progress.push(done) })).toBe(true);
    expect(progress.at(-1)).toBe(1);
    await expect(db.readAsync('b.', { signal: AbortSignal.abort() })).rejects.toThrow();
    expect(db.getCount()).toBe(10_000);
  });
});

it('survives any input, and can write back whatever it kept', () => {
  const pieces = [
    ...'()[],=."\'\\ \n\rae1-#;*é',
    '/*',
    '*/',
    '//',
    ').\n',
    'f(',
    'f(1).',
    'static char *x = "',
    '#define A 1',
  ];
  const input = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces), size: 'medium' }), fc.uint8Array());
  fc.assert(
    fc.property(fc.constantFrom('', '#define B 2\n'), input, (prefix, rest) => {
      const db = read(typeof rest === 'string' ? prefix + rest : rest);
      for (const error of db.getErrors()) expect(error.message).toMatch(/\(line [1-9]\d*, column [1-9]\d*\)$/);
      expect([...read(db.write())].map(shape)).toEqual([...db].map(shape));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
