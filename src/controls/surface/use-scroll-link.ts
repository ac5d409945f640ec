import { type RefObject, useRef } from 'react';
import type { Engine } from '../../engine/engine.js';
import type { ScrollFrame } from '../../engine/frame/frame.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import { ScrollLink } from './scroll-link.js';

/** Keeps a `ScrollLink` on the scroller, and tells it when a frame has reached the DOM. */
export function useScrollLink<Item>(
  engine: Engine<Item>,
  scroller: RefObject<HTMLElement | null>,
  scroll: ScrollFrame,
): void {
  const link = useRef<ScrollLink<Item> | null>(null);
  useLayoutEffect(() => {
    const created = (link.current = new ScrollLink(engine, scroller.current!));
    return () => created.dispose();
  }, [engine, scroller]);

  // Scrollbars come and go with the ranges.
  const [scrollsX, scrollsY] = [scroll.rangeX > 0, scroll.rangeY > 0];
  useLayoutEffect(() => link.current?.fit(), [scrollsX, scrollsY]);
  useLayoutEffect(() => link.current?.align(), [scroll]);
}
