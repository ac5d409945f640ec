import type { Engine } from '../../engine/engine.js';
import { ask, type Vetoable } from '../../engine/events.js';
import type { DropPosition, Gesture } from '../../engine/frame/frame.js';
import { rowAtPoint, toContent } from '../../engine/geometry/control-space.js';
import type { Point } from '../../engine/geometry/layout.js';
import { type Branch, itemOf, type Spot } from '../../engine/rows/branch.js';
import type { DragBehaviour } from '../input/input-hooks.js';
import { listSelections } from './data-view-handle.js';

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

/** The control never moves rows itself: change the model in `onItemDrop`, and announce it. */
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

/** Dragging rows of a tree, and dropping before, after or onto them. */
export class RowDrag<Item> {
  readonly #engine: Engine<Item>;
  #items: readonly Item[] = [];
  #dragged = new Set<Item | null>();
  /** The branch of each item, and the version of the rows in which it was last seen there. */
  #homes: readonly (Branch<Item> | undefined)[] = [];
  #version = 0;

  constructor(engine: Engine<Item>) {
    this.#engine = engine;
  }

  behaviour(events: DragEvents<Item>): DragBehaviour<Item> | undefined {
    if (!events.onItemBeginDrag && !events.onItemDrop) return undefined;
    return {
      begin: (spot, dataTransfer) => this.#begin(spot, dataTransfer, events),
      over: (point, transfer, isOwn) => this.#aim(point, transfer, isOwn, events)?.gesture ?? null,
      drop: (point, transfer, isOwn) => {
        const aim = this.#aim(point, transfer, isOwn, events);
        if (aim) events.onItemDrop?.(aim.event);
      },
    };
  }

  #begin(spot: Spot<Item>, dataTransfer: DataTransfer, events: DragEvents<Item>): boolean {
    const { selection, tree } = this.#engine;
    if (selection.has(spot) && selection.count > MOST_DRAGGED) return false;
    const items = selection.has(spot) ? listSelections(this.#engine) : [itemOf(spot)];
    this.#dragged = new Set(items);
    this.#items = items.filter((item) => !this.#isInsideDragged(tree.branchOf(tree.model.getParent(item))));
    dataTransfer.effectAllowed = 'copyMove';
    this.#homes = this.#items.map((item) => tree.branchOf(tree.model.getParent(item)));
    this.#version = tree.version;
    return ask(events.onItemBeginDrag, { items: this.#items, dataTransfer });
  }

  #aim(
    point: Point,
    dataTransfer: DataTransfer,
    isOwn: boolean,
    events: DragEvents<Item>,
  ): { event: DropEvent<Item>; gesture: Gesture } | null {
    if (!events.onItemDrop || (!isOwn && !events.onItemDropPossible)) return null;
    if (isOwn && !this.#keepsItems()) return null;
    const { tree, viewport } = this.#engine;
    const row = rowAtPoint(viewport, { x: 0, y: Math.max(point.y, viewport.headerHeight) });
    const spot = tree.spotAt(row);
    const offer = (position: DropPosition): { event: DropEvent<Item>; gesture: Gesture } | null => {
      const target = spot && itemOf(spot);
      const isInSelf = this.#isInsideDragged(spot?.branch) || (position === 'onto' && this.#dragged.has(target));
      const event = {
        items: isOwn ? this.#items : [],
        dataTransfer,
        target,
        position,
        ...this.#destination(spot, position),
      };
      if ((isOwn && (isInSelf || this.#dragged.has(event.parent))) || !ask(events.onItemDropPossible, event))
        return null;
      return { event, gesture: { drop: { row: spot ? row : tree.rowCount - 1, position } } };
    };
    if (!spot) return offer('after');

    const rect = viewport.layout.rect(row);
    const share = (toContent(viewport, point).y - rect.y) / rect.height;
    const mayGoOnto = tree.model.isContainer(itemOf(spot)) || !!events.onItemDropPossible;
    const isInMiddle = share > EDGE_SHARE && share < 1 - EDGE_SHARE;
    return (mayGoOnto && isInMiddle ? offer('onto') : null) ?? offer(share < 0.5 ? 'before' : 'after');
  }

  /** Lets go of items that have lost their rows since the drag began, and returns whether any are left. */
  #keepsItems(): boolean {
    const { tree } = this.#engine;
    if (tree.version !== this.#version) {
      const isThere = this.#items.map((item, at) => !!tree.locateIn(this.#homes[at], item));
      this.#items = this.#items.filter((_, at) => isThere[at]);
      this.#homes = this.#homes.filter((_, at) => isThere[at]);
      this.#version = tree.version;
    }
    return this.#items.length > 0;
  }

  #destination(spot: Spot<Item> | null, position: DropPosition): { parent: Item | null; index: number } {
    const { tree } = this.#engine;
    if (!spot) return { parent: tree.root.item, index: tree.root.items?.length ?? tree.root.count };
    const item = itemOf(spot);
    if (position === 'onto') return { parent: item, index: -1 };
    // The gap under an open container is the gap above its first child.
    const inside = position === 'after' ? tree.branchOf(item) : undefined;
    if (inside?.expanded && inside.count > 0) return { parent: item, index: inside.indexAt(0) };
    return { parent: spot.branch.item, index: spot.branch.indexAt(spot.position) + Number(position === 'after') };
  }

  #isInsideDragged(branch: Branch<Item> | undefined): boolean {
    for (let at = branch ?? null; at?.parent; at = at.parent) if (this.#dragged.has(at.item)) return true;
    return false;
  }
}
