// Made on first use: some hosts, such as Jest with jsdom, lack them, and must still be able to import the package.
let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Up to this length, building ASCII text by hand beats the fixed cost of calling a `TextDecoder`. */
const SHORT_TEXT_BYTES = 12;

/** Bytes in memory that is not shared, as `Blob`, `fetch` and file streams ask for. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** The UTF-8 bytes of a text. */
export function toUtf8(text: string): Bytes {
  return (encoder ??= new TextEncoder()).encode(text);
}

/** The text that a span of UTF-8 bytes spells. */
export function fromUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT_TEXT_BYTES) {
    let text = '';
    let at = start;
    while (at < end && bytes[at]! < 0x80) text += String.fromCharCode(bytes[at++]!);
    if (at === end) return text;
  }
  // A U+FEFF inside a text is data, even when it comes first in the span being decoded.
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(bytes.subarray(start, end));
}

/** True for a `Uint8Array` of any realm: `instanceof` fails across frames and under jsdom. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === 'Uint8Array';
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** Copies the parts, in order, into one new array. */
export function concatBytes(parts: readonly Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
