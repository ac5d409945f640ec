import type { ClientPoint } from '../../engine/events/events.js';
import type { Point } from '../../engine/geometry/layout.js';

export function isRightToLeft(element: Element): boolean {
  return getComputedStyle(element).direction === 'rtl';
}

/** The part of the scroller that is not scrollbar. */
function viewportOf(scroller: HTMLElement): { box: DOMRect; scaleX: number; scaleY: number } {
  const viewport = scroller.querySelector<HTMLElement>('.wxv-viewport')!;
  const box = viewport.getBoundingClientRect();
  return { box, scaleX: box.width / viewport.offsetWidth || 1, scaleY: box.height / viewport.offsetHeight || 1 };
}

/**
 * The one place where pointer positions become layout pixels: from the control's starting top corner, header
 * included, whatever the zoom, the transforms around it and the direction of the text.
 */
export function toControl(scroller: HTMLElement, { clientX, clientY }: ClientPoint): Point {
  const { box, scaleX, scaleY } = viewportOf(scroller);
  const across = isRightToLeft(scroller) ? box.right - clientX : clientX - box.left;
  return { x: across / scaleX, y: (clientY - box.top) / scaleY };
}

export function toClient(scroller: HTMLElement, { x, y }: Point): ClientPoint {
  const { box, scaleX, scaleY } = viewportOf(scroller);
  return {
    clientX: isRightToLeft(scroller) ? box.right - x * scaleX : box.left + x * scaleX,
    clientY: box.top + y * scaleY,
  };
}
