import type { Branch } from './branch.js';
import type { BranchChanges } from './pending-changes.js';

export interface Splice<Item> {
  readonly at: number;
  readonly removed: number;
  readonly inserted: readonly Item[];
}

/**
 * Recognises the changes that a loop of calls makes one at a time, and that need no pass over the children: items
 * appended, or one item inserted or deleted where no branch beneath would have to be renumbered.
 */
export function asSimpleSplice<Item>(
  branch: Branch<Item>,
  children: ArrayLike<Item>,
  { isItemised, addedOrDeleted }: BranchChanges<Item>,
): Splice<Item> | null {
  const items = branch.items!;
  const notified = [...addedOrDeleted];
  const growth = children.length - items.length;
  if (!isItemised || branch.order || Math.abs(growth) !== notified.length) return null;
  if (growth >= 0 && notified.every((item, offset) => children[items.length + offset] === item)) {
    return { at: items.length, removed: 0, inserted: notified };
  }
  if (notified.length > 1 || branch.children.length > 0) return null;
  const at = Array.prototype.indexOf.call(growth > 0 ? children : items, notified[0]);
  return at < 0 ? null : { at, removed: Number(growth < 0), inserted: growth > 0 ? notified : [] };
}
