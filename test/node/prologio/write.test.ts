import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { ClipsTemplate, Expr, ExprDatabase, parseExpr } from 'wexview/prologio';
import { build, listShape, read, SEEDED, shape, valueShape } from './support.js';

const GLAZE = `glaze(cone = 6,\n  name = "sea foam",\n  oxides = [cu, 'Zn']).\n\n`;

describe('Prolog output', () => {
  it('has one argument a line', () => {
    expect(read(`${GLAZE}empty. [1, 2].`).write()).toBe(`${GLAZE}empty().\n\n[1, 2].\n\n`);
  });

  it('reads back with the same types and values', () => {
    fc.assert(
      fc.property(fc.array(listShape, { maxLength: 4 }), valueShape, (clauses, value) => {
        const db = new ExprDatabase();
        for (const clause of clauses) db.append(build(clause));
        expect([...read(db.write())].map(shape)).toEqual(clauses);
        expect(shape(parseExpr(build(value).writeExpr()))).toEqual(value);
      }),
      SEEDED,
    );
  });

  it.each([
    '2.0',
    '-0.0',
    '1234567.0',
    '1e+21',
    '1e-7',
    "'0'",
    "'e'",
    '"100%s"',
    '-9223372036854775808',
    "a = ['=', b, 1]",
  ])('keeps the spelling %s', (text) => expect(parseExpr(text).writeExpr()).toBe(text));

  it.each([
    [null, 'null'],
    [NaN, 'NaN'],
    [-Infinity, '-Infinity'],
    ['\ud800', 'surrogate'],
  ])('names the place of %j, which it cannot spell', (value, what) => {
    const onError = vi.fn();
    const db = new ExprDatabase({ onError });
    db.read('a. node.');
    db.nth(1).addAttributeValue('pos', [1, value]);
    for (const writer of ['write', 'writeLisp', 'writeClips']) {
      expect(() => db[writer]()).toThrow(new RegExp(`^Clause 2: .*${what}.*\\(at node > pos > \\[1\\]\\)$`));
    }
    expect([db.getErrorCount(), onError.mock.calls.length]).toEqual([1, 3]);
  });

  it('takes only a list as a clause', () => {
    expect(() => Expr.make(1).writeClause()).toThrow(/must be a list/);
  });
});

it('writes Lisp, escaping what a Lisp reader would take for something else', () => {
  expect(read(GLAZE).writeLisp()).toBe('(glaze (= cone 6) (= name "sea foam") (= oxides (cu Zn)))\n\n');
  expect(read(String.raw`a('0', '', 'x | y', "\"\\", 2.0).`).writeLisp()).toBe(
    String.raw`(a |0| || |x \| y| "\"\\" 2.0)` + '\n\n',
  );
});

it('writes one clause or expression as Lisp', () => {
  const clause = read(GLAZE).nth(0);
  const parts = [clause, clause.nth(1), clause.attributeValue('oxides'), clause.attributeValue('name'), Expr.make([])];
  expect(parts.map((part) => part.writeLispExpr())).toEqual([
    '(glaze (= cone 6) (= name "sea foam") (= oxides (cu Zn)))',
    '(= cone 6)',
    '(cu Zn)',
    '"sea foam"',
    '()',
  ]);
  expect(() => Expr.makePair('cone', NaN).writeLispExpr()).toThrow(/NaN.*\(at cone\)/);
});

describe('CLIPS output', () => {
  const TEMPLATE = '(deftemplate glaze\n  (field cone\n   (default 4))\n  (multi-field oxides)\n)\n\n';
  const withTemplate = () => {
    const db = read(`kiln([a, b, c], door = 'on top'). ${GLAZE}`);
    db.addTemplate(new ClipsTemplate('glaze').addSlot('cone', { default: '4' }).addSlot('oxides', { multi: true }));
    return db;
  };

  it('has the templates, then every attribute of every clause', () => {
    expect(withTemplate().writeClips()).toBe(
      `${TEMPLATE}(deffacts fact-100\n (kiln\n   (door "on top")\n ))\n\n` +
        '(deffacts fact-101\n (glaze\n   (cone 6)\n   (name "sea foam")\n   (oxides (cu Zn))\n ))\n\n',
    );
  });

  it('can be filtered by the templates', () => {
    expect(withTemplate().writeClipsFiltering()).toBe(
      `${TEMPLATE}(deffacts fact-100\n (glaze\n   (cone 6)\n   (oxides cu Zn)\n ))\n\n`,
    );
  });

  it('refuses a name that is no symbol', () => {
    expect(() => read("a('b c' = 1).").writeClips()).toThrow("Clause 1: Cannot write the name 'b c'");
    expect(() => read('[1].').writeClips()).toThrow('without a functor');
  });
});
