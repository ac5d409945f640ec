import { stage, type Work } from '../../base/slices.js';
import { DataViewModel } from '../../model/data-view-model.js';
import { INTERNALS } from '../../model/model-internals.js';
import { type SortKey, sortValueOf } from '../../model/sort-key.js';
import type { CellValue } from '../../variant/value.js';
import { CHEAP_BLOCK, inBlocks } from './blocks.js';
import { type Comparator, mergeSort } from './merge-sort.js';
import { sortByValue } from './value-sort.js';

/** The order of siblings, given by their indices in `items`. Ties keep the model's order. */
export function indexComparator<Item>(
  model: DataViewModel<Item>,
  keys: readonly SortKey[],
  items: readonly Item[],
): Comparator {
  return (a, b) => {
    for (const { column, ascending } of keys) {
      const verdict = model.compare(items[a]!, items[b]!, column, ascending);
      if (verdict) return verdict;
    }
    return a - b;
  };
}

/**
 * Returns ascending `indices` into `items` in the order of `indexComparator`, without calling `compare` unless the
 * model overrides it. Items that join `unreliable` during a pause are not asked about again, and land anywhere.
 */
export function* sortItems<Item>(
  model: DataViewModel<Item>,
  keys: readonly SortKey[],
  items: readonly Item[],
  indices: Uint32Array,
  unreliable: ReadonlySet<Item>,
): Work<Uint32Array> {
  const isUnreliable = (index: number): boolean => unreliable.size > 0 && unreliable.has(items[index]!);

  if (model.compare !== DataViewModel.prototype.compare) {
    const compare = indexComparator(model, keys, items);
    // A merge that passes an unreliable item straight through leaves the others in order.
    yield* mergeSort(indices, (a, b) => (isUnreliable(a) ? -1 : isUnreliable(b) ? 1 : compare(a, b)));
    return indices;
  }

  const isUnconverted = (column: number): boolean =>
    model.getSortValue === DataViewModel.prototype.getSortValue && model.infersTypeOf(column);
  // Stable sorts from the least important key to the most important add up to the whole order.
  const passes = keys
    .filter(({ column }) => column >= 0)
    .map(({ column, ascending }) => ({
      ascending,
      read:
        (isUnconverted(column) && model[INTERNALS].readerOf?.(column)) ||
        ((item: Item): CellValue => sortValueOf(model, item, column)),
    }))
    .reverse();
  if (!model.isListModel()) passes.push({ ascending: false, read: (item) => model.isContainer(item) });

  let order = indices;
  for (const [pass, { read, ascending }] of passes.entries()) {
    const before = order;
    const valueAt = (id: number): CellValue => (isUnreliable(before[id]!) ? null : read(items[before[id]!]!));
    const done = (pass + 1) / passes.length;
    const ids = yield* stage(sortByValue(before.length, valueAt, ascending), pass / passes.length, done);
    const lookUp = inBlocks(ids.length, CHEAP_BLOCK, (from, to) => {
      for (let at = from; at < to; at++) ids[at] = before[ids[at]!]!;
    });
    yield* stage(lookUp, done, done);
    order = ids;
  }
  return order;
}
