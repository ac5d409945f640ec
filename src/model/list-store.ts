import type { CellValue } from '../variant/value.js';
import { checkIndex } from './check-index.js';
import { IndexListModel } from './index-list-model.js';

interface StoredRow<Data> {
  values: CellValue[];
  data: Data | undefined;
}

/** A list that holds its own rows. Row numbers are in the store's order, whatever a view's sort. */
export class ListStore<Data = unknown> extends IndexListModel {
  #types: string[];
  #rows: StoredRow<Data>[] = [];

  /** `columnTypes` are `Variant` type names. */
  constructor(columnTypes: readonly string[] = []) {
    super();
    this.#types = [...columnTypes];
  }

  getColumnCount(): number {
    return this.#types.length;
  }

  getColumnType(column: number): string {
    checkIndex(column, this.#types.length, 'column');
    return this.#types[column]!;
  }

  appendColumn(type: string): void {
    this.insertColumn(this.#types.length, type);
  }

  prependColumn(type: string): void {
    this.insertColumn(0, type);
  }

  /** Existing rows get a blank there. */
  insertColumn(column: number, type: string): void {
    checkIndex(column, this.#types.length + 1, 'column');
    this.#types.splice(column, 0, type);
    for (const { values } of this.#rows) values.splice(column, 0, null);
    this.resort();
  }

  /** Removes every column, and with them every row. */
  clearColumns(): void {
    this.#types = [];
    this.deleteAllItems();
  }

  /** Returns the new row's item. */
  appendItem(values: readonly CellValue[], data?: Data): number {
    return this.insertItem(this.#rows.length, values, data);
  }

  prependItem(values: readonly CellValue[], data?: Data): number {
    return this.insertItem(0, values, data);
  }

  /** Throws unless there is one value for each column. */
  insertItem(row: number, values: readonly CellValue[], data?: Data): number {
    checkIndex(row, this.#rows.length + 1, 'row');
    if (values.length !== this.#types.length) {
      throw new RangeError(`Row ${row} has ${values.length} values, but the store has ${this.#types.length} columns.`);
    }
    this.#rows.splice(row, 0, { values: [...values], data });
    this.rowInserted(row);
    return this.getItem(row);
  }

  deleteItem(row: number): void {
    checkIndex(row, this.#rows.length, 'row');
    this.#rows.splice(row, 1);
    this.rowDeleted(row);
  }

  deleteAllItems(): void {
    this.#rows = [];
    this.reset(0);
  }

  getItemCount(): number {
    return this.#rows.length;
  }

  getItemData(item: number): Data | undefined {
    return this.#stored(this.getRow(item)).data;
  }

  setItemData(item: number, data: Data): void {
    this.#stored(this.getRow(item)).data = data;
  }

  getValueByRow(row: number, column: number): CellValue {
    return this.#stored(row).values[column] ?? null;
  }

  /** Does not notify: follow it with `rowValueChanged`, or use `changeValue`. */
  override setValueByRow(value: CellValue, row: number, column: number): boolean {
    checkIndex(column, this.#types.length, 'column');
    this.#stored(row).values[column] = value;
    return true;
  }

  #stored(row: number): StoredRow<Data> {
    checkIndex(row, this.#rows.length, 'row');
    return this.#rows[row]!;
  }
}
