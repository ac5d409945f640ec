import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { DEFAULT_MAX_DEPTH } from '../../base/limits.js';
import { stage, type Work } from '../../base/slices.js';
import { findLoneSurrogate } from '../../base/unicode.js';
import { quoteForMessage, textError, type WexprError, type WexprErrorCode } from '../errors.js';
import { tooDeep } from '../limits.js';
import { decode, JSON_OPENING, JSON_SAMPLE_BYTES } from '../reading.js';
import type { ContainerType } from '../sink.js';
import { BACKSLASH, LINE_FEED, QUOTE, SPACE } from '../text/syntax.js';
import { lineStyleFor, TextWriter } from '../text/text-writer.js';
import { isLiteral } from './json-syntax.js';

const VALUES_BETWEEN_PAUSES = 4096;
const WHITE_SPACE = ' \t\r\n';
const WORD_ENDS = ' \t\r\n,:[]{}"';
const CLOSERS = { array: ']', map: '}' };

/** Judges by the first bytes, in UTF-8 or UTF-16. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  const ascii = bytes.subarray(0, JSON_SAMPLE_BYTES).filter((byte) => byte > 0 && byte < 0x80);
  return JSON_OPENING.test(fromUtf8(ascii));
}

/**
 * Rewrites JSON as Wexpr text. Numbers keep their digits, and keys their order and repeats; strings have quotes, and
 * numbers and booleans none. Linear. Throws a `WexprError` that points into the JSON.
 */
export function* jsonToWexpr(input: string | Uint8Array, encoding?: string): Work<Uint8Array> {
  const { bytes } = yield* stage(decode(input, encoding), 0, 0.1);
  return yield* stage(new JsonReader(bytes).read(), 0.1, 1);
}

class JsonReader {
  readonly #bytes: Uint8Array;
  readonly #writer = new TextWriter(lineStyleFor({ humanReadable: true }), { keepsQuotes: true });
  readonly #open: ContainerType[] = [];
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  *read(): Work<Uint8Array> {
    let values = 0;
    do {
      if (++values % VALUES_BETWEEN_PAUSES === 0) yield this.#at / this.#bytes.length;
      if (this.#open.at(-1) === 'map') this.#key();
      if (!this.#enterContainer()) this.#finishEntry();
    } while (this.#open.length > 0);
    if (this.#peek() !== '') throw this.#expected('the end of the text');
    this.#writer.output.push(LINE_FEED);
    return this.#writer.output.view();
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
    this.#at++;
    this.#open.push(type);
    this.#writer.open(type);
    return this.#peek() !== CLOSERS[type];
  }

  /** Closes containers up to the next comma. */
  #finishEntry(): void {
    for (let type; (type = this.#open.at(-1)) && !this.#take(','); this.#open.pop()) {
      if (!this.#take(CLOSERS[type])) throw this.#expected(`"," or "${CLOSERS[type]}"`);
      this.#writer.close();
    }
  }

  #literal(): void {
    const end = this.#wordEnd();
    const word = fromUtf8(this.#bytes, this.#at, end);
    if (word === 'null') this.#writer.null();
    else if (isLiteral(word)) this.#writer.value(this.#bytes, this.#at, end);
    else throw this.#expected('a value');
    this.#at = end;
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
    this.#at = end + 1;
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

  /** Skips white space, and gives the next byte as a character; nothing at the end. */
  #peek(): string {
    for (; this.#at < this.#bytes.length; this.#at++) {
      const character = String.fromCharCode(this.#bytes[this.#at]!);
      if (!WHITE_SPACE.includes(character)) return character;
    }
    return '';
  }

  #take(character: string): boolean {
    const isNext = this.#peek() === character;
    if (isNext) this.#at++;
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
