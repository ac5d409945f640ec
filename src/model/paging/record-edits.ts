import type { CellValue } from '../../variant/value.js';

export interface PendingWrite<Row> {
  readonly row: number;
  readonly record: Row;
  readonly column: number;
  readonly value: CellValue;
}

/**
 * The edits of a paged model, by record. Fresh pages can put another record under a row number at any time, so a row
 * holds on to its record for as long as it has an editor open or a write under way.
 */
export class RecordEdits<Row extends object> {
  #edited: { row: number; record: Row } | undefined;
  #pending: readonly PendingWrite<Row>[] = [];
  /** Values that the server has accepted since a record was fetched. */
  readonly #accepted = new WeakMap<Row, Map<number, CellValue>>();

  recordHeldBy(row: number): Row | undefined {
    return this.#edited?.row === row
      ? this.#edited.record
      : this.#pending.findLast((write) => write.row === row)?.record;
  }

  /** `undefined` if the record's own value stands. */
  valueOf(record: Row, column: number): CellValue | undefined {
    const pending = this.#pending.findLast((write) => write.record === record && write.column === column);
    return pending ? pending.value : this.#accepted.get(record)?.get(column);
  }

  /** Returns the row that has let go of its record, if one has. */
  setEdited(row: number, record: Row | undefined): number | undefined {
    const previous = this.#edited?.row;
    this.#edited = record && { row, record };
    return previous === row ? undefined : previous;
  }

  begin(write: PendingWrite<Row>): void {
    this.#pending = [...this.#pending, write];
  }

  end(write: PendingWrite<Row>, isAccepted: boolean): void {
    this.#pending = this.#pending.filter((other) => other !== write);
    if (!isAccepted) return;
    const values = this.#accepted.get(write.record) ?? new Map<number, CellValue>();
    this.#accepted.set(write.record, values.set(write.column, write.value));
  }

  /** Row numbers have a new meaning. Writes under way go on, unseen. */
  forgetRows(): void {
    this.#edited = undefined;
    this.#pending = [];
  }
}
