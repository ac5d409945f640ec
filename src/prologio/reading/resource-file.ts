import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { isLineBreak } from '../../base/position.js';
import { type ParsedItem, readClauseFile } from './clause-file.js';
import { tryParse, ParseError, unclosedQuote, unexpected } from './parser.js';
import { BACKSLASH, DOUBLE_QUOTE, Scanner } from './scanner.js';

/** The offsets of a literal's opening quote and of the byte after its closing one. */
type Literal = readonly [start: number, end: number];

interface CString {
  readonly bytes: Uint8Array;
  /** For each offset in `bytes`, and for their end, the offset in the file. */
  readonly origins: Uint32Array;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const ITEM_START =
  /^[ \t]*(?:#[ \t]*(?:define|include|if|else|endif|pragma)|(?:static|const)\s+(?:const|char)\b|char\s*\*)/;
/** How much of a line the patterns look at. The bound keeps reading linear when a file is one long line. */
const ITEM_START_BYTES = 64;
const DIRECTIVE_BYTES = 1024;
const DEFINE = /^#\s*define\s+([A-Za-z_]\w*)\s+(-?\d{1,15}|0[xX][\da-fA-F]{1,12})[uUlL]*(?=\s*(?:$|\/[*/]))/;
const INCLUDE = /^#\s*include\s*(?:"([^"]*)"|<([^>]*)>)/;

/** Whether the text starts as C source does, which no clause can. */
export function isResourceFile(bytes: Uint8Array): boolean {
  return startsItem(bytes, new Scanner(bytes, { lineComments: true }).start);
}

/** The defines, includes and clauses of a `.wxr` file. A malformed item is one error, and reading goes on after it. */
export function* readResourceFile(bytes: Uint8Array, maxDepth: number): Generator<ParsedItem> {
  const scanner = new Scanner(bytes, { lineComments: true });
  while (!scanner.at('end')) {
    const start = scanner.start;
    const item = tryParse(() => (scanner.source() === '#' ? parseDirective(scanner) : parseDeclaration(scanner)));
    if (item instanceof ParseError) {
      yield { kind: 'error', offset: item.offset, error: item };
      const resumesHere = item.offset > start && startsItem(bytes, item.offset);
      const from = scanner.at('unclosedComment') ? bytes.length : item.offset;
      scanner.seek(resumesHere ? from : findItemLine(scanner, from, bytes.length));
    } else if (Array.isArray(item)) {
      yield* readLiterals(bytes, item, maxDepth);
    } else {
      yield item;
    }
  }
  if (scanner.sawComment) yield { kind: 'comments', offset: bytes.length };
}

function* readLiterals(file: Uint8Array, literals: readonly Literal[], maxDepth: number): Generator<ParsedItem> {
  const { bytes, origins } = readCString(file, literals);
  for (const item of readClauseFile(bytes, maxDepth)) yield { ...item, offset: origins[item.offset]! };
}

/**
 * The text of adjacent C string literals as wx's resource loader reads it: `\"` is a quote, a backslash before a line
 * break gives a line feed, and every other backslash is left for the clause reader.
 */
function readCString(file: Uint8Array, literals: readonly Literal[]): CString {
  const capacity = literals.reduce((sum, [start, end]) => sum + end - start, 0);
  const bytes = new Uint8Array(capacity);
  const origins = new Uint32Array(capacity);
  let length = 0;
  const put = (byte: number, origin: number): void => {
    bytes[length] = byte;
    origins[length++] = origin;
  };
  for (const [start, end] of literals) {
    for (let at = start + 1; at < end - 1; at++) {
      if (file[at] !== BACKSLASH) {
        put(file[at]!, at);
        continue;
      }
      const escaped = file[++at]!;
      if (escaped !== DOUBLE_QUOTE && !isLineBreak(escaped)) put(BACKSLASH, at - 1);
      put(isLineBreak(escaped) ? LINE_FEED : escaped, at);
      if (escaped === CARRIAGE_RETURN && file[at + 1] === LINE_FEED) at++;
    }
    origins[length] = end - 1;
  }
  return { bytes: bytes.subarray(0, length), origins };
}

function parseDirective(scanner: Scanner): ParsedItem {
  const offset = scanner.start;
  const line = textAt(scanner.bytes, offset, DIRECTIVE_BYTES).split(/[\r\n]/, 1)[0]!;
  const define = DEFINE.exec(line);
  const match = define ?? INCLUDE.exec(line);
  if (match === null) throw new ParseError('Expected #define NAME NUMBER or #include "FILE"', offset);
  scanner.seek(offset + toUtf8(match[0]).length);
  if (define === null) return { kind: 'include', offset, file: match[1] ?? match[2]! };
  return { kind: 'define', offset, name: define[1]!, value: Number(define[2]) };
}

/** `static char *NAME = "TEXT";`, with the `const` and `[]` that later compilers made people write. */
function parseDeclaration(scanner: Scanner): Literal[] {
  const accept = (source: string): boolean => scanner.source() === source && scanner.accept(scanner.token);
  accept('static');
  accept('const');
  if (!accept('char')) throw unexpected(scanner, 'static char *NAME = "TEXT";');
  while (accept('*') || accept('const'));
  if (!scanner.accept('word')) throw unexpected(scanner, "the resource's name");
  if (accept('[') && !accept(']')) throw unexpected(scanner, "']'");
  if (!accept('=')) throw unexpected(scanner, "'='");

  const literals: Literal[] = [];
  while (scanner.at('string')) {
    literals.push([scanner.start, scanner.end]);
    scanner.next();
  }
  const last = literals.at(-1);
  if (last === undefined) throw unexpected(scanner, 'clauses in double quotes');
  // wx never checks for the semicolon, so files without it exist.
  if (accept(';') || scanner.at('end') || startsItem(scanner.bytes, scanner.start)) return literals;
  const containsNextItem = findItemLine(scanner, ...last) < last[1];
  throw containsNextItem ? unclosedQuote(last[0]) : unexpected(scanner, "';'");
}

/** The start of the first line after `from` that starts an item, or else `to`. */
function findItemLine(scanner: Scanner, from: number, to: number): number {
  for (let at = scanner.lineEnd(from) + 1; at < to; at = scanner.lineEnd(at) + 1) {
    if (startsItem(scanner.bytes, at)) return at;
  }
  return to;
}

function startsItem(bytes: Uint8Array, offset: number): boolean {
  return ITEM_START.test(textAt(bytes, offset, ITEM_START_BYTES));
}

function textAt(bytes: Uint8Array, offset: number, mostBytes: number): string {
  return fromUtf8(bytes, offset, Math.min(offset + mostBytes, bytes.length));
}
