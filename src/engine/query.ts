import { checkIndex } from '../model/check-index.js';
import type { SortKey } from '../model/sort-key.js';
import { toPredicate } from './columns/cell-values.js';
import type { ColumnSet } from './columns/column-set.js';
import type { Context, Matcher } from './context.js';
import type { Viewport } from './geometry/viewport.js';
import type { Arranger } from './rows/arranger.js';
import { positionWithin } from './rows/marks.js';
import type { RowTree } from './rows/row-tree.js';
import { Sieve } from './rows/sieve.js';
import type { Cursor } from './selection/cursor.js';
import type { Status } from './status.js';

interface Choice<Item> {
  readonly sort: readonly SortKey[];
  readonly filter: Matcher<Item> | null;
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

  /** The user cancelled a long sort or filter. */
  revert(): void {
    const { sort } = this;
    if (this.#choice !== this.#completed) void this.#choose(this.#completed).catch(() => undefined);
    if (sort !== this.sort) this.#context.emit('onColumnSorted', { column: -1, sort: this.sort });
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
    this.#sieve.matches = filter;
    this.#parts.arranger.outdateAll();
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
      this.#sieve?.closeAgain((branch) => positionWithin(branch, cursor.spot) >= 0);
      const sifts = filter !== null && !tree.virtualModel;
      this.#sieve = sifts ? new Sieve(tree, toPredicate(filter, tree.model, columns.shown)) : null;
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
