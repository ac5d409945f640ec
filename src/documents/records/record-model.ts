import { ArrayModel } from '../../model/array-model.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { RecordColumn } from './record-keys.js';

/** One map of a file, as an item. */
export interface WexprRecord {
  /** By model column. */
  readonly values: CellValue[];
  /** Present for a container. */
  readonly children?: WexprRecord[];
}

/** What `modelFromWexpr` gives: an editable table, or a tree if any record has children. */
export class RecordModel extends ArrayModel<WexprRecord> {
  /** The key of each model column. `modelToWexpr` uses them unless it is given others. */
  readonly columnNames: readonly string[];

  constructor(records: readonly WexprRecord[], columns: readonly RecordColumn[]) {
    super(
      records,
      columns.map(({ type }, column) => ({
        type,
        get: ({ values }) => values[column] ?? null,
        set: ({ values }, value) => Reflect.set(values, column, value),
      })),
      records.some(({ children }) => children) ? { getChildren: ({ children }) => children } : {},
    );
    this.columnNames = columns.map(({ name }) => name);
  }

  /** The text of each column, as `ListCtrl`'s `insertItem` takes it. A blank is empty text. */
  getTexts(record: WexprRecord): string[] {
    return this.columnNames.map((_name, column) => editText(this.getValue(record, column)));
  }
}
