import { listen } from '../listen.js';

/** A press must move this far, in client pixels, before it is a drag and not a click. */
const DRAG_THRESHOLD = 4;

export interface PointerTracker {
  /** Called for each move, once the press has become a drag. */
  move(event: PointerEvent): void;
  /** `isDrop` is false if it never became a drag, or was interrupted. */
  end?(isDrop: boolean): void;
}

/** Follows the pointer from a press to its release, anywhere in the page. Returns a function that interrupts it. */
export function trackPointer(press: MouseEvent, tracker: PointerTracker, threshold = DRAG_THRESHOLD): () => void {
  let isDragging = false;
  let isOver = false;
  const finish = (isDrop: boolean): void => {
    if (isOver) return;
    isOver = true;
    unlisten();
    tracker.end?.(isDrop);
  };
  const unlisten = listen((press.target as Node).ownerDocument!, {
    pointermove: (event) => {
      isDragging ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) >= threshold;
      if (isDragging) tracker.move(event);
    },
    pointerup: () => finish(isDragging),
    // A tap's mouse events come after its pointer has gone.
    mouseup: () => finish(false),
    pointercancel: () => finish(false),
  });
  return () => finish(false);
}
