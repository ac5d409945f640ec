import type { DataViewModelNotifier } from '../../model/notifier.js';
import type { Context } from '../context.js';
import type { Arranger } from './arranger.js';
import type { Branch } from './branch.js';
import { diffChildren, noDiff } from './children-diff.js';
import { type BranchChanges, PendingChanges } from './pending-changes.js';
import type { RowTree } from './row-tree.js';
import { asSimpleSplice } from './simple-splice.js';

/** Whoever keeps copies of cell values. */
export interface CellCache<Item> {
  forget(item: Item): void;
  forgetWhere(test: (item: Item) => boolean): void;
  rename(successorOf: (item: Item) => Item): void;
}

/** The parents that an item left and joined. */
export interface Move<Item> {
  readonly from: Item | null;
  readonly to: Item | null;
}

/** Listens to the model. It only takes notes while announcements arrive, and applies them together in `flush`. */
export class ModelSync<Item> implements DataViewModelNotifier<Item> {
  readonly #context: Context<Item>;
  readonly #tree: RowTree<Item>;
  readonly #arranger: Arranger<Item>;
  readonly #cells: CellCache<Item>;
  readonly #pending = new PendingChanges<Item>();
  /** Containers that a filter may have to show or hide, because something beneath them changed. */
  readonly #pendingAncestors = new PendingChanges<Item>();
  /** The item whose children are the top level, and its ancestors. */
  #lineage: Item[] = [];
  /** The one of those that was deleted. There are no rows until it comes back, as it does in a move. */
  #lostAncestor: Item | null = null;
  #reset: 'none' | 'read' | 'empty' = 'none';
  #isSuspended = false;
  /** Items announced as deleted since the last flush, each with the parent that it first left. */
  readonly #deleted = new Map<Item, Item | null>();
  /** Those of them that were then added again. */
  readonly moved = new Map<Item, Move<Item>>();

  constructor(context: Context<Item>, tree: RowTree<Item>, arranger: Arranger<Item>, cells: CellCache<Item>) {
    this.#context = context;
    this.#tree = tree;
    this.#arranger = arranger;
    this.#cells = cells;
  }

  get isPending(): boolean {
    return this.#reset !== 'none' || !this.#pending.isEmpty || !this.#pendingAncestors.isEmpty;
  }

