import { type Alignment, copyChildren } from '../../base/children-diff.js';
import { IntIndex } from '../../base/int-index.js';
import type { Branch } from './branch.js';
import { appendUnsorted, renumberOrder } from './placement.js';
import type { BranchContent } from './row-tree.js';

// Changes of thousands of children that are 32-bit integers. Old items are not matched to new ones, except the few that
// something holds, such as the cursor. A sorted branch must then be sorted afresh.

/** Up to this many items are worth matching and placing one by one. */
const MOST_MATCHED = 3000;
const SAMPLED_PAIRS = 4;

/** Recognises a long list that was emptied, filled or shuffled, which leaves no order to preserve. */
export function asReplacement<Item>(branch: Branch<Item>, children: Int32Array): BranchContent<Item> | null {
  const before = branch.items as number[];
  if (Math.max(before.length, children.length) <= MOST_MATCHED) return null;
  // A tree that has no entries may show one row for its root.
  if (Math.min(before.length, children.length) > 1 && !isShuffled(before, children)) return null;
  const newIndices = new Int32Array(before.length).fill(-1);
  return { items: copyChildren(children) as Item[], order: null, newIndices, findMoved: finder(before, children) };
}

/** Recognises a list to which thousands have come. */
export function asLargeAddition<Item>(
  branch: Branch<Item>,
  children: Int32Array,
  { items, newIndices, added }: Alignment<Item>,
): BranchContent<Item> | null {
  if (added.length <= MOST_MATCHED) return null;
  const order = branch.order && appendUnsorted(renumberOrder(branch.order, newIndices, added, items.length), added);
  return { items, order, newIndices, findMoved: finder(branch.items as number[], children) };
}

/** Whether no sampled item is still followed by the same one. A wrong answer costs only time or the scroll position. */
function isShuffled(before: readonly number[], after: Int32Array): boolean {
  if (before.length !== after.length) return false;
  for (let sample = 0; sample < SAMPLED_PAIRS; sample++) {
    const old = Math.floor((sample * before.length) / SAMPLED_PAIRS);
    if (after[after.indexOf(before[old]!) + 1] === before[old + 1]) return false;
  }
  return true;
}

function finder(before: readonly number[], after: Int32Array): (old: number) => number {
  const index = new IntIndex(after);
  return (old) => index.indexOf(before[old]!);
}
