import type { Bytes } from '../../base/bytes.js';
import type { ByteBuffer } from '../storage/byte-buffer.js';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, byte) => DIGITS.indexOf(String.fromCharCode(byte)));
const PADDING = 0x3d;

/** The offset of the first fault in a span of base64, or -1. Padding may be left out, but not be wrong. */
export function findInvalidBase64(bytes: Uint8Array, start: number, end: number): number {
  const digitsEnd = withoutPadding(bytes, end);
  for (let at = start; at < digitsEnd; at++) if (DIGIT_VALUES[bytes[at]!]! < 0) return at;
  const spare = (digitsEnd - start) % 4;
  return spare === 1 || (digitsEnd < end && spare + end - digitsEnd !== 4) ? digitsEnd : -1;
}

export function decodedLength(bytes: Uint8Array, start: number, end: number): number {
  return Math.floor(((withoutPadding(bytes, end) - start) * 3) / 4);
}

export function decodeBase64(bytes: Uint8Array, start: number, end: number, limit = Infinity): Bytes {
  const data = new Uint8Array(Math.min(decodedLength(bytes, start, end), limit));
  for (let at = start, filled = 0, bits = 0, bitCount = 0; filled < data.length; at++) {
    bits = (bits << 6) | DIGIT_VALUES[bytes[at]!]!;
    bitCount += 6;
    if (bitCount >= 8) data[filled++] = bits >> (bitCount -= 8);
  }
  return data;
}

export function appendBase64(output: ByteBuffer, data: Uint8Array): void {
  output.reserve(Math.ceil(data.length / 3) * 4 + 1);
  for (let at = 0; at < data.length; at += 3) {
    const bits = (data[at]! << 16) | ((data[at + 1] ?? 0) << 8) | (data[at + 2] ?? 0);
    for (let digit = 0; digit < 4; digit++) {
      output.push(at + digit > data.length ? PADDING : DIGITS.charCodeAt((bits >> (18 - 6 * digit)) & 63));
    }
  }
}

function withoutPadding(bytes: Uint8Array, end: number): number {
  return bytes[end - 1] !== PADDING ? end : bytes[end - 2] !== PADDING ? end - 1 : end - 2;
}
