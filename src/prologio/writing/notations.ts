import { type ListStyle, type Notation, quote, cannotWrite, type Writable, writeTree } from './tree-writer.js';

/** Not a lone `e`, which wx's own reader takes for the start of an exponent. */
const BARE_WORD = /^(?!e$)[a-z_]\w*$/;
const LIST: ListStyle = { open: '[', separator: ', ', close: ']', from: 0 };
const PAIR: ListStyle = { open: '', separator: ' = ', close: '', from: 1 };
const ARGUMENTS: ListStyle = { open: '(', separator: ',\n  ', close: ')', from: 1 };

const PROLOG: Notation = {
  word: (text) => (BARE_WORD.test(text) ? text : quote(text, "'")),
  // The grammar has no `a = b = 1`, so a pair inside a pair is written as the list that it is.
  listStyle: (list, outer) => (outer !== PAIR && list.attributeName() !== null ? PAIR : LIST),
};

/** Made of symbol characters, and not starting the way a number does. */
const BARE_SYMBOL = /^(?![+-]?\.?\d|\.+$)[\p{L}\p{N}_+\-*/=<>!?$%&~^@.]+$/u;

export const PARENTHESES: ListStyle = { open: '(', separator: ' ', close: ')', from: 0 };

const LISP: Notation = {
  word: (text) => (BARE_SYMBOL.test(text) ? text : quote(text, '|')),
  listStyle: () => PARENTHESES,
};

export function writeExpr(expr: Writable): string {
  return writeTree(expr, PROLOG);
}

export function writeClause(clause: Writable): string {
  if (clause.type() !== 'list')
    throw cannotWrite(clause, `the type ${clause.type()} as a clause, which must be a list`);
  const head = clause.nth(0);
  if (head?.type() !== 'word') return `${writeTree(clause, PROLOG, LIST)}.\n\n`;
  return `${writeExpr(head)}${writeTree(clause, PROLOG, ARGUMENTS)}.\n\n`;
}

export function writeLispExpr(expr: Writable): string {
  return writeTree(expr, LISP);
}
