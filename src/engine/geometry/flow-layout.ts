import { type Range, RangeSet } from '../../base/range-set.js';
import { type Axis, type Direction, intersects, type Layout, type Point, type Rect, type Size } from './layout.js';
import { centre, nearestRow } from './nearest.js';

/** Equal cells that fill one line across the viewport and then start the next. Some rows may sit elsewhere. */
export class FlowLayout implements Layout {
  readonly axis: Axis;
  readonly lanes: number;
  readonly width: number;
  readonly height: number;
  readonly #count: number;
  readonly #cell: Size;
  readonly #moved: ReadonlyMap<number, Point>;

  constructor(count: number, axis: Axis, cell: Size, viewport: Size, moved: ReadonlyMap<number, Point> = new Map()) {
    this.#count = count;
    this.#cell = cell;
    this.#moved = moved;
    this.axis = axis;
    this.lanes = Math.max(1, Math.floor(axis === 'y' ? viewport.width / cell.width : viewport.height / cell.height));
    const [across, along] = [Math.min(this.lanes, count), Math.ceil(count / this.lanes)];
    this.width = (axis === 'y' ? across : along) * cell.width;
    this.height = (axis === 'y' ? along : across) * cell.height;
    for (const { x, y } of moved.values()) {
      this.width = Math.max(this.width, x + cell.width);
      this.height = Math.max(this.height, y + cell.height);
    }
  }

  rect(row: number): Rect {
    const [lane, line] = [row % this.lanes, Math.floor(row / this.lanes)];
    const [across, down] = this.axis === 'y' ? [lane, line] : [line, lane];
    const { width, height } = this.#cell;
    return { ...(this.#moved.get(row) ?? { x: across * width, y: down * height }), width, height };
  }

  startOf(row: number): number {
    return Math.floor(row / this.lanes) * (this.axis === 'y' ? this.#cell.height : this.#cell.width);
  }

  rowsIn(area: Rect): RangeSet {
    const across = cellsIn(area.x, area.width, this.#cell.width);
    const down = cellsIn(area.y, area.height, this.#cell.height);
    const [[firstLane, endLane], [firstLine, endLine]] = this.axis === 'y' ? [across, down] : [down, across];
    const ranges: Range[] = [];
    for (let line = firstLine; line < endLine && line * this.lanes < this.#count; line++) {
      const start = line * this.lanes;
      ranges.push([start + firstLane, Math.min(start + Math.min(endLane, this.lanes), this.#count)]);
    }
    const inCells = RangeSet.fromRanges(ranges);
    if (this.#moved.size === 0) return inCells;
    const moved = [...this.#moved.keys()];
    const movedInto = moved.filter((row) => intersects(this.rect(row), area));
    return inCells.difference(RangeSet.from(moved)).union(RangeSet.from(movedInto));
  }

  neighbour(row: number, direction: Direction): number {
    if (this.#moved.size > 0) return nearestRow(this, centre(this.rect(row)), direction, (other) => other !== row);
    const sign = direction === 'down' || direction === 'right' ? 1 : -1;
    const isAlongAxis = (direction === 'up' || direction === 'down') === (this.axis === 'y');
    const lineOf = (other: number): number => Math.floor(other / this.lanes);
    // A short last line is still reached, at its last row.
    const next = Math.min(row + sign * (isAlongAxis ? this.lanes : 1), this.#count - 1);
    return next < 0 || next === row || isAlongAxis === (lineOf(next) === lineOf(row)) ? -1 : next;
  }

  linesPerPage(_offset: number, length: number): number {
    return Math.floor(length / (this.axis === 'y' ? this.#cell.height : this.#cell.width));
  }
}

function cellsIn(start: number, length: number, cellSize: number): Range {
  return [Math.max(0, Math.floor(start / cellSize)), Math.ceil((start + length) / cellSize)];
}
