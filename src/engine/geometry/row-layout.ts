import { partitionPoint } from '../../base/partition-point.js';
import { RangeSet } from '../../base/range-set.js';
import { clamp, type Direction, type Layout, type Rect } from './layout.js';

/** The true heights of a stretch of rows. */
export interface KnownHeights {
  readonly first: number;
  readonly heights: readonly number[];
}

/** Rows one below another. All have the same height, except for one stretch whose heights are known. */
export class RowLayout implements Layout {
  readonly axis = 'y';
  readonly lanes = 1;
  readonly width: number;
  readonly height: number;
  readonly #count: number;
  readonly #rowHeight: number;
  readonly #first: number;
  /** The tops of the known rows, and the bottom of the last. */
  readonly #edges: number[];

  constructor(count: number, width: number, rowHeight: number, known: KnownHeights = { first: 0, heights: [] }) {
    this.#count = count;
    this.#rowHeight = rowHeight;
    this.#first = known.first;
    this.#edges = [known.first * rowHeight];
    for (const height of known.heights) this.#edges.push(this.#edges.at(-1)! + height);
    this.width = width;
    this.height = this.#top(count);
  }

  rect(row: number): Rect {
    const y = this.#top(row);
    return { x: 0, y, width: this.width, height: this.#top(row + 1) - y };
  }

  startOf(row: number): number {
    return this.#top(row);
  }

  rowsIn({ y, height }: Rect): RangeSet {
    const [from, to] = [Math.floor(this.#rowAt(y)), Math.ceil(this.#rowAt(y + height))];
    return RangeSet.of(Math.max(from, 0), Math.min(to, this.#count));
  }

  neighbour(row: number, direction: Direction): number {
    const next = direction === 'up' ? row - 1 : direction === 'down' ? row + 1 : -1;
    return next < this.#count ? next : -1;
  }

  linesPerPage(offset: number, length: number): number {
    const first = Math.floor(this.#rowAt(offset));
    return Math.floor(this.#rowAt(this.#top(first) + length)) - first;
  }

  #top(row: number): number {
    const known = clamp(row - this.#first, 0, this.#edges.length - 1);
    return this.#edges[known]! + (row - this.#first - known) * this.#rowHeight;
  }

  /** With a fraction for how far into the row `y` is. */
  #rowAt(y: number): number {
    const edges = this.#edges;
    const passed = partitionPoint(edges.length, (at) => edges[at]! <= y);
    const known = Math.max(passed - 1, 0);
    const height = passed > 0 && passed < edges.length ? edges[passed]! - edges[known]! : this.#rowHeight;
    return this.#first + known + (y - edges[known]!) / height;
  }
}
