import { partitionPoint } from '../../base/partition-point.js';
import type { Comparator } from '../sort/merge-sort.js';

/** Up to this many indices, the engine's own search and copy beat one pass in script. */
const MOST_SEARCHED = 12;

/**
 * Renumbers an order after its list changed, leaving out the deleted and the new indices in `unplaced`. One pass.
 * The result has room behind it for those, which `insertSorted` and `appendUnsorted` use.
 */
export function renumberOrder(
  order: Uint32Array,
  newIndices: Int32Array | null,
  unplaced: readonly number[],
  newLength: number,
): Uint32Array {
  if (!newIndices && unplaced.length <= MOST_SEARCHED) return leaveOut(order, unplaced);
  // Bits, because the look-ups are in no order and a byte each would not fit in the processor's cache.
  const isUnplaced = new Int32Array((newLength + 31) >> 5);
  for (const index of unplaced) isUnplaced[index >> 5]! |= 1 << index;
  const renumbered = new Uint32Array(order.length + unplaced.length);
  let count = 0;
  for (let position = 0; position < order.length; position++) {
    const index = newIndices ? newIndices[order[position]!]! : order[position]!;
    if (index >= 0 && (isUnplaced[index >> 5]! & (1 << index)) === 0) renumbered[count++] = index;
  }
  return renumbered.subarray(0, count);
}

/** `renumberOrder` for one index that has come or gone. It reads memory only in order, and so is five times as quick. */
export function shiftOrder(order: Uint32Array, changed: number, hasCome: boolean): Uint32Array {
  const shifted = hasCome ? new Uint32Array(order.length + 1).subarray(0, order.length) : leaveOut(order, [changed]);
  if (hasCome) shifted.set(order);
  const step = hasCome ? 1 : -1;
  // No branch, since it would be mispredicted for every other index.
  for (let at = 0; at < shifted.length; at++) shifted[at]! += ((changed - 1 - shifted[at]!) >> 31) & step;
  return shifted;
}

function leaveOut(order: Uint32Array, indices: readonly number[]): Uint32Array {
  const rest = new Uint32Array(order.length + indices.length);
  rest.set(order);
  let count = order.length;
  for (const position of indices.map((index) => order.indexOf(index)).sort((a, b) => b - a)) {
    if (position >= 0) rest.copyWithin(position, position + 1, count--);
  }
  return rest.subarray(0, count);
}

/** Merges a few indices into a renumbered order, in place, at a logarithmic number of comparisons each. */
export function insertSorted(renumbered: Uint32Array, indices: readonly number[], compare: Comparator): Uint32Array {
  const order = new Uint32Array(renumbered.buffer, 0, renumbered.length + indices.length);
  const waiting = indices.toSorted(compare);
  for (let end = renumbered.length; waiting.length > 0;) {
    const index = waiting.pop()!;
    const place = partitionPoint(end, (at) => compare(order[at]!, index) < 0);
    order.copyWithin(place + waiting.length + 1, place, end);
    order[place + waiting.length] = index;
    end = place;
  }
  return order;
}

export function appendUnsorted(renumbered: Uint32Array, indices: readonly number[]): Uint32Array {
  const order = new Uint32Array(renumbered.buffer, 0, renumbered.length + indices.length);
  order.set(indices, renumbered.length);
  return order;
}
