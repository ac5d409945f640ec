import { isBlank } from '../variant/order.js';
import type { CellValue } from '../variant/value.js';
import type { DataViewModel } from './data-view-model.js';
import { INTERNALS } from './model-internals.js';
import { VirtualListModel } from './virtual-list-model.js';

/** How far a search goes in a virtual list or beneath the top level, where a model may compute items without end. */
const MOST_COMPUTED = 10_000;

/** A column's example, or else its first value that is not blank, that passes a test. Linear in the top level. */
export function findValue<Item>(
  model: DataViewModel<Item>,
  column: number,
  test: (value: CellValue) => boolean,
): CellValue {
  const example = model[INTERNALS].getExample?.(column) ?? null;
  if (!isBlank(example) && test(example)) return example;
  for (const item of itemsOf(model)) {
    try {
      const value = model.hasValue(item, column) ? model.getValue(item, column) : null;
      if (!isBlank(value) && test(value)) return value;
    } catch {
      // A value that fails shows that in its own cell.
    }
  }
  return null;
}

function* itemsOf<Item>(model: DataViewModel<Item>): Generator<Item> {
  if (model instanceof VirtualListModel) {
    for (let row = 0; row < Math.min(model.getCount(), MOST_COMPUTED); row++) {
      if (model.isRowLoaded(row) && !model[INTERNALS].isGroup?.(row)) yield row as Item;
    }
  }
  const parents: (Item | null)[] = [null];
  for (const parent of parents) {
    for (const item of Array.from(model.getChildren(parent))) {
      if (!model[INTERNALS].isGroup?.(item)) yield item;
      if (parents.length < MOST_COMPUTED && model.isContainer(item)) parents.push(item);
    }
  }
}
