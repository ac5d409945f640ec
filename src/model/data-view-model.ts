import { asSortedType } from '../variant/order.js';
import type { CellValue } from '../variant/value.js';
import type { ItemAttr } from './item-attr.js';
import { INTERNALS, type ModelInternals } from './model-internals.js';
import { type DataViewModelNotifier, NotifierList, tellEach } from './notifier.js';
import { compareInDirection, sortValueOf } from './sort-key.js';

/**
 * The data behind any number of views. An `Item` is anything with a stable identity, `0` and `''` included; `null`
 * is the root.
 *
 * Change the data first, then notify. A notification costs a constant per item: views gather them and catch up
 * once, before the next frame or the next call that needs their rows.
 */
export abstract class DataViewModel<Item> {
  readonly #notifiers = new NotifierList<Item>();
  /** @internal */
  readonly [INTERNALS]: ModelInternals<Item> = {};

  /** Asked when `parent` is first opened and after notifications about it. A typed array will do; it is not changed. */
  abstract getChildren(parent: Item | null): ArrayLike<Item>;
  abstract getParent(item: Item): Item | null;
  /** Whether the item can have children, even if it has none now. */
  abstract isContainer(item: Item): boolean;
  abstract getColumnCount(): number;
  /**
   * `'text'`, `'number'`, `'integer'`, `'date'`, `'boolean'` or a `Variant` type name. It picks the default renderer
   * and the order, and edits convert to it.
   */
  abstract getColumnType(column: number): string;
  abstract getValue(item: Item, column: number): CellValue;

  /** Stores a value without notifying views. Return `false` to refuse, or throw an error whose message says why. */
  setValue(_value: CellValue, _item: Item, _column: number): boolean {
    return false;
  }

  /** `setValue`, then `valueChanged` if it was stored. Views store every edit through this. */
  changeValue(value: CellValue, item: Item, column: number): boolean {
    if (!this.setValue(value, item, column)) return false;
    this.valueChanged(item, column);
    return true;
  }

  /** Whether a container has values beyond column 0. By default it is only a heading. */
  hasContainerColumns(_item: Item): boolean {
    return false;
  }

  /** A cell without a value is blank, sorts last and cannot be edited; `getValue` is not asked for it. */
  hasValue(item: Item, column: number): boolean {
    return column === 0 || !this.isContainer(item) || this.hasContainerColumns(item);
  }

  /** A disabled cell is greyed and can be neither edited nor activated. */
  isEnabled(_item: Item, _column: number): boolean {
    return true;
  }

  getAttr(_item: Item, _column: number): ItemAttr | null {
    return null;
  }

  /**
   * The value that the default order uses: by default the cell's, as its column's type, so that `'1.5'` in a column of
   * numbers is a number. It is read once per item and sort, so prefer this to `compare`.
   */
  getSortValue(item: Item, column: number): CellValue {
    const value = this.getValue(item, column);
    const isSettled = (typeof value !== 'string' && typeof value !== 'number') || this.infersTypeOf(column);
    return isSettled ? value : asSortedType(value, this.getColumnType(column));
  }

  /**
   * Orders two siblings, direction included: negative puts `a` first. By default containers precede leaves and blanks
   * come last in both directions. An override is called about n log n times a sort, for one key after another until
   * one decides.
   */
  compare(a: Item, b: Item, column: number, ascending: boolean): number {
    const byKind = Number(this.isContainer(b)) - Number(this.isContainer(a));
    if (byKind !== 0 || column < 0) return byKind;
    return compareInDirection(sortValueOf(this, a, column), sortValueOf(this, b, column), ascending);
  }

  /** Return `true` to have `compare` called with column -1 while the user has chosen no sort. */
  hasDefaultCompare(): boolean {
    return false;
  }

  /**
   * Fetches children that `getChildren` cannot give yet. A view calls it when it first opens `parent` and on each
   * retry, shows that parent as loading or failed, and reads `getChildren` when the promise resolves.
   * Return `undefined` when there is nothing to wait for.
   */
  loadChildren(_parent: Item | null, _signal: AbortSignal): Promise<unknown> | undefined {
    return undefined;
  }

