import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { DEFAULT_MAX_DEPTH } from '../../base/limits.js';
import { isLineBreak } from '../../base/position.js';
import { stage, type Work } from '../../base/slices.js';
import { findLoneSurrogate } from '../../base/unicode.js';
import { quoteForMessage, textError, type WexprError, type WexprErrorCode } from '../errors.js';
import { toLineComments } from '../layout/trivia.js';
import { tooDeep } from '../limits.js';
import { decode, JSON_OPENING, JSON_SAMPLE_BYTES } from '../reading.js';
import type { ContainerType } from '../sink.js';
import { BACKSLASH, LINE_FEED, QUOTE, SPACE, spells } from '../text/syntax.js';
import { lineStyleFor, TextWriter } from '../text/text-writer.js';
import { isLiteral } from './json-syntax.js';

const VALUES_BETWEEN_PAUSES = 4096;
const WHITE_SPACE = ' \t\r\n';
const WORD_ENDS = ' \t\r\n,:[]{}"/';
const CLOSERS = { array: ']', map: '}' };
/** Marks the later lines of a comment as part of one that ends an entry's line. */
const WRAP_INDENTATION = '    ';
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;

interface Comment {
  readonly lines: readonly string[];
  /** How many line breaks part it from the token or comment before it. */
  readonly breaksBefore: number;
}

/** Judges by the first bytes, in UTF-8 or UTF-16. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  const sample = fromUtf8(bytes.subarray(0, JSON_SAMPLE_BYTES).filter((byte) => byte > 0 && byte < 0x80));
  const code = sample.replace(COMMENT, ' ');
  // A comment may be longer than the sample. Wexpr could start like one only if it were a single word.
  const isCutShort =
    bytes.length >= JSON_SAMPLE_BYTES && code !== sample && /^\s*[{[]?\s*$/.test(code) && /\S\s+\S/.test(sample);
  return JSON_OPENING.test(sample) || JSON_OPENING.test(code) || isCutShort;
}

/**
 * Rewrites JSON as Wexpr text. Numbers keep their digits, and keys their order and repeats; strings have quotes, and
 * numbers and booleans none. Comments are kept and trailing commas accepted. Several values that each start a line
 * (JSON Lines) become an array, as does a single one with `isLines`. Linear. Throws a `WexprError` that points into the JSON.
 */
export function* jsonToWexpr(input: string | Uint8Array, encoding?: string, isLines = false): Work<Uint8Array> {
  const { bytes } = yield* stage(decode(input, encoding), 0, 0.1);
  const single = isLines ? undefined : yield* stage(new JsonReader(bytes).readOne(), 0.1, 1);
  return single ?? (yield* stage(new JsonReader(bytes).readLines(), 0.1, 1));
}

