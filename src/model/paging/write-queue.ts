import type { CellValue } from '../../variant/value.js';
import type { FieldAccess } from '../fields.js';
import type { ModelProblem } from '../model-internals.js';
import type { Place } from './child-list.js';
import { fieldNames, type AnyPagedOptions } from './options.js';
import { type Entry, toEntry } from './page.js';
import type { PagedRows } from './paged-rows.js';
import type { RecordEdits, Write } from './record-edits.js';
import type { RecordHandles } from './record-handles.js';
import type { ServerQuery } from './server-query.js';
import { toWriteRequest } from './write-request.js';

interface Parts<Row extends object> {
  readonly options: AnyPagedOptions<Row>;
  readonly fields: FieldAccess<Row>;
  readonly query: ServerQuery<Row>;
  readonly rows: PagedRows<Row>;
  readonly edits: RecordEdits<Row>;
  readonly handles: RecordHandles<Row>;
  readonly refresh: () => void;
  /** Rows `from` to `to`, inclusive, show something else. */
  readonly changed: (from: number, to: number) => void;
}

/** Sends batches of edits to the server one after another, and keeps or takes back what they showed. */
export class WriteQueue<Row extends object> {
  readonly #parts: Parts<Row>;
  readonly #names: readonly (string | null)[];
  #openBatch: Write<Row>[] | null = null;
  #last: Promise<unknown> = Promise.resolve();
  #unfinished = 0;
  #needsRefresh = false;
  #refusal: ModelProblem | null = null;

  constructor(parts: Parts<Row>) {
    this.#parts = parts;
    this.#names = fieldNames(parts.options);
  }

  /** The last refusal, until the user dismisses it. */
  get refusal(): ModelProblem | null {
    return this.#refusal;
  }

  canWrite(column: number): boolean {
    const { writeRows, writeValue } = this.#parts.options;
    return writeRows ? typeof this.#names[column] === 'string' : writeValue !== undefined;
  }

  /** Shows a value, and sends it with the batch that is being gathered, or else alone. */
  add(entry: Entry<Row>, column: number, value: CellValue, place?: Place): void {
    const { edits, options } = this.#parts;
    const write = edits.begin(entry, column, value, options.getKey ? undefined : place);
    if (this.#openBatch) this.#openBatch.push(write);
    else void this.#enqueue([write]);
  }

  /** Makes one batch of what `gather` adds, and sends it if that returns true. Resolves to whether it was stored. */
  batch(gather: () => boolean): Promise<boolean> {
    const [outer, batch] = [this.#openBatch, [] as Write<Row>[]];
    let isWhole = false;
    this.#openBatch = batch;
    try {
      isWhole = gather();
    } finally {
      this.#openBatch = outer;
      if (!isWhole) for (const write of batch.toReversed()) this.#parts.edits.cancel(write);
    }
    this.#notifyOf(batch);
    return isWhole && batch.length > 0 ? this.#enqueue(batch) : Promise.resolve(isWhole);
  }

  #enqueue(batch: readonly Write<Row>[]): Promise<boolean> {
    this.#unfinished++;
    const result = this.#last.then(async () => {
      // `writeValue` takes one cell, so each is accepted or refused by itself.
      const requests = this.#parts.options.writeRows ? [batch] : batch.map((write) => [write]);
      let isStored = true;
      for (const writes of requests) if (!(await this.#send(writes))) isStored = false;
      // Apart from this chain, so that a notifier or a subclass that throws cannot block later writes.
      if (--this.#unfinished === 0 && this.#needsRefresh) queueMicrotask(this.#parts.refresh);
      if (this.#unfinished === 0) this.#needsRefresh = false;
      return isStored;
    });
    this.#last = result;
    return result;
  }

  async #send(writes: readonly Write<Row>[]): Promise<boolean> {
    const { options, edits } = this.#parts;
    for (const write of writes) {
      if (write.earlier) write.stored = write.earlier.stored;
      write.earlier = undefined;
    }
    try {
      this.#keep(writes, await this.#ask(writes));
      return true;
    } catch (error) {
      this.#refusal = { action: 'write', error, resolve: () => this.#dismissRefusal() };
      // The reason may be someone else's change, which the user should then see.
      if (options.writeRows) this.#needsRefresh = true;
      return false;
    } finally {
      for (const write of writes) edits.end(write);
      queueMicrotask(() => this.#notifyOf(writes));
    }
  }

  /** Resolves to the records that the server gave back, by identity. */
  async #ask(writes: readonly Write<Row>[]): Promise<Map<unknown, Row>> {
    const { writeRows, writeValue, getKey } = this.#parts.options;
    if (!writeRows) {
      const { entry, column, value } = writes[0]!;
      await writeValue!(entry.record!, column, value);
      return new Map();
    }
    const reply = await writeRows(toWriteRequest(writes, this.#names));
    return new Map(reply?.rows?.map((record) => [toEntry(record, getKey).id, record]));
  }

  #keep(writes: readonly Write<Row>[], returned: ReadonlyMap<unknown, Row>): void {
    const { options, fields, query, rows, edits, handles } = this.#parts;
    for (const [id, record] of returned) {
      edits.forgetAccepted(record);
      for (const copy of this.#copiesOf(id)) copy.record = record;
    }
    for (const write of writes) {
      const { entry, column, value, place } = write;
      const record = returned.get(entry.id);
      write.stored = record ? fields.read(record, column) : value;
      handles.noteStored(write);
      if (!record) for (const copy of [entry, ...this.#copiesOf(entry.id)]) edits.accept(copy.record!, column, value);
      // Without a key, a copy that was fetched in the meantime cannot be found and put right.
      const isReplaced = !options.getKey && (place ? rows.entryAt(place)?.id !== entry.id : !rows.find(entry.id));
      if (isReplaced || (query.isExtended && query.dependsOn(column))) this.#needsRefresh = true;
    }
    if (options.getKey) rows.restartRequests();
  }

  #copiesOf(id: unknown): Entry<Row>[] {
    const { rows, edits, handles } = this.#parts;
    const place = rows.find(id);
    const copies = [place && rows.entryAt(place), handles.copyOf(id), edits.edited?.entry];
    return copies.filter((copy): copy is Entry<Row> => copy?.id === id);
  }

  #notifyOf(writes: readonly Write<Row>[]): void {
    const { rows, edits, changed } = this.#parts;
    let [from, to] = [Infinity, -1];
    for (const { entry, place: origin } of writes) {
      const beingEdited = edits.edited?.entry.id === entry.id ? edits.edited?.place : undefined;
      for (const place of [origin, rows.find(entry.id), beingEdited]) {
        if (!place?.list.isShown) continue;
        const row = place.list.rowOf(place.position);
        [from, to] = [Math.min(from, row), Math.max(to, row)];
      }
    }
    changed(to < 0 ? 0 : from, to);
  }

  #dismissRefusal(): void {
    this.#refusal = null;
    this.#parts.changed(0, -1);
  }
}
