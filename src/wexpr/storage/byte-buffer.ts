import type { Bytes } from '../../base/bytes.js';

/** Below this, a loop is quicker than making the view that `set` needs. */
const SHORT_COPY_BYTES = 48;

/** Bytes that grow at the end. */
export class ByteBuffer {
  /** The storage: longer than `length`, and replaced as it grows. */
  bytes: Bytes;
  length = 0;

  constructor(capacity = 64) {
    this.bytes = new Uint8Array(capacity);
  }

  push(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  append(bytes: Uint8Array, start = 0, end = bytes.length): void {
    this.reserve(end - start);
    const { bytes: storage, length } = this;
    if (end - start > SHORT_COPY_BYTES) storage.set(bytes.subarray(start, end), length);
    else for (let at = start, to = length; at < end; at++) storage[to++] = bytes[at]!;
    this.length += end - start;
  }

  appendAscii(text: string): void {
    for (let index = 0; index < text.length; index++) this.push(text.charCodeAt(index));
  }

  reserve(extra: number): void {
    if (this.length + extra <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + extra, this.bytes.length * 2));
    larger.set(this.view());
    this.bytes = larger;
  }

  /** The content, without copying it. */
  view(): Bytes {
    return this.bytes.subarray(0, this.length);
  }
}
