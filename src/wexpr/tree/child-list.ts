import { IntIndex } from '../../base/int-index.js';
import { PairMap } from '../storage/pair-map.js';
import type { Token } from '../text/token-index.js';

/**
 * The white space and loose comments between entries, which stay in place when entries move. It is either the text
 * itself or, to spare reading it, the entry it was scanned before; a container negated stands for its last gap.
 */
export type Gap = string | GapParts | Token;

/** The text of a gap in three parts, so that two can be joined without reading their comments again. */
export interface GapParts {
  /** The white space before the first comment; all of the gap if it has none. */
  readonly opening: string;
  readonly comments: string;
  readonly closing: string;
}

/** A typed array may be shared, and is never written to: an edit replaces it by a plain one. */
type Run<Value> = Int32Array | Value[];

interface Block {
  /** From 0, in order of making. */
  readonly id: number;
  /** The index of its first entry in the whole list. */
  start: number;
  entries: Run<Token>;
  gaps: Run<Gap>;
}

const BLOCK_SIZE = 512;

/**
 * The entries of a container whose structure was edited, each with the gap before it.
 * They are kept in blocks, so that an insertion or removal among a million takes microseconds.
 */
export class ChildList {
  length: number;
  #lastGap: Gap;
  readonly #blocks: Block[] = [];
  readonly #blocksById: Block[] = [];
  /** The entries that the list was made with, and where each of its first blocks started among them. */
  readonly #original: Int32Array;
  readonly #originalStarts: number[] = [];
  /** Absent while they ascend, as scanned entries do. */
  readonly #originalIndex: IntIndex | undefined;
  /** For the entries that have come into a block since then, its id plus 1. */
  #laterBlocks: PairMap | undefined;

  /** Each run of gaps makes a block. */
  private constructor(entries: Int32Array, runs: readonly Run<Gap>[], lastGap: Gap, isAscending = false) {
    this.#original = entries;
    this.#originalIndex = isAscending ? undefined : new IntIndex(entries);
    this.#lastGap = lastGap;
    this.length = 0;
    for (const gaps of runs) {
      const start = this.length;
      this.length += gaps.length;
      this.#originalStarts.push(start);
      this.#blocks.push(this.#newBlock(start, part(entries, start, this.length), gaps));
    }
  }

  /** A container as it was scanned. It shares `entries`, and costs a step for each block. */
  static scanned(body: Token, entries: Int32Array): ChildList {
    return new ChildList(entries, inRuns(entries, entries.length), -body, true);
  }

  /** There is one more gap than there are entries. */
  static of(entries: ArrayLike<Token>, gaps: Gap[]): ChildList {
    return new ChildList(new Int32Array(entries), inRuns(gaps, entries.length), gaps.at(-1)!);
  }

