import type { CellValue } from '../variant/value.js';
import { checkIndex } from './check-index.js';
import { FlatModel } from './flat-model.js';
import type { ItemAttr } from './item-attr.js';

/** A flat model that is asked by row number. The base of `IndexListModel` and `VirtualListModel`. */
export abstract class ListModel extends FlatModel<number> {
  abstract getCount(): number;
  /** The item of a row. Throws if there is no such row. */
  abstract getItem(row: number): number;
  /** The row of an item, in the model's own order, or -1. */
  abstract getRow(item: number): number;
  abstract getValueByRow(row: number, column: number): CellValue;
  /** Notifies views of a new row that now has the number `row`. */
  abstract rowInserted(row: number): void;
  /** Notifies views of deleted rows, by the numbers that they had, in any order. */
  abstract rowsDeleted(rows: readonly number[]): void;
  /** Notifies views that everything is different. */
  abstract reset(count: number): void;

  setValueByRow(_value: CellValue, _row: number, _column: number): boolean {
    return false;
  }

  getAttrByRow(_row: number, _column: number): ItemAttr | null {
    return null;
  }

  isEnabledByRow(_row: number, _column: number): boolean {
    return true;
  }

  rowPrepended(): void {
    this.rowInserted(0);
  }

  rowAppended(): void {
    this.rowInserted(this.getCount());
  }

  rowDeleted(row: number): void {
    this.rowsDeleted([row]);
  }

  rowChanged(row: number): void {
    this.itemChanged(this.getItem(row));
  }

  rowValueChanged(row: number, column: number): void {
    this.valueChanged(this.getItem(row), column);
  }

  getValue(item: number, column: number): CellValue {
    return this.getValueByRow(this.getRow(item), column);
  }

  override setValue(value: CellValue, item: number, column: number): boolean {
    return this.setValueByRow(value, this.getRow(item), column);
  }

  override getAttr(item: number, column: number): ItemAttr | null {
    return this.getAttrByRow(this.getRow(item), column);
  }

  override isEnabled(item: number, column: number): boolean {
    return this.isEnabledByRow(this.getRow(item), column);
  }
}

/** Checks row numbers and returns each once, highest first, so that removing one does not shift the next. */
export function highestFirst(rows: readonly number[], count: number): number[] {
  for (const row of rows) checkIndex(row, count, 'row');
  return [...new Set(rows)].sort((a, b) => b - a);
}
