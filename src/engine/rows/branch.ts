import type { LoadState } from '../../model/model-internals.js';
import { partitionPoint } from '../../base/partition-point.js';
import { ItemIndex } from '../../base/item-index.js';

/** A shown child of a branch. Valid until the rows next change; a `Mark` follows changes. */
export interface RowAddress<Item> {
  readonly branch: Branch<Item>;
  readonly position: number;
}

/** Scanning an order beats inverting it for about this many look-ups. */
const SCANS_BEFORE_INVERTING = 12;
const NONE: readonly never[] = [];

/**
 * The children of one item, in one view. Three kinds of number meet here:
 * an *index* counts the children in the model's order, a *position* counts them as sorted and filtered, and a *row*
 * counts everything on screen. Leaves have no object of their own.
 */
export class Branch<Item> {
  readonly parent: Branch<Item> | null;
  readonly depth: number;
  item: Item | null;
  /** Of `item`, in the parent. */
  index: number;
  /** A copy of the model's children, or `null` for a virtual list, whose items are its positions. */
  items: Item[] | null = null;
  /** Goes up whenever an item's index may have changed. */
  numbering = 0;
  /** Indices by position, or `null` where they are the same. */
  order: Uint32Array | null = null;
  /** How many positions there are. */
  count = 0;
  /** How many rows those and their open descendants take. */
  rowCount = 0;
  expanded = false;
  removed = false;
  load: LoadState = 'unasked';
  /** The sorter's version, and so the sort and filter, that `order` is for. */
  orderVersion = 0;
  /** Whether this item or an ancestor matches the filter, so that all children are shown. */
  insideMatch = false;
  /** The children that have been read in their turn, open or not. */
  children: readonly Branch<Item>[] = NONE;

  #itemIndex: ItemIndex<Item> | undefined;
  #positions: Int32Array | undefined;
  #scans = 0;
  #open: readonly Branch<Item>[] | undefined = NONE;
  /** This branch's position in its parent, and its own row counted from the parent's first. Set with `#open`. */
  #position = 0;
  #offset = 0;

  constructor(parent: Branch<Item> | null, item: Item | null, index: number) {
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.item = item;
    this.index = index;
  }

  setContent(items: Item[], order: Uint32Array | null): void {
    if (items !== this.items) this.#renumber();
    this.items = items;
    this.order = order;
    this.count = (order ?? items).length;
    this.#positions = undefined;
    this.#scans = 0;
  }

  /** Changes `items` in place, and returns those removed. `RowTree.splice` must follow. */
  spliceItems(at: number, removed: number, inserted: readonly Item[]): Item[] {
    const items = this.items!;
    if (at < items.length) {
      this.#renumber();
      return items.splice(at, removed, ...inserted);
    }
    for (const item of inserted) items.push(item);
    return [];
  }

  /** Takes an order with one index more or fewer. `RowTree.splice` must follow. */
  setSplicedOrder(order: Uint32Array): void {
    this.order = order;
    this.#positions = undefined;
    this.#scans = 0;
  }

  addChild(child: Branch<Item>): void {
    if (this.children === NONE) this.children = [];
    (this.children as Branch<Item>[]).push(child);
  }

  get itemIndex(): ItemIndex<Item> {
    return (this.#itemIndex ??= new ItemIndex(this.items ?? []));
  }

  indexAt(position: number): number {
    return this.order ? this.order[position]! : position;
  }

  itemAt(position: number): Item {
    return this.items ? this.items[this.indexAt(position)]! : (position as Item);
  }

  /** -1 if the filter hides it. */
  positionOf(index: number): number {
    const { order } = this;
    if (!order || index < 0) return index;
    if (++this.#scans <= SCANS_BEFORE_INVERTING) return order.indexOf(index);
    this.#positions ??= invert(order, this.items!.length);
    return this.#positions[index]!;
  }

  /** -1 if it is not a shown child. */
  positionOfItem(item: Item): number {
    if (this.items) return this.positionOf(this.itemIndex.indexOf(item));
    return typeof item === 'number' && Number.isInteger(item) && item >= 0 && item < this.count ? item : -1;
  }

  /** Where this branch's own item is: position -1 if filtered out. `null` for the top level. */
  get address(): RowAddress<Item> | null {
    return this.parent && { branch: this.parent, position: this.parent.positionOf(this.index) };
  }

  /** Whether the parent counts this branch's rows among its own. */
  get isOpen(): boolean {
    return this.expanded && (!this.parent || this.parent.positionOf(this.index) >= 0);
  }

  /** The open children by position. Linear in the children after a change, and otherwise free. */
  get openChildren(): readonly Branch<Item>[] {
    if (this.#open) return this.#open;
    const open = this.children.filter(
      (child) => child.expanded && (child.#position = this.positionOf(child.index)) >= 0,
    );
    open.sort((a, b) => a.#position - b.#position);
    let nestedRows = 0;
    for (const child of open) {
      child.#offset = child.#position + nestedRows;
      nestedRows += child.rowCount;
    }
    return (this.#open = open);
  }

  /** Adds to the rows of this branch and of the ancestors that show them. */
  grow(rows: number): void {
    this.rowCount += rows;
    this.#open = undefined;
    for (let { parent, isOpen } = this; parent && isOpen; { parent, isOpen } = parent) {
      parent.rowCount += rows;
      parent.#open = undefined;
    }
  }

  /** How many of this branch's rows come before a position. Logarithmic. */
  rowsBefore(position: number): number {
    const open = this.openChildren;
    const last = open[partitionPoint(open.length, (at) => open[at]!.#position < position) - 1];
    return last ? last.#offset + last.rowCount + position - last.#position : position;
  }

  /** The position whose own row, or whose descendant, is this branch's row number `row`. Logarithmic. */
  positionAtRow(row: number): number {
    const open = this.openChildren;
    const last = open[partitionPoint(open.length, (at) => open[at]!.#offset <= row) - 1];
    return last ? last.#position + Math.max(0, row - last.#offset - last.rowCount) : row;
  }

  /** Where the positions end whose rows follow that of `position` with no descendant between them. Logarithmic. */
  endOfRun(position: number): number {
    const open = this.openChildren;
    const next = open[partitionPoint(open.length, (at) => open[at]!.#position < position)];
    return next ? next.#position + 1 : this.count;
  }

  /** This branch and every one read beneath it, parents first. */
  *subtree(): Generator<Branch<Item>> {
    const waiting: Branch<Item>[] = [this];
    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      yield branch;
      for (const child of branch.children) waiting.push(child);
    }
  }

  #renumber(): void {
    this.numbering++;
    this.#itemIndex = undefined;
  }
}

function invert(order: Uint32Array, length: number): Int32Array {
  const positions = new Int32Array(length).fill(-1);
  for (let position = 0; position < order.length; position++) positions[order[position]!] = position;
  return positions;
}

export function itemOf<Item>(address: RowAddress<Item>): Item {
  return address.branch.itemAt(address.position);
}

export function isSameAddress<Item>(a: RowAddress<Item> | null, b: RowAddress<Item> | null): boolean {
  return a?.branch === b?.branch && a?.position === b?.position;
}
