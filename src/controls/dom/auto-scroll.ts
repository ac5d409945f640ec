import type { Parts } from '../../engine/parts.js';
import { clamp, type Point } from '../../engine/geometry/layout.js';

type ScrollParts<Item> = Parts<Item, 'viewport' | 'run'>;

/** How near to an edge the pointer starts to scroll, and the most that one frame scrolls. */
const MARGIN = 24;
const TOP_SPEED = 40;

/** Scrolls for as long as a dragging pointer rests near or beyond an edge. */
export class AutoScroll<Item> {
  readonly #parts: ScrollParts<Item>;
  #frame = 0;

  constructor(parts: ScrollParts<Item>) {
    this.#parts = parts;
  }

  /** `onScrolled` lets the gesture catch up with what has come under the pointer. */
  follow(point: Point, onScrolled: () => void): void {
    this.stop();
    const { viewport } = this.#parts;
    const dx = speed(point.x, viewport.size.width);
    const dy = speed(point.y - viewport.headerHeight, viewport.size.height);
    if (dx === 0 && dy === 0) return;
    this.#frame = requestAnimationFrame(() => {
      this.#parts.run(() => {
        viewport.scrollBy(dx, dy);
        onScrolled();
      });
      this.follow(point, onScrolled);
    });
  }

  stop(): void {
    if (this.#frame) cancelAnimationFrame(this.#frame);
    this.#frame = 0;
  }
}

function speed(position: number, length: number): number {
  const beyond = position - clamp(position, MARGIN, length - MARGIN);
  return clamp(Math.round(beyond / 2), -TOP_SPEED, TOP_SPEED);
}
