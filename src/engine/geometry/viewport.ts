import type { PlacedColumn } from '../columns/column.js';
import { pinnedWidth, pinShift } from '../columns/column-layout.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Context } from '../context.js';
import { itemOf, type Spot } from '../rows/branch.js';
import type { Mark } from '../rows/marks.js';
import type { RowTree } from '../rows/row-tree.js';
import type { RangeSet } from '../selection/range-set.js';
import { clamp, type Layout, type Point, type Rect, type Size } from './layout.js';
import { LayoutSource } from './layout-source.js';

/**
 * The part of the content that is in sight. Its offset hangs on an anchor row, so that nothing seems to move when
 * rows above come, go or are measured. All figures are true pixels, without the header.
 */
export class Viewport<Item> {
  readonly #context: Context<Item>;
  readonly #tree: RowTree<Item>;
  readonly #source: LayoutSource<Item>;
  readonly #anchor: Mark<Item>;
  /** How far the viewport starts past the anchor, along the layout's axis. */
  #pastAnchor = 0;
  /** What the last command wanted in sight, to be kept there while heights are still being measured. */
  readonly #target: Mark<Item>;
  #layout: Layout | undefined;
  #offset: Point = { x: 0, y: 0 };
  /** Header included. */
  outerSize: Size;
  /** Counts moves that came from a command rather than from the scrolling element. */
  commands = 0;

  constructor(context: Context<Item>, tree: RowTree<Item>, columns: ColumnSet<Item>, size: Size) {
    this.#context = context;
    this.#tree = tree;
    this.#source = new LayoutSource(context, tree, columns);
    this.#anchor = tree.marks.create('steady');
    this.#target = tree.marks.create('exact');
    this.outerSize = size;
  }

  get headerHeight(): number {
    const { layout } = this.#context.options;
    return layout.kind === 'rows' ? layout.headerHeight : 0;
  }

  get size(): Size {
    return { width: this.outerSize.width, height: Math.max(0, this.outerSize.height - this.headerHeight) };
  }

  get columns(): readonly PlacedColumn<Item>[] {
    return this.#source.placedColumns(this.outerSize.width);
  }

  get layout(): Layout {
    const anchorRow = this.#tree.rowOf(this.#anchor.spot);
    const layout = this.#source.layout(this.size, anchorRow);
    if (layout !== this.#layout) {
      const along = anchorRow < 0 ? 0 : layout.startOf(anchorRow) + this.#pastAnchor;
      const isTurned = layout.axis !== this.#layout?.axis;
      this.#layout = layout;
      this.#offset = { ...(isTurned ? { x: 0, y: 0 } : this.#offset), [layout.axis]: along };
    }
    return layout;
  }

  /** The greatest offset. */
  get range(): Point {
    const { layout, size } = this;
    return { x: Math.max(0, layout.width - size.width), y: Math.max(0, layout.height - size.height) };
  }

  get offset(): Point {
    const { range } = this;
    return { x: clamp(this.#offset.x, 0, range.x), y: clamp(this.#offset.y, 0, range.y) };
  }

  get area(): Rect {
    return { ...this.offset, ...this.size };
  }

  /** The rows that are wholly or partly in sight. */
  get rows(): RangeSet {
    return this.layout.rowsIn(this.area);
  }

  get linesPerPage(): number {
    const { layout, offset, size } = this;
    return layout.linesPerPage(offset[layout.axis], layout.axis === 'y' ? size.height : size.width);
  }

  resize(size: Size): void {
    this.outerSize = size;
    this.#context.invalidate();
  }

  /** Follows the scrolling element. */
  follow(offset: Point): void {
    const { range, layout } = this;
    const isAtEnd = range[layout.axis] > 0 && offset[layout.axis] >= range[layout.axis];
    this.#target.spot = isAtEnd ? this.#tree.spotAt(this.#tree.rowCount - 1) : null;
    this.#moveTo(offset);
  }

  scrollTo(offset: Partial<Point>): void {
    this.commands++;
    this.follow({ ...this.offset, ...offset });
  }

  scrollBy(dx: number, dy: number): void {
    const { x, y } = this.offset;
    this.scrollTo({ x: x + dx, y: y + dy });
  }

  /** Scrolls the least distance that brings a row wholly into sight. */
  reveal(spot: Spot<Item> | null): void {
    if (!spot) return;
    this.commands++;
    this.#target.spot = spot;
    // The first move brings the true heights around the row into the layout.
    this.#approach(spot);
    this.#approach(spot);
  }

  revealColumn(id: string | null): void {
    const { columns, offset, size } = this;
    const column = columns.find((other) => other.id === id);
    if (!column || column.pinned || this.#context.options.layout.kind !== 'rows') return;
    const [before, after] = [pinnedWidth(columns, 'start'), pinnedWidth(columns, 'end')];
    this.commands++;
    this.#moveTo({
      y: offset.y,
      x: nearestOffset(offset.x, size.width, column.x - before, before + column.size + after),
    });
  }

  /** Where a column is drawn, from the viewport's start. */
  columnX(column: PlacedColumn<Item>): number {
    const { x } = this.offset;
    return column.x - x + pinShift(column.pinned, x, this.range.x);
  }

  /** The column under a distance from the viewport's start. Pinned columns cover the others. */
  columnAt(x: number): PlacedColumn<Item> | undefined {
    const under = this.columns.filter((column) => x >= this.columnX(column) && x < this.columnX(column) + column.size);
    return under.find((column) => column.pinned) ?? under[0];
  }

  /** The row at a point of the content, the topmost where they overlap, or -1. */
  rowAt(point: Point): number {
    return [...this.layout.rowsIn({ ...point, width: 0.001, height: 0.001 })].at(-1) ?? -1;
  }

  /** Takes the heights that rows turned out to have. */
  measure(heights: Iterable<readonly [Item, number]>): void {
    // A row that the user has already seen is the one that must not move.
    const seen = [...this.rows].find((row) => this.#source.isMeasured(itemOf(this.#tree.spotAt(row)!)));
    if (seen !== undefined && this.offset.y > 0) this.#anchorTo(seen);
    const news = [...heights].filter(([item, height]) => this.#source.measure(item, height));
    if (news.length === 0) return;
    if (this.#target.spot) this.#approach(this.#target.spot);
    this.#context.invalidate();
  }

  #approach(spot: Spot<Item>): void {
    const { offset, size, layout } = this;
    const rect = layout.rect(this.#tree.rowOf(spot));
    const keepsX = this.#context.options.layout.kind === 'rows';
    this.#moveTo({
      x: keepsX ? offset.x : nearestOffset(offset.x, size.width, rect.x, rect.width),
      y: nearestOffset(offset.y, size.height, rect.y, rect.height),
    });
  }

  #moveTo(offset: Point): void {
    const { axis } = this.layout;
    this.#offset = offset;
    // At the very start nothing is anchored, so that new first rows come into sight.
    // Where icons have been moved there may be none in sight, and any row will do.
    this.#anchorTo(this.offset[axis] > 0 ? Math.max(this.rows.next(0), 0) : -1);
    this.#context.invalidate();
  }

  #anchorTo(row: number): void {
    const { layout, offset } = this;
    this.#anchor.spot = this.#tree.spotAt(row);
    this.#pastAnchor = row < 0 ? 0 : offset[layout.axis] - layout.startOf(row);
  }
}

/** The offset nearest to the present one that shows a stretch whole, or else its start. */
function nearestOffset(offset: number, viewport: number, start: number, length: number): number {
  return Math.min(start, Math.max(offset, start + length - viewport));
}
