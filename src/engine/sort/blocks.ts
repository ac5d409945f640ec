import type { Work } from '../../base/slices.js';

/** Steps per block for loops that call a model or a collator, and for loops that only move numbers. */
export const COSTLY_BLOCK = 2048;
export const CHEAP_BLOCK = 65_536;

/** Runs a loop over `0..count` in blocks, pausing between them. The body is a plain function, which engines optimise. */
export function* inBlocks(count: number, size: number, body: (from: number, to: number) => void): Work<void> {
  for (let from = 0; from < count; from += size) {
    if (from > 0) yield from / count;
    body(from, Math.min(count, from + size));
  }
}

/** The numbers from 0 up to `count`. */
export function sequence(count: number): Uint32Array {
  const numbers = new Uint32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}
