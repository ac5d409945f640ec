import { stage, type Work } from '../../base/slices.js';
import { partitionPoint } from '../../base/partition-point.js';
import { COSTLY_BLOCK, inBlocks } from './blocks.js';

export type Comparator = (a: number, b: number) => number;

/** For input that is out of order only here and there, under a comparator that never changes its mind. */
export interface NearlySorted {
  /** Called with each stretch of ids just before they are first compared. */
  prefetch(from: number, to: number): void;
  /** If given, an id is known to follow the one before it unless its place is set here. */
  readonly doubtful?: Uint8Array | undefined;
}

/**
 * Sorts ids in place, stably, with pauses. It merges the runs that are in order already, so sorted input costs one
 * comparison per id.
 */
export function* mergeSort(ids: Uint32Array, compare: Comparator, hints?: NearlySorted): Work<void> {
  const count = ids.length;
  let bounds = [0];
  const findRuns = inBlocks(count, COSTLY_BLOCK, (from, to) => {
    hints?.prefetch(from, to);
    for (let at = Math.max(from, 1); at < to; at++) {
      if (hints?.doubtful?.[at] !== 0 && compare(ids[at - 1]!, ids[at]!) > 0) bounds.push(at);
    }
  });
  yield* stage(findRuns, 0, 0.5);
  bounds.push(count);

  const passes = Math.ceil(Math.log2(bounds.length - 1));
  const merger = new Merger(ids, compare);
  for (let pass = 0; pass < passes; pass++) {
    for (let run = 0; run + 2 < bounds.length; run += 2) {
      const [from, middle, to] = [bounds[run]!, bounds[run + 1]!, bounds[run + 2]!];
      merger.begin(hints ? merger.firstDisplaced(from, middle) : from, middle, to);
      while (!merger.advance()) yield 0.5 + (pass + run / bounds.length) / passes / 2;
    }
    bounds = bounds.filter((bound, index) => index % 2 === 0 || bound === count);
  }
}

/** One merge of two neighbouring runs, which can stop part-way and go on. */
class Merger {
  readonly #ids: Uint32Array;
  readonly #compare: Comparator;
  #leftRun: Uint32Array | undefined;
  #left = 0;
  #leftEnd = 0;
  #right = 0;
  #rightEnd = 0;
  /** Comparisons until the next pause. It starts high, so that a short list never pauses. */
  #budget = 12 * COSTLY_BLOCK;

  constructor(ids: Uint32Array, compare: Comparator) {
    this.#ids = ids;
    this.#compare = compare;
  }

  /** Where the right run starts to reach into the left one. It searches from the seam, since that is usually near. */
  firstDisplaced(from: number, middle: number): number {
    const stays = (at: number): boolean => this.#compare(this.#ids[at]!, this.#ids[middle]!) <= 0;
    let reach = 1;
    while (middle - reach > from && !stays(middle - reach)) reach *= 2;
    const start = Math.max(from, middle - reach);
    this.#budget -= 2 * Math.log2(reach) + 2;
    return start + partitionPoint(middle - start, (offset) => stays(start + offset));
  }

  begin(from: number, middle: number, to: number): void {
    const leftRun = (this.#leftRun ??= new Uint32Array(this.#ids.length));
    for (let at = from; at < middle; at++) leftRun[at] = this.#ids[at]!;
    this.#left = from;
    this.#leftEnd = this.#right = middle;
    this.#rightEnd = to;
  }

  /** Returns whether the merge is complete. */
  advance(): boolean {
    const ids = this.#ids;
    const leftRun = this.#leftRun!;
    let out = this.#left + this.#right - this.#leftEnd;
    while (this.#left < this.#leftEnd && this.#right < this.#rightEnd) {
      if (this.#budget-- <= 0) {
        this.#budget = COSTLY_BLOCK;
        return false;
      }
      const takeLeft = this.#compare(leftRun[this.#left]!, ids[this.#right]!) <= 0;
      ids[out++] = takeLeft ? leftRun[this.#left++]! : ids[this.#right++]!;
    }
    while (this.#left < this.#leftEnd) ids[out++] = leftRun[this.#left++]!;
    return true;
  }
}
