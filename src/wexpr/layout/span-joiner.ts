import { type Bytes, toUtf8 } from '../../base/bytes.js';
import { runToEnd, type Work } from '../../base/slices.js';
import { ByteBuffer } from '../storage/byte-buffer.js';
import { isWordByte, SPACE, type Span } from '../text/syntax.js';

const ONE_SPACE = Uint8Array.of(SPACE);
const BYTES_BETWEEN_PAUSES = 1 << 18;

/** Joins spans of Wexpr text, copying them once at the end. It keeps words that become neighbours from merging. */
export class SpanJoiner {
  readonly #sources: Uint8Array[] = [];
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];
  /** Spans before this one may not be extended, because a mark lies after them. */
  #sealed = 0;

  /** The same gap is often added many times running. */
  #lastText = { text: '', bytes: new Uint8Array() };

  add({ bytes, start, end }: Span): void {
    if (start === end) return;
    const last = this.#sources.length - 1;
    if (last >= this.#sealed && this.#sources[last] === bytes && this.#ends[last] === start) {
      this.#ends[last] = end;
    } else {
      if (last >= 0 && isWordByte(bytes[start]!) && isWordByte(this.#sources[last]![this.#ends[last]! - 1]!)) {
        this.#push(ONE_SPACE);
      }
      this.#push(bytes, start, end);
    }
  }

  addText(text: string): void {
    if (text !== this.#lastText.text) this.#lastText = { text, bytes: toUtf8(text) };
    this.addBytes(this.#lastText.bytes);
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
