import type { Decoration } from '../feature/feature.js';
import { type CSSProperties, type HTMLAttributes, memo, type ReactNode, useState } from 'react';
import type { RowFrame } from '../../engine/frame/frame.js';
import { drawCell, type RowContext } from './cell.js';

/** From the row's start to the text of a top-level item. */
const EXPANDER_WIDTH = 24;

function RowView<Item>({ row, context }: { row: RowFrame<Item>; context: RowContext<Item> }): ReactNode {
  const [prelit, setPrelit] = useState(false);
  const tracksPointer = context.styles.some(({ renderer }) => renderer.tracksPointer);
  let className = context.isFlow ? 'wxv-row wxv-tile' : 'wxv-row';
  if (row.row % 2 === 1) className += ' wxv-odd';
  if (row.current) className += ' wxv-current';
  if (row.edit) className += ' wxv-editing';
  if (row.isGroup) className += ' wxv-group';
  if (row.className) className += ` ${row.className}`;
  return (
    <div
      id={row.current ? `${context.idPrefix}${row.key}` : undefined}
      className={className}
      style={placeOf(row, context)}
      data-key={row.key}
      data-drop={row.drop ?? undefined}
      draggable={(context.draggable && !row.edit) || undefined}
      aria-selected={row.selected}
      aria-busy={row.isPlaceholder || row.load === 'loading' || undefined}
      {...roleOf(row, context)}
      onPointerEnter={tracksPointer ? () => setPrelit(true) : undefined}
      onPointerLeave={tracksPointer ? () => setPrelit(false) : undefined}
    >
      {row.cells.map((_, at) => drawCell(context, row, at, prelit))}
    </div>
  );
}

/** One row of any layout. It is drawn again only when its own frame, or what all rows share, has changed. */
export const Row = memo(RowView) as typeof RowView;

function placeOf<Item>(
  { x, y, width, height, drop, dropDepth }: RowFrame<Item>,
  { isFlow, isMeasured, isTree, indent }: RowContext<Item>,
): CSSProperties {
  if (isFlow) return { top: y, insetInlineStart: x, width, height };
  const place = isMeasured ? { top: y, width } : { top: y, width, height, lineHeight: `${height}px` };
  const dropIndent = drop && isTree && { '--wxv-drop-indent': `${dropDepth * indent + EXPANDER_WIDTH}px` };
  return dropIndent ? { ...place, ...dropIndent } : place;
}

function roleOf<Item>(
  row: RowFrame<Item>,
  { isFlow, isTree, headerRows }: RowContext<Item>,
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
