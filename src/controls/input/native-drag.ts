import type { DragBehaviour } from '../feature/feature.js';
import type { Parts } from '../../engine/parts.js';
import { toControl } from '../dom/coordinates.js';
import { AutoScroll } from '../dom/auto-scroll.js';
import { addressOf } from '../dom/targets.js';

type DragParts<Item> = Parts<Item, 'frames' | 'viewport' | 'run'>;

/** Browsers repeat `dragover` at least this often. */
const DRAGOVER_MILLISECONDS = 550;

/** Carries the browser's drag events to a control's `DragBehaviour`, and scrolls near the edges. */
export class NativeDrag<Item> {
  readonly #parts: DragParts<Item>;
  readonly #autoScroll: AutoScroll<Item>;
  #isOwn = false;
  #leaveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(parts: DragParts<Item>) {
    this.#parts = parts;
    this.#autoScroll = new AutoScroll(parts);
  }

  start(event: DragEvent, scroller: HTMLElement, behaviour: DragBehaviour<Item>): void {
    const address = addressOf(this.#parts, event);
    // Firefox and Safari start no drag without data.
    event.dataTransfer!.setData('application/x-wexview-rows', 'rows');
    this.#isOwn = !!address && behaviour.begin(address, event.dataTransfer!, toControl(scroller, event));
    if (!this.#isOwn) event.preventDefault();
  }

  over(event: DragEvent, scroller: HTMLElement, behaviour: DragBehaviour<Item>): void {
    clearTimeout(this.#leaveTimer);
    const point = toControl(scroller, event);
    const aim = (): boolean => {
      const gesture = behaviour.over(point, event.dataTransfer!, this.#isOwn);
      this.#parts.frames.showGesture(gesture ?? {});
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

  /** For a `dragleave` that may be a move between two cells, or a drag that was given up. */
  leaveUnlessOverAgain(): void {
    clearTimeout(this.#leaveTimer);
    this.#leaveTimer = setTimeout(() => this.leave(), DRAGOVER_MILLISECONDS);
  }

  leave(): void {
    clearTimeout(this.#leaveTimer);
    this.#autoScroll.stop();
    this.#parts.frames.showGesture({});
  }

  end(): void {
    this.#isOwn = false;
    this.leave();
  }
}
