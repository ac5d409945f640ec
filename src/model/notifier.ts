import { Listeners, throwFirst } from '../base/listeners.js';

/**
 * Hears what a model announces, after the data has changed. Every method is optional: a plural falls back to its
 * singular and the other way round. Returning `false` makes the announcing call return `false`.
 */
export interface DataViewModelNotifier<Item> {
  itemAdded?(parent: Item | null, item: Item): unknown;
  itemsAdded?(parent: Item | null, items: ArrayLike<Item>): unknown;
  itemDeleted?(parent: Item | null, item: Item): unknown;
  itemsDeleted?(parent: Item | null, items: ArrayLike<Item>): unknown;
  itemChanged?(item: Item): unknown;
  itemsChanged?(items: ArrayLike<Item>): unknown;
  valueChanged?(item: Item, column: number): unknown;
  /** The children of `parent` were added to, removed or reordered in ways not told one by one. */
  childrenChanged?(parent: Item | null): unknown;
  /** Each key of the map is from now on represented by its value. */
  itemsReplaced?(successors: ReadonlyMap<Item, Item>): unknown;
  /** From a virtual list: rows `from` to `to`, inclusive, are different, and the count may be. */
  rowsChanged?(from: number, to: number): unknown;
  /** @internal From a virtual list. Falls back to `rowsChanged`. */
  rowsSpliced?(at: number, removed: number, inserted: number): unknown;
  /** @internal Any item may have a new value in this column, and in no other. Falls back to `resort`. */
  columnChanged?(column: number): unknown;
  cleared?(): unknown;
  beforeReset?(): unknown;
  /** Falls back to `cleared`. */
  afterReset?(): unknown;
  resort?(): unknown;
}

/** The notifiers of one model. */
export class NotifierList<Item> {
  readonly #notifiers = new Listeners<DataViewModelNotifier<Item>>();
  /** Counts announcements, so that a view can tell whether it missed any. */
  revision = 0;

  add(notifier: DataViewModelNotifier<Item>): void {
    this.#notifiers.add(notifier);
  }

  remove(notifier: DataViewModelNotifier<Item>): void {
    this.#notifiers.remove(notifier);
  }

  /** Calls every notifier, even after one has thrown, and then throws what was thrown. */
  tell(call: (notifier: DataViewModelNotifier<Item>) => unknown): boolean {
    this.revision++;
    let accepted = true;
    const tellOne = (notifier: DataViewModelNotifier<Item>): void => {
      if (call(notifier) === false) accepted = false;
    };
    const errors = this.#notifiers.callEach(tellOne, { includesRemoved: true });
    if (errors.length > 1) throw new AggregateError(errors, `${errors.length} notifiers threw.`);
    throwFirst(errors);
    return accepted;
  }
}

/** Tells of several items one at a time, stopping at the first `false`. */
export function tellEach<Item>(items: ArrayLike<Item>, call: (item: Item) => unknown): boolean {
  return Array.prototype.every.call(items, (item: Item) => call(item) !== false);
}
