import { replaceItems } from '../../base/replace-items.js';
import { type FlattenedTree, INTERNALS, type TreePlace } from '../../model/model-internals.js';
import { ItemHistory } from './item-history.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { VirtualListModel } from '../../model/virtual-list-model.js';
import { copyChildren } from '../../base/children-diff.js';
import { Branch, itemOf, type RowAddress } from './branch.js';
import { Marks, type PositionChange } from './marks.js';

export interface RowTreeOptions<Item> {
  readonly model: DataViewModel<Item>;
  /** The item whose children are the top level. */
  readonly root: Item | null;
  /** Shows the top level only, whatever the model's shape. */
  readonly flat: boolean;
  /** Gives renderers row numbers in place of the model's items, which are private to the control. */
  readonly itemsAreRows?: boolean;
}

/** Holds something by position, and so must follow changes. */
export interface RowObserver<Item> {
  positionsChanged(branch: Branch<Item>, change: PositionChange): void;
  /** The rows of this branch and of all beneath it have left the screen. */
  branchHidden(branch: Branch<Item>): void;
}

/** A branch's next content. */
export interface BranchContent<Item> {
  readonly items: Item[];
  readonly order: Uint32Array | null;
  /** New indices by old, -1 for the deleted. `null` if no index changed. */
  readonly newIndices: Int32Array | null;
  /** The new indices of items that were placed one by one, and not moved along with their neighbours. */
  readonly repositioned?: Pick<ReadonlySet<number>, 'has'>;
  /** With this, -1 in `newIndices` stands for any item that was placed anew, and this gives its index if it has one. */
  readonly findMoved?: (old: number) => number;
}

/** The part of a model that one view has opened, flattened into rows. Look-ups cost the depth times a logarithm. */
export class RowTree<Item> {
  readonly #options: () => RowTreeOptions<Item>;
  readonly #invalidate: () => void;
  readonly #branches = new Map<Item, Branch<Item>>();
  readonly marks = new Marks<Item>();
  readonly history = new ItemHistory<Item>();
  readonly observers = new Set<RowObserver<Item>>();
  root: Branch<Item> = new Branch<Item>(null, null, -1);
  /** Goes up whenever any row moves, comes or goes. */
  version = 0;
  /** Goes up whenever a branch opens or closes. */
  expansionVersion = 0;

  constructor(options: () => RowTreeOptions<Item>, invalidate: () => void) {
    this.#options = options;
    this.#invalidate = invalidate;
  }

  get model(): DataViewModel<Item> {
    return this.#options().model;
  }

  get virtualModel(): VirtualListModel | null {
    const model: unknown = this.model;
    return model instanceof VirtualListModel ? model : null;
  }

  get rowCount(): number {
    return this.root.rowCount;
  }

  /** The item whose children are to be the top level. */
  get rootItem(): Item | null {
    return this.#options().root;
  }

  get flattenedTree(): FlattenedTree | undefined {
    return this.#options().flat ? undefined : this.model[INTERNALS].flattenedTree;
  }

  /** Whether rows are drawn with expanders. */
  get isTree(): boolean {
    return !this.isFlat || !!this.flattenedTree;
  }

  /** Whether there is only one branch. */
  get isFlat(): boolean {
    return this.#options().flat || this.model.isListModel();
  }

  /** Whether the view shows more than a model's top level. */
  get canNest(): boolean {
    return !this.#options().flat;
  }

  /** Whether an item can have a branch of its own. */
  canExpand(item: Item): boolean {
    return !this.#options().flat && this.model.isContainer(item);
  }

  /** An item as renderers know it. */
  publicItem(item: Item, row?: number): Item {
    return this.#options().itemsAreRows ? ((row ?? this.root.positionOfItem(item)) as Item) : item;
  }

