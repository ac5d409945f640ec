import { checkIndex } from '../model/check-index.js';
import type { SortKey } from '../model/sort-key.js';
import { toPredicate } from './columns/cell-values.js';
import type { Column } from './columns/column.js';
import type { ColumnSet } from './columns/column-set.js';
import type { Context, Matcher } from './context.js';
import type { Viewport } from './geometry/viewport.js';
import type { Arranger } from './rows/arranger.js';
import { positionWithin } from './rows/marks.js';
import type { RowTree } from './rows/row-tree.js';
import { Sieve } from './rows/sieve.js';
import type { Cursor } from './selection/cursor.js';
import type { Status } from './status.js';

/** A sort key that stays with its column when the model's columns are renumbered. */
export interface NamedSortKey extends SortKey {
  readonly id?: string;
}

interface Choice<Item> {
  readonly sort: readonly SortKey[];
  filter: Matcher<Item> | null;
}

interface Parts<Item> {
  readonly tree: RowTree<Item>;
  readonly arranger: Arranger<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly status: Status<Item>;
}

/** The sort and filter of one view. The arranger carries them out, or for a virtual list, the model. */
export class Query<Item> {
  readonly #context: Context<Item>;
  readonly #parts: Parts<Item>;
  #choice: Choice<Item> = { sort: [], filter: null };
  /** The last choice that was carried out in full, which Cancel returns to. */
  #completed = this.#choice;
  #sieve: Sieve<Item> | null = null;
  /** The columns that a text filter was last applied to. */
  #searched: readonly Column<Item>[] = [];

  constructor(context: Context<Item>, parts: Parts<Item>) {
    this.#context = context;
    this.#parts = parts;
  }

  get sort(): readonly SortKey[] {
    return this.#choice.sort;
  }

  get filter(): Matcher<Item> | null {
    return this.#choice.filter;
  }

