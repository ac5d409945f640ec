import { type RefObject, useRef } from 'react';
import type { RowFrame } from '../../engine/frame/frame.js';
import type { Parts } from '../../engine/parts.js';
import { useLayoutEffect } from '../use-layout-effect.js';

/** Tells the viewport how tall the drawn rows are: before each paint, and when their content changes by itself. */
export function useRowMeasuring<Item>(
  parts: Parts<Item, 'viewport' | 'call'>,
  layer: RefObject<HTMLElement | null>,
  rows: readonly RowFrame<Item>[] | null,
): void {
  const measurer = useRef<RowMeasurer<Item> | null>(null);
  const isMeasured = rows !== null;
  useLayoutEffect(() => {
    if (!isMeasured) return undefined;
    const created = (measurer.current = new RowMeasurer(parts));
    return () => created.dispose();
  }, [parts, isMeasured]);
  useLayoutEffect(() => {
    if (rows) measurer.current!.follow(rows, Array.from(layer.current!.querySelectorAll(':scope > .wxv-row')));
  }, [layer, rows]);
}

class RowMeasurer<Item> {
  readonly #parts: Parts<Item, 'viewport' | 'call'>;
  readonly #resizes: ResizeObserver | undefined;
  #items = new Map<HTMLElement, Item>();
  #frame = 0;

  constructor(parts: Parts<Item, 'viewport' | 'call'>) {
    this.#parts = parts;
    if (typeof ResizeObserver === 'undefined') return;
    // A frame later, because rows that mount in answer would be reported by the browser as a loop.
    this.#resizes = new ResizeObserver(() => {
      cancelAnimationFrame(this.#frame);
      this.#frame = requestAnimationFrame(() => this.#measure());
    });
  }

  follow(rows: readonly RowFrame<Item>[], elements: readonly HTMLElement[]): void {
    const previous = this.#items;
    this.#items = new Map(rows.map(({ item }, at) => [elements[at]!, item]));
    for (const element of previous.keys()) if (!this.#items.has(element)) this.#resizes?.unobserve(element);
    for (const element of elements) if (!previous.has(element)) this.#resizes?.observe(element);
    this.#measure();
  }

  dispose(): void {
    this.#resizes?.disconnect();
    if (this.#frame) cancelAnimationFrame(this.#frame);
  }

  #measure(): void {
    const heights = Array.from(this.#items, ([element, item]) => [item, element.offsetHeight] as const);
    this.#parts.call(() => this.#parts.viewport.measure(heights.filter(([, height]) => height > 0)));
  }
}
