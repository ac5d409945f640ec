import type { ByteBuffer } from '../storage/byte-buffer.js';
import * as syntax from './syntax.js';

/** By ASCII code, 1 for a character that never calls for quotes. */
const IS_PLAIN = Uint8Array.from({ length: 0x80 }, (_, code) =>
  Number(syntax.isWordByte(code) && !'\0\\{'.includes(String.fromCharCode(code))),
);
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** JavaScript writes a smaller number with an exponent. */
const MOST_DECIMAL_PLACES = 6;
/** For two spaces and the longest number. */
const SPARE_BYTES = 32;
const KEY_SLOTS = 128;
const KEY_SLOTS_PER_DEPTH = 32;

/** Writes numbers and bare ASCII words, which are most text, straight from JavaScript values. */
export class WordWriter {
  readonly #output: ByteBuffer;
  #bytes: Uint8Array | undefined;
  #view!: DataView;
  /** By depth and position, the latest key and its offset in the output. Records repeat keys, and copying is quicker. */
  readonly #keys = new Array<string>(KEY_SLOTS).fill('');
  readonly #keyStarts = new Array<number>(KEY_SLOTS).fill(0);

  /** What the output holds must stay in it while this is used. */
  constructor(output: ByteBuffer) {
    this.#output = output;
  }

  /**
   * Writes entries on one line from `first` on, and returns the index of the first that is not made of such words or
   * that the output has no room for.
   */
  write(
    keys: readonly unknown[] | undefined,
    values: readonly unknown[],
    first: number,
    depth: number,
    needsSpace: boolean,
  ): number {
    const { bytes } = this.#output;
    if (bytes !== this.#bytes) this.#view = new DataView((this.#bytes = bytes).buffer);
    const view = this.#view;
    const knownKeys = this.#keys;
    const keyStarts = this.#keyStarts;
    const stop = bytes.length - SPARE_BYTES;
    let end = this.#output.length;
    let next = first;
    for (; next < values.length && end < stop; next++) {
      let at = end;
      if (needsSpace || next > first) bytes[at++] = syntax.SPACE;
      const keyStart = at;
      let newKey: string | undefined;
      const slot = (depth * KEY_SLOTS_PER_DEPTH + next) & (KEY_SLOTS - 1);
      if (keys) {
        const key = keys[next];
        if (typeof key !== 'string' || (at += key.length) > stop) break;
        const from = keyStarts[slot]!;
        if (from > 0 && key === knownKeys[slot]) {
          for (let to = keyStart; to < at; to += 4) view.setInt32(to, view.getInt32(from + to - keyStart, true), true);
        } else if (writeWord(bytes, keyStart, (newKey = key)) < 0) break;
        bytes[at++] = syntax.SPACE;
      }
      const value = values[next];
      if (typeof value === 'string' && at + value.length <= stop) at = writeWord(bytes, at, value);
      else if (typeof value === 'number' && at <= stop) at = writeNumber(bytes, at, value);
      else break;
      if (at < 0) break;
      end = at;
      if (newKey) {
        knownKeys[slot] = newKey;
        keyStarts[slot] = keyStart;
      }
    }
    this.#output.length = end;
    return next;
  }
}

/** Returns the end, or -1 for a text that is not ASCII or may need quotes. */
export function writeWord(bytes: Uint8Array, start: number, text: string): number {
  const { length } = text;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f || IS_PLAIN[code] === 0) return -1;
    bytes[start + at] = code;
  }
  return length === 0 || syntax.isNullWord(bytes, start, start + length) ? -1 : start + length;
}

/**
 * Writes what `String` would give, and returns the end. No two decimals of up to 15 digits are the same double, so the
 * first that equals the number is its shortest form.
 */
function writeNumber(bytes: Uint8Array, start: number, value: number): number {
  const size = Math.abs(value);
  let digits = size | 0;
  let places = 0;
  let scale = 1;
  for (let rounded = digits; rounded !== size; rounded = digits / scale) {
    if (++places > MOST_DECIMAL_PLACES) return writeWord(bytes, start, String(value));
    scale *= 10;
    digits = (size * scale + 0.5) | 0;
  }
  if (value < 0) bytes[start++] = MINUS;
  let end = start + (places > 0 ? places + 2 : 1);
  for (let power = scale * 10; power <= digits; power *= 10) end++;
  const point = places > 0 ? end - places - 1 : end;
  for (let at = end - 1; at >= start; at--) {
    if (at === point) bytes[at--] = POINT;
    const tens = (digits / 10) | 0;
    bytes[at] = ZERO + digits - tens * 10;
    digits = tens;
  }
  return end;
}
