import { stage, type Work } from '../../base/slices.js';
import { CHEAP_BLOCK, inBlocks } from './blocks.js';

/** Keys of any length, read 32 bits at a time. */
export interface ChunkedKeys {
  /** The next chunk of an id's key. Called with depth 0, 1, 2... for as long as the id ties with another. */
  chunk(id: number, depth: number): number;
  /** Whether keys that share this chunk at this depth have nothing more to tell them apart. */
  isLast(chunk: number, depth: number): boolean;
}

const INSERTION_LIMIT = 48;
/** Above this length, three passes of 11 bits beat four of 8. */
const WIDE_DIGIT_LENGTH = 4096;
const KEY_BLOCK = 16_384;

/**
 * Sorts ids in place by their keys, stably, in time linear in the chunks that it has to read. In `ties`, it sets the
 * place of each id whose key is the same as the one before it.
 */
export function* radixSort(ids: Uint32Array, keys: ChunkedKeys, ties?: Uint8Array): Work<void> {
  const count = ids.length;
  const chunks = new Uint32Array(count);
  const spare = { ids: new Uint32Array(count), chunks: new Uint32Array(count) };
  // Triples of from, to and depth. The leftmost group is on top, so `from` tells the progress.
  const groups = count > 1 ? [0, count, 0] : [];

  function readChunks(from: number, to: number, depth: number): void {
    for (let at = from; at < to; at++) chunks[at] = keys.chunk(ids[at]!, depth);
  }

  function queueTies(from: number, to: number, depth: number): void {
    for (let end = to, at = to - 1; at >= from; at--) {
      if (at > from && chunks[at - 1] === chunks[at]) continue;
      if (end - at > 1) {
        if (keys.isLast(chunks[at]!, depth)) ties?.fill(1, at + 1, end);
        else groups.push(at, end, depth + 1);
      }
      end = at;
    }
  }

  /** Sorts small groups until it meets a large one, or has done a block's worth. */
  function sortSmallGroups(): void {
    for (let effort = 0; groups.length > 0 && effort < KEY_BLOCK;) {
      if (groups[groups.length - 2]! - groups[groups.length - 3]! > INSERTION_LIMIT) return;
      const depth = groups.pop()!;
      const to = groups.pop()!;
      const from = groups.pop()!;
      readChunks(from, to, depth);
      insertionSort(chunks, ids, from, to);
      queueTies(from, to, depth);
      effort += to - from;
    }
  }

  sortSmallGroups();
  while (groups.length > 0) {
    const [from, to, depth] = groups.splice(-3) as [number, number, number];
    const done = depth === 0 ? 0 : 0.5 + from / count / 2;
    const next = depth === 0 ? 0.5 : done;
    if (count > KEY_BLOCK) yield done;
    const reading = inBlocks(to - from, KEY_BLOCK, (start, end) => readChunks(from + start, from + end, depth));
    yield* stage(reading, done, next);
    yield* stage(sortByDigits({ ids: ids.subarray(from, to), chunks: chunks.subarray(from, to) }, spare), next, next);
    queueTies(from, to, depth);
    sortSmallGroups();
  }
}

function insertionSort(chunks: Uint32Array, ids: Uint32Array, from: number, to: number): void {
  for (let next = from + 1; next < to; next++) {
    const chunk = chunks[next]!;
    const id = ids[next]!;
    let at = next;
    for (; at > from && chunks[at - 1]! > chunk; at--) {
      chunks[at] = chunks[at - 1]!;
      ids[at] = ids[at - 1]!;
    }
    chunks[at] = chunk;
    ids[at] = id;
  }
}

interface Pairs {
  readonly ids: Uint32Array;
  readonly chunks: Uint32Array;
}

/** Counting sort, least significant digit first, skipping digits on which all chunks agree. */
function* sortByDigits(pairs: Pairs, spare: Pairs): Work<void> {
  const count = pairs.ids.length;
  const bits = count > WIDE_DIGIT_LENGTH ? 11 : 8;
  let [source, target] = [pairs, spare];
  for (let shift = 0; shift < 32; shift += bits) {
    const starts = new Uint32Array(1 << bits);
    yield* inBlocks(count, CHEAP_BLOCK, (from, to) => countDigits(source.chunks, starts, shift, from, to));
    if (starts.includes(count)) continue;
    countsToStarts(starts);
    yield* inBlocks(count, CHEAP_BLOCK, (from, to) => scatter(source, target, starts, shift, from, to));
    [source, target] = [target, source];
  }
  if (source === pairs) return;
  pairs.ids.set(source.ids.subarray(0, count));
  pairs.chunks.set(source.chunks.subarray(0, count));
}

function countDigits(chunks: Uint32Array, counts: Uint32Array, shift: number, from: number, to: number): void {
  const mask = counts.length - 1;
  for (let at = from; at < to; at++) counts[(chunks[at]! >>> shift) & mask]!++;
}

function countsToStarts(counts: Uint32Array): void {
  for (let digit = 0, start = 0; digit < counts.length; digit++) {
    const size = counts[digit]!;
    counts[digit] = start;
    start += size;
  }
}

function scatter(source: Pairs, target: Pairs, starts: Uint32Array, shift: number, from: number, to: number): void {
  const mask = starts.length - 1;
  for (let at = from; at < to; at++) {
    const chunk = source.chunks[at]!;
    const place = starts[(chunk >>> shift) & mask]!++;
    target.chunks[place] = chunk;
    target.ids[place] = source.ids[at]!;
  }
}
