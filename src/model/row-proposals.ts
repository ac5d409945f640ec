import type { CellChange } from './model-internals.js';

type Batch<Row> = readonly CellChange<Row>[];

interface Proposal<Row> {
  /** The batches that its array holds, beyond the rows that the application last gave. */
  readonly batches: readonly Batch<Row>[];
  /** Batches that the application took after this array was made without them. */
  readonly missed: Set<Batch<Row>>;
}

/** An application that ignores changes never answers, so only this many are waited for. */
const MOST_AWAITED = 32;

/**
 * The arrays that `onRowsChange` has handed out and the application has not rendered yet. A change that is not
 * rendered at once may have been refused, so the next array is made without it. If it was only late, that next array
 * would undo it; this class tells when that happens.
 */
export class RowProposals<Row> {
  readonly #byRows = new WeakMap<readonly Row[], Proposal<Row>>();
  #awaited: Proposal<Row>[] = [];
  #shown: Proposal<Row> | undefined;

  /** Records an array made from the one that the model showed. */
  add(rows: readonly Row[], batch: Batch<Row>): void {
    this.#shown = { batches: [...(this.#shown?.batches ?? []), batch], missed: new Set(this.#shown?.missed) };
    this.#byRows.set(rows, this.#shown);
    this.#awaited = [...this.#awaited.slice(1 - MOST_AWAITED), this.#shown];
  }

  /** The model now shows the application's `rows`. Returns the batches that they lack, though it had taken them. */
  settle(rows: readonly Row[]): Batch<Row>[] {
    this.#shown = undefined;
    const taken = this.#byRows.get(rows);
    if (!taken || !this.#awaited.includes(taken)) return [];
    this.#awaited = this.#awaited.filter(({ batches }) => !taken.batches.includes(batches.at(-1)!));
    for (const { batches, missed } of this.#awaited) {
      for (const batch of taken.batches) if (!batches.includes(batch)) missed.add(batch);
    }
    return [...taken.missed];
  }
}
