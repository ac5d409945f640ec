import type { RangeSet } from '../../base/range-set.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Size {}

/** In right-to-left text, x runs leftwards and `left` means towards the start of the line. */
export type Direction = 'up' | 'down' | 'left' | 'right';
export type Axis = 'x' | 'y';

export interface RowsSpec<Item> {
  readonly kind: 'rows';
  /** The height of every row, or of those whose own height is not known. */
  readonly rowHeight: number;
  readonly heightOf?: ((item: Item) => number) | 'measured';
  /** Of all that stays above the rows, and below them. */
  readonly headerHeight: number;
  readonly footerHeight?: number;
}

/** A flat list in any other arrangement. The control brings the layout, so that one without it need not load it. */
export interface FlowSpec<Item> {
  readonly kind: 'flow';
  /** Called again when the spec, the rows or the viewport's size change. */
  readonly build: (rows: { readonly count: number; positionOfItem(item: Item): number }, viewport: Size) => Layout;
}

export type LayoutSpec<Item> = RowsSpec<Item> | FlowSpec<Item>;

/** Where rows are, in true pixels from the start of the content. No member's cost grows with the row count. */
export interface Layout extends Size {
  readonly axis: Axis;
  /** How many rows share one place along the axis. */
  readonly lanes: number;
  rect(row: number): Rect;
  /** Where along the axis a row's own place starts, even if it has been moved from there. */
  startOf(row: number): number;
  /** The rows that touch an area. */
  rowsIn(area: Rect): RangeSet;
  /** The row that an arrow key leads to, or -1. */
  neighbour(row: number, direction: Direction): number;
  /** How many whole lines of rows fit into `length` pixels from `offset`. */
  linesPerPage(offset: number, length: number): number;
}

export function intersects(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
