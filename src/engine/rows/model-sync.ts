import type { Emitter } from '../events/emitter.js';
import { type CellCache, VirtualSync } from './virtual-sync.js';
import { INTERNALS } from '../../model/model-internals.js';
import type { DataViewModelNotifier } from '../../model/notifier.js';
import type { RowSorter } from './row-sorter.js';
import type { Branch } from './branch.js';
import { alignChildren, completeDiff } from '../../base/children-diff.js';
import { type BranchChanges, PendingChanges } from './pending-changes.js';
import type { RowTree } from './row-tree.js';
import { asLargeAddition, asReplacement } from './rearrangement.js';
import { asSimpleSplice } from './simple-splice.js';

/** For more items than this, a pass over all branches is quicker than finding the parent of each. */
const MOST_LOOKED_UP = 3000;

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly sorter: RowSorter<Item>;
  readonly cache: CellCache<Item>;
  readonly events: Emitter<Item>;
  readonly invalidateLazily: () => void;
}

/** The parents that an item left and joined. */
export interface Move<Item> {
  readonly from: Item | null;
  readonly to: Item | null;
}

/** Listens to the model. It only records while notifications arrive, and applies them together in `flush`. */
export class ModelSync<Item> implements DataViewModelNotifier<Item> {
  readonly #events: Emitter<Item>;
  readonly #invalidate: () => void;
  readonly #virtual: VirtualSync<Item>;
  readonly #tree: RowTree<Item>;
  readonly #sorter: RowSorter<Item>;
  readonly #cells: CellCache<Item>;
  readonly #pending = new PendingChanges<Item>();
  /** Containers that a filter may have to show or hide, because something beneath them changed. */
  readonly #pendingAncestors = new PendingChanges<Item>();
  /** The item whose children are the top level, and its ancestors. */
  #rootPath: Item[] = [];
  /** The one of those that was deleted. There are no rows until it comes back, as it does in a move. */
  #lostAncestor: Item | null = null;
  #reset: 'none' | 'read' | 'empty' = 'none';
  #isSuspended = false;
  /** Items notified as deleted since the last flush, each with the parent that it first left. */
  readonly #deleted = new Map<Item, Item | null>();
  /** Those of them that were then added again. */
  readonly moved = new Map<Item, Move<Item>>();

  constructor({ tree, sorter, cache, events, invalidateLazily }: Dependencies<Item>) {
    this.#tree = tree;
    this.#sorter = sorter;
    this.#cells = cache;
    this.#events = events;
    this.#invalidate = invalidateLazily;
    this.#virtual = new VirtualSync(tree, cache);
  }

  get isPending(): boolean {
    return this.#reset !== 'none' || !this.#pending.isEmpty || !this.#pendingAncestors.isEmpty;
  }

