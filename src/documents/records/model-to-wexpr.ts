import { DEFAULT_MAX_DEPTH } from '../../base/limits.js';
import { INTERNALS } from '../../model/model-internals.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { VirtualListModel } from '../../model/virtual-list-model.js';
import { stringify } from '../../wexpr/index.js';
import { writeCell } from './record-cells.js';
import { DEFAULT_CHILDREN_KEY, type RecordOptions, withDistinctNames } from './record-keys.js';
import { RecordModel } from './record-model.js';

/** Every record is in memory at once, so many more than this would end the page instead of throwing. */
const MOST_RECORDS = 2_000_000;
/** Each level of a tree is an array and a map, and a cell may be one level more. */
const MOST_LEVELS = Math.floor((DEFAULT_MAX_DEPTH - 1) / 2);

export interface ModelToWexprOptions<Item> extends RecordOptions {
  /** The container whose children are written. Default `null`, the top level. */
  parent?: Item | null;
  /** Only these of its children, in the model's order, `to` excluded. */
  range?: { from: number; to: number };
  /** One entry a line. Default `false`. */
  humanReadable?: boolean;
}

/**
 * A model as Wexpr text: an array with a map for each item, in the model's own order. Linear, and synchronous, so it
 * writes the children that the model has now. Throws for a virtual row that is not loaded, beyond 2,000,000 items and
 * beyond 499 levels.
 */
export function modelToWexpr<Item>(model: DataViewModel<Item>, options: ModelToWexprOptions<Item> = {}): string {
  const { parent = null, range, humanReadable, childrenKey = DEFAULT_CHILDREN_KEY } = options;
  const length = model.getColumnCount();
  const ownNames = model instanceof RecordModel ? model.columnNames : Array.from({ length }, (_, at) => `column${at}`);
  const columns = withDistinctNames(options.columns ?? ownNames, childrenKey);
  if (columns.length !== length) {
    throw new RangeError(`The model has ${length} columns, but the columns option names ${columns.length}.`);
  }

  let written = 0;
  function recordsOf(container: Item | null, level: number, wanted?: typeof range): Map<string, unknown>[] {
    const { count, at } = childrenOf(model, container);
    const { from, to } = wanted ?? { from: 0, to: count };
    if (![from, to].every(Number.isInteger) || from < 0 || from > to || to > count) {
      throw new RangeError(`The range ${from} to ${to} is not within the model's ${count} rows.`);
    }
    if ((written += to - from) > MOST_RECORDS) {
      throw new RangeError(`More than ${MOST_RECORDS} items cannot be written at once. Pass a range or a parent.`);
    }
    if (level > MOST_LEVELS && count > 0) {
      throw new RangeError(`The tree is more than ${MOST_LEVELS} levels deep, or an item contains itself.`);
    }
    return Array.from({ length: to - from }, (_, offset) => recordOf(at(from + offset), level));
  }

  function recordOf(item: Item, level: number): Map<string, unknown> {
    const record = new Map<string, unknown>();
    columns.forEach(({ name }, column) => {
      record.set(name, model.hasValue(item, column) ? writeCell(model.getValue(item, column)) : null);
    });
    return model.isContainer(item) ? record.set(childrenKey, recordsOf(item, level + 1)) : record;
  }

  return stringify(recordsOf(parent, 1, range), { humanReadable });
}

/** A virtual list does not list its items, and may not have them. */
function childrenOf<Item>(
  model: DataViewModel<Item>,
  parent: Item | null,
): { count: number; at: (row: number) => Item } {
  if (parent !== null || !(model instanceof VirtualListModel)) {
    const children = model.getChildren(parent);
    return { count: children.length, at: (row) => children[row]! };
  }
  if (model[INTERNALS].isLoading?.())
    throw new RangeError('The model has not loaded any rows yet, so it cannot be written.');
  const at = (row: number): Item => {
    if (model.isRowLoaded(row)) return row as Item;
    throw new RangeError(`Row ${row} is not loaded. Pass a range of rows that are, or export from the data's source.`);
  };
  return { count: model.getCount(), at };
}
