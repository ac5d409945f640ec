import type { CellValue } from '../variant/value.js';
import { ColumnTypes } from './column-types.js';
import { DataViewModel } from './data-view-model.js';
import { FieldAccess, type FieldList } from './fields.js';
import { MissingRow, MissingRows } from './missing-rows.js';
import { type BatchRefusal, type CellChange, INTERNALS, type ModelProblem } from './model-internals.js';
import { ParentSearch } from './parent-search.js';
import { refusalBy, RowWriter } from './row-writer.js';
import { RowsDiff } from './rows-diff.js';
import { RowsDraft } from './rows-draft.js';

const SAMPLED_ROWS = 50;
/** Fewer rows than this are all read again for every new array, in case some were changed in place. */
const ALWAYS_REREAD = 1000;

/** One changed cell, as `onRowsChange` gets it. */
export interface RowChange<Row> extends CellChange<Row> {
  /** The row in the new array. */
  readonly item: Row;
  /** The row that it replaces. */
  readonly oldItem: Row;
  /** Undefined for a computed column. */
  readonly field: string | undefined;
}

export interface ArrayModelOptions<Row> {
  /** Makes it a tree: a row for which this gives an array is a container. */
  getChildren?: (row: Row) => readonly Row[] | null | undefined;
  /** Names a row among its siblings, so that a copy of it in new data, or in saved view state, counts as the same. */
  getKey?: (row: Row) => string | number;
  /**
   * Makes the rows immutable. It is called once for each edit, paste or undo, with a new array that shares the rows
   * that did not change. Throw to refuse. If it returns a promise that rejects, the old rows return and the reason is shown.
   */
  onRowsChange?: (rows: Row[], changes: RowChange<Row>[]) => unknown;
  /** For `onRowsChange`: a copy of a row with other children. Needed only if `getChildren` does not give a property. */
  withChildren?: (row: Row, children: Row[]) => Row;
}

/** A plain array of objects, or a nested one, as a model. The objects are the items; nothing is copied or indexed. */
export class ArrayModel<Row extends object> extends DataViewModel<Row> {
  #rows: readonly Row[];
  #fields: FieldAccess<Row>;
  #options: ArrayModelOptions<Row>;
  #problem: ModelProblem | null = null;
  readonly #parents = new ParentSearch<Row>(this);
  readonly #types = new ColumnTypes<Row>();
  readonly #missing = new MissingRows<Row>();
  /** Without `getKey`: for each copy that this model made, the row that it descends from. */
  readonly #origins = new WeakMap<Row, Row>();

  constructor(rows: readonly Row[], fields: FieldList<Row>, options: ArrayModelOptions<Row> = {}) {
    super();
    this.#rows = rows;
    this.#fields = new FieldAccess(fields);
    this.#options = options;
    const forgetAll = (): void => {
      this.#parents.restart();
      this.#types.forget();
      this.#missing.recheck();
    };
    const notice = (items: ArrayLike<Row>): void => this.#types.notice(items, this.#fields);
    this.addNotifier({
      itemsAdded: (parent, items) => {
        this.#parents.learn(parent, items);
        notice(items);
      },
      itemsChanged: notice,
      valueChanged: (item) => notice([item]),
      childrenChanged: () => this.#parents.restart(),
      cleared: forgetAll,
      resort: forgetAll,
    });
    this[INTERNALS].getProblem = () => this.#problem;
    // A subclass that stores values itself must get each of them, which a view sees to when there is no `storeBatch`.
    const { prototype } = ArrayModel;
    Object.defineProperty(this[INTERNALS], 'storeBatch', {
      get: () =>
        this.setValue === prototype.setValue && this.changeValue === prototype.changeValue
          ? (changes: readonly CellChange<Row>[]) => this.#storeBatch(changes)
          : undefined,
    });
  }

