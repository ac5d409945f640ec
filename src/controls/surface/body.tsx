import { type ReactNode, useRef } from 'react';
import { useStore } from 'zustand';
import type { ScrollFrame } from '../../engine/frame/frame.js';
import type { RowSetting } from './cell.js';
import { Row } from './row.js';
import { useRowMeasuring } from './use-row-measuring.js';

/** The rows, on a layer that slides beneath the header. */
export function Body<Item>({ setting, scroll }: { setting: RowSetting<Item>; scroll: ScrollFrame }): ReactNode {
  const { engine } = setting;
  const rows = useStore(engine.store, (frame) => frame.rows);
  const band = useStore(engine.store, (frame) => frame.band);
  const layer = useRef<HTMLDivElement>(null);
  useRowMeasuring(engine, layer, setting.isMeasured ? rows : null);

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
        role={setting.isFlow || rows.length === 0 ? undefined : 'rowgroup'}
        style={slide}
      >
        {rows.map((row) => (
          <Row key={row.key} row={row} setting={setting} />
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
