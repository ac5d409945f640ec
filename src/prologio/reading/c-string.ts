import { isLineBreak } from '../../base/position.js';
import { BACKSLASH, DOUBLE_QUOTE } from './scanner.js';

/** The offsets of a literal's opening quote and of the byte after its closing one. */
export type Literal = readonly [start: number, end: number];

export interface CString {
  readonly bytes: Uint8Array;
  /** For each offset in `bytes`, and for their end, the offset in the file. */
  readonly origins: Uint32Array;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/**
 * The text of adjacent C string literals as wx's resource loader reads it: `\"` is a quote, a backslash before a line
 * break gives a line feed, and every other backslash is left for the clause reader.
 */
export function readCString(file: Uint8Array, literals: readonly Literal[]): CString {
  const capacity = literals.reduce((sum, [start, end]) => sum + end - start, 0);
  const bytes = new Uint8Array(capacity);
  const origins = new Uint32Array(capacity);
  let length = 0;
  const put = (byte: number, origin: number): void => {
    bytes[length] = byte;
    origins[length++] = origin;
  };
  for (const [start, end] of literals) {
    for (let at = start + 1; at < end - 1; at++) {
      if (file[at] !== BACKSLASH) {
        put(file[at]!, at);
        continue;
      }
      const escaped = file[++at]!;
      if (escaped !== DOUBLE_QUOTE && !isLineBreak(escaped)) put(BACKSLASH, at - 1);
      put(isLineBreak(escaped) ? LINE_FEED : escaped, at);
      if (escaped === CARRIAGE_RETURN && file[at + 1] === LINE_FEED) at++;
    }
    origins[length] = end - 1;
  }
  return { bytes: bytes.subarray(0, length), origins };
}
