import { VirtualListModel } from '../../model/virtual-list-model.js';

/** The items of a `ListCtrl` that has a count and a callback. */
export class VirtualItems extends VirtualListModel {
  columnCount = 1;
  getText: ((item: number, column: number) => string) | undefined;

  getColumnCount(): number {
    return this.columnCount;
  }

  getColumnType(): string {
    return 'string';
  }

  getValueByRow(row: number, column: number): string {
    return this.getText?.(row, column) ?? '';
  }

  /** The application has stored it already, in `onEndLabelEdit`. */
  override setValueByRow(): boolean {
    return true;
  }
}
