import { valuesEqual } from '../../variant/equality.js';
import type { CellValue } from '../../variant/value.js';
import type { Entry } from './page.js';
import type { PagedRows } from './paged-rows.js';
import type { RecordEdits, Write } from './record-edits.js';
import type { RecordHandle } from './server-link.js';

/** The handles that someone holds, each with the latest copy of its record. One that nobody holds costs nothing. */
export class RecordHandles<Row extends object> {
  readonly #rows: PagedRows<Row>;
  readonly #edits: RecordEdits<Row>;
  readonly #hasKeys: boolean;
  readonly #byId = new Map<unknown, WeakRef<RecordHandle>>();
  readonly #entries = new WeakMap<RecordHandle, Entry<Row>>();
  /** The writes to each handle's record that the server stored in another form. */
  readonly #rewritten = new WeakMap<RecordHandle, Pick<Write<Row>, 'column' | 'value' | 'stored'>[]>();
  readonly #released = new FinalizationRegistry((id) => {
    if (!this.#byId.get(id)?.deref()) this.#byId.delete(id);
  });

  constructor(rows: PagedRows<Row>, edits: RecordEdits<Row>, hasKeys: boolean) {
    this.#rows = rows;
    this.#edits = edits;
    this.#hasKeys = hasKeys;
  }

  hold(entry: Entry<Row>): RecordHandle {
    const { id } = entry;
    const existing = this.#byId.get(id)?.deref();
    if (existing) return existing;
    const handle: RecordHandle = {
      read: (column) => this.#read(handle, column),
      holds: (column, value) => this.#holds(handle, column, value),
      findRow: () => {
        const place = this.#rows.find(id);
        return place ? place.list.rowOf(place.position) : -1;
      },
    };
    this.#entries.set(handle, entry);
    this.#byId.set(id, new WeakRef(handle));
    this.#released.register(handle, id);
    return handle;
  }

  /** `undefined` if the record's values can no longer be known, or the handle is another model's. */
  entryOf(handle: RecordHandle): Entry<Row> | undefined {
    const entry = this.#entries.get(handle);
    return entry && (this.#hasKeys || this.#rows.find(entry.id)) ? entry : undefined;
  }

  /** The copy of a record that its handle has, if it has a handle. */
  copyOf(id: unknown): Entry<Row> | undefined {
    const handle = this.#byId.get(id)?.deref();
    return handle && this.#entries.get(handle);
  }

  /** Takes note of fresh copies of records. */
  update(entries: readonly Entry<Row>[]): void {
    for (const entry of entries) {
      const handle = this.#byId.get(entry.id)?.deref();
      if (handle) this.#entries.set(handle, entry);
    }
  }

  noteStored({ entry, column, value, stored }: Write<Row>): void {
    const handle = this.#byId.get(entry.id)?.deref();
    if (!handle || valuesEqual(value, stored)) return;
    this.#rewritten.set(handle, [...(this.#rewritten.get(handle) ?? []), { column, value, stored }]);
  }

  #holds(handle: RecordHandle, column: number, value: CellValue): boolean {
    const current = this.#read(handle, column);
    const forms = (this.#rewritten.get(handle) ?? [])
      .filter((write) => write.column === column && valuesEqual(write.value, value))
      .map(({ stored }) => stored);
    return current !== undefined && [value, ...forms].some((form) => valuesEqual(form, current));
  }

  #read(handle: RecordHandle, column: number): CellValue | undefined {
    const entry = this.entryOf(handle);
    return entry && this.#edits.valueOf(entry, column);
  }
}
