import type { PlacedColumn } from '../columns/column.js';
import type { Point, Rect } from './layout.js';
import type { Viewport } from './viewport.js';

// Points and rectangles in control space count from the control's starting top corner, header included.

export function toContent<Item>({ offset, headerHeight }: Viewport<Item>, { x, y }: Point): Point {
  return { x: x + offset.x, y: y - headerHeight + offset.y };
}

/** Where a row, or one of its cells, is or would be. */
export function rectInControl<Item>(viewport: Viewport<Item>, row: number, column?: PlacedColumn<Item>): Rect {
  const { layout, offset, headerHeight } = viewport;
  const { x, y, width, height } = layout.rect(row);
  const across = column ? { x: viewport.columnX(column), width: column.size } : { x: x - offset.x, width };
  return { ...across, y: y - offset.y + headerHeight, height };
}

/** On which side of the rows' area a point lies, or `null` if inside. The header counts as above. */
export function sideOf<Item>({ headerHeight, size }: Viewport<Item>, { x, y }: Point): Side | null {
  if (y < headerHeight) return 'above';
  if (y >= headerHeight + size.height) return 'below';
  return x < 0 ? 'toLeft' : x >= size.width ? 'toRight' : null;
}

export type Side = 'above' | 'below' | 'toLeft' | 'toRight';

/** The row in sight at a point, or -1. */
export function rowAtPoint<Item>(viewport: Viewport<Item>, point: Point): number {
  return sideOf(viewport, point) ? -1 : viewport.rowAt(toContent(viewport, point));
}