  itemsAdded(parent: Item | null, items: ArrayLike<Item>): void {
    if (this.#lostAncestor !== null && Array.prototype.includes.call(items, this.#lostAncestor)) this.cleared();
    else this.#childrenAnnounced(parent, items, 'added');
  }

  itemsDeleted(parent: Item | null, items: ArrayLike<Item>): void {
    const lost = this.#lineage.find((item) => Array.prototype.includes.call(items, item)) ?? null;
    this.#lostAncestor = lost ?? this.#lostAncestor;
    if (lost !== null) this.beforeReset();
    else this.#childrenAnnounced(parent, items, 'deleted');
  }

  childrenChanged(parent: Item | null): void {
    const branch = this.#tree.branchOf(parent);
    if (branch) this.#pending.reread(branch);
    this.#noteChanged(parent);
  }

  itemChanged(item: Item): void {
    this.valueChanged(item, -1);
  }

  valueChanged(item: Item, column: number): void {
    this.#noteChanged(item);
    const { onItemValueChanged } = this.#context.options.events;
    if (onItemValueChanged && this.#branchAround(item)) onItemValueChanged({ item, column });
  }

  rowsChanged(from: number, to: number): void {
    const { root, virtualModel } = this.#tree;
    const growth = (virtualModel?.getCount() ?? root.count) - root.count;
    if (growth !== 0 && this.#isListening) {
      this.#tree.splice(root, root.count + Math.min(growth, 0), Math.max(-growth, 0), Math.max(growth, 0));
    }
    this.#cells.forgetWhere((item) => (item as number) >= from && (item as number) <= to);
    this.#context.invalidateLazily();
  }

  itemsReplaced(successors: ReadonlyMap<Item, Item>): void {
    for (const branch of this.#tree.root.family()) {
      const replaced = this.#tree.replaceItems(branch, successors);
      this.#arranger.disturb(branch, replaced);
      for (const old of replaced) {
        const item = successors.get(old)!;
        this.#noteChanged(item, branch);
        const own = this.#tree.branchOf(item);
        if (own) this.#pending.reread(own);
      }
    }
    this.#cells.rename((item) => successors.get(item) ?? item);
    this.#context.invalidateLazily();
  }

  resort(): void {
    if (!this.#tree.virtualModel) for (const branch of this.#tree.root.family()) this.#pending.reread(branch);
    this.#arranger.outdateAll();
    this.rowsChanged(0, -1);
    this.#cells.forgetWhere(() => true);
  }

  cleared(): void {
    this.#reset = 'read';
    this.#context.invalidateLazily();
  }

  beforeReset(): void {
    this.#reset = 'empty';
    this.#context.invalidateLazily();
  }

  /** Brings the rows up to date. Returns whether they were read afresh. */
  flush(): boolean {
    const [direct, ancestors, reset] = [this.#pending.take(), this.#pendingAncestors.take(), this.#reset];
    this.#reset = 'none';
    this.#deleted.clear();
    this.moved.clear();
    if (reset !== 'none') this.#startAfresh(reset === 'empty');
    // Parents go first, so that nothing is asked of a deleted branch; but a filter's verdicts pass upwards.
    for (const [branch, changes] of [...direct, ...ancestors.reverse()]) {
      if (!branch.removed && !this.#isSuspended) this.#apply(branch, changes);
    }
    return reset === 'read';
  }

  get #isListening(): boolean {
    return this.#reset === 'none' && !this.#isSuspended;
  }

  #startAfresh(empty: boolean): void {
    const { model, root } = this.#context.options;
    this.#isSuspended = empty;
    this.#arranger.stop();
    this.#tree.reset(empty);
    this.#cells.forgetWhere(() => true);
    this.#arranger.request(this.#tree.root);
    this.#lineage = [];
    if (!empty) this.#lostAncestor = null;
    for (let item = empty ? null : root; item !== null; item = model.getParent(item)) this.#lineage.push(item);
  }

  #apply(branch: Branch<Item>, changes: BranchChanges<Item>): void {
    const items = branch.items!;
    const children = changes.reread ? this.#tree.model.getChildren(branch.item) : items;
    const hadChildren = items.length > 0;
    const splice = this.#arranger.isActive ? null : asSimpleSplice(branch, children, changes);
    if (splice) {
      const { at, removed, inserted } = splice;
      for (const item of branch.spliceItems(at, removed, inserted)) this.#cells.forget(item);
      this.#tree.splice(branch, at, removed, inserted.length);
    } else {
      const diff = changes.reread ? diffChildren(items, children, changes.addedOrDeleted) : noDiff(items);
      for (const item of diff.departures) this.#cells.forget(item);
      this.#arranger.reconcile(branch, diff, changes.changed);
    }
    if (branch.parent && hadChildren && children.length === 0) this.#tree.setExpanded(branch, false);
  }

  #childrenAnnounced(parent: Item | null, announced: ArrayLike<Item>, what: 'added' | 'deleted'): void {
    if (!this.#isListening) return;
    const items = Array.from(announced);
    if (this.#tree.virtualModel) {
      for (const row of items) this.#spliceVirtual(row as number, what === 'added' ? 1 : -1);
      return;
    }
    const branch = this.#tree.branchOf(parent);
    if (branch) {
      const changes = this.#pending.of(branch);
      changes.reread = true;
      for (const item of items) {
        changes.addedOrDeleted.add(item);
        if (what === 'deleted' && !this.#deleted.has(item)) this.#deleted.set(item, parent);
      }
    }
    if (what === 'added') for (const item of items) if (this.#deleted.has(item)) this.#noteReturned(item, parent);

    this.#noteChanged(parent, branch?.parent);
  }

  #spliceVirtual(at: number, growth: 1 | -1): void {
    this.#tree.splice(this.#tree.root, at, Number(growth < 0), Number(growth > 0));
    const shifted = (row: number): number => (row < at ? row : row === at && growth < 0 ? -1 : row + growth);
    this.#cells.rename((item) => shifted(item as number) as Item);
  }

  /** An item that was deleted and added again may have moved, and anything in it may be different. */
  #noteReturned(item: Item, parent: Item | null): void {
    this.moved.set(item, { from: this.#deleted.get(item) ?? null, to: parent });
    this.#noteChanged(item);
    for (const branch of this.#tree.branchOf(item)?.family() ?? []) {
      this.#pending.reread(branch);
      this.#arranger.outdate(branch);
      this.#cells.forgetWhere(() => true);
    }
  }

  #noteChanged(item: Item | null, around?: Branch<Item> | null): void {
    this.#context.invalidateLazily();
    if (item === null || !this.#isListening) return;
    this.#cells.forget(item);
    if (!this.#arranger.isActive) return;
    const branch = around ?? this.#branchAround(item);
    if (branch) this.#pending.of(branch).changed.add(item);
    if (!this.#arranger.isFiltering || this.#tree.isFlat) return;
    const { model } = this.#tree;
    const first = this.#tree.branchOf(item) ? item : model.getParent(item);
    for (let ancestor = first; ancestor !== null; ancestor = model.getParent(ancestor)) {
      const holder = this.#branchAround(ancestor);
      if (holder) this.#pendingAncestors.of(holder).changed.add(ancestor);
    }
  }

  #branchAround(item: Item): Branch<Item> | undefined {
    return this.#tree.branchOf(this.#tree.model.getParent(item));
  }
}
