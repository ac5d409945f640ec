import type { RefObject } from 'react';
import type { Engine } from '../../engine/engine.js';
import type { RowFrame } from '../../engine/frame/frame.js';
import { useLayoutEffect } from '../use-layout-effect.js';

/** Tells the viewport how tall the drawn rows are: before each paint, and when their content changes by itself. */
export function useRowMeasuring<Item>(
  engine: Engine<Item>,
  layer: RefObject<HTMLElement | null>,
  rows: readonly RowFrame<Item>[] | null,
): void {
  useLayoutEffect(() => {
    if (!rows) return undefined;
    const elements = Array.from(layer.current!.querySelectorAll<HTMLElement>(':scope > .wxv-row'));
    const measure = (): void => {
      const heights = rows.map(({ item }, at) => [item, elements[at]!.offsetHeight] as const);
      engine.settle();
      engine.viewport.measure(heights.filter(([, height]) => height > 0));
    };
    measure();
    if (typeof ResizeObserver === 'undefined') return undefined;
    let frame = 0;
    // A frame later, because rows that mount in answer would be reported by the browser as a loop.
    const resizes = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(measure);
    });
    for (const element of elements) resizes.observe(element);
    return () => {
      resizes.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [engine, layer, rows]);
}
