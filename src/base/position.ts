import { fromUtf8 } from './bytes.js';

/** A place in a text. Both count from 1; a column is one Unicode character, and CRLF is one line break. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The line around a place, for showing with a caret under it. */
export interface Excerpt {
  /** The line without its break. A long one is clipped, with `…` at each cut. */
  readonly text: string;
  /** The index in `text` of the character to point at; `text.length` at the end of the line. */
  readonly caret: number;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const EXCERPT_BYTES_EACH_SIDE = 80;

/** Turns offsets in UTF-8 bytes into lines and columns. */
export class Locator {
  readonly #bytes: Uint8Array;
  #offset = 0;
  #position: Position = { line: 1, column: 1 };

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Costs the distance from the offset asked before; going backwards starts again from the top. */
  locate(offset: number): Position {
    const bytes = this.#bytes;
    const resumes = offset >= this.#offset;
    let { line, column } = resumes ? this.#position : { line: 1, column: 1 };
    const end = Math.min(offset, bytes.length);
    for (let at = resumes ? this.#offset : 0; at < end; at++) {
      const byte = bytes[at]!;
      if (!isLineBreak(byte)) {
        if (!isContinuation(byte)) column++;
      } else if (byte === CARRIAGE_RETURN || at === 0 || bytes[at - 1] !== CARRIAGE_RETURN) {
        line++;
        column = 1;
      }
    }
    this.#offset = end;
    return (this.#position = { line, column });
  }
}

/** The line that holds `offset`. Constant time, however long the line is. */
export function excerptAt(bytes: Uint8Array, offset: number): Excerpt {
  const startsLine = (at: number): boolean => at === 0 || isLineBreak(bytes[at - 1]!);
  const endsLine = (at: number): boolean => at >= bytes.length || isLineBreak(bytes[at]!);
  // Three more bytes always reach the edge of a character, unless the bytes are not UTF-8.
  const mayCut = (at: number): boolean => {
    const excess = Math.abs(at - offset) - EXCERPT_BYTES_EACH_SIDE;
    return excess >= 3 || (excess >= 0 && !isContinuation(bytes[at]!));
  };
  let start = offset;
  while (!startsLine(start) && !mayCut(start)) start--;
  let end = offset;
  while (!endsLine(end) && !mayCut(end)) end++;
  const before = (startsLine(start) ? '' : '…') + fromUtf8(bytes, start, offset);
  return { text: before + fromUtf8(bytes, offset, end) + (endsLine(end) ? '' : '…'), caret: before.length };
}

export function isLineBreak(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
