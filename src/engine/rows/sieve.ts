import { runToEnd, type Work } from '../../base/slices.js';
import { sequence } from '../sort/blocks.js';
import type { Branch } from './branch.js';
import { Pacer, someDescendant } from './descendants.js';
import type { RowTree } from './row-tree.js';

/** A filter opens the way to its matches, but no more than this many branches. */
const MOST_OPENED = 200;

/** One filter, applied to a tree. It keeps matches, their ancestors and their descendants. */
export class Sieve<Item> {
  readonly #tree: RowTree<Item>;
  /** May be swapped for a newer closure, after which the tree must be sifted again. */
  matches: (item: Item) => boolean;
  readonly #pacer = new Pacer();
  readonly #opened = new Set<Branch<Item>>();

  constructor(tree: RowTree<Item>, matches: (item: Item) => boolean) {
    this.#tree = tree;
    this.matches = matches;
  }

  /** Whether the branch's item or an ancestor matches. An ancestor sifted under `stamp` answers for the rest. */
  isInsideMatch(branch: Branch<Item>, stamp: number): boolean {
    for (let at = branch; at.parent; at = at.parent) {
      if (this.matches(at.item as Item)) return true;
      if (at.parent.stamp === stamp) return at.parent.insideMatch;
    }
    return false;
  }

  /** The indices of the children to keep. Items that join `unreliable` during a pause are not asked about again. */
  *sift(branch: Branch<Item>, items: readonly Item[], unreliable: ReadonlySet<Item>): Work<Uint32Array> {
    if (branch.insideMatch) return sequence(items.length);
    const kept = new Uint32Array(items.length);
    let count = 0;
    for (let index = 0; index < items.length; index++) {
      this.#pacer.fraction = index / items.length;
      if (this.#pacer.isDue()) yield this.#pacer.fraction;
      const item = items[index]!;
      if (unreliable.size > 0 && unreliable.has(item)) continue;
      const isKept =
        this.matches(item) ||
        (this.#tree.canExpand(item) && (yield* this.#holdsMatch(item, () => unreliable.has(item))));
      if (isKept) kept[count++] = index;
    }
    return kept.subarray(0, count);
  }

  /** Decides on one child without pausing. A branch sifted under `stamp` answers for its subtree. */
  keeps(branch: Branch<Item>, item: Item, stamp: number): boolean {
    if (branch.insideMatch || this.matches(item)) return true;
    if (!this.#tree.canExpand(item)) return false;
    const own = this.#tree.branchOf(item);
    if (own?.parent === branch && own.stamp === stamp && !own.insideMatch) return own.count > 0;
    return runToEnd(this.#holdsMatch(item, () => false));
  }

  /** Opens the children of a freshly sifted branch that are there only for a descendant's sake. */
  openTowardsMatches(branch: Branch<Item>): void {
    if (branch.insideMatch) return;
    const end = Math.min(branch.count, MOST_OPENED);
    for (let position = 0; position < end && this.#opened.size < MOST_OPENED; position++) {
      const item = branch.itemAt(position);
      if (!this.#tree.canExpand(item) || this.matches(item)) continue;
      const child = this.#tree.readBranch({ branch, position });
      if (child.expanded || this.#opened.has(child)) continue;
      this.#opened.add(child);
      this.#tree.setExpanded(child, true);
    }
  }

  /** Closes what this filter opened, except where the user has since gone to work. */
  closeAgain(isInUse: (branch: Branch<Item>) => boolean): void {
    for (const branch of this.#opened) if (!branch.removed && !isInUse(branch)) this.#tree.setExpanded(branch, false);
  }

  #holdsMatch(item: Item, isGone: () => boolean): Work<boolean> {
    return someDescendant(this.#tree.model, item, this.matches, this.#pacer, isGone);
  }
}