  /**
   * Shows new data. Rows that are the same object, or have the same key, keep their state in every view. It costs one
   * comparison of the arrays, and views then place only the rows that differ. If none does, or there are fewer than a
   * thousand, views read and sort them all again, since they may have been changed in place.
   */
  setRows(rows: readonly Row[]): void {
    const shape = { childrenOf: (row: Row) => this.#childrenOf(row), identityOf: (row: Row) => this.#identityOf(row) };
    const diff = new RowsDiff(this.#rows, rows, shape, !this.isListModel());
    const { successors, moves, isReshaped } = diff;
    this.#replaceRows(rows, successors);
    this.#types.notice(diff.added, this.#fields);
    for (const { row, from, to } of moves) {
      this.itemDeleted(from, row);
      this.itemAdded(to, row);
    }
    if ((successors.size === 0 && !isReshaped) || this.#isSmall()) this.resort();
    else if (isReshaped) super.childrenChanged(null);
  }

  /** @internal The array as it was given. */
  get givenRows(): readonly Row[] {
    return this.#rows;
  }

  /** @internal Takes the latest closures of a component, silently. Returns whether sampled rows now have other values. */
  redefine(fields: FieldList<Row>, options: ArrayModelOptions<Row>): boolean {
    const previous = this.#fields;
    this.#fields = new FieldAccess(fields);
    this.#options = options;
    const stride = Math.ceil(this.#rows.length / SAMPLED_ROWS);
    let differs = false;
    for (let index = 0; index < this.#rows.length && !differs; index += stride) {
      differs = this.#fields.differsFrom(previous, this.#rows[index]!);
    }
    if (differs || !this.#fields.hasSameNames(previous)) this.#types.forget();
    return differs;
  }

  /** @internal The same changes, for the rows that now stand for their items. Linear in all rows. */
  withCurrentRows(changes: readonly CellChange<Row>[]): CellChange<Row>[] {
    const found = new Map<unknown, Row[]>(changes.map(({ item }) => [this.#identityOf(item), []]));
    for (const row of this.#depthFirst(null)) found.get(this.#identityOf(row))?.push(row);
    return changes.map((change) => {
      const rows = found.get(this.#identityOf(change.item))!;
      return rows.length === 1 ? { ...change, item: rows[0]! } : change;
    });
  }

  getChildren(parent: Row | null): readonly Row[] {
    return this.#missing.fill(this.#childrenOf(parent), parent === null);
  }

  /** Searches level by level as far as it must, and remembers what it has passed. */
  getParent(item: Row): Row | null {
    return this.isListModel() ? null : this.#parents.parentOf(item);
  }

  isContainer(item: Row): boolean {
    return !(item instanceof MissingRow) && Array.isArray(this.#options.getChildren?.(item));
  }

  override hasContainerColumns(_item: Row): boolean {
    return true;
  }

  override isListModel(): boolean {
    return !this.#options.getChildren;
  }

  override getItemKey(item: Row): string | number | undefined {
    return item instanceof MissingRow ? undefined : this.#options.getKey?.(item);
  }

  getColumnCount(): number {
    return this.#fields.count;
  }

  getColumnType(column: number): string {
    return this.#fields.fieldAt(column).type ?? this.#types.typeOf(column, this.#fields, this.#depthFirst(null));
  }

  /** @internal */
  override infersTypeOf(column: number): boolean {
    return this.#fields.fieldAt(column).type === undefined && this.getColumnType === ArrayModel.prototype.getColumnType;
  }

  getValue(item: Row, column: number): CellValue {
    return this.#fields.read(item, column);
  }

  /** With `onRowsChange` it replaces the row, and so has to notify views. */
  override setValue(value: CellValue, item: Row, column: number): boolean {
    if (!this.#options.onRowsChange) return !!this.#writer().write(item, column, value);
    const refusal = this.#storeBatch([{ item, column, oldValue: this.getValue(item, column), newValue: value }]);
    if (refusal?.reason !== undefined) throw new Error(refusal.reason);
    return !refusal;
  }

  override changeValue(value: CellValue, item: Row, column: number): boolean {
    return this.#options.onRowsChange ? this.setValue(value, item, column) : super.changeValue(value, item, column);
  }

  override childrenChanged(parent: Row | null): boolean {
    this.#types.forget();
    this.#missing.recheck();
    return super.childrenChanged(parent);
  }

  #storeBatch(changes: readonly CellChange<Row>[]): BatchRefusal | null {
    if (this.#options.onRowsChange) return this.#storeInCopies(changes);
    const written = this.#writer().writeInPlace(changes);
    if (!Array.isArray(written)) {
      if (written.notRestored) this.resort();
      return written;
    }
    for (const { item, column } of written) this.valueChanged(item, column);
    return null;
  }

  #storeInCopies(given: readonly CellChange<Row>[], mayBeOutdated = true): BatchRefusal | null {
    const { withChildren, getKey, onRowsChange } = this.#options;
    const nesting = {
      getParent: (row: Row) => this.getParent(row),
      childrenOf: (row: Row | null) => this.#childrenOf(row),
      withChildren,
    };
    const draft = new RowsDraft(
      nesting,
      given.map(({ item }) => item),
    );
    // Code that changes two cells of a row holds the old object for the second.
    if (mayBeOutdated && !given.every(({ item }) => draft.has(item))) {
      return this.#storeInCopies(this.withCurrentRows(given), false);
    }
    const written = this.#writer().writeToDraft(given, draft);
    if (!Array.isArray(written)) return written;
    if (written.length === 0) return null;

    const before = this.#rows;
    let changes: RowChange<Row>[];
    try {
      const { rows, successors } = draft.finish();
      if (!getKey) successors.forEach((copy, row) => this.#origins.set(copy, this.#origins.get(row) ?? row));
      changes = written.map(({ item, column, oldValue, newValue }) => {
        const { field } = this.#fields.fieldAt(column);
        return { item: draft.latest(item), oldItem: item, column, field, oldValue, newValue };
      });
      // Shown at once, so that a second batch before the application's next render builds on this one.
      this.#replaceRows(rows, successors);
      this.#watch(onRowsChange!(rows, changes), () => this.#rows === rows && this.setRows(before));
    } catch (error) {
      if (this.#rows !== before) this.setRows(before);
      return refusalBy(error, given.indexOf(written[0]!));
    }
    for (const { item, column } of changes) this.valueChanged(item, column);
    return null;
  }

  #replaceRows(rows: readonly Row[], successors: ReadonlyMap<Row, Row>): void {
    this.#rows = rows;
    this.#parents.restart();
    if (successors.size === 0) return;
    this.#types.notice([...successors.values()], this.#fields);
    this.itemsReplaced(successors);
  }

  #writer(): RowWriter<Row> {
    // The application may have put the old value back by the time that its promise rejects.
    const redraw = (row: Row): unknown => this.itemsReplaced(new Map([[row, row]]));
    return new RowWriter(this.#fields, (result, row) => this.#watch(result, () => redraw(row)));
  }

  /** Shows the reason if `result` is a promise that rejects. */
  #watch(result: unknown, recover: () => unknown): void {
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then !== 'function') return;
    const show = (problem: ModelProblem | null): void => {
      this.#problem = problem;
      super.childrenChanged(null);
    };
    void (result as PromiseLike<unknown>).then(undefined, (error: unknown) => {
      recover();
      if (!this.#problem) show({ action: 'write', error, resolve: () => show(null) });
      else this.#problem = { ...this.#problem, error };
    });
  }

  #childrenOf(parent: Row | null): readonly Row[] {
    return parent === null
      ? this.#rows
      : parent instanceof MissingRow
        ? []
        : (this.#options.getChildren?.(parent) ?? []);
  }

  #identityOf(row: Row): unknown {
    return this.getItemKey(row) ?? this.#origins.get(row) ?? row;
  }

  #isSmall(): boolean {
    if (this.#rows.length >= ALWAYS_REREAD) return false;
    const rows = this.#depthFirst(null);
    for (let count = 0; count < ALWAYS_REREAD; count++) if (rows.next().done) return true;
    return false;
  }

  *#depthFirst(parent: Row | null): Generator<Row> {
    for (const row of this.#childrenOf(parent) as readonly (Row | null | undefined)[]) {
      if (row == null) continue;
      yield row;
      if (this.#options.getChildren) yield* this.#depthFirst(row);
    }
  }
}
