import { type CSSProperties, type ReactNode, type RefObject, useEffect, useId, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import type { Engine } from '../../engine/engine.js';
import type { ScrollFrame } from '../../engine/frame/frame.js';
import { MAX_DOM_EXTENT } from '../../engine/geometry/scroll-map.js';
import type { ControlProps } from '../control-props.js';
import { Input } from '../input/input.js';
import type { InputHooks } from '../input/input-hooks.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import { Body } from './body.js';
import type { RowSetting } from './cell.js';
import { columnLooks } from './column-looks.js';
import { fitAutoColumns } from './fit-column.js';
import { Header } from './header.js';
import { StatusLayer } from './status-layer.js';
import { useScrollLink } from './use-scroll-link.js';
import { warnOfMissingHeight } from './warn-of-missing-height.js';

interface Props<Item> {
  engine: Engine<Item>;
  scrollerRef: RefObject<HTMLDivElement | null>;
  control: ControlProps;
  hooks: InputHooks<Item>;
  /** Names the layout for the stylesheet. */
  view: string;
  /** The least height of a measured row. */
  rowHeight: number;
  indent?: number;
}

/** The DOM of every control: a scrolling box, and stuck inside it a viewport with the header and the rows in sight. */
export function Surface<Item>({
  engine,
  scrollerRef,
  control,
  hooks,
  view,
  rowHeight,
  indent = 0,
}: Props<Item>): ReactNode {
  const shape = useStore(engine.store, (frame) => frame.shape);
  const scroll = useStore(engine.store, (frame) => frame.scroll);
  const columns = useStore(engine.store, (frame) => frame.columns);
  const active = useStore(engine.store, (frame) => frame.active);
  const hasValues = useStore(engine.store, (frame) => frame.rows.some((row) => !row.isPlaceholder));
  const idPrefix = useId();

  const [input] = useState(() => new Input(engine, hooks));
  useLayoutEffect(() => input.setHooks(hooks));
  useLayoutEffect(() => input.attach(scrollerRef.current!), [input, scrollerRef]);
  useScrollLink(engine, scrollerRef, scroll);
  useEffect(() => warnOfMissingHeight(scrollerRef.current!.parentElement!), [scrollerRef]);
  useLayoutEffect(() => {
    if (hasValues && !shape.isFlow) fitAutoColumns(engine, scrollerRef.current!);
  }, [engine, scrollerRef, columns, hasValues, shape.isFlow, scroll.width]);

  const { isFlow, isTree, expanderColumn, strings } = shape;
  const headerRows = Number(scroll.headerHeight > 0);
  const isMeasured = shape.heights === 'measured';
  const draggable = !!hooks.drag;
  const setting = useMemo((): RowSetting<Item> => {
    const looks = columnLooks(columns, isTree ? expanderColumn : undefined);
    return {
      engine,
      looks,
      idPrefix,
      isFlow,
      isTree,
      isMeasured,
      expanderColumn,
      headerRows,
      indent,
      draggable,
      strings,
    };
  }, [engine, columns, idPrefix, isFlow, isTree, isMeasured, expanderColumn, headerRows, indent, draggable, strings]);

  const classes = [
    'wxv',
    control.horizontalRules && 'wxv-horizontal-rules',
    control.verticalRules && 'wxv-vertical-rules',
    control.stripes && 'wxv-stripes',
    isMeasured && 'wxv-measured',
    control.className,
  ];
  const [extraX, extraY] = [Math.min(scroll.rangeX, MAX_DOM_EXTENT), Math.min(scroll.rangeY, MAX_DOM_EXTENT)];
  const viewportStyle = {
    width: `calc(100% - ${extraX}px)`,
    height: `calc(100% - ${extraY}px)`,
    '--wxv-row-height': `${rowHeight}px`,
    ...(columns.some((column) => column.pinned) && pinShifts(scroll)),
  } as CSSProperties;
  return (
    <div id={control.id} className={classes.filter(Boolean).join(' ')} style={control.style} data-view={view}>
      <div
        ref={scrollerRef}
        className="wxv-scroller"
        role={isFlow ? 'listbox' : isTree ? 'treegrid' : 'grid'}
        tabIndex={0}
        aria-label={control['aria-label']}
        aria-labelledby={control['aria-labelledby']}
        aria-describedby={control['aria-describedby']}
        aria-multiselectable={shape.multiple}
        aria-rowcount={isFlow ? undefined : shape.rowCount + headerRows}
        aria-colcount={isFlow ? undefined : shape.columnCount}
        aria-activedescendant={
          active.key === null ? undefined : `${idPrefix}${active.key}${active.column === null ? '' : '-cell'}`
        }
        data-zone={active.key === 'header' ? 'header' : active.column === null ? 'row' : 'cell'}
        {...input.handlers}
      >
        <div className="wxv-extent" style={{ width: `calc(100% + ${extraX}px)`, height: `calc(100% + ${extraY}px)` }}>
          <div className="wxv-viewport" style={viewportStyle}>
            {headerRows > 0 && <Header setting={setting} height={scroll.headerHeight} scrollX={scroll.x} />}
            <Body setting={setting} scroll={scroll} />
          </div>
        </div>
      </div>
      <StatusLayer engine={engine} emptyState={control.emptyState} refocus={() => scrollerRef.current?.focus()} />
    </div>
  );
}

/** Pinned cells are pushed back by what their row has slid, through properties, so that no row needs a render. */
function pinShifts({ x, rangeX }: ScrollFrame): Record<string, string> {
  return { '--wxv-pin-start': `${Math.round(x)}px`, '--wxv-pin-end': `${Math.round(x) - rangeX}px` };
}
