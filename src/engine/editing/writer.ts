import { endSlice, runToEnd, type Work } from '../../base/slices.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { type BatchRefusal, type CellChange, type FillOrigin, INTERNALS } from '../../model/model-internals.js';
import { valuesEqual } from '../../variant/equality.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { CellReader } from '../columns/cell-reader.js';
import { type Column, columnFields, holdsValues } from '../columns/column.js';
import type { Emitter } from '../events/emitter.js';
import { PauseCounter } from '../rows/descendants.js';
import type { RowTree } from '../rows/row-tree.js';
import { type AllStrings, reasonOf } from '../status/strings.js';

const LONG_BATCH = 20_000;

interface Cell<Item> {
  readonly item: Item;
  readonly column: Column<Item>;
}

/** A value for a cell. */
export interface NewValue<Item> extends Cell<Item>, FillOrigin<Item> {
  readonly value: CellValue;
  /** `write` skips the cell unless it still holds this when the batch is stored. */
  readonly expected?: CellValue | undefined;
}

/** What was typed or pasted for a cell, still to be read in the column's notation. */
export interface NewDraft<Item> extends Cell<Item> {
  readonly draft: CellValue;
}

export interface Refusal<Item> extends Cell<Item> {
  readonly reason: string;
}

export interface WriteResult<Item> {
  /** The cells that took their value, whether or not it was new. None, if there is a refusal. */
  readonly stored: number;
  /** The cells that take no input, were vetoed, went away meanwhile, or do not hold what was expected. */
  readonly skipped: number;
  readonly refusal: Refusal<Item> | null;
}

type Change<Item> = Omit<CellChange<Item>, 'item'> & FillOrigin<Item> & { item: Item; readonly columnId: string };

export type Outcome = { readonly value: CellValue } | { readonly error: string };

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly cells: CellReader<Item>;
  readonly events: Emitter<Item>;
  strings(): AllStrings;
  catchUp(): void;
}

/** The one way of values into the model: a batch is converted and validated whole, stored, and reported once. */
export class Writer<Item> {
  readonly #deps: Dependencies<Item>;
  /** The reported changes whose row was deleted or reset as they were stored, so that their item may name another. */
  readonly outdated = new WeakSet<CellChange<Item>>();
  /** Whether what is being done belongs to the batch that was just stored. */
  isFollowingUp = false;

  constructor(deps: Dependencies<Item>) {
    this.#deps = deps;
  }

  /** Runs the rest of the gesture that stored the last batch, such as appending the rows that a paste had no room for. */
  followUp<Result>(action: () => Result): Result {
    this.isFollowingUp = true;
    try {
      return action();
    } finally {
      this.isFollowingUp = false;
    }
  }

  /** Whether a cell takes input at all. One whose value cannot be read takes none. */
  accepts(item: Item, column: Column<Item>): boolean {
    const { tree, cells } = this.#deps;
    if (column.renderer.mode === 'inert' || !holdsValues(column) || cells.isGroup(item)) return false;
    try {
      return cells.value(item, column) !== undefined && tree.model.isEnabled(item, column.modelColumn);
    } catch {
      return false;
    }
  }

  /** Converts a draft to the column's type, and validates the value. It stores nothing. */
  check(input: NewValue<Item> | NewDraft<Item>): Outcome {
    const { item, column } = input;
    const { renderer, modelColumn, type } = column;
    const { tree } = this.#deps;
    const strings = this.#deps.strings();
    try {
      const value =
        'draft' in input ? renderer.fromDraft(input.draft, tree.model.getValue(item, modelColumn), type) : input.value;
      if (value === undefined) return { error: strings.cannotConvert(editText((input as NewDraft<Item>).draft), type) };
      const verdict = renderer.validate(value, tree.publicItem(item)) ?? true;
      if (typeof verdict === 'object') return verdict;
      return verdict === true ? { value } : { error: verdict || strings.invalidValue };
    } catch (error) {
      return { error: reasonOf(error) };
    }
  }

