import type { Parts } from '../../engine/parts.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import { type ReactNode, type RefObject, useRef } from 'react';
import { type StoreApi, useStore } from 'zustand';
import type { Frame, RowFrame, ScrollFrame } from '../../engine/frame/frame.js';
import type { RowContext } from './cell.js';
import { Row } from './row.js';

interface Props<Item> {
  store: StoreApi<Frame<Item>>;
  parts: Parts<Item, 'viewport' | 'call'>;
  context: RowContext<Item>;
  scroll: ScrollFrame;
}

/** The rows, on a layer that slides beneath the header. */
export function Body<Item>({ store, parts, context, scroll }: Props<Item>): ReactNode {
  const rows = useStore(store, (frame) => frame.rows);
  const band = useStore(store, (frame) => frame.band);
  const layer = useRef<HTMLDivElement>(null);
  useRowMeasuring(parts, layer, context.isMeasured ? rows : null);

  // Whole pixels, or text would blur.
  const slide = {
    transform: `translateY(${Math.round(scroll.originY - scroll.y)}px)`,
    insetInlineStart: Math.round(scroll.originX - scroll.x),
  };
  return (
    <div className="wxv-body">
      <div
        ref={layer}
        className="wxv-layer"
        role={context.isFlow || rows.length === 0 ? undefined : 'rowgroup'}
        style={slide}
      >
        {rows.map((row) => (
          <Row key={row.key} row={row} context={context} />
        ))}
        {band && (
          <div
            className="wxv-band"
            style={{ top: band.y, insetInlineStart: band.x, width: band.width, height: band.height }}
          />
        )}
      </div>
    </div>
  );
}

/** Tells the viewport how tall the drawn rows are: before each paint, and when their content changes by itself. */
function useRowMeasuring<Item>(
  parts: Parts<Item, 'viewport' | 'call'>,
  layer: RefObject<HTMLElement | null>,
  rows: readonly RowFrame<Item>[] | null,
): void {
  useLayoutEffect(() => {
    if (!rows) return undefined;
    const elements = Array.from(layer.current!.querySelectorAll<HTMLElement>(':scope > .wxv-row'));
    const measure = (): void => {
      const heights = rows.map(({ item }, at) => [item, elements[at]!.offsetHeight] as const);
      parts.call(() => parts.viewport.measure(heights.filter(([, height]) => height > 0)));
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
  }, [parts, layer, rows]);
}
