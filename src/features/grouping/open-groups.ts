import type { Work } from '../../base/slices.js';
import type { Parts } from '../../engine/parts.js';
import type { Branch } from '../../engine/rows/branch.js';
import type { RowObserver } from '../../engine/rows/row-tree.js';
import type { Bucket } from '../../model/grouping/bucket.js';
import { bucketOf } from '../../model/grouping/grouped-model.js';

/** Decides whether a group that gets a row is open: as it was when it last had one, or else as its level is. */
export class OpenGroups<Item> implements RowObserver<Item> {
  readonly #parts: Parts<Item, 'tree' | 'expansion'>;
  /** By path, because a group that a filter has emptied comes back as another object. */
  readonly #wasOpen = new Map<string, boolean>();
  #levels = 0;

  constructor(parts: Parts<Item, 'tree' | 'expansion'>) {
    this.#parts = parts;
  }

  /** How many levels are open unless the user has said otherwise. */
  get levels(): number {
    return this.#levels;
  }

  get opensAny(): boolean {
    return this.#levels > 0 || this.#wasOpen.size > 0;
  }

  /** Forgets how the user left each group. */
  reset(levels: number): void {
    this.#levels = levels;
    this.#wasOpen.clear();
  }

  /** Opens the groups that should be and that the view knows nothing of, or with `closedToo`, also those that it has closed. */
  *open(closedToo: boolean): Work<void> {
    const { tree, expansion } = this.#parts;
    const branches = [tree.root];
    for (const [done, branch] of branches.entries()) {
      for (const [at, item] of branch.items!.entries()) {
        const bucket = bucketOf(item);
        if (!bucket || branch.removed) break;
        let own = tree.branchOf(item) ?? null;
        const isWanted = (closedToo || !own) && (this.#wasOpen.get(pathOf(bucket)) ?? bucket.level < this.#levels);
        const position = isWanted ? branch.positionOfItem(item) : -1;
        if (position >= 0) own = expansion.expand({ branch, position }, true);
        if (own && bucket.byKey) branches.push(own);
        if (position >= 0 || at % 512 === 511) yield done / branches.length;
      }
    }
  }

  positionsChanged(): void {
    // Only rows that leave matter.
  }

  /** It is called before a branch closes, and after one was removed while open. */
  branchHidden(top: Branch<Item>): void {
    for (const branch of top.subtree()) {
      const bucket = bucketOf(branch.item as Item);
      if (bucket) this.#wasOpen.set(pathOf(bucket), branch.expanded && (branch !== top || top.removed));
    }
  }
}

function pathOf<Item>({ parent, key }: Bucket<Item>): string {
  return parent ? `${pathOf(parent)}${typeof key}${JSON.stringify(String(key))}` : '';
}
