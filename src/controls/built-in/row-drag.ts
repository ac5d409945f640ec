import { defineFeature, type DragBehaviour, type Feature, type FeatureHost } from '../feature/feature.js';
import type { Parts } from '../../engine/parts.js';
import { ask, type Vetoable } from '../../engine/events/events.js';
import type { DropPosition, Gesture } from '../../engine/frame/frame.js';
import { rowAtPoint, toContent } from '../../engine/geometry/control-space.js';
import type { Point } from '../../engine/geometry/layout.js';
import type { ItemMapping } from '../../engine/rows/item-history.js';
import { type Branch, itemOf, type RowAddress } from '../../engine/rows/branch.js';

type DragParts<Item> = Parts<Item, 'tree' | 'selection' | 'viewport' | 'cells'>;

/** How much of a container's row, at the top and at the bottom, means "between rows". */
const EDGE_SHARE = 0.25;
/** A larger selection is not dragged: its items would have to be listed. */
const MOST_DRAGGED = 100_000;

export interface BeginDragEvent<Item> {
  /** The selection, in display order, without items that are inside other dragged items. */
  readonly items: readonly Item[];
  /** Add data here for other windows and controls. */
  readonly dataTransfer: DataTransfer;
}

export interface DropEvent<Item> extends BeginDragEvent<Item> {
  /** Empty if the drag began outside this control. */
  readonly items: readonly Item[];
  /** The row under the pointer, or `null` below the last. */
  readonly target: Item | null;
  readonly position: DropPosition;
  /** Where the items would go: their parent, and their index in its `getChildren` before any are removed, or -1 for `onto`. */
  readonly parent: Item | null;
  readonly index: number;
}

/** The control never moves rows itself: change the model in `onItemDrop`, and notify its views. */
export interface DragEvents<Item> {
  /** Having this or `onItemDrop` makes rows draggable. */
  onItemBeginDrag?: (event: Vetoable<BeginDragEvent<Item>>) => void;
  /**
   * Asked as the pointer moves. Without it, only this control's own rows can be dropped, and `onto` only containers.
   * A drop of an item into itself is never offered.
   */
  onItemDropPossible?: (event: Vetoable<DropEvent<Item>>) => void;
  onItemDrop?: (event: DropEvent<Item>) => void;
}

/** Dragging rows of a tree, and dropping before, after or onto them. It is on while there is a handler for it. */
export function rowDrag<Item>(events: DragEvents<Item>): Feature<Item> {
  return defineFeature(rowDrag, events, (host: FeatureHost<Item>, options) => {
    const drag = new RowDrag(host, options);
    return {
      api: null,
      get drag() {
        return (options().onItemBeginDrag ?? options().onItemDrop) && drag;
      },
    };
  });
}

class RowDrag<Item> implements DragBehaviour<Item> {
  readonly #parts: DragParts<Item>;
  readonly #events: () => DragEvents<Item>;
  #items: readonly Item[] = [];
  #dragged = new Set<Item | null>();
  /** What the items have become, and the version of the rows, since they were last looked for. */
  #current: ItemMapping<Item> = (item) => item;
  #version = 0;

  constructor(parts: DragParts<Item>, events: () => DragEvents<Item>) {
    this.#parts = parts;
    this.#events = events;
  }

  over(point: Point, transfer: DataTransfer, isOwn: boolean): Gesture | null {
    return this.#aim(point, transfer, isOwn)?.gesture ?? null;
  }

  drop(point: Point, transfer: DataTransfer, isOwn: boolean): void {
    const aim = this.#aim(point, transfer, isOwn);
    if (aim) this.#events().onItemDrop?.(aim.event);
  }

  begin(address: RowAddress<Item>, dataTransfer: DataTransfer): boolean {
    const { selection, tree, cells } = this.#parts;
    if (cells.isGroup(itemOf(address)) || (selection.has(address) && selection.count > MOST_DRAGGED)) return false;
    const items = selection.has(address) ? selection.items() : [itemOf(address)];
    this.#dragged = new Set(items);
    this.#hold(items.filter((item) => !this.#isInsideDragged(tree.branchOf(tree.model.getParent(item)))));
    dataTransfer.effectAllowed = 'copyMove';
    return ask(this.#events().onItemBeginDrag, { items: this.#items, dataTransfer });
  }

  #aim(point: Point, dataTransfer: DataTransfer, isOwn: boolean): { event: DropEvent<Item>; gesture: Gesture } | null {
    const events = this.#events();
    if (!events.onItemDrop || (!isOwn && !events.onItemDropPossible)) return null;
    if (isOwn && !this.#keepsItems()) return null;
    const { tree, viewport } = this.#parts;
    const row = rowAtPoint(viewport, { x: 0, y: Math.max(point.y, viewport.headerHeight) });
    const address = tree.addressAt(row);
    // Among groups, a place between rows has no meaning in the application's model.
    const first = tree.addressAt(0);
    if (first && this.#parts.cells.isGroup(itemOf(first))) return null;
    const offer = (position: DropPosition): { event: DropEvent<Item>; gesture: Gesture } | null => {
      const target = address && itemOf(address);
      const isInSelf = this.#isInsideDragged(address?.branch) || (position === 'onto' && this.#dragged.has(target));
      const event = {
        items: isOwn ? this.#items : [],
        dataTransfer,
        target,
        position,
        ...this.#destination(address, position),
      };
      if ((isOwn && (isInSelf || this.#dragged.has(event.parent))) || !ask(events.onItemDropPossible, event))
        return null;
      const depth = tree.branchOf(event.parent)?.depth ?? 0;
      return { event, gesture: { drop: { row: address ? row : tree.rowCount - 1, position, depth } } };
    };
    if (!address) return offer('after');

    const rect = viewport.layout.rect(row);
    const share = (toContent(viewport, point).y - rect.y) / rect.height;
    const mayGoOnto = tree.model.isContainer(itemOf(address)) || !!events.onItemDropPossible;
    const isInMiddle = share > EDGE_SHARE && share < 1 - EDGE_SHARE;
    return (mayGoOnto && isInMiddle ? offer('onto') : null) ?? offer(share < 0.5 ? 'before' : 'after');
  }

  #hold(items: readonly Item[]): void {
    const { tree } = this.#parts;
    this.#items = items;
    this.#dragged = new Set(items);
    this.#current = tree.history.follow();
    this.#version = tree.version;
  }

  /** Takes up the successors of replaced items, lets go of those that have gone, and returns whether any are left. */
  #keepsItems(): boolean {
    const { tree } = this.#parts;
    if (tree.version !== this.#version) {
      this.#hold(this.#items.map(this.#current).filter((item): item is Item => item !== null && tree.contains(item)));
    }
    return this.#items.length > 0;
  }

  #destination(address: RowAddress<Item> | null, position: DropPosition): { parent: Item | null; index: number } {
    const { tree } = this.#parts;
    if (!address) return { parent: tree.root.item, index: tree.root.items?.length ?? tree.root.count };
    const item = itemOf(address);
    if (position === 'onto') return { parent: item, index: -1 };
    // The gap under an open container is the gap above its first child.
    const inside = position === 'after' ? tree.branchOf(item) : undefined;
    if (inside?.expanded && inside.count > 0) return { parent: item, index: inside.indexAt(0) };
    return {
      parent: address.branch.item,
      index: address.branch.indexAt(address.position) + Number(position === 'after'),
    };
  }

  #isInsideDragged(branch: Branch<Item> | undefined): boolean {
    for (let at = branch ?? null; at?.parent; at = at.parent) if (this.#dragged.has(at.item)) return true;
    return false;
  }
}
