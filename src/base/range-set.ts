import { partitionPoint } from './partition-point.js';

/** Whole numbers from `from` up to, but not including, `to`. */
export type Range = readonly [from: number, to: number];

/** An immutable set of whole numbers, stored as ranges. Costs depend on the number of ranges, not on their length. */
export class RangeSet {
  static readonly EMPTY = new RangeSet([]);

  /** Ascending starts and ends, alternately. */
  readonly #bounds: readonly number[];
  readonly size: number;

  private constructor(bounds: readonly number[], size = sizeOf(bounds)) {
    this.#bounds = bounds;
    this.size = size;
  }

  static of(from: number, to = from + 1): RangeSet {
    return to > from ? new RangeSet([from, to]) : RangeSet.EMPTY;
  }

  /** From ranges whose starts ascend. They may touch or overlap. */
  static fromRanges(ranges: Iterable<Range>): RangeSet {
    const bounds: number[] = [];
    for (const [from, to] of ranges) extend(bounds, from, to);
    return new RangeSet(bounds);
  }

  /** From numbers in any order. */
  static from(numbers: ArrayLike<number>): RangeSet {
    const bounds: number[] = [];
    for (const number of Float64Array.from(numbers).sort()) extend(bounds, number, number + 1);
    return new RangeSet(bounds);
  }

  has(number: number): boolean {
    return this.#boundsUpTo(number) % 2 === 1;
  }

  /** The least member that is `from` or more, or -1. */
  next(from: number): number {
    const passed = this.#boundsUpTo(from);
    return passed % 2 === 1 ? from : (this.#bounds[passed] ?? -1);
  }

  *ranges(): Generator<Range> {
    for (let at = 0; at < this.#bounds.length; at += 2) yield [this.#bounds[at]!, this.#bounds[at + 1]!];
  }

  *[Symbol.iterator](): Generator<number> {
    for (const [from, to] of this.ranges()) for (let number = from; number < to; number++) yield number;
  }

  equals(other: RangeSet): boolean {
    return this.size === other.size && this.#bounds.every((bound, at) => bound === other.#bounds[at]);
  }

  union(other: RangeSet): RangeSet {
    return new RangeSet(combine(this.#bounds, other.#bounds, (mine, theirs) => mine || theirs));
  }

  difference(other: RangeSet): RangeSet {
    return new RangeSet(combine(this.#bounds, other.#bounds, (mine, theirs) => mine && !theirs));
  }

  /** Adds or removes one range: a search and a copy, where `union` and `difference` visit every range. */
  with(from: number, to: number, areMembers: boolean): RangeSet {
    if (to <= from) return this;
    const [before, after] = [this.#boundsUpTo(from - 1), this.#boundsUpTo(to)];
    const [startsInside, endsInside] = [before % 2 === 1, after % 2 === 1];
    const replaced = [
      ...(startsInside ? [from] : []),
      ...this.#bounds.slice(before, after),
      ...(endsInside ? [to] : []),
    ];
    const edges = [...(startsInside === areMembers ? [] : [from]), ...(endsInside === areMembers ? [] : [to])];
    const size = this.size - sizeOf(replaced) + (areMembers ? to - from : 0);
    return new RangeSet(this.#bounds.toSpliced(before, after - before, ...edges), size);
  }

  /** The set after a splice of the list that it indexes. Inserted places are not members. */
  splice(at: number, removed: number, inserted: number): RangeSet {
    const end = at + removed;
    if (this.next(at) < 0) return this;
    const bounds: number[] = [];
    for (const [from, to] of this.ranges()) {
      extend(bounds, from, Math.min(to, at));
      extend(bounds, Math.max(from, end) + inserted - removed, to + inserted - removed);
    }
    return new RangeSet(bounds);
  }

  /** Moves each member to a place below `limit`, or drops it where `move` gives -1. Linear in the members. */
  map(move: (number: number) => number, limit: number): RangeSet {
    if (this.size * 32 < limit) return RangeSet.from(Array.from(this, move).filter((number) => number >= 0));
    const flags = new Uint8Array(limit + 1);
    for (let at = 0; at < this.#bounds.length; at += 2) {
      for (let number = this.#bounds[at]!; number < this.#bounds[at + 1]!; number++) {
        const moved = move(number);
        if (moved >= 0) flags[moved] = 1;
      }
    }
    const bounds: number[] = [];
    for (let number = 0; number <= limit; number++) if (flags[number] !== bounds.length % 2) bounds.push(number);
    return new RangeSet(bounds);
  }

  #boundsUpTo(number: number): number {
    return partitionPoint(this.#bounds.length, (at) => this.#bounds[at]! <= number);
  }
}

function sizeOf(bounds: readonly number[]): number {
  let size = 0;
  for (let at = 0; at < bounds.length; at += 2) size += bounds[at + 1]! - bounds[at]!;
  return size;
}

// Not a private method: tsc breaks the initialiser of `EMPTY` if one of those names the class.
function combine(
  ours: readonly number[],
  others: readonly number[],
  keeps: (mine: boolean, theirs: boolean) => boolean,
): number[] {
  const bounds: number[] = [];
  for (let mine = 0, theirs = 0; mine < ours.length || theirs < others.length;) {
    const bound = Math.min(ours[mine] ?? Infinity, others[theirs] ?? Infinity);
    if (ours[mine] === bound) mine++;
    if (others[theirs] === bound) theirs++;
    if (keeps(mine % 2 === 1, theirs % 2 === 1) !== (bounds.length % 2 === 1)) bounds.push(bound);
  }
  return bounds;
}

function extend(bounds: number[], from: number, to: number): void {
  if (to <= from) return;
  const last = bounds.length - 1;
  if (last > 0 && bounds[last]! >= from) bounds[last] = Math.max(bounds[last]!, to);
  else bounds.push(from, to);
}
