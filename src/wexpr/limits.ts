import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_INPUT_BYTES } from '../base/limits.js';
import { WexprError } from './errors.js';

export interface Limits {
  /** The largest input, in bytes. 1 GiB by default; at most 1.5 GiB. */
  maxInputBytes: number;
  /** How many containers may lie inside one another, through references too. 1,000 by default. */
  maxDepth: number;
  /**
   * What references and zlib data may expand to, counting 32 bytes for each expression on top of its text.
   * By default 256 MiB plus 32 times the size of the input.
   */
  maxExpandedBytes: number;
}

/** Offsets are 32-bit integers, and edits need room after those of the source. */
export const MAX_TEXT_BYTES = 1.5 * 2 ** 30;

/** Roughly what an expression costs as a JavaScript value, so that many tiny ones count as much as they weigh. */
export const BYTES_PER_EXPRESSION = 32;

export const NO_LIMITS: Limits = { maxInputBytes: Infinity, maxDepth: Infinity, maxExpandedBytes: Infinity };

/** Fills in the defaults, and refuses an input that is too large. */
export function limitsFor(inputBytes: number, options: Partial<Limits>): Limits {
  const {
    maxInputBytes = DEFAULT_MAX_INPUT_BYTES,
    maxDepth = DEFAULT_MAX_DEPTH,
    maxExpandedBytes = 2 ** 28 + BYTES_PER_EXPRESSION * inputBytes,
  } = options;
  if (!(maxInputBytes >= 0 && maxDepth >= 0 && maxExpandedBytes >= 0)) {
    throw new RangeError('maxInputBytes, maxDepth and maxExpandedBytes must be 0 or more');
  }
  const most = Math.min(maxInputBytes, MAX_TEXT_BYTES);
  if (inputBytes > most) throw new WexprError('LimitExceeded', `The input is over ${most} bytes (maxInputBytes)`);
  return { maxInputBytes, maxDepth, maxExpandedBytes };
}

export function tooDeep(maxDepth: number): string {
  return `Containers are nested more than ${maxDepth} deep (maxDepth)`;
}

export function tooExpanded(maxExpandedBytes: number): string {
  return `The data expands to more than ${maxExpandedBytes} bytes (maxExpandedBytes)`;
}
