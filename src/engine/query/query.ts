import { checkIndex } from '../../model/check-index.js';
import { INTERNALS } from '../../model/model-internals.js';
import type { SortKey } from '../../model/sort-key.js';
import type { CellReader } from '../columns/cell-reader.js';
import type { Column } from '../columns/column.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Emitter } from '../events/emitter.js';
import type { Viewport } from '../geometry/viewport.js';
import { positionWithin } from '../rows/marks.js';
import type { RowSorter } from '../rows/row-sorter.js';
import type { RowTree } from '../rows/row-tree.js';
import { TreeFilter } from '../rows/tree-filter.js';
import type { Cursor } from '../selection/cursor.js';
import type { Messages } from '../status/messages.js';
import type { AllStrings } from '../status/strings.js';
import { type Matcher, narrows, toPredicate } from './text-match.js';

/** A sort key that stays with its column when the model's columns are renumbered. */
export interface NamedSortKey extends SortKey {
  readonly id?: string;
}

/** A filter beside the application's. It may carry its owner's state, which a cancelled change then takes back too. */
export interface RowFilter<Item> {
  readonly test: (item: Item) => boolean;
}

interface Choice<Item> {
  readonly sort: readonly SortKey[];
  filter: Matcher<Item> | null;
  readonly rowFilters: ReadonlyMap<string, RowFilter<Item>>;
}

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly sorter: RowSorter<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cells: CellReader<Item>;
  readonly cursor: Pick<Cursor<Item>, 'address'>;
  readonly viewport: Pick<Viewport<Item>, 'scrollToStart'>;
  readonly messages: Messages;
  readonly events: Emitter<Item>;
  strings(): AllStrings;
}

/** The sort and filters of one view. The sorter carries them out, or for a virtual list, the model. */
export class Query<Item> {
  readonly #deps: Dependencies<Item>;
  #choice: Choice<Item> = { sort: [], filter: null, rowFilters: new Map() };
  /** The last choice that was carried out in full, which Cancel returns to. */
  #completed = this.#choice;
  #predicate: ((item: Item) => boolean) | null = null;
  #treeFilter: TreeFilter<Item> | null = null;
  /** Settles when a model that filters itself has done so. */
  #modelFiltered: Promise<unknown> | undefined;
  /** The columns that a text filter was last applied to. */
  #searched: readonly Column<Item>[] = [];

  constructor(deps: Dependencies<Item>) {
    this.#deps = deps;
  }

  get sort(): readonly SortKey[] {
    return this.#choice.sort;
  }

  get filter(): Matcher<Item> | null {
    return this.#choice.filter;
  }

  get rowFilters(): ReadonlyMap<string, RowFilter<Item>> {
    return this.#choice.rowFilters;
  }

  /** All the filters as one test, or `null` for none. It is a new function whenever its answers may be different. */
  get predicate(): ((item: Item) => boolean) | null {
    return this.#predicate;
  }