  /** Names an item among its siblings in saved view state. An item without a key is saved by its index. */
  getItemKey(item: Item): string | number | undefined {
    return typeof item === 'string' || typeof item === 'number' ? item : undefined;
  }

  /** Whether no item is ever a container. Such a model is shown as a `grid`, with no room kept for expanders. */
  isListModel(): boolean {
    return false;
  }

  /** Whether this is a `VirtualListModel`. Overriding it does not make it one. */
  isVirtualListModel(): boolean {
    return false;
  }

  /**
   * Returns a function that removes the notifier. Notifiers are called at once, in the order added. If one throws,
   * the others are still called, and the notifying call then throws.
   */
  addNotifier(notifier: DataViewModelNotifier<Item>): () => void {
    this.#notifiers.add(notifier);
    return () => this.removeNotifier(notifier);
  }

  removeNotifier(notifier: DataViewModelNotifier<Item>): void {
    this.#notifiers.remove(notifier);
  }

  /** `getChildren(parent)` must list the item already. */
  itemAdded(parent: Item | null, item: Item): boolean {
    return this.notifyViews((to) => (to.itemAdded ? to.itemAdded(parent, item) : to.itemsAdded?.(parent, [item])));
  }

  itemsAdded(parent: Item | null, items: ArrayLike<Item>): boolean {
    return this.notifyViews((to) =>
      to.itemsAdded ? to.itemsAdded(parent, items) : tellEach(items, (item) => to.itemAdded?.(parent, item)),
    );
  }

  /** One call covers the subtree. Views ask nothing more about the item. */
  itemDeleted(parent: Item | null, item: Item): boolean {
    return this.notifyViews((to) =>
      to.itemDeleted ? to.itemDeleted(parent, item) : to.itemsDeleted?.(parent, [item]),
    );
  }

  itemsDeleted(parent: Item | null, items: ArrayLike<Item>): boolean {
    return this.notifyViews((to) =>
      to.itemsDeleted ? to.itemsDeleted(parent, items) : tellEach(items, (item) => to.itemDeleted?.(parent, item)),
    );
  }

  itemChanged(item: Item): boolean {
    return this.notifyViews((to) => (to.itemChanged ? to.itemChanged(item) : to.itemsChanged?.([item])));
  }

  itemsChanged(items: ArrayLike<Item>): boolean {
    return this.notifyViews((to) =>
      to.itemsChanged ? to.itemsChanged(items) : tellEach(items, (item) => to.itemChanged?.(item)),
    );
  }

  valueChanged(item: Item, column: number): boolean {
    return this.notifyViews((to) => to.valueChanged?.(item, column));
  }

  /** Has views read one parent's children again. Those that remain keep their selection and expansion. */
  childrenChanged(parent: Item | null): boolean {
    return this.notifyViews((to) => to.childrenChanged?.(parent));
  }

  /** For immutable data: each new item takes over the place, selection, expansion and open editor of the old one. */
  itemsReplaced(successors: ReadonlyMap<Item, Item>): boolean {
    return this.notifyViews((to) => to.itemsReplaced?.(successors));
  }

  /** Has views start afresh: selection and expansion go, columns and sort stay. */
  cleared(): boolean {
    return this.notifyViews((to) => to.cleared?.());
  }

  /** Has views show nothing, and ask nothing, until `afterReset`. */
  beforeReset(): boolean {
    return this.notifyViews((to) => to.beforeReset?.());
  }

  afterReset(): boolean {
    return this.notifyViews((to) => (to.afterReset ? to.afterReset() : to.cleared?.()));
  }

  /** Has views read children and values again and sort them, keeping selection and expansion. */
  resort(): boolean {
    return this.notifyViews((to) => to.resort?.());
  }

  /** @internal Whether a column's type is only a guess from its values. */
  infersTypeOf(_column: number): boolean {
    return false;
  }

  /** @internal */
  get revision(): number {
    return this.#notifiers.revision;
  }

  /** @internal */
  protected notifyViews(call: (notifier: DataViewModelNotifier<Item>) => unknown): boolean {
    return this.#notifiers.tell(call);
  }
}
