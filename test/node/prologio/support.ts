import fc from 'fast-check';
import { Expr, ExprDatabase } from 'wexview/prologio';

export const SEEDED = { seed: 1, numRuns: 500 };

export function read(input, options) {
  const db = new ExprDatabase();
  db.read(input, options);
  return db;
}

/** Types and values as plain data, for comparing. */
export const shape = (expr) => (expr.type() === 'list' ? [...expr].map(shape) : { [expr.type()]: expr.value() });
export const functors = (db) => [...db].map((clause) => clause.functor()).join(' ');
export const places = (db) => db.getErrors().map(({ line, column }) => `${line}:${column}`);

/** The reverse of `shape`. */
export function build(data) {
  if (Array.isArray(data)) return Expr.makeList(data.map(build));
  const [[type, value]] = Object.entries(data);
  return { integer: Expr.makeInteger, real: Expr.makeReal, word: Expr.makeWord, string: Expr.makeString }[type](value);
}

const text = fc.oneof(
  fc.constantFrom('e', '=', '0', '', 'static', 'char'),
  fc.string({ unit: fc.constantFrom(...'ae1_ "\'\\\n\r%.)', '/*') }),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const word = text.map((word) => ({ word }));

export const { valueShape, listShape } = fc.letrec((tie) => ({
  valueShape: fc.oneof(
    { maxDepth: 4 },
    word,
    text.map((string) => ({ string })),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((n) => ({ integer: Number.isSafeInteger(Number(n)) ? Number(n) : n })),
    fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer()).map((real) => ({ real })),
    fc.tuple(fc.constant({ word: '=' }), word, tie('valueShape')),
    tie('listShape'),
  ),
  listShape: fc.array(tie('valueShape'), { maxLength: 4 }),
}));
