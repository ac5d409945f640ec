import type { Work } from '../../base/slices.js';
import { radixSort } from './radix-sort.js';

/** Which half of a double holds its sign and exponent on this machine. */
const HIGH = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

/** Sorts ids in place, stably, by `numbers[id]`, which must be neither NaN nor negative zero. */
export function sortByNumber(ids: Uint32Array, numbers: Float64Array, ascending: boolean): Work<void> {
  const words = new Int32Array(numbers.buffer);
  const direction = ascending ? 0 : -1;
  return radixSort(ids, {
    // A double's bits order as an integer once positives have the sign flipped and negatives have every bit flipped.
    chunk(id, depth) {
      const high = words[2 * id + HIGH]!;
      const negative = high >> 31;
      const word = depth === 0 ? high ^ (negative | 0x80000000) : words[2 * id + 1 - HIGH]! ^ negative;
      return word ^ direction;
    },
    isLast: (_chunk, depth) => depth === 1,
  });
}