  itemsAdded(parent: Item | null, items: ArrayLike<Item>): void {
    if (this.#lostAncestor !== null && Array.prototype.includes.call(items, this.#lostAncestor)) this.cleared();
    else this.#noteAddedOrDeleted(parent, items, 'added');
  }

  itemsDeleted(parent: Item | null, items: ArrayLike<Item>): void {
    const lost = this.#rootPath.find((item) => Array.prototype.includes.call(items, item)) ?? null;
    this.#lostAncestor = lost ?? this.#lostAncestor;
    if (lost !== null) this.beforeReset();
    else this.#noteAddedOrDeleted(parent, items, 'deleted');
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
    const isWanted = this.#events.has('onItemValueChanged') && (this.#isGrouped || this.#branchAround(item));
    if (isWanted) this.#events.send('onItemValueChanged', { item, column });
  }

  rowsChanged(from: number, to: number): void {
    if (this.#isListening) this.#virtual.rowsChanged(from, to);
    this.#invalidate();
  }

  rowsSpliced(at: number, removed: number, inserted: number): void {
    if (this.#isListening) this.#virtual.splice(at, removed, inserted);
  }

  itemsReplaced(successors: ReadonlyMap<Item, Item>): void {
    for (const branch of this.#branchesHolding(successors)) {
      const replaced = this.#tree.replaceItems(branch, successors);
      this.#sorter.noteChanged(branch, replaced);
      if (!this.#sorter.isActive && branch.children.length === 0) continue;
      for (const old of replaced) {
        const item = successors.get(old)!;
        this.#noteChanged(item, branch);
        const own = this.#tree.branchOf(item);
        if (own) this.#pending.reread(own);
      }
    }
    const successorOf = (item: Item): Item => successors.get(item) ?? item;
    this.#cells.rename(successorOf);
    this.#tree.history.record(successorOf);
    this.#invalidate();
  }

  resort(): void {
    if (!this.#tree.virtualModel) for (const branch of this.#tree.root.subtree()) this.#pending.reread(branch);
    this.#sorter.outdateAll();
    this.rowsChanged(0, -1);
    this.#cells.forgetWhere(() => true);
  }

  columnChanged(column: number): void {
    if (this.#sorter.dependsOn(column)) this.#sorter.outdateAll();
    this.#cells.forgetWhere(() => true);
    this.#invalidate();
  }

  cleared(): void {
    this.#reset = 'read';
    this.#invalidate();
  }

  beforeReset(): void {
    this.#reset = 'empty';
    this.#invalidate();
  }

  /** Brings the rows up to date. Returns whether they were read afresh. */
  flush(): boolean {
    const [direct, ancestors, reset] = [this.#pending.take(), this.#pendingAncestors.take(), this.#reset];
    this.#reset = 'none';
    this.#deleted.clear();
    this.moved.clear();
    if (reset !== 'none') this.#startAfresh(reset === 'empty');
    // Parents go first, so that nothing is asked of a deleted branch. Ancestors are then filtered deepest first,
    // because whether one is shown depends on its children.
    for (const [branch, changes] of [...direct, ...ancestors.reverse()]) {
      if (!branch.removed && !this.#isSuspended) this.#apply(branch, changes);
    }
    return reset === 'read';
  }

  get #isListening(): boolean {
    return this.#reset === 'none' && !this.#isSuspended;
  }

  /** The application knows nothing of groups, so to it every item is at the top level. */
  get #isGrouped(): boolean {
    return !!this.#tree.model[INTERNALS].catchUp;
  }

  /** A group is never replaced, so a successor has the parent of its predecessor. In another tree it may not. */
  #branchesHolding(successors: ReadonlyMap<Item, Item>): Iterable<Branch<Item>> {
    if (!this.#isGrouped || successors.size > MOST_LOOKED_UP) return this.#tree.root.subtree();
    return new Set([...successors.values()].flatMap((item) => this.#branchAround(item) ?? []));
  }

  #startAfresh(empty: boolean): void {
    const { model, rootItem: root } = this.#tree;
    this.#isSuspended = empty;
    this.#sorter.stop();
    this.#tree.reset(empty);
    this.#cells.forgetWhere(() => true);
    this.#sorter.request(this.#tree.root);
    this.#rootPath = [];
    if (!empty) this.#lostAncestor = null;
    for (let item = empty ? null : root; item !== null; item = model.getParent(item)) this.#rootPath.push(item);
  }

  #apply(branch: Branch<Item>, changes: BranchChanges<Item>): void {
    const items = branch.items!;
    const children = changes.reread ? this.#tree.model.getChildren(branch.item) : items;
    const hadChildren = items.length > 0;
    const isSorted = this.#sorter.isActive;
    const maySplice = isSorted ? this.#sorter.isSettled(branch) && changes.changed.size === 0 : !branch.order;
    const splice = maySplice ? asSimpleSplice(branch, children, changes) : null;
    if (splice) {
      const { at, removed, inserted } = splice;
      for (const item of branch.spliceItems(at, removed, inserted)) this.#cells.forget(item);
      const position = isSorted ? this.#sorter.spliceOrder(branch, at, removed === 0) : at;
      this.#tree.splice(branch, position, removed, inserted.length);
    } else {
      this.#applyLinearly(branch, children, changes);
    }
    if (branch.parent && hadChildren && children.length === 0) this.#tree.setExpanded(branch, false);
  }

  #applyLinearly(branch: Branch<Item>, children: ArrayLike<Item>, changes: BranchChanges<Item>): void {
    const items = branch.items!;
    const ints = children instanceof Int32Array && !this.#sorter.needsDiffs ? children : null;
    let content = ints && asReplacement(branch, ints);
    const alignment = !content && changes.reread ? alignChildren(items, children, changes.addedOrDeleted) : null;
    if (ints && alignment) content = asLargeAddition(branch, ints, alignment);
    if (content) {
      this.#cells.forgetWhere(() => true);
      this.#tree.setContent(branch, content);
      if (this.#sorter.isActive) this.#sorter.outdateReplaced(branch);
    } else {
      const diff = completeDiff(items, alignment);
      for (const item of diff.removed) this.#cells.forget(item);
      this.#sorter.reconcile(branch, diff, changes.changed);
    }
  }

  #noteAddedOrDeleted(parent: Item | null, notified: ArrayLike<Item>, what: 'added' | 'deleted'): void {
    if (!this.#isListening) return;
    const items = Array.from(notified);
    if (this.#tree.virtualModel) {
      for (const row of items)
        this.#virtual.splice(row as number, Number(what === 'deleted'), Number(what === 'added'));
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

  /** An item that was deleted and added again may have moved, and anything in it may be different. */
  #noteReturned(item: Item, parent: Item | null): void {
    this.moved.set(item, { from: this.#deleted.get(item) ?? null, to: parent });
    this.#noteChanged(item);
    for (const branch of this.#tree.branchOf(item)?.subtree() ?? []) {
      this.#pending.reread(branch);
      this.#sorter.outdate(branch);
      this.#cells.forgetWhere(() => true);
    }
  }

  #noteChanged(item: Item | null, around?: Branch<Item> | null): void {
    this.#invalidate();
    if (item === null || !this.#isListening) return;
    this.#cells.forget(item);
    if (!this.#sorter.isActive) return;
    const branch = around ?? this.#branchAround(item);
    if (branch) this.#pending.of(branch).changed.add(item);
    if (!this.#sorter.isFiltering || this.#tree.isFlat) return;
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
