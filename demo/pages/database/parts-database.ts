import { PagedModel } from 'wexview';
import type { PostgresTable } from 'wexview/postgres';
import { addParts, createParts, type Part, partsTable, type Query } from './parts-table.js';
import { WorkerClient } from './worker-client.js';

const FIRST_BATCH = 2000;
const BATCH = 20_000;
/** A refresh reads every row for the totals, so while rows are being made there is one only this often. */
const REFRESH_MILLISECONDS = 3000;

/** PostgreSQL in this tab, and a model of its one table. */
export class PartsDatabase {
  readonly #client = new WorkerClient();
  readonly #requests = new Set<Promise<unknown>>();

  readonly model = new PagedModel<Part>({
    fields: [
      { field: 'id', type: 'integer' },
      { field: 'name', type: 'text' },
      { field: 'material', type: 'text' },
      { field: 'stock', type: 'integer' },
      { field: 'price', type: 'number' },
      { field: 'added', type: 'date' },
    ],
    getKey: (part) => part.id,
    supports: { filters: true, groups: true, aggregates: true },
    fetchRows: ({ signal, ...request }) => this.#ask((table) => table.fetchRows(request), signal),
    fetchValues: ({ signal, ...request }) => this.#ask((table) => table.fetchValues(request), signal),
    writeRows: (request) => this.#ask((table) => table.writeRows(request)),
  });

  /** Makes the table and its rows. The model can be shown once `onProgress` has been told of the first. */
  async fill(rowCount: number, onProgress: (rows: number) => void): Promise<void> {
    const query: Query = (text, values) => this.#client.query(text, values);
    await createParts(query);
    let refreshed = performance.now();
    for (let made = 0; made < rowCount;) {
      const last = Math.min(made + (made === 0 ? FIRST_BATCH : BATCH), rowCount);
      await addParts(query, made + 1, last);
      if (last === rowCount) await query('ANALYZE parts', []);
      onProgress((made = last));
      await this.#untilIdle();
      if (made === rowCount || performance.now() - refreshed > REFRESH_MILLISECONDS) {
        this.model.refresh();
        await this.#untilIdle();
        refreshed = performance.now();
      }
    }
  }

  close(): void {
    this.#client.close();
  }

  #ask<Reply>(ask: (table: PostgresTable<Part>) => Promise<Reply>, signal?: AbortSignal): Promise<Reply> {
    const reply = ask(partsTable((text, values) => this.#client.query(text, values, signal)));
    const forget = (): boolean => this.#requests.delete(reply);
    this.#requests.add(reply);
    reply.then(forget, forget);
    return reply;
  }

  /** The database runs one statement at a time, and what the user is waiting for goes first. */
  async #untilIdle(): Promise<void> {
    do {
      await Promise.allSettled(this.#requests);
      await new Promise((resolve) => setTimeout(resolve, 20));
    } while (this.#requests.size > 0);
  }
}
