import * as syntax from './syntax.js';
import { HAS_COMMENTS, HAS_DUPLICATES, HAS_NAMES, type Token, type TokenIndex } from './token-index.js';

/** Records that have been added to an index. */
export interface RecordRun {
  readonly count: number;
  /** The offset after the last, and the token after its own. */
  readonly end: number;
  readonly next: Token;
}

const MOST_FIELDS = 256;
const STEP_BYTES = 1 << 16;
/** After a shorter run than this, studying a model was not repaid, and the next maps are passed over. */
const SHORT_RUN = 4;
const MAPS_PASSED_OVER = 32;

/**
 * Indexes records that differ from the one before only in their values, which is most of a large file. All the text
 * between two values is compared with that model four bytes at a time, so keys need not be delimited or checked.
 */
export class RecordScanner {
  readonly #index: TokenIndex;
  readonly #view: DataView;
  #mapsToPass = MAPS_PASSED_OVER;
  #fieldCount = 0;
  /** The model's text before each value and after the last: its start, its length, and how far into it the key is. */
  readonly #gaps: number[] = [];
  /** Of the keys and values of the record being read. */
  readonly #starts: number[] = [];

  constructor(index: TokenIndex) {
    const { source } = index;
    this.#index = index;
    this.#view = new DataView(source.buffer, source.byteOffset, source.length);
  }

  /** `model` is a map of leaves, in an array of the source, that has just been scanned. Stops at anything unusual. */
  scanAfter(model: Token): RecordRun | undefined {
    if (this.#mapsToPass-- > 0) return undefined;
    const run = this.#study(model) ? this.#scan(model) : undefined;
    this.#mapsToPass = run && run.count >= SHORT_RUN ? 0 : MAPS_PASSED_OVER;
    return run;
  }

  #study(model: Token): boolean {
    const index = this.#index;
    const count = (this.#fieldCount = index.count(model));
    if (count > MOST_FIELDS || index.hasFlag(model, HAS_COMMENTS | HAS_DUPLICATES | HAS_NAMES)) return false;
    const gaps = this.#gaps;
    let from = index.start(model);
    for (let field = 0; field < count; field++) {
      const key = model + 1 + 2 * field;
      const valueStart = index.start(key + 1);
      // In `key"value"`, a bare word in place of the value would be part of the key.
      if (!syntax.isWhiteSpace(index.source[valueStart - 1]!)) return false;
      gaps[3 * field] = from;
      gaps[3 * field + 1] = valueStart - from;
      gaps[3 * field + 2] = index.start(key) - from;
      from = index.end(key + 1);
    }
    gaps[3 * count] = from;
    gaps[3 * count + 1] = index.end(model) - from;
    return true;
  }

  #scan(model: Token): RecordRun {
    const index = this.#index;
    const bytes = index.source;
    const array = index.parent(model);
    const tokenCount = 2 * this.#fieldCount;
    let next = index.next(model);
    let end = index.end(model);
    let count = 0;
    for (const stop = end + STEP_BYTES; end < stop; count++) {
      let start = end;
      while (start < stop && syntax.isWhiteSpace(bytes[start]!)) start++;
      const recordEnd = this.#match(start);
      if (recordEnd < 0) break;
      end = recordEnd;
      index.addRecord(next, start, end, array, this.#starts, tokenCount);
      next += tokenCount + 1;
    }
    return { count, end, next };
  }

  /** The end of the record at `start`, or -1 if it is not like the model. */
  #match(start: number): number {
    const bytes = this.#index.source;
    const view = this.#view;
    const gaps = this.#gaps;
    const starts = this.#starts;
    const fieldCount = this.#fieldCount;
    const lastRead = bytes.length - 4;
    for (let field = 0, at = start; ; field++) {
      const from = gaps[3 * field]!;
      const length = gaps[3 * field + 1]!;
      if (at + length > lastRead) return -1;
      let done = 0;
      for (; done + 4 < length; done += 4)
        if (view.getInt32(at + done, true) !== view.getInt32(from + done, true)) return -1;
      const difference = view.getInt32(at + done, true) ^ view.getInt32(from + done, true);
      if (difference << (8 * (done + 4 - length)) !== 0) return -1;
      if (field === fieldCount) return at + length;

      starts[2 * field] = at + gaps[3 * field + 2]!;
      const valueStart = (starts[2 * field + 1] = at + length);
      at = syntax.wordEnd(bytes, valueStart);
      if (at > valueStart) continue;
      if (bytes[at] !== syntax.QUOTE) return -1;
      at = syntax.plainTextEnd(bytes, at + 1);
      if (bytes[at++] !== syntax.QUOTE) return -1;
    }
  }
}
