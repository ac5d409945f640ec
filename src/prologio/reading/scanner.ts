import { fromUtf8 } from '../../base/bytes.js';
import { isLineBreak } from '../../base/position.js';

type Punctuation = '(' | ')' | '[' | ']' | ',' | '=' | '.';

/** `other` is one character that starts no token, which includes a quote that is never closed. */
export type Token = Punctuation | 'integer' | 'real' | 'word' | 'string' | 'other' | 'unclosedComment' | 'end';

export const BACKSLASH = 0x5c;
export const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const SLASH = 0x2f;
const STAR = 0x2a;
const DOT = 0x2e;
/** DOS editors end a file with this byte. */
const CONTROL_Z = 0x1a;

/** Splits UTF-8 bytes into tokens. The public fields describe the current one; no text is made until asked for. */
export class Scanner {
  readonly bytes: Uint8Array;
  token: Token = 'end';
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  sawComment = false;
  readonly #lineComments: boolean;
  /** The last stretch searched for each closing quote, so that going back after an error keeps reading linear. */
  readonly #searched = { [SINGLE_QUOTE]: { from: 0, to: 0 }, [DOUBLE_QUOTE]: { from: 0, to: 0 } };

  /** `lineComments` admits `//`, which the C of a resource file has and clauses do not. */
  constructor(bytes: Uint8Array, { lineComments = false } = {}) {
    this.bytes = bytes;
    this.#lineComments = lineComments;
    this.next();
  }

  next(): void {
    this.seek(this.end);
  }

  /** Moves to the first token at or after an offset. */
  seek(offset: number): void {
    this.previousEnd = offset;
    this.start = this.#skipBlanks(offset);
    this.end = this.start + 1;
    this.token = this.#scan();
  }

  at(token: Token): boolean {
    return this.token === token;
  }

  /** Moves past the current token if it is of this kind. */
  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  /** The first character of the token after this one; empty at the end. */
  peek(): string {
    const byte = this.bytes[this.#skipBlanks(this.end)];
    return byte === undefined ? '' : String.fromCharCode(byte);
  }

  /** The token as the source spells it. */
  source(): string {
    return fromUtf8(this.bytes, this.start, this.end);
  }

  /** What a word or string means. A backslash escapes only itself and the token's own quote. */
  text(): string {
    if (!this.isQuoted()) return this.source();
    const inner = fromUtf8(this.bytes, this.start + 1, this.end - 1);
    return inner.includes('\\') ? inner.replace(this.token === 'string' ? /\\(["\\])/g : /\\(['\\])/g, '$1') : inner;
  }

  isQuoted(): boolean {
    return this.bytes[this.start] === SINGLE_QUOTE || this.bytes[this.start] === DOUBLE_QUOTE;
  }

  /** Whether only blanks and comments lie between the start of a line and this token. */
  isFirstOnLine(): boolean {
    return this.previousEnd === 0 || this.bytes.subarray(this.previousEnd, this.start).some(isLineBreak);
  }

  /** The offset of the line break at or after an offset, or of the end. */
  lineEnd(offset: number): number {
    let at = offset;
    while (at < this.bytes.length && !isLineBreak(this.bytes[at]!)) at++;
    return at;
  }

  #scan(): Token {
    const { bytes, start } = this;
    const first = bytes[start];
    if (first === undefined || this.#opensComment(start)) {
      this.end = bytes.length;
      return first === undefined ? 'end' : 'unclosedComment';
    }
    if (first === SINGLE_QUOTE || first === DOUBLE_QUOTE) return this.#scanQuoted(first);
    if (this.#skipInteger(start) > start) return this.#scanNumber();
    if (isLetter(first)) {
      while (isLetter(bytes[this.end]) || isDigit(bytes[this.end])) this.end++;
      return 'word';
    }
    const character = String.fromCharCode(first);
    if ('()[],=.'.includes(character)) return character as Punctuation;
    while (((bytes[this.end] ?? 0) & 0xc0) === 0x80) this.end++;
    return 'other';
  }

  #scanQuoted(mark: typeof SINGLE_QUOTE | typeof DOUBLE_QUOTE): Token {
    const { bytes, start } = this;
    const searched = this.#searched[mark];
    if (start < searched.from || start >= searched.to) {
      let at = start + 1;
      while (at < bytes.length && bytes[at] !== mark) at += bytes[at] === BACKSLASH ? 2 : 1;
      searched.from = start;
      searched.to = at;
    }
    if (searched.to >= bytes.length) return 'other';
    this.end = searched.to + 1;
    return mark === DOUBLE_QUOTE ? 'string' : 'word';
  }

  /** wx puts a real together from separate tokens, so blanks may lie between its parts. */
  #scanNumber(): Token {
    const integerEnd = (this.end = this.#skipInteger(this.start));
    const dot = this.#skipBlanks(this.end);
    if (this.bytes[dot] === DOT) {
      const digits = this.#skipBlanks(dot + 1);
      if (isDigit(this.bytes[digits])) this.end = this.#skipInteger(digits);
    }
    const letter = this.#skipBlanks(this.end);
    if (this.bytes[letter] === 0x65 || this.bytes[letter] === 0x45) {
      const exponent = this.#skipBlanks(letter + 1);
      if (this.#skipInteger(exponent) > exponent) this.end = this.#skipInteger(exponent);
    }
    return this.end === integerEnd ? 'integer' : 'real';
  }

  /** Past an optional sign and digits; `offset` itself if there are no digits. */
  #skipInteger(offset: number): number {
    const digits = this.bytes[offset] === 0x2b || this.bytes[offset] === 0x2d ? offset + 1 : offset;
    let at = digits;
    while (isDigit(this.bytes[at])) at++;
    return at === digits ? offset : at;
  }

  #skipBlanks(offset: number): number {
    let at = offset;
    for (;;) {
      while (isBlank(this.bytes[at])) at++;
      const end = this.bytes[at] === SLASH ? this.#skipComment(at) : at;
      if (end === at) return at;
      this.sawComment = true;
      at = end;
    }
  }

  /** `offset` itself if no whole comment starts there. */
  #skipComment(offset: number): number {
    if (this.#lineComments && this.bytes[offset + 1] === SLASH) return this.lineEnd(offset);
    if (!this.#opensComment(offset)) return offset;
    let slash = this.bytes.indexOf(SLASH, offset + 3);
    while (slash >= 0 && this.bytes[slash - 1] !== STAR) slash = this.bytes.indexOf(SLASH, slash + 1);
    return slash < 0 ? offset : slash + 1;
  }

  #opensComment(offset: number): boolean {
    return this.bytes[offset] === SLASH && this.bytes[offset + 1] === STAR;
  }
}

function isBlank(byte = 0): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d) || byte === CONTROL_Z;
}

function isDigit(byte = 0): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** The underscore counts as one. */
function isLetter(byte = 0): boolean {
  return (byte >= 0x61 && byte <= 0x7a) || (byte >= 0x41 && byte <= 0x5a) || byte === 0x5f;
}
