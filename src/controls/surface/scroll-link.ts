import { type RefObject, useRef } from 'react';
import type { StoreApi } from 'zustand';
import type { Frame } from '../../engine/frame/frame.js';
import type { Parts } from '../../engine/parts.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import { type Axis, clamp } from '../../engine/geometry/layout.js';
import { type AxisState, domOffsetFor, isRunningOut, offsetAfterScroll } from '../../engine/geometry/scroll-map.js';
import { listen } from '../listen.js';
import { isRightToLeft } from '../dom/coordinates.js';

/** Scrolling has stopped when no event has come for this long. */
const IDLE_MILLISECONDS = 160;
const AXES = ['x', 'y'] as const;

interface ScrollSource<Item> {
  readonly store: StoreApi<Frame<Item>>;
  readonly parts: Parts<Item, 'viewport' | 'runScroll'>;
}

/**
 * Ties a scrolling element to the engine's viewport. The browser scrolls an empty box, with its own wheel, touch and
 * scrollbar behaviour, and the viewport follows. The box is put right only when that cannot disturb a gesture.
 */
class ScrollLink<Item> {
  readonly #source: ScrollSource<Item>;
  readonly #element: HTMLElement;
  readonly #unlisten: () => void;
  readonly #resizes: ResizeObserver | undefined;
  /** The element's offsets when last read or written. */
  readonly #seen = { x: 0, y: 0 };
  #isGesture = false;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #commands = -1;
  #range = { x: 0, y: 0 };

