import { partitionPoint } from '../partition-point.js';
import type { Comparator } from '../sort/merge-sort.js';

/** Renumbers an order after its list changed, leaving out the deleted and the new indices in `loose`. One pass. */
export function carryOrder(
  order: Uint32Array,
  newIndices: Int32Array | null,
  loose: Iterable<number>,
  newLength: number,
): Uint32Array {
  const isLoose = new Uint8Array(newLength);
  for (const index of loose) isLoose[index] = 1;
  const carried = new Uint32Array(order.length);
  let count = 0;
  for (let position = 0; position < order.length; position++) {
    const index = newIndices ? newIndices[order[position]!]! : order[position]!;
    if (index >= 0 && isLoose[index] === 0) carried[count++] = index;
  }
  return carried.subarray(0, count);
}

/** Merges a few indices into a sorted order, at a logarithmic number of comparisons each and one copy. */
export function insertSorted(order: Uint32Array, newcomers: readonly number[], compare: Comparator): Uint32Array {
  const merged = new Uint32Array(order.length + newcomers.length);
  let copied = 0;
  for (const [before, index] of newcomers.toSorted(compare).entries()) {
    const place = copied + partitionPoint(order.length - copied, (at) => compare(order[copied + at]!, index) < 0);
    merged.set(order.subarray(copied, place), copied + before);
    merged[place + before] = index;
    copied = place;
  }
  merged.set(order.subarray(copied), copied + newcomers.length);
  return merged;
}

export function appendUnsorted(order: Uint32Array, newcomers: readonly number[]): Uint32Array {
  const joined = new Uint32Array(order.length + newcomers.length);
  joined.set(order);
  joined.set(newcomers, order.length);
  return joined;
}
