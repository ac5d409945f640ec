import { stage, type Work } from '../../base/slices.js';
import { compareInDirection } from '../../model/sort-key.js';
import { collator, sortKey } from '../../variant/order.js';
import type { CellValue } from '../../variant/value.js';
import { CHEAP_BLOCK, COSTLY_BLOCK, inBlocks, sequence } from './blocks.js';
import { mergeSort } from './merge-sort.js';
import { sortByNumber } from './number-sort.js';
import { sortByText } from './text-sort.js';

const NUMBER = 0;
const TEXT = 1;
const BLANK = 2;
/** A value that only `compareValues` can place, such as a bigint that no double holds. */
const OPAQUE = 3;

/**
 * Returns the numbers from 0 up to `count`, stably ordered by their values as `compareValues` orders them, with
 * blanks last in both directions. Each value is read once.
 */
export function* sortByValue(count: number, read: (id: number) => CellValue, ascending: boolean): Work<Uint32Array> {
  const kinds = new Uint8Array(count);
  const numbers = new Float64Array(count);
  let texts: string[] | undefined;
  const opaque = new Map<number, CellValue>();

  const extraction = inBlocks(count, COSTLY_BLOCK, (from, to) => {
    for (let id = from; id < to; id++) {
      const value = read(id);
      const key = sortKey(value);
      if (typeof key === 'number') {
        // Adding zero turns negative zero into zero.
        numbers[id] = key + 0;
      } else if (typeof key === 'string') {
        kinds[id] = TEXT;
        (texts ??= new Array<string>(count))[id] = key;
      } else {
        kinds[id] = key === null ? BLANK : OPAQUE;
        if (key !== null) opaque.set(id, value);
      }
    }
  });
  yield* stage(extraction, 0, 0.3);

  if (opaque.size > 0) {
    const valueOf = (id: number): CellValue =>
      (kinds[id] === NUMBER ? numbers[id] : (texts?.[id] ?? opaque.get(id))) ?? null;
    return yield* stage(sortByComparing(count, valueOf, ascending), 0.3, 1);
  }

  const order = new Uint32Array(count);
  let filled = 0;
  for (const kind of ascending ? [NUMBER, TEXT, BLANK] : [TEXT, NUMBER, BLANK]) {
    const start = filled;
    if (!kinds.includes(kind)) continue;
    const gathering = inBlocks(count, CHEAP_BLOCK, (from, to) => {
      for (let id = from; id < to; id++) if (kinds[id] === kind) order[filled++] = id;
    });
    const begun = 0.3 + (0.7 * start) / count;
    yield* stage(gathering, begun, begun);
    const ids = order.subarray(start, filled);
    const finished = 0.3 + (0.7 * filled) / count;
    if (kind === NUMBER) yield* stage(sortByNumber(ids, numbers, ascending), begun, finished);
    if (kind === TEXT) yield* stage(sortByText(ids, texts!, ascending, collator), begun, finished);
  }
  return order;
}

function* sortByComparing(count: number, valueOf: (id: number) => CellValue, ascending: boolean): Work<Uint32Array> {
  const order = sequence(count);
  yield* mergeSort(order, (a, b) => compareInDirection(valueOf(a), valueOf(b), ascending));
  return order;
}