  constructor(source: ScrollSource<Item>, element: HTMLElement) {
    this.#source = source;
    this.#element = element;
    const listeners = {
      scroll: () => this.#onScroll(),
      wheel: () => this.#onGesture(),
      touchmove: () => this.#onGesture(),
      mousedown: () => (this.#isGesture = false),
    };
    this.#unlisten = listen(element, listeners, { passive: true });
    if (typeof ResizeObserver === 'undefined') return;
    this.#resizes = new ResizeObserver(() => this.fit());
    // Not the content box: a scrollbar that comes as a result would resize it again, which browsers report as an error.
    this.#resizes.observe(element, { box: 'border-box' });
  }

  dispose(): void {
    this.#unlisten();
    this.#resizes?.disconnect();
    clearTimeout(this.#idleTimer);
  }

  /** Measures the room that the scrollbars leave, and puts the element where the viewport is. */
  fit(): void {
    const { clientWidth: width, clientHeight: height } = this.#element;
    const { viewport } = this.#source.parts;
    if (width === 0 || height === 0) {
      // A hidden element loses its offset, so the viewport's counts when it is shown again.
      this.#commands = -1;
      return;
    }
    if (width !== viewport.outerSize.width || height !== viewport.outerSize.height) viewport.resize({ width, height });
    this.align();
  }

  /** Puts the element where the viewport is, unless the user is scrolling it. */
  align(): void {
    if (this.#commands < 0 && this.#element.clientHeight === 0) return;
    const { commands, rangeX, rangeY } = this.#source.store.getState().scroll;
    if (rangeX < this.#range.x || rangeY < this.#range.y) {
      // The browser pulls the offset back when the box shrinks, and that is not the user scrolling.
      for (const axis of AXES) this.#seen[axis] = Math.min(this.#seen[axis], this.#read(axis).domRange);
    }
    this.#range = { x: rangeX, y: rangeY };
    const isCommanded = commands !== this.#commands;
    this.#commands = commands;
    if (isCommanded || this.#idleTimer === undefined) for (const axis of AXES) this.#write(axis, isCommanded);
  }

  #onGesture(): void {
    this.#isGesture = true;
    this.#keepBusy();
  }

  #onScroll(): void {
    const states = { x: this.#read('x'), y: this.#read('y') };
    if (AXES.every((axis) => states[axis].domOffset === this.#seen[axis]) || states.y.viewport === 0) return;
    const offset = { x: 0, y: 0 };
    for (const axis of AXES) {
      offset[axis] = offsetAfterScroll(states[axis], this.#seen[axis], this.#isGesture);
      this.#seen[axis] = states[axis].domOffset;
    }
    this.#keepBusy();
    const { runScroll, viewport } = this.#source.parts;
    runScroll(() => viewport.follow(offset));
    for (const axis of AXES) if (isRunningOut({ ...states[axis], offset: offset[axis] })) this.#write(axis, true);
  }

  #keepBusy(): void {
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => {
      this.#idleTimer = undefined;
      this.#isGesture = false;
      this.align();
    }, IDLE_MILLISECONDS);
  }

  #read(axis: Axis): AxisState & { isOverscrolled: boolean } {
    const { x, y, rangeX, rangeY } = this.#source.store.getState().scroll;
    const element = this.#element;
    const [offset, range, domOffset, extent, viewport] =
      axis === 'y'
        ? [y, rangeY, element.scrollTop, element.scrollHeight, element.clientHeight]
        : [x, rangeX, this.#scrollStart(), element.scrollWidth, element.clientWidth];
    const domRange = extent - viewport;
    // Safari's elastic scrolling goes beyond both ends. A pixel more at the far end is only rounding.
    const isOverscrolled = domOffset < 0 || domOffset > domRange + 1;
    return {
      offset,
      range,
      domOffset: isOverscrolled ? clamp(domOffset, 0, domRange) : domOffset,
      domRange,
      viewport,
      isOverscrolled,
    };
  }

  /** The horizontal offset from the starting edge. */
  #scrollStart(): number {
    const { scrollLeft } = this.#element;
    return scrollLeft !== 0 && isRightToLeft(this.#element) ? -scrollLeft : scrollLeft;
  }

  #write(axis: Axis, overrule: boolean): void {
    const state = this.#read(axis);
    // A scroll whose event has yet to come must not be undone.
    if (Math.abs(state.domOffset - this.#seen[axis]) >= 1 && !overrule) return;
    const wanted = domOffsetFor(state);
    if (Math.abs(wanted - state.domOffset) >= 1 && (overrule || !state.isOverscrolled)) {
      if (axis === 'y') this.#element.scrollTop = wanted;
      else this.#element.scrollLeft = isRightToLeft(this.#element) ? -wanted : wanted;
    }
    this.#seen[axis] = this.#read(axis).domOffset;
  }
}

/** Keeps a `ScrollLink` on the scroller, and applies each frame's offset straight to the DOM, with no render. */
export function useScrollLink<Item>(
  source: ScrollSource<Item>,
  scroller: RefObject<HTMLElement | null>,
  { rangeX, rangeY, hasHeader, bars }: { rangeX: number; rangeY: number; hasHeader: boolean; bars: unknown },
): void {
  const link = useRef<ScrollLink<Item> | null>(null);
  const drawnRange = useRef({ rangeX, rangeY });
  useLayoutEffect(() => {
    const element = scroller.current!;
    const created = (link.current = new ScrollLink(source, element));
    const unsubscribe = source.store.subscribe((frame, previous) => {
      const { scroll } = frame;
      if (scroll !== previous.scroll || frame.columns !== previous.columns) slide(element, frame);
      // Another range has to reach the DOM before the element can be scrolled within it.
      const isRangeDrawn = scroll.rangeX === drawnRange.current.rangeX && scroll.rangeY === drawnRange.current.rangeY;
      if (scroll !== previous.scroll && isRangeDrawn) created.align();
    });
    return () => {
      unsubscribe();
      created.dispose();
    };
  }, [source, scroller]);

  // Scrollbars come and go with the ranges.
  const [scrollsX, scrollsY] = [rangeX > 0, rangeY > 0];
  useLayoutEffect(() => link.current?.fit(), [scrollsX, scrollsY]);
  useLayoutEffect(() => {
    drawnRange.current = { rangeX, rangeY };
    slide(scroller.current!, source.store.getState());
    link.current?.align();
  }, [source, scroller, rangeX, rangeY, hasHeader, bars]);
}

/** In whole pixels, or text would blur. The stylesheet gives the sign of a sideways move. */
function slide<Item>(scroller: HTMLElement, { scroll, columns }: Frame<Item>): void {
  const { x, y, originX, originY, rangeX } = scroll;
  const viewport = scroller.firstElementChild!.firstElementChild as HTMLElement;
  for (const { firstElementChild } of viewport.children) {
    const { style, className } = firstElementChild as HTMLElement;
    const [across, down] = className === 'wxv-layer' ? [originX - x, originY - y] : [-x, 0];
    // A transform without a variable spares the browser a full pass over the element's style.
    const forward = across === 0 ? '0' : `calc(${Math.round(across)}px * var(--wxv-forward))`;
    style.transform = `translate(${forward}, ${Math.round(down)}px)`;
  }
  if (!columns.some((column) => column.pinned)) return;
  // Pinned cells are pushed back by what their row has slid, through properties, so that no row needs a render.
  viewport.style.setProperty('--wxv-pin-start', `${Math.round(x)}px`);
  viewport.style.setProperty('--wxv-pin-end', `${Math.round(x) - rangeX}px`);
}
