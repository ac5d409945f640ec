import type { Branch } from './branch.js';
import type { BranchChanges } from './pending-changes.js';

export interface Splice<Item> {
  readonly at: number;
  readonly removed: number;
  readonly inserted: readonly Item[];
}

/**
 * Recognises the changes that a loop of calls makes one at a time, and that need no pass over the children: items
 * appended, or one item inserted or deleted where no branch beneath would have to be renumbered. Of a branch that has
 * an order, only the latter.
 */
export function asSimpleSplice<Item>(
  branch: Branch<Item>,
  children: ArrayLike<Item>,
  { isItemised, addedOrDeleted }: BranchChanges<Item>,
): Splice<Item> | null {
  const items = branch.items!;
  const notified = [...addedOrDeleted];
  const growth = children.length - items.length;
  if (!isItemised || Math.abs(growth) !== notified.length) return null;
  if (!branch.order && growth >= 0 && notified.every((item, offset) => children[items.length + offset] === item)) {
    return { at: items.length, removed: 0, inserted: notified };
  }
  if (notified.length !== 1 || branch.children.length > 0) return null;
  const at = indexIn(growth > 0 ? children : items, notified[0]!);
  return at < 0 ? null : { at, removed: Number(growth < 0), inserted: growth > 0 ? notified : [] };
}

/** A typed array's own search is many times as quick as the generic one. */
function indexIn<Item>(list: ArrayLike<Item>, item: Item): number {
  return list instanceof Int32Array ? list.indexOf(item as number) : Array.prototype.indexOf.call(list, item);
}
