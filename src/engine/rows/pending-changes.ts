import type { Branch } from './branch.js';

/** What has been notified about one branch since the view last caught up. */
export interface BranchChanges<Item> {
  /** Whether the children must be read again. */
  reread: boolean;
  /** Whether `addedOrDeleted` accounts for all that happened to the list of children. */
  isItemised: boolean;
  readonly addedOrDeleted: Set<Item>;
  readonly changed: Set<Item>;
}

/** Notifications waiting to be applied, by branch. */
export class PendingChanges<Item> {
  readonly #byBranch = new Map<Branch<Item>, BranchChanges<Item>>();

  get isEmpty(): boolean {
    return this.#byBranch.size === 0;
  }

  of(branch: Branch<Item>): BranchChanges<Item> {
    let changes = this.#byBranch.get(branch);
    if (!changes) {
      changes = { reread: false, isItemised: true, addedOrDeleted: new Set(), changed: new Set() };
      this.#byBranch.set(branch, changes);
    }
    return changes;
  }

  reread(branch: Branch<Item>): BranchChanges<Item> {
    return Object.assign(this.of(branch), { reread: true, isItemised: false });
  }

  /** Empties the list and returns what it held, shallow branches first. */
  take(): [Branch<Item>, BranchChanges<Item>][] {
    const taken = [...this.#byBranch].sort(([a], [b]) => a.depth - b.depth);
    this.#byBranch.clear();
    return taken;
  }
}
