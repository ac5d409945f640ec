import type { CellValue } from '../variant/value.js';
import type { DataViewModel } from './data-view-model.js';
import { INTERNALS } from './model-internals.js';

/** Reads one column of many items. A cell that fails counts as blank, and shows its error where it is drawn. */
export function valueReader<Item>(model: DataViewModel<Item>, column: number): (item: Item) => CellValue {
  return (
    model[INTERNALS].readerOf?.(column) ??
    ((item) => {
      try {
        return model.hasValue(item, column) ? (model.getValue(item, column) ?? null) : null;
      } catch {
        return null;
      }
    })
  );
}
