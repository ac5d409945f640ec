import { isLineBreak } from '../../base/position.js';
import type { Expr } from '../expr.js';
import { tryParse, ParseError, parseClause, unclosedQuote } from './parser.js';
import { Scanner, type Token } from './scanner.js';

/** What the readers yield, in the order of the text. */
export type ParsedItem =
  | { readonly kind: 'clause'; readonly offset: number; readonly clause: Expr }
  | { readonly kind: 'error'; readonly offset: number; readonly error: ParseError }
  | { readonly kind: 'define'; readonly offset: number; readonly name: string; readonly value: number }
  | { readonly kind: 'include'; readonly offset: number; readonly file: string }
  | { readonly kind: 'comments'; readonly offset: number };

/** What other languages start a comment line with. */
const FOREIGN_COMMENT_MARKS = ['%', '/', '#', ';'];
const BEFORE_A_VALUE: readonly Token[] = ['(', '[', ',', '='];
const AFTER_QUOTED_TEXT = [',', ')', ']', '=', '('];

/** Each clause of a text, or one error in place of each bad one. */
export function* readClauseFile(bytes: Uint8Array, maxDepth: number): Generator<ParsedItem> {
  const scanner = new Scanner(bytes);
  while (!scanner.at('end')) {
    const start = scanner.start;
    const clause = tryParse(() => parseClause(scanner, maxDepth));
    if (clause instanceof ParseError) {
      const error = skipBadClause(scanner, start, clause);
      yield { kind: 'error', offset: error.offset, error };
    } else {
      yield { kind: 'clause', offset: start, clause };
    }
  }
  if (scanner.sawComment) yield { kind: 'comments', offset: bytes.length };
}

/**
 * Moves past the bad clause that begins at `start`, and returns the one error to report for it. Stopping at the next
 * `.` would make two errors of `a(.5).` and lose the clause after one that lacks its `.`, `)` or closing quote, so
 * this goes by brackets and line breaks too.
 */
function skipBadClause(scanner: Scanner, start: number, error: ParseError): ParseError {
  scanner.seek(start);
  if (scanner.at('other') && FOREIGN_COMMENT_MARKS.includes(scanner.source())) {
    scanner.seek(scanner.lineEnd(start));
    return error;
  }
  let depth = 0;
  let previous: Token | undefined;
  while (!scanner.at('end')) {
    const { token, start: offset } = scanner;
    if (previous !== undefined && offset >= error.offset && beginsNextClause(scanner, previous, depth)) break;
    const quoteEnd = findUnclosedQuoteEnd(scanner);
    if (quoteEnd !== undefined) {
      scanner.seek(quoteEnd);
      return offset <= error.offset ? unclosedQuote(offset) : error;
    }
    scanner.next();
    if (token === '(' || token === '[') depth++;
    else if (token === ')' || token === ']') depth--;
    else if (token === '.' && depth <= 0 && !isFraction(scanner)) break;
    previous = token;
  }
  return error;
}

/** Whether the current token is digits that touch the `.` before them. */
function isFraction(scanner: Scanner): boolean {
  return scanner.at('integer') && scanner.start === scanner.previousEnd;
}

function beginsNextClause(scanner: Scanner, previous: Token, depth: number): boolean {
  if (BEFORE_A_VALUE.includes(previous)) return false;
  const opensArguments = scanner.at('word') && scanner.peek() === '(';
  const isInFirstColumn = isLineBreak(scanner.bytes[scanner.start - 1]!);
  if (previous === '.') {
    if (scanner.at('[')) return isInFirstColumn;
    return scanner.start > scanner.previousEnd && scanner.at('word') && (opensArguments || scanner.peek() === '.');
  }
  if (!opensArguments) return false;
  if (depth > 0) return isInFirstColumn;
  return previous === ')' || previous === ']' || scanner.isFirstOnLine();
}

/**
 * Text that lacks its closing quote runs on to the opening quote of a later clause. The signs are that it holds a line
 * which ends in `).` and that what follows it makes no sense. Gives the offset after that line.
 */
function findUnclosedQuoteEnd(scanner: Scanner): number | undefined {
  if (!scanner.isQuoted() || AFTER_QUOTED_TEXT.includes(scanner.peek())) return undefined;
  const { bytes, start, end } = scanner;
  for (let at = start + 2; at < end; at++) {
    if (!isLineBreak(bytes[at]!)) continue;
    // A stray quote may have come between the `)` and the `.`.
    const closer = bytes[at - 2 === start ? start - 1 : at - 2] ?? 0;
    if (String.fromCharCode(closer, bytes[at - 1]!) === ').') return at;
  }
  return undefined;
}