  /**
   * Checks every cell, asks the application about each, and then stores them all in one step. Linear. The inputs may
   * be made lazily, but name items as they were when this began: they are followed through changes during a pause.
   * `count` is only for the progress. With `isChecked`, values are taken as they are, as when they are put back.
   */
  *write(
    inputs: Iterable<NewValue<Item> | NewDraft<Item>>,
    { cause, count = 1, isChecked = false }: { cause: string; count?: number; isChecked?: boolean },
  ): Work<WriteResult<Item>> {
    const { tree, events } = this.#deps;
    const { model, version, virtualModel } = tree;
    const current = tree.history.follow();
    const locate = (original: Item): Item | null => {
      const item = current(original);
      return item !== null && (tree.version === version || tree.contains(item)) ? item : null;
    };
    const holds = (item: Item, column: Column<Item>, expected: CellValue | undefined): boolean =>
      expected === undefined || valuesEqual(model.getValue(item, column.modelColumn) ?? null, expected);
    const pauses = new PauseCounter();
    let [seen, skipped] = [0, 0];
    const refuse = (cell: Cell<Item>, reason: string): WriteResult<Item> => ({
      stored: 0,
      skipped,
      refusal: { ...cell, reason },
    });
    /** Returns whether it is safe to go on. A row number may mean another record after any change of a virtual list. */
    function* pause(): Work<boolean> {
      const { revision } = model;
      yield Math.min(1, seen / (2 * count));
      return tree.model === model && (!virtualModel || model.revision === revision);
    }

    const checked: NewValue<Item>[] = [];
    for (const input of inputs) {
      seen++;
      // Gathering so many cells has used up the first slice.
      const startsLongBatch = seen === 1 && count > LONG_BATCH;
      if (startsLongBatch) endSlice();
      if ((startsLongBatch || pauses.isDue()) && !(yield* pause()))
        return refuse(input, this.#deps.strings().rowsChanged);
      const { column } = input;
      const item = locate(input.item);
      const { expected, origin } = input as NewValue<Item>;
      if (item === null || !this.accepts(item, column) || !holds(item, column, expected)) {
        skipped++;
        continue;
      }
      const outcome =
        isChecked && 'value' in input ? input : this.check(item === input.item ? input : { ...input, item });
      if ('error' in outcome) return refuse({ item, column }, outcome.error);
      checked.push({ item: input.item, column, value: outcome.value, expected, origin });
    }

    const asks = events.has('onItemStartEditing') || events.has('onItemEditingDone');
    const allowed = asks ? [] : checked;
    for (const cell of asks ? checked : []) {
      seen++;
      if (pauses.isDue() && !(yield* pause())) return refuse(cell, this.#deps.strings().rowsChanged);
      const item = locate(cell.item);
      if (item !== null && this.#isAllowed({ ...cell, item })) allowed.push(cell);
    }

    const place = ({ item: original, column, expected }: NewValue<Item>): Item | null => {
      const item = locate(original);
      return item !== null && holds(item, column, expected) ? item : null;
    };
    const { revision } = model;
    const preparing = withFreshSliceAfter(this.#prepare(allowed, cause, place), allowed.length > LONG_BATCH);
    let step = preparing.next();
    while (!step.done) {
      if (!(yield* pause())) return refuse(allowed[0]!, this.#deps.strings().rowsChanged);
      // Starting again with pauses might never end on a model that keeps changing.
      const isValid = model.revision === revision;
      step = isValid ? preparing.next() : { done: true, value: runToEnd(this.#prepare(allowed, cause, place)) };
    }
    const { size, commit } = step.value;
    const refusal = commit();
    return { stored: refusal ? 0 : size, skipped: skipped + checked.length - size, refusal };
  }

  /** Stores values that are checked already, all or none, and sends `onCellsChanged` for those that are new. */
  store(batch: readonly NewValue<Item>[], cause: string): Refusal<Item> | null {
    return runToEnd(this.#prepare(batch, cause, ({ item }) => item)).commit();
  }

  /** Does all that can be done before the model changes. `place` gives a cell's present item, or `null` to skip it. */
  *#prepare(
    cells: readonly NewValue<Item>[],
    cause: string,
    place: (cell: NewValue<Item>) => Item | null,
  ): Work<{ readonly size: number; readonly commit: () => Refusal<Item> | null }> {
    const { model } = this.#deps.tree;
    const pauses = new PauseCounter();
    const [columns, changes, real]: [Column<Item>[], Change<Item>[], Change<Item>[]] = [[], [], []];
    for (const cell of cells) {
      if (pauses.isDue()) yield 1;
      const item = place(cell);
      if (item === null) continue;
      const { modelColumn: column, id: columnId } = cell.column;
      const change = { item, column, columnId, oldValue: model.getValue(item, column) ?? null, newValue: cell.value };
      columns.push(cell.column);
      changes.push(cell.origin ? { ...change, origin: cell.origin } : change);
      if (!valuesEqual(change.oldValue, change.newValue)) real.push(change);
    }
    const preparing = changes.length > 0 ? model[INTERNALS].prepareBatch?.(changes) : undefined;
    const storeAll = preparing ? yield* preparing : (): BatchRefusal | null => storeBatch(model, changes);
    const commit = (): Refusal<Item> | null => {
      const refusal = this.#commit(storeAll, real, cause);
      if (!refusal) return null;
      const strings = this.#deps.strings();
      const { index, reason = strings.valueRefused, notRestored } = refusal;
      const cell = { item: changes[index]!.item, column: columns[index]! };
      return { ...cell, reason: notRestored ? `${reason} ${strings.notRestored(notRestored)}` : reason };
    };
    return { size: changes.length, commit };
  }

  #commit(storeAll: () => BatchRefusal | null, real: Change<Item>[], cause: string): BatchRefusal | null {
    const { tree, events } = this.#deps;
    const current = tree.history.follow();
    const refusal = storeAll();
    this.#deps.catchUp();
    if (refusal) return refusal;
    for (const change of real) {
      const item = current(change.item);
      if (item === null) this.outdated.add(change);
      else change.item = item;
    }
    if (real.length > 0) events.emit('onCellsChanged', { changes: real, cause });
    return null;
  }

  #isAllowed({ item, column, value }: NewValue<Item>): boolean {
    const { events, tree } = this.#deps;
    const current = tree.history.follow();
    const cell = { item, ...columnFields(column) };
    return (
      events.emit('onItemStartEditing', cell) &&
      events.emit('onItemEditingDone', { ...cell, item: current(item) ?? item, value, cancelled: false })
    );
  }
}

/** Storing cannot pause, so a long batch is stored in a slice of its own. */
function* withFreshSliceAfter<Result>(work: Work<Result>, isWanted: boolean): Work<Result> {
  const result = yield* work;
  if (!isWanted) return result;
  endSlice();
  yield 1;
  return result;
}

/** A model without batches of its own takes one value at a time, and gets the old ones back if it refuses one. */
function storeBatch<Item>(model: DataViewModel<Item>, changes: readonly CellChange<Item>[]): BatchRefusal | null {
  const internals = model[INTERNALS];
  if (internals.storeBatch) return changes.length > 0 ? internals.storeBatch(changes) : null;
  // A model that copies on write has another item for the next cell of the same row.
  const successors = new Map<Item, Item>();
  const stopFollowing = model.addNotifier({
    itemsReplaced: (replaced) => replaced.forEach((successor, item) => successors.set(item, successor)),
  });
  const put = (index: number, which: 'oldValue' | 'newValue'): BatchRefusal | null => {
    const change = changes[index]!;
    let { item } = change;
    for (let steps = successors.size; steps > 0 && successors.has(item); steps--) item = successors.get(item)!;
    try {
      return model.changeValue(change[which], item, change.column) ? null : { index };
    } catch (error) {
      return { index, reason: reasonOf(error) };
    }
  };
  let refusal: BatchRefusal | null = null;
  for (let index = 0; index < changes.length && !refusal; index++) refusal = put(index, 'newValue');
  for (let index = (refusal?.index ?? 0) - 1; index >= 0; index--) {
    if (put(index, 'oldValue')) refusal = { ...refusal!, notRestored: (refusal!.notRestored ?? 0) + 1 };
  }
  stopFollowing();
  return refusal;
}
