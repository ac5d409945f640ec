import { valuesEqual } from '../../variant/equality.js';
import type { CellValue } from '../../variant/value.js';
import { checkCount } from '../check-index.js';
import { FieldAccess, type FieldList } from '../fields.js';
import { INTERNALS, type ModelInternals, type ModelProblem } from '../model-internals.js';
import { PageCache } from './page-cache.js';
import { RecordEdits } from './record-edits.js';
import { type RowQuery, type RowsInUse, VirtualListModel } from '../virtual-list-model.js';

export interface PageRequest extends RowQuery {
  /** The first row wanted. */
  readonly start: number;
  /** One past the last row wanted. */
  readonly end: number;
  /** Aborted when the rows are no longer wanted. A reply that comes anyway is dropped. */
  readonly signal: AbortSignal;
}

export interface PageReply<Row> {
  readonly rows: readonly Row[];
  /** How many rows pass the filter in all. */
  readonly total: number;
}

export interface PagedModelOptions<Row> {
  fields: FieldList<Row>;
  fetchRows: (request: PageRequest) => Promise<PageReply<Row>>;
  /**
   * Stores an edit, which is shown at once. Writes are sent one at a time, in order. Reject to roll one back: the
   * view shows the message. Without this function the model refuses edits.
   */
  writeValue?: (row: Row, column: number, value: CellValue) => Promise<unknown>;
  /** Rows per request. Default 100. */
  pageSize?: number;
  /** Pages kept in memory. Default 50. */
  maxPages?: number;
}

/**
 * Rows that live on a server, which also sorts and filters them. Memory is bounded by `pageSize` times `maxPages`.
 * It follows one view's sort and scroll position, so give each control its own.
 */
export class PagedModel<Row extends object> extends VirtualListModel {
  readonly #options: PagedModelOptions<Row>;
  readonly #fields: FieldAccess<Row>;
  readonly #pageSize: number;
  readonly #cache: PageCache<PageReply<Row>>;
  #query: RowQuery = { sort: [], filter: '' };
  #hasTotal = false;
  readonly #edits = new RecordEdits<Row>();
  #lastWrite: Promise<unknown> = Promise.resolve();
  #refusal: ModelProblem | null = null;
  /** @internal */
  override readonly [INTERNALS]: ModelInternals<number> = {
    isLoading: () => !this.#hasTotal && !this.#cache.failure,
    getProblem: () => this.#getProblem(),
  };

  constructor(options: PagedModelOptions<Row>) {
    super();
    const { pageSize = 100, maxPages = 50 } = options;
    if (!Number.isInteger(pageSize) || pageSize < 1)
      throw new RangeError(`pageSize must be 1 or more, not ${pageSize}.`);
    this.#options = options;
    this.#fields = new FieldAccess(options.fields);
    this.#pageSize = pageSize;
    this.#cache = new PageCache(
      { fetch: (page, signal) => this.#fetch(page, signal), settled: (page) => this.#notifyOfPage(page) },
      maxPages,
    );
  }

  /** The row object, if its page is in memory. */
  getRowData(row: number): Row | undefined {
    return this.#edits.recordHeldBy(row) ?? this.#fetchedRecord(row);
  }

  /** Fetches the rows on screen again, showing the old ones meanwhile. */
  refresh(): void {
    this.#cache.refresh();
  }

  getColumnCount(): number {
    return this.#fields.count;
  }

  getColumnType(column: number): string {
    const [page] = this.#cache.values();
    return this.#fields.typeAmong(page?.rows ?? [], column);
  }

  getValueByRow(row: number, column: number): CellValue {
    const data = this.getRowData(row);
    if (data === undefined) return null;
    const written = this.#edits.valueOf(data, column);
    return written === undefined ? this.#fields.read(data, column) : written;
  }

  override setValueByRow(value: CellValue, row: number, column: number): boolean {
    const record = this.getRowData(row);
    const { writeValue } = this.#options;
    if (record === undefined || !writeValue) return false;
    if (valuesEqual(value, this.getValueByRow(row, column))) return true;
    const write = { row, record, column, value };
    this.#edits.begin(write);
    this.#lastWrite = this.#lastWrite.then(async () => {
      try {
        await writeValue(record, column, value);
        this.#edits.end(write, true);
        // Rows fetched in the meantime may have been read before the write.
        if (this.#fetchedRecord(row) !== record) this.refresh();
      } catch (error) {
        this.#edits.end(write, false);
        this.#refusal = { action: 'write', error, resolve: () => this.#dismissRefusal() };
      }
      // Apart from this chain, so that a notifier that throws cannot block later writes.
      queueMicrotask(() => this.rowsChanged(row, row));
    });
    return true;
  }

  override isRowLoaded(row: number): boolean {
    return this.getRowData(row) !== undefined;
  }

  override setQuery(query: RowQuery): void {
    if (JSON.stringify(query) === JSON.stringify(this.#query)) return;
    this.#query = query;
    this.#hasTotal = false;
    this.#edits.forgetRows();
    this.#cache.clear();
    this.reset(this.getCount());
  }

  override prepareRows(rows: RowsInUse | null): void {
    const edited = rows?.edited ?? -1;
    const released = this.#edits.setEdited(edited, this.getRowData(edited));
    if (released !== undefined) this.rowsChanged(released, released);
    if (!rows) {
      this.#cache.want([]);
      return;
    }
    const pageOf = (row: number): number => Math.floor(row / this.#pageSize);
    const first = pageOf(rows.from);
    const length = pageOf(Math.max(rows.from, rows.to)) - first + 1;
    this.#cache.want(Array.from({ length }, (_, offset) => first + offset));
  }

  #getProblem(): ModelProblem | null {
    const { failure } = this.#cache;
    if (this.#refusal || !failure) return this.#refusal;
    const resolve = (): void => {
      this.#cache.retry();
      this.rowsChanged(0, -1);
    };
    return { action: 'load', error: failure.error, resolve };
  }

  #dismissRefusal(): void {
    this.#refusal = null;
    this.rowsChanged(0, -1);
  }

  #fetchedRecord(row: number): Row | undefined {
    return this.#cache.get(Math.floor(row / this.#pageSize))?.rows[row % this.#pageSize];
  }

  async #fetch(page: number, signal: AbortSignal): Promise<PageReply<Row>> {
    const start = page * this.#pageSize;
    const end = start + this.#pageSize;
    const { rows, total } = await this.#options.fetchRows({ ...this.#query, start, end, signal });
    checkCount(total);
    const expected = Math.min(end, total) - start;
    if (rows.length < expected) {
      throw new RangeError(
        `fetchRows gave ${rows.length} rows from row ${start}, but a total of ${total} needs ${expected}.`,
      );
    }
    return { rows, total };
  }

  #notifyOfPage(page: number): void {
    const total = this.#cache.get(page)?.total;
    if (total !== undefined) {
      this.#hasTotal = true;
      this.setCount(total);
    }
    this.rowsChanged(page * this.#pageSize, (page + 1) * this.#pageSize - 1);
  }
}
