import { type Layout, type Notation, quote, unwritable, type Writable, writeTree } from './notation.js';

/** Not a lone `e`, which wx's own reader takes for the start of an exponent. */
const BARE_WORD = /^(?!e$)[a-z_]\w*$/;
const LIST: Layout = { open: '[', separator: ', ', close: ']', from: 0 };
const PAIR: Layout = { open: '', separator: ' = ', close: '', from: 1 };
const ARGUMENTS: Layout = { open: '(', separator: ',\n  ', close: ')', from: 1 };

const PROLOG: Notation = {
  word: (text) => (BARE_WORD.test(text) ? text : quote(text, "'")),
  // The grammar has no `a = b = 1`, so a pair inside a pair is written as the list that it is.
  layout: (list, outer) => (outer !== PAIR && list.attributeName() !== null ? PAIR : LIST),
};

export function writeExpr(expr: Writable): string {
  return writeTree(expr, PROLOG);
}

export function writeClause(clause: Writable): string {
  if (clause.type() !== 'list') throw unwritable(clause, `the type ${clause.type()} as a clause, which must be a list`);
  const head = clause.nth(0);
  if (head?.type() !== 'word') return `${writeTree(clause, PROLOG, LIST)}.\n\n`;
  return `${writeExpr(head)}${writeTree(clause, PROLOG, ARGUMENTS)}.\n\n`;
}