  placeOf(address: RowAddress<Item>): TreePlace {
    const { branch, position } = address;
    const { flattenedTree } = this;
    if (flattenedTree) return flattenedTree.placeOf(position);
    const item = itemOf(address);
    const own = this.#branches.get(item);
    return {
      depth: branch.depth,
      position,
      siblings: branch.count,
      expanded: this.canExpand(item) ? (own?.expanded ?? false) : null,
      load: own?.expanded ? own.load : 'unasked',
    };
  }

  /** The row of a row's parent, or -1. */
  parentRowOf({ branch, position }: RowAddress<Item>): number {
    return this.flattenedTree?.parentOf(position) ?? this.rowOf(branch.address);
  }

  /** Whether the model lists an item, shown or not. */
  contains(item: Item): boolean {
    if (this.virtualModel) return this.root.positionOfItem(item) >= 0;
    try {
      const parent = this.isFlat ? this.root.item : this.model.getParent(item);
      const siblings = this.branchOf(parent)?.itemIndex;
      return siblings
        ? siblings.indexOf(item) >= 0
        : Array.prototype.includes.call(this.model.getChildren(parent), item);
    } catch {
      // A model need not know anything about an item that it has deleted.
      return false;
    }
  }

  /** Forgets everything and reads the top level, unless told to stay `empty`. */
  reset(empty = false): void {
    this.#notifyHidden(this.root);
    this.history.record(() => null);
    for (const branch of this.root.subtree()) branch.removed = true;
    this.#branches.clear();
    this.marks.clear();
    const root = new Branch(null, this.#options().root, -1);
    root.expanded = true;
    if (this.virtualModel) root.count = empty ? 0 : this.virtualModel.getCount();
    else root.setContent(empty ? [] : copyChildren(this.model.getChildren(root.item)), null);
    root.grow(root.count);
    this.root = root;
    this.version++;
  }

  /** The branch of an item, if its children have been read. */
  branchOf(item: Item | null): Branch<Item> | undefined {
    return item === this.root.item ? this.root : this.#branches.get(item as Item);
  }

  /** The branch of the item at an address, read now if need be. With `empty`, a new one starts without asking the model. */
  readBranch(address: RowAddress<Item>, empty = false): Branch<Item> {
    const item = itemOf(address);
    const known = this.#branches.get(item);
    if (known) return known;
    const branch = new Branch(address.branch, item, address.branch.indexAt(address.position));
    branch.setContent(empty ? [] : copyChildren(this.model.getChildren(item)), null);
    branch.grow(branch.count);
    address.branch.addChild(branch);
    this.#branches.set(item, branch);
    return branch;
  }

  addressAt(row: number): RowAddress<Item> | null {
    if (!(row >= 0 && row < this.rowCount)) return null;
    for (let branch = this.root, rest = row; ;) {
      const position = branch.positionAtRow(rest);
      rest -= branch.rowsBefore(position) + 1;
      if (rest < 0) return { branch, position };
      branch = this.#branches.get(branch.itemAt(position))!;
    }
  }

  /** -1 for `null`. */
  rowOf(address: RowAddress<Item> | null): number {
    let row = -1;
    for (let at = address; at; at = at.branch.address) row += at.branch.rowsBefore(at.position) + 1;
    return row;
  }

  /** Where an item is, if it has a row. */
  locate(item: Item): RowAddress<Item> | null {
    const known = this.#branches.get(item)?.parent;
    return this.locateIn(known ?? (this.isFlat ? this.root : this.branchOf(this.model.getParent(item))), item);
  }

  /** The same for an item whose siblings are known. It asks the model nothing. */
  locateIn(branch: Branch<Item> | undefined, item: Item): RowAddress<Item> | null {
    if (!branch || !this.isShown(branch)) return null;
    const own = this.#branches.get(item);
    const position = own?.parent === branch ? branch.positionOf(own.index) : branch.positionOfItem(item);
    return position < 0 ? null : { branch, position };
  }

  /** Whether a branch's children have rows. */
  isShown(branch: Branch<Item>): boolean {
    for (let at: Branch<Item> | null = branch; at; at = at.parent) if (at.removed || !at.isOpen) return false;
    return true;
  }

  setExpanded(branch: Branch<Item>, expanded: boolean): void {
    if (branch.expanded === expanded) return;
    const wasOpen = branch.isOpen;
    if (wasOpen) {
      this.marks.moveOutOf(branch);
      this.#notifyHidden(branch);
    }
    branch.expanded = expanded;
    this.expansionVersion++;
    if (branch.isOpen !== wasOpen) branch.parent?.grow(wasOpen ? -branch.rowCount : branch.rowCount);
    this.#changed();
  }

  /** Changes the count of a virtual list, or of a branch whose `items` and `order` have just been spliced. */
  splice(branch: Branch<Item>, at: number, removed: number, inserted: number): void {
    const moveMarks = this.marks.prepare(branch);
    const change: PositionChange = {
      oldCount: branch.count,
      splice: { at, removed, inserted },
      move: (position) => (position < at ? position : position < at + removed ? -1 : position + inserted - removed),
    };
    branch.count += inserted - removed;
    branch.grow(inserted - removed);
    moveMarks(change);
    for (const observer of this.observers) observer.positionsChanged(branch, change);
    this.#changed();
  }

  /** Gives a branch new children or a new order. Linear in its selected rows and in the branches read beneath it. */
  setContent(branch: Branch<Item>, { items, order, newIndices, repositioned, findMoved }: BranchContent<Item>): void {
    const moveMarks = this.marks.prepare(branch);
    const { order: oldOrder, count: oldCount, openChildren: wereOpen } = branch;
    const oldIndexAt = (position: number): number => (oldOrder ? oldOrder[position]! : position);
    const newIndexOf = (old: number): number => {
      const index = newIndices ? newIndices[old]! : old;
      return index < 0 && findMoved ? findMoved(old) : index;
    };
    branch.setContent(items, order);
    if (newIndices) this.#renumberChildren(branch, newIndexOf);

    let rowCount = branch.count;
    for (const child of branch.children) if (child.isOpen) rowCount += child.rowCount;
    branch.grow(rowCount - branch.rowCount);

    const change: PositionChange = {
      oldCount,
      move: (position) => branch.positionOf(newIndexOf(oldIndexAt(position))),
      wasRepositioned: (position) =>
        findMoved ? newIndices![oldIndexAt(position)]! < 0 : !!repositioned?.has(newIndexOf(oldIndexAt(position))),
    };
    moveMarks(change);
    for (const observer of this.observers) observer.positionsChanged(branch, change);
    for (const child of wereOpen) if (child.removed || !child.isOpen) this.#notifyHidden(child);
    this.#changed();
  }

  /** Swaps items for their successors in place. Returns those that were swapped out. */
  replaceItems(branch: Branch<Item>, successors: ReadonlyMap<Item, Item>): Item[] {
    const { items, replaced } = replaceItems(branch.items ?? [], successors);
    if (replaced.length === 0) return replaced;
    branch.setContent(items, branch.order);
    for (const child of branch.children) this.#branches.delete(child.item as Item);
    for (const child of branch.children) this.#branches.set((child.item = branch.items![child.index]!), child);
    this.#changed();
    return replaced;
  }

  #renumberChildren(branch: Branch<Item>, newIndexOf: (old: number) => number): void {
    for (const child of branch.children) {
      child.index = newIndexOf(child.index);
      if (child.index >= 0) continue;
      for (const gone of child.subtree()) {
        gone.removed = true;
        this.#branches.delete(gone.item as Item);
      }
    }
    branch.children = branch.children.filter((child) => !child.removed);
  }

  #notifyHidden(branch: Branch<Item>): void {
    for (const observer of this.observers) observer.branchHidden(branch);
  }

  #changed(): void {
    this.version++;
    this.#invalidate();
  }
}
