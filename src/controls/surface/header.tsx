import { memo, type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import type { HeaderFrame } from '../../engine/frame/frame.js';
import type { DataViewColumn } from '../columns.js';
import type { Control } from '../control.js';
import type { Bar, FeatureInstance } from '../feature/feature.js';
import { type ColumnDrag, HeaderPointer } from '../input/header-pointer.js';
import { CellBoundary } from './cell-boundary.js';
import type { ColumnStyle } from './column-styles.js';

interface Props<Item> {
  control: Control<Item>;
  styles: readonly ColumnStyle<Item>[];
  idPrefix: string;
  height: number;
}

function HeaderRowView<Item>({ control, styles, idPrefix, height }: Props<Item>): ReactNode {
  const { engine, features } = control;
  const header = useStore(engine.store, (frame) => frame.header);
  const instances = useStore(features.store, (slots) => slots.instances);
  const [drag, setDrag] = useState<ColumnDrag | null>(null);
  const [pointer] = useState(() => new HeaderPointer(engine.parts, features, setDrag));
  return (
    <div className="wxv-header-row" role="row" aria-rowindex={1} style={{ height }} {...pointer.handlers}>
      {styles.map((style) => (
        <HeaderCell key={style.column.id} {...{ style, header, drag, idPrefix, instances }} />
      ))}
    </div>
  );
}

/** The titles. */
export const HeaderRow = memo(HeaderRowView) as typeof HeaderRowView;

interface HeaderCellProps<Item> {
  style: ColumnStyle<Item>;
  header: HeaderFrame;
  drag: ColumnDrag | null;
  idPrefix: string;
  instances: readonly FeatureInstance<Item>[];
}

function HeaderCell<Item>({ style, header, drag, idPrefix, instances }: HeaderCellProps<Item>): ReactNode {
  const { column } = style;
  const { id, spec, position, modelColumn } = column;
  const rank = header.sort.findIndex((key) => key.column === modelColumn);
  const direction = rank < 0 ? undefined : header.sort[rank]!.ascending ? 'ascending' : 'descending';
  const isCurrent = header.currentColumn === id;
  const isSortable = spec.sortable && modelColumn >= 0;
  const content = (spec as DataViewColumn<Item>).header;
  const classes = [
    style.className,
    'wxv-rich',
    isSortable && 'wxv-sortable',
    isCurrent && 'wxv-current-cell',
    drag?.id === id && 'wxv-dragged',
  ];
  return (
    <div
      id={isCurrent ? `${idPrefix}header-${position}` : undefined}
      className={classes.filter(Boolean).join(' ')}
      style={style.style}
      role="columnheader"
      aria-colindex={position + 1}
      // ARIA allows one sorted header at a time.
      aria-sort={rank === 0 ? direction : isSortable && header.sort.length === 0 ? 'none' : undefined}
      data-sort={direction}
      data-drop={drag?.over === id ? drag.side : undefined}
      data-reorderable={spec.reorderable ? '' : undefined}
    >
      {spec.icon && <img className="wxv-icon" src={spec.icon} alt="" draggable={false} />}
      <span className="wxv-label">
        {content === undefined ? (
          spec.title
        ) : (
          <CellBoundary attempt={content} label={spec.title}>
            {content}
          </CellBoundary>
        )}
      </span>
      {direction && <span className="wxv-sort" aria-hidden data-rank={header.sort.length > 1 ? rank + 1 : undefined} />}
      {instances.map(({ HeaderContent }, at) => HeaderContent && <HeaderContent key={at} column={column} />)}
      {spec.resizable !== false && <span className="wxv-resizer" aria-hidden />}
    </div>
  );
}

interface BarProps<Item> {
  bar: Bar<Item>;
  styles: readonly ColumnStyle<Item>[];
  rowIndex: number;
}

function BarRowView<Item>({ bar: { Cell, className, height, tabIndex }, styles, rowIndex }: BarProps<Item>): ReactNode {
  return (
    <div className={`wxv-bar-row ${className}`} role="row" aria-rowindex={rowIndex} style={{ height }}>
      {styles.map(({ column, className, style }) => (
        <div
          key={column.id}
          className={`${className} wxv-rich`}
          style={style}
          role="gridcell"
          tabIndex={tabIndex}
          aria-colindex={column.position + 1}
        >
          <Cell column={column} />
        </div>
      ))}
    </div>
  );
}

/** A feature's row below the titles or at the bottom. */
export const BarRow = memo(BarRowView) as typeof BarRowView;
