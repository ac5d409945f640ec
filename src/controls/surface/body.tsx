import type { Parts } from '../../engine/parts.js';
import { type ReactNode, useRef, useState } from 'react';
import { type StoreApi, useStore } from 'zustand';
import type { Frame, RowFrame } from '../../engine/frame/frame.js';
import type { RowContext } from './cell.js';
import { Row } from './row.js';
import { useRowMeasuring } from './row-measuring.js';

interface Props<Item> {
  store: StoreApi<Frame<Item>>;
  parts: Parts<Item, 'viewport' | 'call'>;
  context: RowContext<Item>;
}

/** The rows, on a layer that slides beneath the header. */
export function Body<Item>({ store, parts, context }: Props<Item>): ReactNode {
  const rows = useStore(store, (frame) => frame.rows);
  const band = useStore(store, (frame) => frame.band);
  const layer = useRef<HTMLDivElement>(null);
  const [slots, setSlots] = useState(() => assignSlots(rows, undefined));
  if (slots.rows !== rows) setSlots(assignSlots(rows, slots));
  useRowMeasuring(parts, layer, context.isMeasured ? rows : null);
  return (
    <div className="wxv-body">
      <div ref={layer} className="wxv-layer" role={context.isFlow || rows.length === 0 ? undefined : 'rowgroup'}>
        {slots.rows.map((row) => (
          <Row key={slots.byKey.get(row.key)} row={row} context={context} />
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

/** Which element draws each row, by the row's key. */
interface Slots<Item> {
  readonly rows: readonly RowFrame<Item>[];
  readonly byKey: ReadonlyMap<number, number>;
}

/**
 * After a jump or a sort, new rows take over the elements of those that left, and only their text changes. An element
 * is reused only where it stands: moving one costs as much as making one, and could take the focus from its neighbour.
 */
function assignSlots<Item>(rows: readonly RowFrame<Item>[], previous: Slots<Item> | undefined): Slots<Item> {
  const keys = new Set(rows.map((row) => row.key));
  const old = [...(previous?.byKey ?? [])];
  const places = new Map(old.map(([key], at) => [key, at]));
  const byKey = new Map<number, number>();
  let next = 0;
  for (const { key } of rows) {
    const candidate = old[next];
    const place = places.get(key) ?? (candidate && !keys.has(candidate[0]) ? next : -1);
    byKey.set(key, old[place]?.[1] ?? key);
    next = Math.max(next, place + 1);
  }
  return { rows, byKey };
}
