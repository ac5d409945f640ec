import type { Engine } from '../../engine/engine.js';
import { toControl } from '../surface/coordinates.js';
import { AutoScroll } from './auto-scroll.js';
import type { DragBehaviour } from './input-hooks.js';
import { spotOf } from './targets.js';

/** Carries the browser's drag events to a control's `DragBehaviour`, and scrolls near the edges. */
export class NativeDrag<Item> {
  readonly #engine: Engine<Item>;
  readonly #autoScroll: AutoScroll<Item>;
  #isOwn = false;

  constructor(engine: Engine<Item>) {
    this.#engine = engine;
    this.#autoScroll = new AutoScroll(engine);
  }

  start(event: DragEvent, scroller: HTMLElement, behaviour: DragBehaviour<Item>): void {
    const spot = spotOf(this.#engine, event);
    // Firefox and Safari start no drag without data.
    event.dataTransfer!.setData('application/x-wexview-rows', 'rows');
    this.#isOwn = !!spot && behaviour.begin(spot, event.dataTransfer!, toControl(scroller, event));
    if (!this.#isOwn) event.preventDefault();
  }

  over(event: DragEvent, scroller: HTMLElement, behaviour: DragBehaviour<Item>): void {
    const point = toControl(scroller, event);
    const aim = (): boolean => {
      const gesture = behaviour.over(point, event.dataTransfer!, this.#isOwn);
      this.#engine.frames.showGesture(gesture ?? {});
      return gesture !== null;
    };
    const isAllowed = aim();
    if (isAllowed) event.preventDefault();
    if (isAllowed || this.#isOwn) this.#autoScroll.follow(point, aim);
    else this.#autoScroll.stop();
  }

  drop(event: DragEvent, scroller: HTMLElement, behaviour: DragBehaviour<Item>): void {
    const point = toControl(scroller, event);
    const isOwn = this.#isOwn;
    // The dragged row may be gone after the drop, and then no `dragend` reaches the control.
    this.end();
    if (!behaviour.over(point, event.dataTransfer!, isOwn)) return;
    event.preventDefault();
    behaviour.drop(point, event.dataTransfer!, isOwn);
  }

  leave(): void {
    this.#autoScroll.stop();
    this.#engine.frames.showGesture({});
  }

  end(): void {
    this.#isOwn = false;
    this.leave();
  }
}
