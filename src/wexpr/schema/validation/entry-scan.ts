import type { NodeId } from '../../tree/handles.js';
import type { SchemaType } from '../types.js';

/**
 * Which entries of one container break the own rules of one type. The scan goes through the entries that the container
 * had when it began, stops once it has enough failures to fill a list of problems, and takes up edits as they come.
 */
export class EntryScan {
  /** The passing ancestors whose keys count as known. When they change, the scan is no longer valid. */
  readonly declaring: readonly SchemaType[];
  readonly size: number;
  #entries: Int32Array | undefined;
  #position = 0;
  // Most scans are of small containers that pass, so the sets are made when first needed.
  #failing: Set<NodeId> | undefined;
  /** Entries that were edited, added or removed, and are yet to be checked again. */
  #dirty: Set<NodeId> | undefined;
  /** Every entry that became dirty before the scan reached its end. The scan passes over these. */
  #skipped: Set<NodeId> | undefined;

  constructor(entries: Int32Array, declaring: readonly SchemaType[]) {
    this.#entries = entries;
    this.size = entries.length;
    this.declaring = declaring;
  }

  /** In no order. They include the first `enough` failures in the order of the document. */
  get failing(): Iterable<NodeId> {
    return this.#failing ?? [];
  }

  get passes(): boolean {
    return !this.#failing?.size;
  }

  get hasReachedEnd(): boolean {
    return this.#position === this.size;
  }

  get progress(): number {
    return this.#position / this.size;
  }

  invalidate(entry: NodeId): void {
    (this.#dirty ??= new Set()).add(entry);
    if (!this.hasReachedEnd) (this.#skipped ??= new Set()).add(entry);
  }

  /** Each must be given to `record`, as passing if it has left the container. */
  dirtyEntries(): Iterable<NodeId> {
    return this.#dirty ?? [];
  }

  /** The entry to check next. It stays the same until `advance`, so that abandoned work loses nothing. */
  nextEntry(enough: number): NodeId | undefined {
    while (!this.hasReachedEnd && this.#skipped?.has(this.#entries![this.#position]!)) this.advance();
    if (this.hasReachedEnd) {
      this.#entries = this.#skipped = undefined;
      return undefined;
    }
    // A skipped entry may lie beyond the position, so its failure does not count towards enough.
    const failures = (this.#failing?.size ?? 0) - (this.#skipped?.size ?? 0);
    return failures >= enough ? undefined : this.#entries![this.#position];
  }

  advance(): void {
    this.#position++;
  }

  record(entry: NodeId, passes: boolean): void {
    this.#dirty?.delete(entry);
    if (passes) this.#failing?.delete(entry);
    else (this.#failing ??= new Set()).add(entry);
  }
}
