import type { Work } from './slices.js';

const STEP_BYTES = 1 << 19;
const HIGH_BITS = 0x80808080 | 0;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The index of the first half of a surrogate pair that lacks its other half, or -1. UTF-8 cannot hold one. */
export function findLoneSurrogate(text: string): number {
  // Where it exists, this answers at once for a text of one byte a character.
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ? -1 : text.search(LONE_SURROGATE);
}

/** The offset of the first byte that starts no well-formed UTF-8 sequence, or -1. */
export function* findInvalidUtf8(bytes: Uint8Array): Work<number> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length;) {
    if (at > 0) yield at / bytes.length;
    const stop = Math.min(at + STEP_BYTES, bytes.length);
    at = skipValidUtf8(bytes, view, at, stop);
    if (at < stop) return at;
  }
  return -1;
}

/** Passes over the well-formed sequences that start before `stop`. `view` covers the same memory as `bytes`. */
export function skipValidUtf8(bytes: Uint8Array, view: DataView, start: number, stop: number): number {
  let at = start;
  while (at < stop) {
    while (at + 16 <= stop) {
      const bits = view.getInt32(at, true) | view.getInt32(at + 4, true) | view.getInt32(at + 8, true);
      if (((bits | view.getInt32(at + 12, true)) & HIGH_BITS) !== 0) break;
      at += 16;
    }
    for (const end = Math.min(at + 16, stop); at < end;) {
      const length = sequenceLength(bytes, at);
      if (length === 0) return at;
      at += length;
    }
  }
  return at;
}

/** 0 for a sequence that is cut short, overlong, a surrogate or beyond U+10FFFF. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || at + length > bytes.length) return 0;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1]! < lowest || bytes[at + 1]! > highest) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next]! & 0xc0) !== 0x80) return 0;
  return length;
}

/** The offset of the first unpaired surrogate, or of an odd byte at the end, or -1. */
export function* findInvalidUtf16(bytes: Uint8Array, littleEndian: boolean): Work<number> {
  const highByte = littleEndian ? 1 : 0;
  const whole = bytes.length & ~1;
  for (let at = 0; at < whole;) {
    if (at > 0) yield at / whole;
    for (const stop = Math.min(at + STEP_BYTES, whole); at < stop; at += 2) {
      const high = bytes[at + highByte]!;
      if ((high & 0xf8) !== 0xd8) continue;
      if (high >= 0xdc || at + 2 === whole || (bytes[at + 2 + highByte]! & 0xfc) !== 0xdc) return at;
      at += 2;
    }
  }
  return whole < bytes.length ? whole : -1;
}
