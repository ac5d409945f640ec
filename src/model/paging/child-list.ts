import { partitionPoint } from '../../base/partition-point.js';
import type { FilterValue } from '../filters/column-filter.js';

/** A row, by its position in its list. Unlike a row number, it stays the same when another list opens or closes. */
export interface Place {
  readonly list: ChildList;
  readonly position: number;
}

export function isSamePlace(a: Place, b: Place | undefined): boolean {
  return a.list === b?.list && a.position === b.position;
}

/** An open list, and the position of the row that it lies beneath. */
export interface OpenList {
  readonly child: ChildList;
  readonly position: number;
}

/** A run of the flattened rows that was replaced by another. */
export type Splice = readonly [at: number, removed: number, inserted: number];

let lastSerial = 0;

/** The rows of the top level, of one group, or beneath one record: their count, and which of them are open. */
export class ChildList {
  /** Tells its pages from those of other lists. */
  readonly serial = ++lastSerial;
  readonly parent: ChildList | null;
  /** The identity of the row that it lies beneath. */
  readonly owner: unknown;
  /** The keys of that row and of its ancestors, from the top. */
  readonly path: readonly FilterValue[];
  /** Rows that are known to exist. Unless the end is known, a placeholder follows them. */
  extent = 0;
  isEndKnown = false;
  /** Whether the server has said how long it is. If not, it may be able to reach a page only by a cursor. */
  hasTotal = false;
  /** Whether there has been no reply yet, none since the last refresh, or one. */
  counting: 'unasked' | 'outdated' | 'done' = 'unasked';
  /** By page, for a list without a total. They outlast the pages, so that those can be fetched again. */
  readonly cursors = new Map<number, string>();

  #position = -1;
  #count: number;
  #open: readonly OpenList[] = [];
  /** For each open list, the rows in those before it; and last, the rows in all of them. */
  #rowsAbove: readonly number[] = [0];

  constructor(count: number, under?: { parent: ChildList; owner: unknown; key: FilterValue }) {
    this.#count = count;
    this.parent = under?.parent ?? null;
    this.owner = under?.owner;
    this.path = under ? [...under.parent.path, under.key] : [];
  }

  /** Its own rows, placeholders included. */
  get count(): number {
    return this.#count;
  }

  /** Its own rows and those of the open lists within it. */
  get rowCount(): number {
    return this.#count + this.#rowsAbove.at(-1)!;
  }

  /** In order of position. */
  get open(): readonly OpenList[] {
    return this.#open;
  }

  /** Of the row that it lies beneath. */
  get ownerPlace(): Place | null {
    return this.parent && { list: this.parent, position: this.#position };
  }

  /** False once it, or a list around it, has been closed. */
  get isShown(): boolean {
    return !this.parent || (this.parent.openAt(this.#position) === this && this.parent.isShown);
  }

  openAt(position: number): ChildList | undefined {
    const found = this.#open[this.#openBefore(position)];
    return found?.position === position ? found.child : undefined;
  }

  /** The flattened row of a position. Costs the depth, times the logarithm of the open lists. */
  rowOf(position: number): number {
    const first = this.parent ? this.parent.rowOf(this.#position) + 1 : 0;
    return first + position + this.#rowsAbove[this.#openBefore(position)]!;
  }

  /** The inverse of `rowOf`, for a row counted from this list's first. */
  locate(row: number): Place {
    const passed = partitionPoint(this.#open.length, (at) => this.#open[at]!.position + this.#rowsAbove[at]! < row);
    const last = this.#open[passed - 1];
    if (last) {
      const within = row - last.position - this.#rowsAbove[passed - 1]! - 1;
      if (within < last.child.rowCount) return last.child.locate(within);
    }
    return { list: this, position: row - this.#rowsAbove[passed]! };
  }

  /**
   * Takes a new count and new open lists, and returns the splices that bring a view there. An open list that keeps its
   * order among the others is carried along, so a view keeps its place inside it.
   */
  rearrange(count: number, open: readonly OpenList[]): Splice[] {
    const next = open.filter(({ position }) => position < count).sort((a, b) => a.position - b.position);
    const kept = this.#keptAmong(next);
    const splices: Splice[] = [];
    for (const { child, position } of this.#open.toReversed()) {
      if (!kept.has(child)) splices.push([this.rowOf(position) + 1, child.rowCount, 0]);
    }

    let first = this.rowOf(0);
    let shift = 0;
    const moveEdge = (from: number, to: number): void => {
      const growth = to - from - shift;
      splices.push([first + from + shift + Math.min(growth, 0), Math.max(-growth, 0), Math.max(growth, 0)]);
      shift += growth;
    };
    for (const { child, position } of next) {
      if (!kept.has(child)) continue;
      moveEdge(child.#position, position);
      first += child.rowCount;
    }
    moveEdge(this.#count, count);

    this.#count = count;
    this.#open = next;
    for (const { child, position } of next) child.#position = position;
    this.#sumRows();
    for (const { child, position } of next) {
      if (!kept.has(child)) splices.push([this.rowOf(position) + 1, 0, child.rowCount]);
    }
    return splices.filter(([, removed, inserted]) => removed + inserted > 0);
  }

  /** Itself, and every open list within it. */
  *family(): Generator<ChildList> {
    yield this;
    for (const { child } of this.#open) yield* child.family();
  }

  #keptAmong(next: readonly OpenList[]): Set<ChildList> {
    const kept = new Set<ChildList>();
    let reached = -1;
    for (const { child } of next) {
      if (child.#position <= reached) continue;
      kept.add(child);
      reached = child.#position;
    }
    return kept;
  }

  #sumRows(): void {
    let sum = 0;
    this.#rowsAbove = [0, ...this.#open.map(({ child }) => (sum += child.rowCount))];
    if (this.parent) this.parent.#sumRows();
  }

  #openBefore(position: number): number {
    return partitionPoint(this.#open.length, (at) => this.#open[at]!.position < position);
  }
}