class JsonReader {
  readonly #bytes: Uint8Array;
  readonly #writer = new TextWriter(lineStyleFor({ humanReadable: true }), { keepsQuotes: true });
  readonly #open: ContainerType[] = [];
  #at = 0;
  #valueCount = 0;
  /** Those that have been passed over, and not yet written. */
  readonly #comments: Comment[] = [];
  /** Since the last token or comment. */
  #breaks = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Undefined if another value follows on a new line. */
  *readOne(): Work<Uint8Array | undefined> {
    if (this.#writeComments()) this.#writer.output.push(LINE_FEED);
    yield* this.#value();
    if (this.#startsAnotherLine()) return undefined;
    return this.#finish();
  }

  *readLines(): Work<Uint8Array> {
    this.#writer.open('array');
    for (this.#breaks = 1; this.#startsAnotherLine();) {
      this.#writeComments();
      yield* this.#value();
    }
    this.#writeComments();
    this.#writer.close();
    return this.#finish();
  }

  #startsAnotherLine(): boolean {
    return this.#peek() !== '' && (this.#breaks > 0 || this.#comments.some(({ breaksBefore }) => breaksBefore > 0));
  }

  #finish(): Uint8Array {
    if (this.#peek() !== '') throw this.#expected('the end of the text');
    this.#breaks = 0;
    this.#writeComments();
    this.#writer.output.push(LINE_FEED);
    return this.#writer.output.view();
  }

  *#value(): Work<void> {
    do {
      if (++this.#valueCount % VALUES_BETWEEN_PAUSES === 0) yield this.#at / this.#bytes.length;
      if (this.#open.length > 0) this.#writeComments();
      if (this.#open.at(-1) === 'map') this.#key();
      if (!this.#enterContainer()) this.#finishEntry();
    } while (this.#open.length > 0);
  }

  /** Writes the comments before the next token, with the blank lines that say what they belong to. False if there are none. */
  #writeComments(): boolean {
    const next = this.#peek();
    if (this.#comments.length === 0) return false;
    const { output } = this.#writer;
    const describesNext = this.#breaks === 0 && next !== '' && next !== ']' && next !== '}';
    for (const [position, { lines, breaksBefore }] of this.#comments.splice(0).entries()) {
      if (breaksBefore > 1 && output.length > 0) output.push(LINE_FEED);
      const endsLine = position === 0 && breaksBefore === 0 && output.length > 0 && !describesNext;
      const wrapped = endsLine ? lines.map((line, at) => (at > 0 ? WRAP_INDENTATION : '') + line) : lines;
      wrapped.forEach((line, at) => this.#writer.comment(toUtf8(line), at > 0 || !endsLine));
    }
    if (this.#breaks > 1) output.push(LINE_FEED);
    return true;
  }

  #key(): void {
    if (this.#peek() !== '"') throw this.#expected('a key in double quotes');
    this.#string(false);
    if (!this.#take(':')) throw this.#expected('":"');
  }

  /** Reads the start of a value. Returns whether that was a container with an entry to come. */
  #enterContainer(): boolean {
    const next = this.#peek();
    if (next !== '[' && next !== '{') {
      if (next === '"') this.#string(true);
      else this.#literal();
      return false;
    }
    if (this.#open.length >= DEFAULT_MAX_DEPTH) throw this.#error('LimitExceeded', tooDeep(DEFAULT_MAX_DEPTH));
    const type = next === '[' ? 'array' : 'map';
    this.#advance(this.#at + 1);
    this.#open.push(type);
    this.#writer.open(type);
    return this.#peek() !== CLOSERS[type];
  }

  /** Closes containers up to the next comma that an entry follows. */
  #finishEntry(): void {
    for (let type; (type = this.#open.at(-1)); this.#open.pop()) {
      if (this.#take(',') && this.#peek() !== CLOSERS[type]) return;
      if (this.#peek() !== CLOSERS[type]) throw this.#expected(`"," or "${CLOSERS[type]}"`);
      this.#breaks = 0;
      this.#writeComments();
      this.#advance(this.#at + 1);
      this.#writer.close();
    }
  }

  #literal(): void {
    const end = this.#wordEnd();
    const word = fromUtf8(this.#bytes, this.#at, end);
    if (word === 'null') this.#writer.null();
    else if (isLiteral(word)) this.#writer.value(this.#bytes, this.#at, end);
    else throw this.#expected('a value');
    this.#advance(end);
  }

  #string(keepsQuotes: boolean): void {
    const bytes = this.#bytes;
    let end = this.#at + 1;
    let hasEscapes = false;
    for (; bytes[end] !== QUOTE; end++) {
      if (end >= bytes.length) throw this.#error('StringMissingEndingQuote', 'This JSON string has no closing quote');
      if (bytes[end]! < SPACE) {
        throw textError(
          'UnexpectedCharacter',
          'A JSON string cannot hold a line break, tab or control character',
          bytes,
          end,
        );
      }
      if (bytes[end] === BACKSLASH) [hasEscapes, end] = [true, end + 1];
    }
    const text = hasEscapes ? this.#unescape(end + 1) : undefined;
    if (text) this.#writer.value(text, 0, text.length, keepsQuotes);
    else this.#writer.value(bytes, this.#at + 1, end, keepsQuotes);
    this.#advance(end + 1);
  }

  #unescape(end: number): Uint8Array {
    let text: string;
    try {
      text = JSON.parse(fromUtf8(this.#bytes, this.#at, end)) as string;
    } catch {
      throw this.#error('InvalidStringEscape', 'This string has a backslash that starts no JSON escape');
    }
    if (findLoneSurrogate(text) < 0) return toUtf8(text);
    throw this.#error('InvalidStringEscape', 'This string holds half of a surrogate pair');
  }

  /** Skips white space and comments, and gives the next byte as a character; nothing at the end. */
  #peek(): string {
    const bytes = this.#bytes;
    while (this.#at < bytes.length) {
      const character = String.fromCharCode(bytes[this.#at]!);
      if (WHITE_SPACE.includes(character)) {
        if (isLineBreak(bytes[this.#at]!) && !spells(bytes, this.#at, '\r\n')) this.#breaks++;
        this.#at++;
      } else if (character === '/' && (spells(bytes, this.#at, '//') || spells(bytes, this.#at, '/*'))) {
        this.#comment();
      } else {
        return character;
      }
    }
    return '';
  }

  #comment(): void {
    const bytes = this.#bytes;
    const isBlock = spells(bytes, this.#at, '/*');
    let end = this.#at + 2;
    while (end < bytes.length && !(isBlock ? spells(bytes, end, '*/') : isLineBreak(bytes[end]!))) end++;
    if (isBlock && end === bytes.length)
      throw this.#error('UnexpectedCharacter', 'This comment is never closed with */');
    const text = fromUtf8(bytes, this.#at + 2, end);
    const plain = isBlock ? text.replace(/^[ \t]*(\*(?!\S) ?)?/gm, '').trim() : text.replace(/^ /, '');
    this.#comments.push({ lines: toLineComments(plain), breaksBefore: this.#breaks });
    this.#advance(isBlock ? end + 2 : end);
  }

  #advance(to: number): void {
    this.#at = to;
    this.#breaks = 0;
  }

  #take(character: string): boolean {
    const isNext = this.#peek() === character;
    if (isNext) this.#advance(this.#at + 1);
    return isNext;
  }

  #wordEnd(): number {
    let end = this.#at;
    while (end < this.#bytes.length && !WORD_ENDS.includes(String.fromCharCode(this.#bytes[end]!))) end++;
    return end;
  }

  #expected(wanted: string): WexprError {
    const found = fromUtf8(this.#bytes, this.#at, this.#wordEnd()) || this.#peek();
    const instead = found === '' ? 'but the text ends' : `not ${quoteForMessage(found)}`;
    return this.#error('UnexpectedCharacter', `JSON needs ${wanted} here, ${instead}`);
  }

  #error(code: WexprErrorCode, reason: string): WexprError {
    return textError(code, reason, this.#bytes, this.#at);
  }
}