  /** The same without one of the row filters. */
  predicateWithout(name?: string): ((item: Item) => boolean) | null {
    const { filter, rowFilters } = this.#choice;
    const tests = [...rowFilters].flatMap(([other, { test }]) => (other === name ? [] : test));
    if (filter !== null) tests.push(toPredicate(filter, this.#deps.cells, this.#deps.columns));
    return tests.length === 0 ? null : tests.reduce((first, second) => (item) => first(item) && second(item));
  }

  /** Resolves once the rows are in order, or in the order of whatever superseded this. */
  sortBy(keys: readonly SortKey[]): Promise<void> {
    for (const { column } of keys) checkIndex(column, this.#deps.tree.model.getColumnCount(), 'model column');
    return this.#choose({ ...this.#choice, sort: keys.map(({ column, ascending }) => ({ column, ascending })) });
  }

  /** Goes to the first of the rows that pass. */
  filterBy(filter: Matcher<Item> | null): Promise<void> {
    if (typeof filter === 'function' && this.#deps.tree.virtualModel) {
      throw new TypeError('A virtual list filters itself: give the filter as text, and the model gets it in setQuery.');
    }
    this.#deps.viewport.scrollToStart();
    return this.#choose({ ...this.#choice, filter: filter === '' ? null : filter });
  }

  /** Sets or removes a named row filter. A virtual list never asks one: its model must be told in some other way. */
  setRowFilter(name: string, filter: RowFilter<Item> | null): Promise<void> {
    const rowFilters = new Map(this.rowFilters);
    if (filter) rowFilters.set(name, filter);
    else rowFilters.delete(name);
    this.#deps.viewport.scrollToStart();
    return this.#choose({ ...this.#choice, rowFilters });
  }

  /** Steps a column through ascending, descending and unsorted, as the only key or among the others. */
  cycle(column: number, keepOthers: boolean): Promise<void> {
    const current = this.sort.find((key) => key.column === column);
    const next = current?.ascending === false ? [] : [{ column, ascending: !current }];
    if (!keepOthers) return this.sortBy(next);
    return this.sortBy(current ? this.sort.flatMap((key) => (key === current ? next : key)) : [...this.sort, ...next]);
  }

  /** Takes a changed `filter` prop. One function after another may be the same test written inline, and is quiet. */
  followOption(filter: Matcher<Item> | null): void {
    if (typeof filter !== 'function' || typeof this.filter !== 'function' || this.#deps.tree.virtualModel) {
      this.#deps.messages.warnIfRejected(this.filterBy(filter));
      return;
    }
    this.#choice.filter = filter;
    this.#filterAgain();
  }

  /** Filters again if the columns that a text filter reads are no longer the same. */
  followColumns(): void {
    const [before, now] = [this.#searched, this.#deps.columns.searched];
    if (typeof this.filter !== 'string' || now === before) return;
    this.#searched = now;
    if (modelColumnsOf(now) !== modelColumnsOf(before)) this.#filterAgain();
  }

  /** The sort, with the id of the column that shows each key, if the application gave it one. */
  get namedSort(): NamedSortKey[] {
    return this.sort.map((key) => ({ ...key, id: this.#deps.columns.find(key.column)?.spec.id }));
  }

  /** Sorts by keys that were named under other columns, leaving out those whose column has gone. */
  sortByNamed(named: readonly NamedSortKey[]): Promise<void> {
    const { columns, tree, sorter } = this.#deps;
    const keys = named.flatMap(({ id, column: number, ascending }) => {
      const column = id === undefined ? number : (columns.all.find((other) => other.id === id)?.modelColumn ?? -1);
      return column >= 0 && column < tree.model.getColumnCount() ? { column, ascending } : [];
    });
    return JSON.stringify(keys) === JSON.stringify(this.sort) ? sorter.finished() : this.sortBy(keys);
  }

  /** Resolves when the rows are in the order that was last asked for. */
  async finished(): Promise<void> {
    if (this.#modelFiltered) await this.#modelFiltered;
    await this.#deps.sorter.finished();
  }

  /** Passes the choice on to a virtual list. */
  tellModel(): void {
    const { sort, filter } = this.#choice;
    this.#deps.tree.virtualModel?.setQuery({ sort, filter: typeof filter === 'string' ? filter : '' });
  }

  /** Applies the choice to the first model or a new one, without the keys that it has no column for. It starts no work. */
  reapply(filter: Matcher<Item> | null = this.filter): void {
    const count = this.#deps.tree.model.getColumnCount();
    this.#choice = this.#completed = { ...this.#choice, filter, sort: this.sort.filter((key) => key.column < count) };
    this.#apply(true, false);
  }

  /** The user cancelled. Goes back to the last finished choice, or if that is what was cancelled, to the model's order. */
  readonly #revert = (): void => {
    const { events, messages } = this.#deps;
    const cancelled = this.#choice;
    const fallback = this.sort.length > 0 ? { sort: [] } : { filter: null, rowFilters: new Map() };
    // The sorter shows a failure by itself.
    this.#choose(cancelled === this.#completed ? { ...cancelled, ...fallback } : this.#completed).catch(
      () => undefined,
    );
    if (cancelled.sort !== this.sort) events.emit('onColumnSorted', { column: -1, sort: this.sort });
    if (haveSameFilters(cancelled, this.#choice)) return;
    messages.warn(this.#deps.strings().filterCancelled);
    events.emit('onStoppedShort', { action: 'filter', rows: 0 });
  };

  async #choose(choice: Choice<Item>): Promise<void> {
    const { messages, tree } = this.#deps;
    const previous = this.#choice;
    this.#choice = choice;
    this.#apply(!haveSameFilters(choice, previous), isNarrower(choice, previous));
    this.tellModel();
    await this.finished();
    if (this.#choice !== choice) return;
    this.#completed = choice;
    if (choice.sort !== previous.sort) messages.announce(this.#describeSort());
    else if (!tree.virtualModel) messages.announce(this.#deps.strings().rowsShown(tree.rowCount));
  }

  #apply(isNewFilter: boolean, isNarrowing: boolean): void {
    const { tree, sorter, columns, cursor } = this.#deps;
    if (isNewFilter) {
      this.#searched = columns.searched;
      this.#treeFilter?.closeAgain((branch) => positionWithin(branch, cursor.address) >= 0);
      const predicate = this.#updatePredicate();
      this.#treeFilter = predicate && new TreeFilter(tree, predicate);
    }
    sorter.setQuery({ sort: this.sort, filter: this.#treeFilter, isNarrowing, onCancel: this.#revert });
  }

  /** Work under way finishes first, and what the filter has opened stays open. */
  #filterAgain(): void {
    const predicate = this.#updatePredicate();
    if (!this.#treeFilter || !predicate) return;
    this.#treeFilter.matches = predicate;
    this.#deps.sorter.outdateAll();
  }

  /** Returns the test if it is the sorter's job to apply it. */
  #updatePredicate(): ((item: Item) => boolean) | null {
    const { model, virtualModel } = this.#deps.tree;
    this.#predicate = this.predicateWithout();
    this.#modelFiltered = model[INTERNALS].applyFilter?.(this.#predicate, this.#revert);
    return virtualModel || this.#modelFiltered ? null : this.#predicate;
  }

  #describeSort(): string {
    const strings = this.#deps.strings();
    const keys = this.sort.map(({ column, ascending }) => ({
      title: this.#deps.columns.find(column)?.spec.title ?? String(column),
      ascending,
    }));
    return keys.length > 0 ? strings.sortedBy(keys) : strings.unsorted;
  }
}

function haveSameFilters<Item>(a: Choice<Item>, b: Choice<Item>): boolean {
  return a.filter === b.filter && a.rowFilters === b.rowFilters;
}

/** Whether the new rows are among the old ones, in the same order, as when one more letter is typed. */
function isNarrower<Item>(next: Choice<Item>, previous: Choice<Item>): boolean {
  if (next.sort !== previous.sort || haveSameFilters(next, previous)) return false;
  if ([...previous.rowFilters].some(([name, filter]) => next.rowFilters.get(name) !== filter)) return false;
  const [before, after] = [previous.filter, next.filter];
  return (
    before === null ||
    before === after ||
    (typeof before === 'string' && typeof after === 'string' && narrows(before, after))
  );
}

/** The same whatever their order and widths. */
function modelColumnsOf<Item>(columns: readonly Column<Item>[]): string {
  return columns
    .map((column) => column.modelColumn)
    .toSorted()
    .join();
}
