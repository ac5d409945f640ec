import type { ExprErrorCode } from '../errors.js';
import { Expr, toStoredInteger } from '../expr.js';
import type { Scanner } from './scanner.js';

/** A problem at a byte offset. The reader makes it an `ExprError` once it knows the line and column. */
export class ParseError extends Error {
  readonly offset: number;
  readonly code: ExprErrorCode;

  constructor(reason: string, offset: number, code: ExprErrorCode = 'Syntax') {
    super(reason);
    this.offset = offset;
    this.code = code;
  }
}

/** Runs one step of a parser, returning its `ParseError` instead of throwing it. */
export function tryParse<Result>(step: () => Result): Result | ParseError {
  try {
    return step();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

interface OpenList {
  readonly items: Expr[];
  readonly closer: ')' | ']';
  /** The attribute whose value this list is. */
  readonly name: string | undefined;
}

const MOST_CHARACTERS_IN_MESSAGE = 30;
/** No integer of this many characters is beyond a double's exact range. */
const SAFE_INTEGER_LENGTH = 15;
const LONGER_THAN_64_BITS = /^[+-]?0*[1-9]\d{19}/;

/** Reads one clause and its final `.`, or throws a `ParseError`. */
export function parseClause(scanner: Scanner, maxDepth: number): Expr {
  if (!scanner.at('word') && !scanner.at('[')) throw unexpected(scanner, 'a clause, such as name(1, 2).');
  const value = parseArgument(scanner, maxDepth, { mayBePair: false });
  if (!scanner.accept('.')) {
    const error = unexpected(scanner, "'.' to end the clause");
    // What was found instead may be lines away, at the start of a good clause.
    throw scanner.at('word') ? new ParseError(error.message, scanner.previousEnd) : error;
  }
  return value.type() === 'list' ? value : Expr.makeList([value]);
}

/** Reads a value or `name = value`, or throws a `ParseError`. It keeps its own stack, so any `maxDepth` is safe. */
export function parseArgument(scanner: Scanner, maxDepth: number, { mayBePair = true } = {}): Expr {
  const open: OpenList[] = [];
  for (;;) {
    let value: Expr;
    let list = open.at(-1);
    if (list !== undefined && scanner.accept(list.closer)) {
      value = withName(list.name, Expr.makeList(list.items));
      open.pop();
      list = open.at(-1);
    } else {
      const name = mayBePair || list !== undefined ? acceptName(scanner) : undefined;
      const start = scanner.start;
      const opened = acceptOpening(scanner, name);
      if (opened !== undefined) {
        if (open.push(opened) <= maxDepth) continue;
        throw new ParseError(`Lists are nested more than ${maxDepth} deep (maxDepth)`, start, 'LimitExceeded');
      }
      value = withName(name, parseScalar(scanner));
    }
    if (list === undefined) return value;
    list.items.push(value);
    if (!scanner.accept(',') && !scanner.at(list.closer)) throw unexpected(scanner, `',' or '${list.closer}'`);
  }
}

/** The error for a current token that is not the expected one. */
export function unexpected(scanner: Scanner, expected: string): ParseError {
  if (scanner.at('unclosedComment')) return new ParseError('The comment has no closing */', scanner.start);
  if (scanner.at('other') && scanner.isQuoted()) return unclosedQuote(scanner.start);
  return new ParseError(`Expected ${expected} but found ${describe(scanner)}`, scanner.start);
}

export function unclosedQuote(offset: number): ParseError {
  return new ParseError('The quoted text has no closing quote', offset);
}

function acceptName(scanner: Scanner): string | undefined {
  if (!scanner.at('word') || scanner.peek() !== '=') return undefined;
  const name = scanner.text();
  scanner.next();
  scanner.next();
  return name;
}

function acceptOpening(scanner: Scanner, name: string | undefined): OpenList | undefined {
  if (scanner.accept('[')) return { items: [], closer: ']', name };
  if (!scanner.at('word') || scanner.peek() !== '(') return undefined;
  const functor = parseScalar(scanner);
  scanner.next();
  return { items: [functor], closer: ')', name };
}

function withName(name: string | undefined, value: Expr): Expr {
  return name === undefined ? value : Expr.makePair(name, value);
}

function parseScalar(scanner: Scanner): Expr {
  let scalar: Expr;
  if (scanner.at('word')) scalar = Expr.makeWord(scanner.text());
  else if (scanner.at('string')) scalar = Expr.makeString(scanner.text());
  else if (scanner.at('integer')) scalar = Expr.makeInteger(readInteger(scanner));
  else if (scanner.at('real')) scalar = Expr.makeReal(readReal(scanner));
  else throw unexpected(scanner, 'a value');
  scanner.next();
  return scalar;
}

function readInteger(scanner: Scanner): number | bigint {
  const digits = scanner.source();
  if (digits.length <= SAFE_INTEGER_LENGTH) return Number(digits);
  const integer = LONGER_THAN_64_BITS.test(digits) ? undefined : toStoredInteger(BigInt(digits));
  if (integer !== undefined) return integer;
  throw new ParseError(`The integer ${describe(scanner)} does not fit in 64 bits`, scanner.start, 'UnsupportedValue');
}

function readReal(scanner: Scanner): number {
  const real = Number(scanner.source().replace(/\/\*.*?\*\/|[^\d.eE+-]/gs, ''));
  if (Number.isFinite(real)) return real;
  throw new ParseError(`The real ${describe(scanner)} is too large for a double`, scanner.start, 'UnsupportedValue');
}

function describe(scanner: Scanner): string {
  if (scanner.at('end')) return 'the end of the text';
  const source = scanner.source();
  // A no-break space or a control character would be invisible in the message.
  if (/^[\p{C}\p{Z}]$/u.test(source)) return `U+${source.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /^.*/.exec(source.slice(0, MOST_CHARACTERS_IN_MESSAGE))![0];
  const clipped = shown === source ? source : `${shown}…`;
  return scanner.isQuoted() ? clipped : `'${clipped}'`;
}