  /** Resolves once the rows are in order, or in the order of whatever superseded this. */
  sortBy(keys: readonly SortKey[]): Promise<void> {
    for (const { column } of keys) checkIndex(column, this.#context.options.model.getColumnCount(), 'model column');
    return this.#choose({ ...this.#choice, sort: keys.map(({ column, ascending }) => ({ column, ascending })) });
  }

  /** Goes to the first of the rows that pass. */
  filterBy(filter: Matcher<Item> | null): Promise<void> {
    if (typeof filter === 'function' && this.#parts.tree.virtualModel) {
      throw new TypeError('A virtual list filters itself: give the filter as text, and the model gets it in setQuery.');
    }
    const { viewport } = this.#parts;
    viewport.scrollTo({ [viewport.layout.axis]: 0 });
    return this.#choose({ ...this.#choice, filter: filter === '' ? null : filter });
  }

  /** Steps a column through ascending, descending and unsorted, as the only key or among the others. */
  cycle(column: number, keepOthers: boolean): Promise<void> {
    const current = this.sort.find((key) => key.column === column);
    const next = current?.ascending === false ? [] : [{ column, ascending: !current }];
    if (!keepOthers) return this.sortBy(next);
    return this.sortBy(current ? this.sort.flatMap((key) => (key === current ? next : key)) : [...this.sort, ...next]);
  }

  /** The user cancelled. Goes back to the last finished choice, or if that is what was cancelled, to the model's order. */
  revert(): void {
    const { sort, filter } = this;
    const fallback = sort.length > 0 ? { sort: [], filter } : { sort, filter: null };
    // The arranger shows a failure by itself.
    this.#choose(this.#choice === this.#completed ? fallback : this.#completed).catch(() => undefined);
    if (sort !== this.sort) this.#context.emit('onColumnSorted', { column: -1, sort: this.sort });
    if (filter === this.filter) return;
    this.#parts.status.warn(this.#context.options.strings.filterCancelled);
    this.#context.emit('onStoppedShort', { action: 'filter', rows: 0 });
  }

  /** Sets the first filter, before anything may be told or started. */
  preset(filter: Matcher<Item>): void {
    this.#choice = this.#completed = { sort: [], filter };
    this.#apply(true);
  }

  /** Takes a changed `filter` prop. One function after another may be the same test written inline, and is quiet. */
  followOption(filter: Matcher<Item> | null): void {
    if (typeof filter !== 'function' || typeof this.filter !== 'function' || !this.#sieve) {
      this.#parts.status.watch(this.filterBy(filter));
      return;
    }
    this.#sieve.matches = this.#choice.filter = filter;
    this.#parts.arranger.outdateAll();
  }

  /** Filters again if the columns that a text filter reads are no longer the same. */
  followColumns(): void {
    const [before, now] = [this.#searched, this.#parts.columns.searched];
    if (typeof this.filter !== 'string' || now === before) return;
    this.#searched = now;
    if (modelColumnsOf(now) !== modelColumnsOf(before)) this.#parts.arranger.outdateAll();
  }

  /** The sort, with the id of the column that shows each key, if the application gave it one. */
  get namedSort(): NamedSortKey[] {
    return this.sort.map((key) => ({
      ...key,
      id: this.#parts.columns.all.find((column) => column.modelColumn === key.column)?.spec.id,
    }));
  }

  /** Sorts by keys that were named under other columns, leaving out those whose column has gone. */
  sortByNamed(named: readonly NamedSortKey[]): Promise<void> {
    const { all } = this.#parts.columns;
    const keys = named.flatMap(({ id, column: number, ascending }) => {
      const column = id === undefined ? number : (all.find((other) => other.id === id)?.modelColumn ?? Infinity);
      return column < this.#context.options.model.getColumnCount() ? { column, ascending } : [];
    });
    return JSON.stringify(keys) === JSON.stringify(this.sort) ? this.#parts.arranger.finished() : this.sortBy(keys);
  }

  /** Passes the choice on to a virtual list. */
  tellModel(): void {
    const { sort, filter } = this.#choice;
    this.#parts.tree.virtualModel?.setQuery({ sort, filter: typeof filter === 'string' ? filter : '' });
  }

  /** Applies the choice to a new model, without the keys that it has no column for. */
  reapply(): void {
    const count = this.#context.options.model.getColumnCount();
    this.#choice = this.#completed = { ...this.#choice, sort: this.sort.filter((key) => key.column < count) };
    this.#apply(true);
    this.tellModel();
  }

  async #choose(choice: Choice<Item>): Promise<void> {
    const { arranger, status, tree } = this.#parts;
    const previous = this.#choice;
    this.#choice = choice;
    this.#apply(choice.filter !== previous.filter);
    this.tellModel();
    this.#context.settle();
    await arranger.finished();
    if (this.#choice !== choice) return;
    this.#completed = choice;
    if (choice.sort !== previous.sort) status.announce(this.#describeSort());
    else if (!tree.virtualModel) status.announce(this.#context.options.strings.rowsShown(tree.rowCount));
  }

  #apply(isNewFilter: boolean): void {
    const { tree, arranger, columns, cursor } = this.#parts;
    const { sort, filter } = this.#choice;
    if (isNewFilter) {
      this.#searched = columns.searched;
      this.#sieve?.closeAgain((branch) => positionWithin(branch, cursor.spot) >= 0);
      const sifts = filter !== null && !tree.virtualModel;
      this.#sieve = sifts ? new Sieve(tree, toPredicate(filter, tree.model, columns)) : null;
    }
    arranger.setQuery(sort, this.#sieve);
    this.#context.invalidate();
  }

  #describeSort(): string {
    const { strings } = this.#context.options;
    const keys = this.sort.map(({ column, ascending }) => ({
      title: this.#parts.columns.all.find((other) => other.modelColumn === column)?.spec.title ?? String(column),
      ascending,
    }));
    return keys.length > 0 ? strings.sortedBy(keys) : strings.unsorted;
  }
}

/** The same whatever their order and widths. */
function modelColumnsOf<Item>(columns: readonly Column<Item>[]): string {
  return columns
    .map((column) => column.modelColumn)
    .toSorted()
    .join();
}
