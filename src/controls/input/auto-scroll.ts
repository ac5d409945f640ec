import type { Engine } from '../../engine/engine.js';
import { clamp, type Point } from '../../engine/geometry/layout.js';

/** How near to an edge the pointer starts to scroll, and the most that one frame scrolls. */
const MARGIN = 24;
const TOP_SPEED = 40;

/** Scrolls for as long as a dragging pointer rests near or beyond an edge. */
export class AutoScroll<Item> {
  readonly #engine: Engine<Item>;
  #frame = 0;

  constructor(engine: Engine<Item>) {
    this.#engine = engine;
  }

  /** `onScrolled` lets the gesture catch up with what has come under the pointer. */
  follow(point: Point, onScrolled: () => void): void {
    this.stop();
    const { viewport } = this.#engine;
    const dx = speed(point.x, viewport.size.width);
    const dy = speed(point.y - viewport.headerHeight, viewport.size.height);
    if (dx === 0 && dy === 0) return;
    this.#frame = requestAnimationFrame(() => {
      this.#engine.run(() => {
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
