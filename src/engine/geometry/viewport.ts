import type { PlacedColumn } from '../columns/column.js';
import { pinnedWidth, pinShift } from '../columns/column-layout.js';
import type { ColumnSet } from '../columns/column-set.js';
import { itemOf, type RowAddress } from '../rows/branch.js';
import type { Mark } from '../rows/marks.js';
import type { RowTree } from '../rows/row-tree.js';
import type { RangeSet } from '../../base/range-set.js';
import { type Axis, clamp, type Layout, type LayoutSpec, type Point, type Rect, type Size } from './layout.js';
import { LayoutSource } from './layout-source.js';

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly options: () => { readonly layout: LayoutSpec<Item> };
  readonly invalidate: () => void;
}

/**
 * The part of the content that is in sight. Its offset is measured from an anchor row, so that nothing seems to move when
 * rows above come, go or are measured. All figures are true pixels, without the header.
 */
export class Viewport<Item> {
  readonly #spec: () => LayoutSpec<Item>;
  readonly #invalidate: () => void;
  readonly #tree: RowTree<Item>;
  readonly #source: LayoutSource<Item>;
  readonly #anchor: Mark<Item>;
  /** How far the viewport starts past the anchor, along the layout's axis. */
  #pastAnchor = 0;
  /** What the last command wanted in sight, to be kept there while heights are still being measured. */
  readonly #target: Mark<Item>;
  /** The offset across the layout's axis. It does not outlast a change to a layout with the other axis. */
  #across: { readonly axis: Axis; readonly offset: number } = { axis: 'y', offset: 0 };
  /** Header included. */
  outerSize: Size;
  /** Counts moves that came from a command rather than from the scrolling element. */
  commands = 0;

  constructor({ tree, columns, options, invalidate }: Dependencies<Item>, size: Size) {
    this.#spec = () => options().layout;
    this.#invalidate = invalidate;
    this.#tree = tree;
    this.#source = new LayoutSource(this.#spec, tree, columns);
    this.#anchor = tree.marks.create('scroll');
    this.#target = tree.marks.create('exact');
    this.outerSize = size;
  }

  get headerHeight(): number {
    const spec = this.#spec();
    return spec.kind === 'rows' ? spec.headerHeight : 0;
  }

  /** Whether the layout is rows of cells under columns, as opposed to a flow of icons. */
  get hasCells(): boolean {
    return this.#spec().kind === 'rows';
  }

  get size(): Size {
    const spec = this.#spec();
    const fixed = spec.kind === 'rows' ? spec.headerHeight + (spec.footerHeight ?? 0) : 0;
    return { width: this.outerSize.width, height: Math.max(0, this.outerSize.height - fixed) };
  }

  get columns(): readonly PlacedColumn<Item>[] {
    return this.#source.placedColumns(this.outerSize.width);
  }

  get layout(): Layout {
    return this.#source.layout(this.size, this.#tree.rowOf(this.#anchor.address));
  }

  /** The greatest offset. */
  get range(): Point {
    const { layout, size } = this;
    return { x: Math.max(0, layout.width - size.width), y: Math.max(0, layout.height - size.height) };
  }

  get offset(): Point {
    const { range, layout } = this;
    const anchorRow = this.#tree.rowOf(this.#anchor.address);
    const along = anchorRow < 0 ? 0 : layout.startOf(anchorRow) + this.#pastAnchor;
    const across = this.#across.axis === layout.axis ? this.#across.offset : 0;
    const [x, y] = layout.axis === 'y' ? [across, along] : [along, across];
    return { x: clamp(x, 0, range.x), y: clamp(y, 0, range.y) };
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
    this.#invalidate();
  }

  /** Follows the scrolling element. The caller asks for the frame. */
  follow(offset: Point): void {
    const { range, layout } = this;
    const isAtEnd = range[layout.axis] > 0 && offset[layout.axis] >= range[layout.axis];
    this.#target.address = isAtEnd ? this.#tree.addressAt(this.#tree.rowCount - 1) : null;
    this.#moveTo(offset);
  }

  scrollTo(offset: Partial<Point>): void {
    this.#noteCommand();
    this.follow({ ...this.offset, ...offset });
  }

  scrollToStart(): void {
    this.scrollTo({ [this.layout.axis]: 0 });
  }

  scrollBy(dx: number, dy: number): void {
    const { x, y } = this.offset;
    this.scrollTo({ x: x + dx, y: y + dy });
  }

  /** Scrolls the least distance that brings a row wholly into sight. */
  reveal(address: RowAddress<Item> | null): void {
    if (!address) return;
    this.#noteCommand();
    this.#target.address = address;
    // The first move brings the true heights around the row into the layout.
    this.#approach(address);
    this.#approach(address);
  }

  revealColumn(id: string | null): void {
    const { columns, offset, size } = this;
    const column = columns.find((other) => other.id === id);
    if (!column || column.pinned || !this.hasCells) return;
    const [before, after] = [pinnedWidth(columns, 'start'), pinnedWidth(columns, 'end')];
    this.#noteCommand();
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
    const seen = [...this.rows].find((row) => this.#source.isMeasured(itemOf(this.#tree.addressAt(row)!)));
    if (seen !== undefined && this.offset.y > 0) this.#anchorTo(seen, this.offset.y);
    const changed = [...heights].filter(([item, height]) => this.#source.measure(item, height));
    if (changed.length === 0) return;
    if (this.#target.address) this.#approach(this.#target.address);
    this.#invalidate();
  }

  #noteCommand(): void {
    this.commands++;
    this.#invalidate();
  }

  #approach(address: RowAddress<Item>): void {
    const { offset, size, layout } = this;
    const rect = layout.rect(this.#tree.rowOf(address));
    const keepsX = this.hasCells;
    this.#moveTo({
      x: keepsX ? offset.x : nearestOffset(offset.x, size.width, rect.x, rect.width),
      y: nearestOffset(offset.y, size.height, rect.y, rect.height),
    });
  }

  #moveTo(wanted: Point): void {
    const { layout, range, size } = this;
    const { axis } = layout;
    const offset = { x: clamp(wanted.x, 0, range.x), y: clamp(wanted.y, 0, range.y) };
    this.#across = { axis, offset: offset[axis === 'y' ? 'x' : 'y'] };
    // At the very start nothing is anchored, so that new first rows come into sight.
    // Where icons have been moved there may be none in sight, and any row will do.
    this.#anchorTo(offset[axis] > 0 ? Math.max(layout.rowsIn({ ...offset, ...size }).next(0), 0) : -1, offset[axis]);
  }

  #anchorTo(row: number, offset: number): void {
    this.#pastAnchor = row < 0 ? 0 : offset - this.layout.startOf(row);
    this.#anchor.address = this.#tree.addressAt(row);
  }
}

/** The offset nearest to the present one that shows a stretch whole, or else its start. */
function nearestOffset(offset: number, viewport: number, start: number, length: number): number {
  return Math.min(start, Math.max(offset, start + length - viewport));
}
