import type { RangeSet } from '../../base/range-set.js';
import type { RowTree } from './row-tree.js';

/** The items of some rows, which must exist, in display order. It finds one address for each run of siblings. */
export function itemsInRows<Item>(tree: RowTree<Item>, rows: RangeSet): Item[] {
  const items = new Array<Item>(rows.size);
  let count = 0;
  for (const [from, to] of rows.ranges()) {
    for (let row = from; row < to;) {
      const { branch, position } = tree.addressAt(row)!;
      const end = Math.min(branch.endOfRun(position), position + to - row);
      for (let at = position; at < end; at++) items[count++] = branch.itemAt(at);
      row += end - position;
    }
  }
  return items;
}
