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

interface Block {
  /** From 1, in order of making. */
  readonly id: number;
  /** The index of its first entry in the whole list. */
  start: number;
  readonly entries: Token[];
  readonly gaps: Gap[];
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
  /** Made when first needed. */
  #blockIds: PairMap | undefined;

  /** There is one more gap than there are entries. */
  constructor(entries: readonly Token[], gaps: readonly Gap[]) {
    this.length = entries.length;
    this.#lastGap = gaps.at(-1)!;
    for (let start = 0; start === 0 || start < entries.length; start += BLOCK_SIZE) {
      const end = Math.min(start + BLOCK_SIZE, entries.length);
      this.#blocks.push(this.#newBlock(start, entries.slice(start, end), gaps.slice(start, end)));
    }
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
    else block.gaps[index - block.start] = gap;
  }

  /** The entry must be in the list. */
  indexOf(entry: Token): number {
    const block = this.#blocks.length === 1 ? this.#blocks[0]! : this.#blockOf(entry);
    return block.start + block.entries.indexOf(entry);
  }

  insert(index: number, entry: Token, gap: Gap): void {
    const blockIndex = this.#blockIndex(index);
    const block = this.#blocks[blockIndex]!;
    block.entries.splice(index - block.start, 0, entry);
    block.gaps.splice(index - block.start, 0, gap);
    this.#blockIds?.set(0, entry, block.id);
    this.#shiftAfter(blockIndex, 1);
    if (block.entries.length < 2 * BLOCK_SIZE) return;
    const rest = this.#newBlock(
      block.start + BLOCK_SIZE,
      block.entries.splice(BLOCK_SIZE),
      block.gaps.splice(BLOCK_SIZE),
    );
    this.#blocks.splice(blockIndex + 1, 0, rest);
    this.#register(rest);
  }

  remove(index: number): void {
    const blockIndex = this.#blockIndex(index);
    const block = this.#blocks[blockIndex]!;
    block.entries.splice(index - block.start, 1);
    block.gaps.splice(index - block.start, 1);
    this.#shiftAfter(blockIndex, -1);
  }

  entries(): Int32Array {
    const all = new Int32Array(this.length);
    for (const { entries, start } of this.#blocks) all.set(entries, start);
    return all;
  }

  gaps(): Gap[] {
    const all = new Array<Gap>(this.length + 1).fill(this.#lastGap);
    for (const { gaps, start } of this.#blocks) gaps.forEach((gap, index) => (all[start + index] = gap));
    return all;
  }

  #newBlock(start: number, entries: Token[], gaps: Gap[]): Block {
    const block = { id: this.#blocksById.length + 1, start, entries, gaps };
    this.#blocksById.push(block);
    return block;
  }

  #blockOf(entry: Token): Block {
    if (!this.#blockIds) {
      this.#blockIds = new PairMap(this.length);
      for (const block of this.#blocks) this.#register(block);
    }
    return this.#blocksById[this.#blockIds.get(0, entry) - 1]!;
  }

  #register({ id, entries }: Block): void {
    for (const entry of entries) this.#blockIds?.set(0, entry, id);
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
