import { INTERNALS } from '../../model/model-internals.js';
import { type Branch, type RowAddress } from '../rows/branch.js';
import type { PositionChange } from '../rows/marks.js';
import type { RowObserver, RowTree } from '../rows/row-tree.js';
import { itemsInRows } from '../rows/items-in-rows.js';
import { type Range, RangeSet } from '../../base/range-set.js';

/** Selected positions by branch. */
export type SelectedSets<Item> = ReadonlyMap<Branch<Item>, RangeSet>;

/** Keeps the selected items of a tree, those beneath closed rows too, and has the selected rows mirror them. */
export interface DeepSelection<Item> {
  /** Without groups, as are the `items`. */
  readonly count: number;
  items(): Item[];
  has(item: Item): boolean;
  delete(item: Item): void;
  clear(): void;
  /** Takes up a deliberate change of the selected rows. Returns whether the items are different. */
  adopt(before: SelectedSets<Item>, isUsersRange: boolean): boolean;
  /** Follows changes of the rows, and sets `hasLostRows` to whether the items are different. */
  follow(): void;
}

/**
 * The selected rows, as ranges of positions in each branch. Only rows that are shown can be selected.
 * Selecting a range costs the open branches in it, not its rows.
 */
export class Selection<Item> implements RowObserver<Item> {
  readonly #tree: RowTree<Item>;
  #sets = new Map<Branch<Item>, RangeSet>();
  /** Set when selected rows were deleted or hidden, for whoever reports that to clear. */
  hasLostRows = false;
  /** Whether the user's plain clicks and arrow keys leave the selection as it is. */
  isSticky = false;
  deep: DeepSelection<Item> | undefined;

  constructor(tree: RowTree<Item>) {
    this.#tree = tree;
    tree.observers.add(this);
  }

  get count(): number {
    let count = 0;
    for (const set of this.#sets.values()) count += set.size;
    return count;
  }

  /** The same without the rows of groups, which always fill a branch. */
  get itemCount(): number {
    if (this.deep) return this.deep.count;
    const internals = this.#tree.model[INTERNALS];
    let count = 0;
    for (const [branch, set] of this.#sets)
      if (!branch.items || !internals.isGroup?.(branch.itemAt(0))) count += set.size;
    return count;
  }

  in(branch: Branch<Item>): RangeSet {
    return this.#sets.get(branch) ?? RangeSet.EMPTY;
  }

  has(address: RowAddress<Item>): boolean {
    return this.in(address.branch).has(address.position);
  }

  snapshot(): SelectedSets<Item> {
    return new Map(this.#sets);
  }

  equals(other: SelectedSets<Item>): boolean {
    return other.size === this.#sets.size && [...other].every(([branch, set]) => set.equals(this.in(branch)));
  }

  set(branch: Branch<Item>, positions: RangeSet): void {
    if (positions.size > 0) this.#sets.set(branch, positions);
    else this.#sets.delete(branch);
  }

  clear(): void {
    this.#sets = new Map();
    this.deep?.clear();
  }

  setRow({ branch, position }: RowAddress<Item>, selected: boolean): void {
    this.#setRange(branch, position, position + 1, selected);
  }

  /** Selects or deselects the rows from `from` up to, but not including, `to`. */
  setRows(from: number, to: number, selected: boolean): void {
    const spans = [{ branch: this.#tree.root, from: Math.max(from, 0), to: Math.min(to, this.#tree.rowCount) }];
    for (const { branch, from: start, to: end } of spans) {
      if (start >= end) continue;
      const [first, last] = [branch.positionAtRow(start), branch.positionAtRow(end - 1)];
      this.#setRange(branch, branch.rowsBefore(first) < start ? first + 1 : first, last + 1, selected);
      for (const child of branch.openChildren) {
        const { position } = child.address!;
        if (position < first || position > last) continue;
        const offset = branch.rowsBefore(position) + 1;
        spans.push({ branch: child, from: Math.max(start - offset, 0), to: Math.min(end - offset, child.rowCount) });
      }
    }
  }

  /** The selected items in display order, without groups. Linear. */
  items(): Item[] {
    if (this.deep) return this.deep.items();
    const internals = this.#tree.model[INTERNALS];
    const items = itemsInRows(this.#tree, this.rows());
    return internals.isGroup ? items.filter((item) => !internals.isGroup!(item)) : items;
  }

  /** The selected rows, by row number. */
  rows(): RangeSet {
    const ranges: Range[] = [];
    for (const [branch, set] of this.#sets) {
      const firstRow = this.#tree.rowOf(branch.address) + 1;
      // The rows of an open child interrupt a range of positions.
      const breaks = branch.openChildren.map((child) => child.address!.position + 1);
      let next = 0;
      for (const [from, to] of set.ranges()) {
        for (let start = from; start < to;) {
          while ((breaks[next] ?? Infinity) <= start) next++;
          const end = Math.min(to, breaks[next] ?? to);
          const row = firstRow + branch.rowsBefore(start);
          ranges.push([row, row + end - start]);
          start = end;
        }
      }
    }
    return RangeSet.fromRanges(ranges.sort(([a], [b]) => a - b));
  }

  positionsChanged(branch: Branch<Item>, change: PositionChange): void {
    const before = this.in(branch);
    if (before.size === 0) return;
    const { splice } = change;
    const after = splice
      ? before.splice(splice.at, splice.removed, splice.inserted)
      : branch.count === 0
        ? RangeSet.EMPTY
        : before.map((position) => change.move(position), branch.count);
    if (after.size < before.size) this.hasLostRows = true;
    this.set(branch, after);
  }

  branchHidden(branch: Branch<Item>): void {
    if (this.#sets.size === 0) return;
    for (const member of branch.subtree()) if (this.#sets.delete(member)) this.hasLostRows = true;
  }

  #setRange(branch: Branch<Item>, from: number, to: number, selected: boolean): void {
    this.set(branch, this.in(branch).with(from, to, selected));
  }
}
