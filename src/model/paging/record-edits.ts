import type { CellValue } from '../../variant/value.js';
import type { FieldAccess } from '../fields.js';
import { isSamePlace, type Place } from './child-list.js';
import type { Entry } from './page.js';

/** One cell on its way to the server. */
export interface Write<Row> {
  readonly entry: Entry<Row>;
  readonly column: number;
  readonly value: CellValue;
  /** Where the user made it, if the record has no key to be found by. */
  readonly place: Place | undefined;
  /** The write to the same cell that was still under way when this one was made. */
  earlier: Write<Row> | undefined;
  /** What the server should hold in the cell before this write, and once that has ended, after it. */
  stored: CellValue;
}

/**
 * The edits of a paged model, by record. Fresh pages can put another record in a row at any time, so a row holds on to
 * its record for as long as it has an editor open, or if records have no keys, a write under way. Each call costs a
 * constant.
 */
export class RecordEdits<Row extends object> {
  readonly #fields: FieldAccess<Row>;
  /** The record is as it was when the editor opened, so that what someone else has written since is noticed. */
  edited: { readonly place: Place; readonly entry: Entry<Row> } | undefined;
  /** The latest write under way from each place. */
  readonly #held = new Map<string, Write<Row>>();
  /** The latest write under way, by a record's identity and column. */
  readonly #pending = new Map<unknown, Map<number, Write<Row>>>();
  /** Values that the server has accepted since a record was fetched. */
  readonly #accepted = new WeakMap<Row, Map<number, CellValue>>();

  constructor(fields: FieldAccess<Row>) {
    this.#fields = fields;
  }

  entryHeldAt(place: Place): Entry<Row> | undefined {
    if (this.edited && isSamePlace(place, this.edited.place)) return this.edited.entry;
    return this.#held.size > 0 ? this.#held.get(nameOf(place))?.entry : undefined;
  }

  valueOf({ id, record }: Entry<Row>, column: number): CellValue {
    const pending = this.#pending.get(id)?.get(column);
    if (pending) return pending.value;
    const accepted = this.#accepted.get(record!)?.get(column);
    return accepted === undefined ? this.#fields.read(record!, column) : accepted;
  }

  /** Shows a value until `end` is called with the result. */
  begin(entry: Entry<Row>, column: number, value: CellValue, place?: Place): Write<Row> {
    const columns = this.#pending.get(entry.id) ?? new Map<number, Write<Row>>();
    const write = { entry, column, value, place, earlier: columns.get(column), stored: this.valueOf(entry, column) };
    this.#pending.set(entry.id, columns.set(column, write));
    if (place) this.#held.set(nameOf(place), write);
    return write;
  }

  end(write: Write<Row>): void {
    const { entry, column, place } = write;
    const columns = this.#pending.get(entry.id);
    if (columns?.get(column) === write) columns.delete(column);
    if (columns?.size === 0) this.#pending.delete(entry.id);
    if (place && this.#held.get(nameOf(place)) === write) this.#held.delete(nameOf(place));
  }

  /** Takes back the latest write to a cell, which was never sent. */
  cancel(write: Write<Row>): void {
    const { entry, column, earlier } = write;
    if (earlier) this.#pending.get(entry.id)?.set(column, earlier);
    this.end(write);
  }

  /** Lays a value over a record that the server did not send anew. */
  accept(record: Row, column: number, value: CellValue): void {
    this.#accepted.set(record, (this.#accepted.get(record) ?? new Map<number, CellValue>()).set(column, value));
  }

  /** Lets a record that has come from the server speak for itself. */
  forgetAccepted(record: Row): void {
    this.#accepted.delete(record);
  }

  /** Rows have a new meaning. Writes under way go on. */
  forgetPlaces(): void {
    this.edited = undefined;
    this.#held.clear();
  }
}

function nameOf({ list, position }: Place): string {
  return `${list.serial}:${position}`;
}
