import { memo, type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import type { HeaderFrame } from '../../engine/frame/frame.js';
import { type ColumnDrag, HeaderPointer } from '../input/header-pointer.js';
import type { RowSetting } from './cell.js';
import type { ColumnLook } from './column-looks.js';

function HeaderView<Item>({
  setting,
  height,
  scrollX,
}: {
  setting: RowSetting<Item>;
  height: number;
  scrollX: number;
}): ReactNode {
  const { engine, looks, idPrefix } = setting;
  const header = useStore(engine.store, (frame) => frame.header);
  const [drag, setDrag] = useState<ColumnDrag | null>(null);
  const [pointer] = useState(() => new HeaderPointer(engine, setDrag));
  return (
    <div className="wxv-header" role="rowgroup" style={{ height }} {...pointer.handlers}>
      <div className="wxv-header-row" role="row" aria-rowindex={1} style={{ insetInlineStart: -Math.round(scrollX) }}>
        {looks.map((look) => (
          <HeaderCell key={look.column.id} look={look} header={header} drag={drag} idPrefix={idPrefix} />
        ))}
      </div>
    </div>
  );
}

export const Header = memo(HeaderView) as typeof HeaderView;

interface HeaderCellProps<Item> {
  look: ColumnLook<Item>;
  header: HeaderFrame;
  drag: ColumnDrag | null;
  idPrefix: string;
}

function HeaderCell<Item>({ look, header, drag, idPrefix }: HeaderCellProps<Item>): ReactNode {
  const { id, spec, position, modelColumn } = look.column;
  const rank = header.sort.findIndex((key) => key.column === modelColumn);
  const direction = rank < 0 ? undefined : header.sort[rank]!.ascending ? 'ascending' : 'descending';
  const isCurrent = header.currentColumn === id;
  const classes = [
    look.className,
    'wxv-rich',
    spec.sortable && 'wxv-sortable',
    isCurrent && 'wxv-current-cell',
    drag?.id === id && 'wxv-dragged',
  ];
  return (
    <div
      id={isCurrent ? `${idPrefix}header-cell` : undefined}
      className={classes.filter(Boolean).join(' ')}
      style={look.style}
      role="columnheader"
      aria-colindex={position + 1}
      aria-sort={direction ?? (spec.sortable ? 'none' : undefined)}
      data-drop={drag?.over === id ? drag.side : undefined}
      data-reorderable={spec.reorderable ? '' : undefined}
    >
      {spec.icon && <img className="wxv-icon" src={spec.icon} alt="" draggable={false} />}
      <span className="wxv-label">{spec.title}</span>
      {direction && <span className="wxv-sort" aria-hidden data-rank={header.sort.length > 1 ? rank + 1 : undefined} />}
      {spec.resizable !== false && <span className="wxv-resizer" aria-hidden />}
    </div>
  );
}