  /** A list with the same gaps, and as many other entries. It shares `entries`. */
  withEntries(entries: Int32Array): ChildList {
    const runs = this.#blocks.map(({ gaps }) => (Array.isArray(gaps) ? gaps.slice() : gaps));
    return new ChildList(entries, runs, this.#lastGap);
  }

  at(index: number): Token {
    const block = this.#blocks[this.#blockIndex(index)]!;
    return block.entries[index - block.start]!;
  }

  /** The gap before an entry; at `length`, the one before the closing parenthesis. */
  gapAt(index: number): Gap {
    const block = this.#blocks[this.#blockIndex(index)]!;
    return block.gaps[index - block.start] ?? this.#lastGap;
  }

  setGap(index: number, gap: Gap): void {
    const block = this.#blocks[this.#blockIndex(index)]!;
    if (index === this.length) this.#lastGap = gap;
    else (block.gaps = editable(block.gaps))[index - block.start] = gap;
  }

  /** The entry must be in the list. */
  indexOf(entry: Token): number {
    const block = this.#blocks.length === 1 ? this.#blocks[0]! : this.#blockOf(entry);
    return block.start + block.entries.indexOf(entry);
  }

  insert(index: number, entry: Token, gap: Gap): void {
    const blockIndex = this.#blockIndex(index);
    const block = this.#blocks[blockIndex]!;
    const entries = (block.entries = editable(block.entries));
    const gaps = (block.gaps = editable(block.gaps));
    entries.splice(index - block.start, 0, entry);
    gaps.splice(index - block.start, 0, gap);
    if (this.#blocks.length > 1) this.#register(entry, block);
    this.#shiftAfter(blockIndex, 1);
    if (entries.length < 2 * BLOCK_SIZE) return;
    const rest = this.#newBlock(block.start + BLOCK_SIZE, entries.splice(BLOCK_SIZE), gaps.splice(BLOCK_SIZE));
    this.#blocks.splice(blockIndex + 1, 0, rest);
    for (const moved of rest.entries) this.#register(moved, rest);
  }

  remove(index: number): void {
    const blockIndex = this.#blockIndex(index);
    const block = this.#blocks[blockIndex]!;
    (block.entries = editable(block.entries)).splice(index - block.start, 1);
    (block.gaps = editable(block.gaps)).splice(index - block.start, 1);
    this.#shiftAfter(blockIndex, -1);
  }

  entries(): Int32Array {
    const all = new Int32Array(this.length);
    for (const { entries, start } of this.#blocks) all.set(entries, start);
    return all;
  }

  gaps(): Gap[] {
    const all = new Array<Gap>(this.length + 1).fill(this.#lastGap);
    for (const { gaps, start } of this.#blocks) for (let at = 0; at < gaps.length; at++) all[start + at] = gaps[at]!;
    return all;
  }

  #newBlock(start: number, entries: Run<Token>, gaps: Run<Gap>): Block {
    const block = { id: this.#blocksById.length, start, entries, gaps };
    this.#blocksById.push(block);
    return block;
  }

  #blockOf(entry: Token): Block {
    const later = this.#laterBlocks?.get(0, entry);
    if (later) return this.#blocksById[later - 1]!;
    const [original, starts] = [this.#original, this.#originalStarts];
    const index = this.#originalIndex?.indexOf(entry) ?? lastWhere(original.length, (at) => original[at]! <= entry);
    return this.#blocksById[lastWhere(starts.length, (id) => starts[id]! <= index)]!;
  }

  #register(entry: Token, { id }: Block): void {
    (this.#laterBlocks ??= new PairMap()).set(0, entry, id + 1);
  }

  /** The last block that starts at or before the index, which passes over blocks that have been emptied. */
  #blockIndex(index: number): number {
    return lastWhere(this.#blocks.length, (blockIndex) => this.#blocks[blockIndex]!.start <= index);
  }

  #shiftAfter(blockIndex: number, by: number): void {
    this.length += by;
    for (let later = blockIndex + 1; later < this.#blocks.length; later++) this.#blocks[later]!.start += by;
  }
}

/** At least one run, so that an empty list has a block to insert into. */
function inRuns(gaps: Run<Gap>, length: number): Run<Gap>[] {
  const runs: Run<Gap>[] = [];
  for (let start = 0; start === 0 || start < length; start += BLOCK_SIZE) {
    const end = Math.min(start + BLOCK_SIZE, length);
    runs.push(Array.isArray(gaps) ? gaps.slice(start, end) : part(gaps, start, end));
  }
  return runs;
}

/** Taking a view of a short array would move it off the heap. */
function part(whole: Int32Array, start: number, end: number): Int32Array {
  return end - start === whole.length ? whole : whole.subarray(start, end);
}

function editable<Value>(run: Run<Value>): (Value | Token)[] {
  return Array.isArray(run) ? run : Array.from(run);
}

/** Binary search for the last index that passes a test which holds for a leading run of them; 0 if none does. */
export function lastWhere(length: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = length - 1; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (test(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
