import type { Expr } from '../expr.js';
import { type Layout, type Notation, quote, writeTree } from './notation.js';

/** Made of symbol characters, and not starting the way a number does. */
const BARE_SYMBOL = /^(?![+-]?\.?\d|\.+$)[\p{L}\p{N}_+\-*/=<>!?$%&~^@.]+$/u;

export const PARENTHESES: Layout = { open: '(', separator: ' ', close: ')', from: 0 };

const LISP: Notation = {
  word: (text) => (BARE_SYMBOL.test(text) ? text : quote(text, '|')),
  layout: () => PARENTHESES,
};

export function writeLispClause(clause: Expr): string {
  return `${writeTree(clause, LISP)}\n\n`;
}
