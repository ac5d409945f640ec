import { type CSSProperties, type HTMLAttributes, memo, type ReactNode, useState } from 'react';
import type { RowFrame } from '../../engine/frame/frame.js';
import { type Decoration, drawCell, type RowSetting } from './cell.js';

function RowView<Item>({ row, setting }: { row: RowFrame<Item>; setting: RowSetting<Item> }): ReactNode {
  const [prelit, setPrelit] = useState(false);
  const tracksPointer = setting.looks.some(({ renderer }) => renderer.tracksPointer);
  let className = setting.isFlow ? 'wxv-row wxv-tile' : 'wxv-row';
  if (row.row % 2 === 1) className += ' wxv-odd';
  if (row.current) className += ' wxv-current';
  if (row.edit) className += ' wxv-editing';
  return (
    <div
      id={row.current ? `${setting.idPrefix}${row.key}` : undefined}
      className={className}
      style={placeOf(row, setting)}
      data-key={row.key}
      data-drop={row.drop ?? undefined}
      draggable={(setting.draggable && !row.edit) || undefined}
      aria-selected={row.selected}
      aria-busy={row.isPlaceholder || row.load === 'loading' || undefined}
      {...roleOf(row, setting)}
      onPointerEnter={tracksPointer ? () => setPrelit(true) : undefined}
      onPointerLeave={tracksPointer ? () => setPrelit(false) : undefined}
    >
      {row.cells.map((_, at) => drawCell(setting, row, at, prelit))}
    </div>
  );
}

/** One row of any layout. It is drawn again only when its own frame, or what all rows share, has changed. */
export const Row = memo(RowView) as typeof RowView;

function placeOf<Item>(
  { x, y, width, height }: RowFrame<Item>,
  { isFlow, isMeasured }: RowSetting<Item>,
): CSSProperties {
  if (isFlow) return { top: y, insetInlineStart: x, width, height };
  return isMeasured ? { top: y, width } : { top: y, width, height, lineHeight: `${height}px` };
}

function roleOf<Item>(
  row: RowFrame<Item>,
  { isFlow, isTree, headerRows }: RowSetting<Item>,
): HTMLAttributes<HTMLElement> {
  const rowIndex = row.row + 1 + headerRows;
  if (!isFlow && !isTree) return { role: 'row', 'aria-rowindex': rowIndex };
  const amongSiblings = { 'aria-posinset': row.position + 1, 'aria-setsize': row.siblings };
  const decoration: Decoration | undefined = row.cells[0]?.decoration;
  if (isFlow) return { role: 'option', 'aria-checked': decoration?.checked, ...amongSiblings };
  return {
    role: 'row',
    'aria-rowindex': rowIndex,
    'aria-level': row.depth + 1,
    'aria-expanded': row.expanded ?? undefined,
    ...amongSiblings,
  };
}
