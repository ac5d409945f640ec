import { runToEnd } from '../../base/slices.js';
import type { Parts } from '../../engine/parts.js';
import type { Branch } from '../../engine/rows/branch.js';
import { PauseCounter, someDescendant } from '../../engine/rows/descendants.js';
import { INTERNALS } from '../../model/model-internals.js';

export type Tick = boolean | 'mixed';

/** A tree that is made up as it is read may have no end. */
const MOST_VISITED = 5_000_000;

/** The ticks of a tree, shown or not. A parent is ticked when all its children that pass the filters are. */
export class TickedItems<Item> {
  readonly #parts: Parts<Item, 'tree' | 'cells' | 'query'>;
  readonly items = new Set<Item>();
  readonly #groups = new Set<Item>();
  readonly #mixed = new Set<Item>();
  /** Containers that were ticked before they had children, which inherit the tick when they come. */
  readonly #childless = new Set<Item>();

  constructor(parts: Parts<Item, 'tree' | 'cells' | 'query'>) {
    this.#parts = parts;
  }

  /** The test that the view applies, unless the model has left out what fails it. */
  get filter(): ((item: Item) => boolean) | null {
    const { tree, query } = this.#parts;
    return tree.model[INTERNALS].applyFilter ? null : query.predicate;
  }

  /** A model does not notify when `loadChildren` has brought children. */
  get hasHeirs(): boolean {
    return [...this.#childless].some((item) => this.#parts.tree.branchOf(item)?.items?.length);
  }

  get(item: Item): Tick {
    return this.items.has(item) || this.#groups.has(item) || (this.#mixed.has(item) && 'mixed');
  }

  /** What the rows of a branch add up to. */
  ofRows(branch: Branch<Item>): Tick {
    const tick = branch.count > 0 && this.get(branch.itemAt(0));
    for (let position = 1; position < branch.count && tick !== 'mixed'; position++) {
      if (this.get(branch.itemAt(position)) !== tick) return 'mixed';
    }
    return tick;
  }

  /** Sets one item, and nothing above or beneath it. */
  set(item: Item, tick: Tick): void {
    const whole = this.#parts.cells.isGroup(item) ? this.#groups : this.items;
    if (tick === true) whole.add(item);
    else whole.delete(item);
    if (tick === 'mixed') this.#mixed.add(item);
    else this.#mixed.delete(item);
    if (tick !== true) this.#childless.delete(item);
  }

  clear(): void {
    for (const set of [this.items, this.#groups, this.#mixed, this.#childless]) set.clear();
  }

  /** Ticks an item and its descendants that pass the filters. Throws a `RangeError`, ticking none, if they are too many. */
  tick(top: Item, isInsideMatch: boolean): void {
    const { filter } = this;
    const passing: Item[] = [];
    let visited = 0;
    const visit = (item: Item, isInside: boolean): void => {
      if (++visited > MOST_VISITED) throw new RangeError('There are too many rows to select.');
      const isMatch = isInside || !filter || filter(item);
      const { length } = passing;
      for (const child of this.#childrenOf(item)) visit(child, isMatch);
      if (isMatch || passing.length > length) passing.push(item);
    };
    visit(top, isInsideMatch);
    const { tree } = this.#parts;
    for (const item of passing) {
      this.set(item, true);
      if (tree.canExpand(item) && tree.model.getChildren(item).length === 0) this.#childless.add(item);
    }
  }

  untick(item: Item): void {
    if (!this.get(item)) return;
    this.set(item, false);
    for (const child of this.#childrenOf(item)) this.untick(child);
  }

  replace(successors: ReadonlyMap<Item, Item>): void {
    for (const set of [this.items, this.#mixed, this.#childless]) {
      const heirs = [...successors].filter(([item]) => set.delete(item));
      for (const [, heir] of heirs) set.add(heir);
    }
  }

  /**
   * Drops what was deleted or no longer passes the filters, and works out the parents again. Returns whether the items
   * are different. Linear in them and their siblings.
   */
  recount(): boolean {
    const { tree } = this.#parts;
    const { filter } = this;
    const [before, wereChildless, holders] = [new Set(this.items), new Set(this.#childless), this.#ancestors()];
    const holdsMatch = (item: Item): boolean =>
      tree.canExpand(item) && runToEnd(someDescendant(tree.model, item, filter!, new PauseCounter(), () => false));
    /** `undefined` for an item that the filters hide. */
    const visit = (item: Item, isInside: boolean): Tick | undefined => {
      const isMatch = isInside || !filter || filter(item);
      const children = holders.has(item) ? this.#childrenOf(item) : [];
      if (children.length > 0) {
        const ticks = new Set(children.map((child) => visit(child, isMatch)));
        ticks.delete(undefined);
        const [first] = ticks;
        const tick = ticks.size > 1 ? 'mixed' : first;
        if (tick) this.set(item, tick);
        return tick;
      }
      if (!isMatch && !holdsMatch(item)) return undefined;
      // Children that a ticked parent gets later were not chosen, unless they are only now loaded.
      const isKept = before.has(item) && (wereChildless.has(item) || this.#childrenOf(item).length === 0);
      if (isKept) this.tick(item, isInside);
      return isKept;
    };
    this.clear();
    for (const item of before.size > 0 ? tree.root.items! : []) visit(item, false);
    return before.size !== this.items.size || [...before].some((item) => !this.items.has(item));
  }

  /** In display order, and beneath a closed row in the model's. */
  list(): Item[] {
    const { tree } = this.#parts;
    const listed: Item[] = [];
    const rowsOf = (branch: Branch<Item>): Item[] => Array.from({ length: branch.count }, (_, at) => branch.itemAt(at));
    const visit = (item: Item): void => {
      if (!this.get(item)) return;
      if (this.items.has(item)) listed.push(item);
      const branch = tree.branchOf(item);
      (branch && tree.isShown(branch) ? rowsOf(branch) : this.#childrenOf(item)).forEach(visit);
    };
    rowsOf(tree.root).forEach(visit);
    return listed;
  }

  #ancestors(): Set<Item> {
    const { model } = this.#parts.tree;
    const ancestors = new Set<Item>();
    for (const item of this.items) {
      try {
        for (let at = model.getParent(item); at !== null && !ancestors.has(at); at = model.getParent(at))
          ancestors.add(at);
      } catch {
        // A model need not know anything about an item that it has deleted.
      }
    }
    return ancestors;
  }

  #childrenOf(item: Item): Item[] {
    const { tree } = this.#parts;
    return tree.canExpand(item) ? Array.from(tree.model.getChildren(item)) : [];
  }
}
