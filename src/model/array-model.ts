import { runToEnd, type Work } from '../base/slices.js';
import type { CellValue } from '../variant/value.js';
import { ColumnTypes } from './column-types.js';
import { DataViewModel } from './data-view-model.js';
import { FieldAccess, type FieldList } from './fields.js';
import { MissingRow, MissingRows } from './missing-rows.js';
import { type BatchRefusal, type CellChange, INTERNALS, type ModelProblem } from './model-internals.js';
import { ParentSearch } from './parent-search.js';
import { replaceRows } from './replace-rows.js';
import { RowOrigins } from './row-origins.js';
import { refusalBy, RowWriter } from './row-writer.js';
import { RowsDiff } from './rows-diff.js';

const SAMPLED_ROWS = 50;
const CELLS_AT_ONCE = 2000;
/** Fewer rows than this are all read again for every new array, in case some were changed in place. */
const ALWAYS_REREAD = 1000;
/** A subclass that overrides one of these must be asked for each cell. */
const READING_METHODS = ['getValue', 'hasValue', 'hasContainerColumns'] as const;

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
  readonly #origins = new RowOrigins<Row>();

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
    const notice = (items: ArrayLike<Row>): void => this.#types.notice(() => items, this.#fields);
    this.addNotifier({
      itemsAdded: (parent, items) => {
        this.#parents.learn(parent, items);
        notice(items);
      },
      itemsChanged: notice,
      valueChanged: (item) => this.#types.notice(() => [item], this.#fields),
      childrenChanged: () => this.#parents.restart(),
      cleared: forgetAll,
      resort: forgetAll,
    });
    this[INTERNALS].getProblem = () => this.#problem;
    // A subclass that stores values itself must get each of them, which a view sees to when there is no `storeBatch`.
    const { prototype } = ArrayModel;
    const isStock = (): boolean => this.setValue === prototype.setValue && this.changeValue === prototype.changeValue;
    const prepare = (changes: readonly CellChange<Row>[]): Work<() => BatchRefusal | null> => this.#prepare(changes);
    const store = (changes: readonly CellChange<Row>[]): BatchRefusal | null => runToEnd(prepare(changes))();
    Object.defineProperties(this[INTERNALS], {
      prepareBatch: { get: () => (isStock() ? prepare : undefined) },
      storeBatch: { get: () => (isStock() ? store : undefined) },
    });
    this[INTERNALS].readerOf = (column) =>
      READING_METHODS.every((name) => this[name] === prototype[name])
        ? (row) => this.#fields.readOrBlank(row, column)
        : undefined;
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
    this.#types.notice(() => diff.added, this.#fields);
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
    if (!this.#fields.hasSameNames(previous)) this.#types.reset();
    else if (differs) this.#types.forget();
    return differs;
  }

  /** @internal The same changes for the rows that now stand for their items, if any do. Linear in all rows. */
  withCurrentRows(changes: readonly CellChange<Row>[]): CellChange<Row>[] {
    const found = new Map<unknown, Row[]>(changes.map(({ item }) => [this.#identityOf(item), []]));
    for (const row of this.#depthFirst(null)) found.get(this.#identityOf(row))?.push(row);
    return changes.flatMap((change) => {
      const rows = found.get(this.#identityOf(change.item))!;
      return rows.length === 1 ? { ...change, item: rows[0]! } : [];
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

  override hasValue(item: Row, column: number): boolean {
    // Sorts and filters ask this of every cell, and unless a subclass says otherwise the answer is known.
    return this.hasContainerColumns === ArrayModel.prototype.hasContainerColumns || super.hasValue(item, column);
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
    const given = [{ item, column, oldValue: this.getValue(item, column), newValue: value }];
    // Code that changes two cells of a row holds the old object for the second.
    const isCurrent = this.#childrenOf(this.getParent(item)).includes(item);
    const changes = isCurrent ? given : this.withCurrentRows(given);
    if (changes.length === 0) return false;
    const refusal = runToEnd(this.#prepareCopies(changes))();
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

  *#prepare(changes: readonly CellChange<Row>[]): Work<() => BatchRefusal | null> {
    if (!this.#options.onRowsChange) return () => this.#storeInPlace(changes);
    // An application's `set` may do anything, so it is not called until the batch is sure to be stored.
    const callsSet = changes.some(({ column }) => this.#fields.fieldAt(column).set);
    return callsSet ? () => runToEnd(this.#prepareCopies(changes))() : yield* this.#prepareCopies(changes);
  }

  #storeInPlace(changes: readonly CellChange<Row>[]): BatchRefusal | null {
    const written = this.#writer().writeInPlace(changes);
    if (!Array.isArray(written)) {
      if (written.notRestored) this.resort();
      return written;
    }
    this.#notifyOf(written);
    return null;
  }

  *#prepareCopies(given: readonly CellChange<Row>[]): Work<() => BatchRefusal | null> {
    const copies = new Map<Row, Row>();
    const written: CellChange<Row>[] = [];
    for (let from = 0; from < given.length; from += CELLS_AT_ONCE) {
      if (from > 0) yield 1;
      const outcome = this.#writer().writeToCopies(given.slice(from, from + CELLS_AT_ONCE), copies);
      if (!Array.isArray(outcome)) return () => ({ ...outcome, index: from + outcome.index });
      written.push(...outcome);
    }
    if (written.length === 0) return () => null;

    const first = given.indexOf(written[0]!);
    let rows: Row[];
    try {
      const getParent = this.isListModel() ? undefined : (row: Row) => this.getParent(row);
      const { withChildren } = this.#options;
      rows = replaceRows({ getParent, childrenOf: (row) => this.#childrenOf(row), withChildren }, copies);
    } catch (error) {
      return () => refusalBy(error, first);
    }
    const changes: RowChange<Row>[] = [];
    for (const { item, column, oldValue, newValue } of written) {
      const { field } = this.#fields.fieldAt(column);
      const count = changes.push({ item: copies.get(item)!, oldItem: item, column, field, oldValue, newValue });
      if (count % CELLS_AT_ONCE === 0) yield 1;
    }
    return () => {
      const before = this.#rows;
      try {
        if (!this.#options.getKey) this.#origins.record(copies);
        // Shown at once, so that a second batch before the application's next render builds on this one.
        this.#replaceRows(rows, copies);
        this.#watch(this.#options.onRowsChange!(rows, changes), () => this.#rows === rows && this.setRows(before));
      } catch (error) {
        if (this.#rows !== before) this.setRows(before);
        return refusalBy(error, first);
      }
      this.#notifyOf(changes);
      return null;
    };
  }

  #notifyOf(changes: readonly CellChange<Row>[]): void {
    if (changes.length === 0) return;
    this.notifyViews((to) => changes.forEach(({ item, column }) => to.valueChanged?.(item, column)));
  }

  #replaceRows(rows: readonly Row[], successors: ReadonlyMap<Row, Row>): void {
    this.#rows = rows;
    this.#parents.restart();
    if (successors.size === 0) return;
    this.#types.notice(() => [...successors.values()], this.#fields);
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
    return this.getItemKey(row) ?? this.#origins.originOf(row);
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
