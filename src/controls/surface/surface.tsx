import { type CSSProperties, type ReactNode, useEffect, useId, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { MAX_DOM_EXTENT } from '../../engine/geometry/scroll-map.js';
import type { Control } from '../control.js';
import { type ControlProps, headerHeightOf } from '../control-props.js';
import { fitAutoColumns } from '../dom/fit-column.js';
import type { Bar } from '../feature/feature.js';
import { createInput } from '../input/input.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import { Body } from './body.js';
import type { RowContext } from './cell.js';
import { columnStyles } from './column-styles.js';
import { CutOffText } from './cut-off-text.js';
import { BarRow, HeaderRow } from './header.js';
import { useScrollLink } from './scroll-link.js';
import { StatusLayer } from './status-layer.js';
import { warnOfMissingHeight } from './warn-of-missing-height.js';

interface Props<Item> {
  control: Control<Item>;
  props: ControlProps;
  /** Names the layout for the stylesheet. */
  view: string;
  /** The least height of a measured row. */
  rowHeight: number;
  indent?: number;
}

/** The DOM of every control: a scrolling box, and stuck inside it a viewport with the header and the rows in sight. */
export function Surface<Item>({ control, props, view, rowHeight, indent = 0 }: Props<Item>): ReactNode {
  const { engine, features, scroller } = control;
  const { store, parts } = engine;
  const shape = useStore(store, (frame) => frame.shape);
  // Not the offset: scrolling renders nothing here.
  const rangeX = useStore(store, (frame) => frame.scroll.rangeX);
  const rangeY = useStore(store, (frame) => frame.scroll.rangeY);
  const width = useStore(store, (frame) => frame.scroll.width);
  const hasHeader = useStore(store, (frame) => frame.scroll.headerHeight > 0);
  const columns = useStore(store, (frame) => frame.columns);
  const active = useStore(store, (frame) => frame.active);
  const isBusy = useStore(store, (frame) => frame.status.isBusy);
  const hasValues = useStore(store, (frame) => frame.rows.some((row) => !row.isPlaceholder));
  const { instances, bars, draggable } = useStore(features.store);
  const idPrefix = useId();

  const [input] = useState(() => createInput(parts, features));
  useLayoutEffect(() => input.interrupt, [input]);
  const [fontSize, setFontSize] = useState(Infinity);
  useLayoutEffect(() => setFontSize(fontSizeOf(scroller.current!)), [scroller, width, props.className]);
  useScrollLink(engine, scroller, { rangeX, rangeY, hasHeader, bars });
  useEffect(() => warnOfMissingHeight(scroller.current!.parentElement!), [scroller]);
  useLayoutEffect(() => {
    if (hasValues && !shape.isFlow) fitAutoColumns(parts, scroller.current!);
  }, [parts, scroller, columns, hasValues, shape.isFlow, width]);

  const { isFlow, isTree, expanderColumn, strings } = shape;
  const [topBars, bottomBars] = [bars.filter((bar) => bar.edge === 'top'), bars.filter((bar) => bar.edge === 'bottom')];
  const headerRows = hasHeader ? 1 + topBars.length : 0;
  const isMeasured = shape.heights === 'measured';
  const context = useMemo(
    (): RowContext<Item> => ({
      commands: parts,
      styles: columnStyles(columns, isTree ? expanderColumn : undefined),
      ...{ idPrefix, isFlow, isTree, isMeasured, expanderColumn, headerRows, indent, draggable, strings, fontSize },
    }),
    [
      parts,
      columns,
      idPrefix,
      isFlow,
      isTree,
      isMeasured,
      expanderColumn,
      headerRows,
      indent,
      draggable,
      strings,
      fontSize,
    ],
  );
  const { styles } = context;
  const drawBars = (list: readonly Bar<Item>[], firstRowIndex: number): ReactNode =>
    list.map((bar, at) => <BarRow key={bar.className} bar={bar} styles={styles} rowIndex={firstRowIndex + at} />);

  const classes = [
    'wxv',
    props.horizontalRules && 'wxv-horizontal-rules',
    props.verticalRules && 'wxv-vertical-rules',
    props.stripes && 'wxv-stripes',
    isMeasured && 'wxv-measured',
    props.className,
  ];
  const [extraX, extraY] = [Math.min(rangeX, MAX_DOM_EXTENT), Math.min(rangeY, MAX_DOM_EXTENT)];
  const viewportStyle = {
    width: `calc(100% - ${extraX}px)`,
    height: `calc(100% - ${extraY}px)`,
    '--wxv-row-height': `${rowHeight}px`,
  } as CSSProperties;
  const activeRowId = active.key === null ? undefined : `${idPrefix}${active.key}`;
  const activeCellId = activeRowId && active.column !== null ? `${activeRowId}-${active.column}` : undefined;
  return (
    <div id={props.id} className={classes.filter(Boolean).join(' ')} style={props.style} data-view={view}>
      <div
        ref={scroller}
        className="wxv-scroller"
        role={isFlow ? 'listbox' : isTree ? 'treegrid' : 'grid'}
        tabIndex={0}
        aria-label={props['aria-label']}
        aria-labelledby={props['aria-labelledby']}
        aria-describedby={props['aria-describedby']}
        aria-multiselectable={shape.multiple || (!isFlow && instances.some((feature) => feature.selectsCells))}
        aria-busy={isBusy || undefined}
        aria-rowcount={isFlow ? undefined : headerRows + shape.rowCount + bottomBars.length}
        aria-colcount={isFlow ? undefined : shape.columnCount}
        aria-activedescendant={activeCellId ?? activeRowId}
        data-zone={active.key === 'header' ? 'header' : active.column === null ? 'row' : 'cell'}
        {...input.handlers}
      >
        <div className="wxv-extent" style={{ width: `calc(100% + ${extraX}px)`, height: `calc(100% + ${extraY}px)` }}>
          <div className="wxv-viewport" style={viewportStyle}>
            {headerRows > 0 && (
              <div className="wxv-header">
                <div className="wxv-slide" role="rowgroup">
                  <HeaderRow control={control} styles={styles} idPrefix={idPrefix} height={headerHeightOf(props)} />
                  {drawBars(topBars, 2)}
                </div>
              </div>
            )}
            <Body store={store} parts={parts} context={context} />
            {bottomBars.length > 0 && (
              <div className="wxv-footer">
                <div className="wxv-slide" role="rowgroup">
                  {drawBars(bottomBars, headerRows + shape.rowCount + 1)}
                </div>
              </div>
            )}
          </div>
        </div>
      </div>
      <StatusLayer
        store={store}
        parts={parts}
        emptyState={props.emptyState}
        refocus={() => scroller.current?.focus()}
      />
      <CutOffText scroller={scroller} cursorId={activeCellId} />
      {instances.map(({ Overlay }, at) => Overlay && <Overlay key={at} />)}
    </div>
  );
}

/** With unusual spacing, no text is known to fit. */
function fontSizeOf(scroller: HTMLElement): number {
  const { fontSize, letterSpacing, textTransform } = getComputedStyle(scroller);
  return letterSpacing === 'normal' && textTransform === 'none' ? parseFloat(fontSize) : Infinity;
}
