import type { Gesture } from '../../engine/frame/frame.js';
import type { Point } from '../../engine/geometry/layout.js';
import type { Spot } from '../../engine/rows/branch.js';

/** What a control makes of native drag and drop. Points are in control space. */
export interface DragBehaviour<Item> {
  /** Returns whether the drag may start. */
  begin(spot: Spot<Item>, transfer: DataTransfer, point: Point): boolean;
  /** Returns what to show if a drop here is allowed, or else `null`. */
  over(point: Point, transfer: DataTransfer, isOwn: boolean): Gesture | null;
  drop(point: Point, transfer: DataTransfer, isOwn: boolean): void;
}

/** Where the two controls differ in handling input. */
export interface InputHooks<Item> {
  /** Runs before the control's own keys. Returns `true` to take the key. */
  readonly onKey?: (event: KeyboardEvent) => boolean;
  /** A press of the middle or right button on a row, after the selection has followed it. */
  readonly onOtherButton?: (spot: Spot<Item>, event: MouseEvent) => void;
  /** A left press beside the rows. Returns a function that interrupts whatever it has started. */
  readonly onBlankPress?: (event: MouseEvent, scroller: HTMLElement) => () => void;
  readonly drag?: DragBehaviour<Item>;
}
