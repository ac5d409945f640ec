import { FlatModel } from '../../model/flat-model.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';

/** An item's texts by column. The array is also its identity. */
export type StoredItem = string[];

/** The items that a `ListCtrl` holds itself. */
export class StoredItems extends FlatModel<StoredItem> {
  items: StoredItem[] = [];
  columnCount = 1;

  getChildren(parent: StoredItem | null): readonly StoredItem[] {
    return parent === null ? this.items : [];
  }

  getColumnCount(): number {
    return this.columnCount;
  }

  getColumnType(): string {
    return 'string';
  }

  getValue(item: StoredItem, column: number): string {
    return item[column] ?? '';
  }

  override setValue(value: CellValue, item: StoredItem, column: number): boolean {
    item[column] = editText(value);
    return true;
  }

  insert(index: number, item: StoredItem): void {
    this.items.splice(index, 0, item);
    this.itemAdded(null, item);
  }

  /** `index` is where the item probably is. */
  delete(item: StoredItem, index: number): void {
    const at = this.items[index] === item ? index : this.items.indexOf(item);
    if (at < 0) return;
    this.items.splice(at, 1);
    this.itemDeleted(null, item);
  }

  clear(): void {
    this.items = [];
    this.cleared();
  }

  reorder(items: StoredItem[]): void {
    this.items = items;
    this.childrenChanged(null);
  }
}
