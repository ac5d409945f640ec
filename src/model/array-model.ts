import type { CellValue } from '../variant/value.js';
import { DataViewModel } from './data-view-model.js';
import { FieldAccess, type FieldList } from './fields.js';
import { ParentSearch } from './parent-search.js';

const SAMPLED_ROWS = 50;

export interface ArrayModelOptions<Row> {
  /** Makes it a tree: a row for which this gives an array is a container. */
  getChildren?: (row: Row) => readonly Row[] | null | undefined;
  /** Names a row among its siblings, so that a copy of it in new data, or in saved view state, counts as the same. */
  getKey?: (row: Row) => string | number;
}

/** A plain array of objects, or a nested one, as a model. The objects are the items; nothing is copied or indexed. */
export class ArrayModel<Row extends object> extends DataViewModel<Row> {
  #rows: readonly Row[];
  #fields: FieldAccess<Row>;
  #options: ArrayModelOptions<Row>;
  readonly #parents = new ParentSearch<Row>(this);

  constructor(rows: readonly Row[], fields: FieldList<Row>, options: ArrayModelOptions<Row> = {}) {
    super();
    this.#rows = rows;
    this.#fields = new FieldAccess(fields);
    this.#options = options;
    const forgetParents = (): void => this.#parents.restart();
    this.addNotifier({
      itemsAdded: (parent, items) => this.#parents.learn(parent, items),
      childrenChanged: forgetParents,
      cleared: forgetParents,
      resort: forgetParents,
    });
  }

  /** Shows new data. Rows that are the same object, or have the same key, keep their state in every view. Linear. */
  setRows(rows: readonly Row[]): void {
    const successors = this.#matchByKey(this.#rows, rows);
    this.#rows = rows;
    this.#parents.restart();
    if (successors.size > 0) this.itemsReplaced(successors);
    this.resort();
  }

  /** @internal Takes the latest closures of a component, silently. Returns whether sampled rows now have other values. */
  redefine(fields: FieldList<Row>, options: ArrayModelOptions<Row>): boolean {
    const previous = this.#fields;
    this.#fields = new FieldAccess(fields);
    this.#options = options;
    const stride = Math.ceil(this.#rows.length / SAMPLED_ROWS);
    for (let index = 0; index < this.#rows.length; index += stride) {
      if (this.#fields.differsFrom(previous, this.#rows[index]!)) return true;
    }
    return false;
  }

  getChildren(parent: Row | null): readonly Row[] {
    return parent === null ? this.#rows : (this.#options.getChildren?.(parent) ?? []);
  }

  /** Searches level by level as far as it must, and remembers what it has passed. */
  getParent(item: Row): Row | null {
    return this.isListModel() ? null : this.#parents.parentOf(item);
  }

  isContainer(item: Row): boolean {
    return Array.isArray(this.#options.getChildren?.(item));
  }

  override hasContainerColumns(_item: Row): boolean {
    return true;
  }

  override isListModel(): boolean {
    return !this.#options.getChildren;
  }

  override getItemKey(item: Row): string | number | undefined {
    return this.#options.getKey?.(item);
  }

  getColumnCount(): number {
    return this.#fields.count;
  }

  getColumnType(column: number): string {
    return this.#fields.typeAmong(this.#depthFirst(this.#rows), column);
  }

  getValue(item: Row, column: number): CellValue {
    return this.#fields.read(item, column);
  }

  override setValue(value: CellValue, item: Row, column: number): boolean {
    return this.#fields.write(item, column, value);
  }

  *#depthFirst(rows: readonly Row[]): Generator<Row> {
    for (const row of rows) {
      yield row;
      yield* this.#depthFirst(this.getChildren(row));
    }
  }

  #matchByKey(oldRows: readonly Row[], newRows: readonly Row[]): Map<Row, Row> {
    const successors = new Map<Row, Row>();
    const { getKey } = this.#options;
    if (!getKey) return successors;
    const levels = [{ before: oldRows, after: newRows }];
    for (const { before, after } of levels) {
      const moved = (_row: Row, index: number): boolean => before[index] !== after[index];
      const oldByKey = new Map(before.filter(moved).map((row) => [getKey(row), row]));
      for (const row of after.filter(moved)) {
        const old = oldByKey.get(getKey(row));
        if (!old || old === row) continue;
        successors.set(old, row);
        if (this.isContainer(row)) levels.push({ before: this.getChildren(old), after: this.getChildren(row) });
      }
    }
    return successors;
  }
}
