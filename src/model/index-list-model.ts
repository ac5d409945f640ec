import { checkCount, checkIndex } from './check-index.js';
import { highestFirst, ListModel } from './list-model.js';

/**
 * A list asked by row number, whose items are ids that stay with their rows through inserts and deletes.
 * It keeps two numbers per row. Appending is constant time; other inserts and deletes are linear.
 */
export abstract class IndexListModel extends ListModel {
  #ids: number[] = [];
  /** Indexed by id, from 1. An entry may be out of date, which `getRow` sees and repairs. */
  #rowsById: number[] = [-1];

  constructor(count = 0) {
    super();
    this.#renumber(count);
  }

  getCount(): number {
    return this.#ids.length;
  }

  getChildren(parent: number | null): ArrayLike<number> {
    return parent === null ? this.#ids : [];
  }

  getItem(row: number): number {
    checkIndex(row, this.#ids.length, 'row');
    return this.#ids[row]!;
  }

  getRow(item: number): number {
    const remembered = this.#rowsById[item] ?? -1;
    if (remembered < 0 || this.#ids[remembered] === item) return remembered;
    this.#ids.forEach((id, row) => (this.#rowsById[id] = row));
    return this.#rowsById[item]!;
  }

  rowInserted(row: number): void {
    checkIndex(row, this.#ids.length + 1, 'row');
    const id = this.#rowsById.push(row) - 1;
    this.#ids.splice(row, 0, id);
    this.itemAdded(null, id);
  }

  rowsDeleted(rows: readonly number[]): void {
    const items = highestFirst(rows, this.#ids.length).map((row) => this.#ids[row]!);
    for (const item of items) this.#rowsById[item] = -1;
    if (rows.length === 1) this.#ids.splice(rows[0]!, 1);
    else this.#ids = this.#ids.filter((id) => this.#rowsById[id] !== -1);
    this.itemsDeleted(null, items);
  }

  reset(count: number): void {
    this.#renumber(count);
    this.cleared();
  }

  #renumber(count: number): void {
    checkCount(count);
    this.#ids = [];
    this.#rowsById = [-1];
    for (let row = 0; row < count; row++) this.#ids.push(this.#rowsById.push(row) - 1);
  }
}
