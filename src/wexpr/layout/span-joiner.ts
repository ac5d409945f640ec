import { type Bytes, toUtf8 } from '../../base/bytes.js';
import { isLineBreak } from '../../base/position.js';
import { runToEnd, type Work } from '../../base/slices.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import { isWhiteSpace, isWordByte, SPACE, type Span } from '../text/syntax.js';

const ONE_SPACE = Uint8Array.of(SPACE);
const BYTES_BETWEEN_PAUSES = 1 << 18;

/**
 * Joins spans of Wexpr text, copying them once at the end.
 * Where two were not neighbours before, it keeps words from merging and line comments from swallowing what follows.
 */
export class SpanJoiner {
  /** Set this after adding a span that ends in a line comment. */
  inLineComment = false;
  readonly #lineBreak: Uint8Array;
  readonly #sources: Uint8Array[] = [];
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  /** Spans before this one may not be extended, because a mark lies after them. */
  #sealed = 0;

  constructor(lineBreak: string) {
    this.#lineBreak = toUtf8(lineBreak);
  }

  add({ bytes, start, end }: Span): void {
    if (start === end) return;
    const last = this.#sources.length - 1;
    if (last >= this.#sealed && this.#sources[last] === bytes && this.#ends[last] === start) {
      this.#ends[last] = end;
    } else {
      if (this.inLineComment) {
        if (!opensWithLineBreak(bytes, start, end)) this.#push(this.#lineBreak);
      } else if (last >= 0 && isWordByte(bytes[start]!) && isWordByte(this.#sources[last]![this.#ends[last]! - 1]!)) {
        this.#push(ONE_SPACE);
      }
      this.#push(bytes, start, end);
    }
    this.inLineComment = false;
  }

  addText(text: string): void {
    this.addBytes(toUtf8(text));
  }

  addBytes(bytes: Uint8Array): void {
    this.add({ bytes, start: 0, end: bytes.length });
  }

  /** A place to `rewrite` from. */
  mark(): number {
    return (this.#sealed = this.#sources.length);
  }

  /** Replaces all that was added since the mark. */
  rewrite(mark: number, change: (bytes: Uint8Array) => Uint8Array): void {
    const bytes = change(runToEnd(this.join(mark)));
    this.#sources.length = this.#starts.length = this.#ends.length = mark;
    this.#push(bytes);
  }

  *join(from = 0): Work<Bytes> {
    const sources = this.#sources;
    let length = 0;
    for (let at = from; at < sources.length; at++) length += this.#ends[at]! - this.#starts[at]!;
    const output = new ByteBuffer(length);
    for (let at = from, pauseAt = BYTES_BETWEEN_PAUSES; at < sources.length; at++) {
      const end = this.#ends[at]!;
      for (let start = this.#starts[at]!; start < end; start += BYTES_BETWEEN_PAUSES) {
        output.append(sources[at]!, start, Math.min(start + BYTES_BETWEEN_PAUSES, end));
        if (output.length < pauseAt) continue;
        pauseAt += BYTES_BETWEEN_PAUSES;
        yield output.length / length;
      }
    }
    return output.bytes;
  }

  #push(bytes: Uint8Array, start = 0, end = bytes.length): void {
    this.#sources.push(bytes);
    this.#starts.push(start);
    this.#ends.push(end);
  }
}

function opensWithLineBreak(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end && isWhiteSpace(bytes[at]!); at++) if (isLineBreak(bytes[at]!)) return true;
  return false;
}
