import { partitionPoint } from '../../base/partition-point.js';
import { FlatModel } from '../../model/flat-model.js';
import { compareInDirection } from '../../model/sort-key.js';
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

  /** Where a label belongs among items that are in order: after its equals. */
  sortedPlace(item: StoredItem, column: number, order: 'ascending' | 'descending'): number {
    const label = this.getValue(item, column);
    const isBefore = (at: number): boolean =>
      compareInDirection(this.getValue(this.items[at]!, column), label, order === 'ascending') <= 0;
    return partitionPoint(this.items.length, isBefore);
  }

  /** Moves an item whose label has changed. */
  keepSorted(item: StoredItem, column: number, order: 'ascending' | 'descending'): void {
    this.items.splice(this.items.indexOf(item), 1);
    this.items.splice(this.sortedPlace(item, column, order), 0, item);
    this.childrenChanged(null);
  }

  /** A stable sort of all the items. */
  sortByLabel(column: number, order: 'ascending' | 'descending'): void {
    const compare = (a: StoredItem, b: StoredItem): number =>
      compareInDirection(this.getValue(a, column), this.getValue(b, column), order === 'ascending');
    this.reorder(this.items.toSorted(compare));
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
