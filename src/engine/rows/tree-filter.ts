import { runToEnd, type Work } from '../../base/slices.js';
import { inBlocks, sequence } from '../sort/blocks.js';
import type { Branch } from './branch.js';
import { PauseCounter, someDescendant } from './descendants.js';
import type { RowTree } from './row-tree.js';

/** A filter opens the way to its matches, but no more than this many branches. */
const MOST_OPENED = 200;
/** How many rows of a flat list are tested between two looks at the clock. */
const FILTER_BLOCK = 512;

/** One filter, applied to a tree. It keeps matches, their ancestors and their descendants. */
export class TreeFilter<Item> {
  readonly #tree: RowTree<Item>;
  /** May be swapped for a newer closure, after which the tree must be filtered again. */
  matches: (item: Item) => boolean;
  readonly #pauses = new PauseCounter();
  readonly #opened = new Set<Branch<Item>>();
  /** Those on the way to a match, open already or not. Each is opened only once, so that the user can close it. */
  readonly #passed = new WeakSet<Branch<Item>>();

  constructor(tree: RowTree<Item>, matches: (item: Item) => boolean) {
    this.#tree = tree;
    this.matches = matches;
  }

  /** Whether the branch's item or an ancestor matches. An ancestor filtered under `orderVersion` answers for the rest. */
  isInsideMatch(branch: Branch<Item>, orderVersion: number): boolean {
    for (let at = branch; at.parent; at = at.parent) {
      if (this.matches(at.item as Item)) return true;
      if (at.parent.orderVersion === orderVersion) return at.parent.insideMatch;
    }
    return false;
  }

  /**
   * The indices of the children to keep, from among `candidates` and in their order, or else from all. Items that
   * join `changedMeanwhile` during a pause are left out.
   */
  *apply(
    branch: Branch<Item>,
    items: readonly Item[],
    candidates: Uint32Array | null,
    changedMeanwhile: ReadonlySet<Item>,
  ): Work<Uint32Array> {
    if (branch.insideMatch) return sequence(items.length);
    const { length } = candidates ?? items;
    const kept = new Uint32Array(length);
    let count = 0;
    const isChanged = (item: Item): boolean => changedMeanwhile.size > 0 && changedMeanwhile.has(item);
    if (this.#tree.isFlat) {
      yield* inBlocks(length, FILTER_BLOCK, (from, to) => {
        const { matches } = this;
        const hasChanges = changedMeanwhile.size > 0;
        for (let at = from; at < to; at++) {
          const index = candidates ? candidates[at]! : at;
          const item = items[index]!;
          if (!(hasChanges && changedMeanwhile.has(item)) && matches(item)) kept[count++] = index;
        }
      });
      return kept.subarray(0, count);
    }
    for (let index = 0; index < length; index++) {
      this.#pauses.fraction = index / length;
      if (this.#pauses.isDue()) yield this.#pauses.fraction;
      const item = items[index]!;
      if (isChanged(item)) continue;
      const isKept =
        this.matches(item) || (this.#tree.canExpand(item) && (yield* this.#holdsMatch(item, () => isChanged(item))));
      if (isKept) kept[count++] = index;
    }
    return kept.subarray(0, count);
  }

  /** Decides on one child without pausing. A branch filtered under `orderVersion` answers for its subtree. */
  keeps(branch: Branch<Item>, item: Item, orderVersion: number): boolean {
    if (branch.insideMatch || this.matches(item)) return true;
    if (!this.#tree.canExpand(item)) return false;
    const own = this.#tree.branchOf(item);
    if (own?.parent === branch && own.orderVersion === orderVersion && !own.insideMatch) return own.count > 0;
    return runToEnd(this.#holdsMatch(item, () => false));
  }

  /** Opens the children of a filtered branch that are shown only because a descendant matches, and returns them. */
  openTowardsMatches(branch: Branch<Item>): Branch<Item>[] {
    const opened: Branch<Item>[] = [];
    const end = branch.insideMatch ? 0 : Math.min(branch.count, MOST_OPENED);
    for (let position = 0; position < end && this.#opened.size < MOST_OPENED; position++) {
      const item = branch.itemAt(position);
      if (!this.#tree.canExpand(item) || this.matches(item)) continue;
      const child = this.#tree.readBranch({ branch, position });
      if (this.#passed.has(child)) continue;
      this.#passed.add(child);
      if (child.expanded) continue;
      this.#opened.add(child);
      this.#tree.setExpanded(child, true);
      opened.push(child);
    }
    return opened;
  }

  /** Closes what this filter opened, except the branches that are in use. */
  closeAgain(isInUse: (branch: Branch<Item>) => boolean): void {
    for (const branch of this.#opened) if (!branch.removed && !isInUse(branch)) this.#tree.setExpanded(branch, false);
  }

  #holdsMatch(item: Item, isGone: () => boolean): Work<boolean> {
    return someDescendant(this.#tree.model, item, this.matches, this.#pauses, isGone);
  }
}
