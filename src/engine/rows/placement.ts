import { partitionPoint } from '../partition-point.js';
import type { Comparator } from '../sort/merge-sort.js';

/**
 * Renumbers an order after its list changed, leaving out the deleted and the new indices in `loose`. One pass.
 * The result has room behind it for those, which `insertSorted` and `appendUnsorted` use.
 */
export function carryOrder(
  order: Uint32Array,
  newIndices: Int32Array | null,
  loose: readonly number[],
  newLength: number,
): Uint32Array {
  // Bits, because the look-ups are in no order and a byte each would not fit in the processor's cache.
  const isLoose = new Int32Array((newLength + 31) >> 5);
  for (const index of loose) isLoose[index >> 5]! |= 1 << index;
  const carried = new Uint32Array(order.length + loose.length);
  let count = 0;
  for (let position = 0; position < order.length; position++) {
    const index = newIndices ? newIndices[order[position]!]! : order[position]!;
    if (index >= 0 && (isLoose[index >> 5]! & (1 << index)) === 0) carried[count++] = index;
  }
  return carried.subarray(0, count);
}

/** Merges a few indices into a carried order, in place, at a logarithmic number of comparisons each. */
export function insertSorted(carried: Uint32Array, newcomers: readonly number[], compare: Comparator): Uint32Array {
  const order = new Uint32Array(carried.buffer, 0, carried.length + newcomers.length);
  const waiting = newcomers.toSorted(compare);
  for (let end = carried.length; waiting.length > 0;) {
    const index = waiting.pop()!;
    const place = partitionPoint(end, (at) => compare(order[at]!, index) < 0);
    order.copyWithin(place + waiting.length + 1, place, end);
    order[place + waiting.length] = index;
    end = place;
  }
  return order;
}

export function appendUnsorted(carried: Uint32Array, newcomers: readonly number[]): Uint32Array {
  const order = new Uint32Array(carried.buffer, 0, carried.length + newcomers.length);
  order.set(newcomers, carried.length);
  return order;
}
