import { valuesEqual } from '../../variant/equality.js';
import type { CellValue } from '../../variant/value.js';
import { FieldAccess } from '../fields.js';
import {
  type BatchRefusal,
  type CellChange,
  INTERNALS,
  type ModelInternals,
  type ModelProblem,
} from '../model-internals.js';
import { type RowQuery, type RowsInUse, VirtualListModel } from '../virtual-list-model.js';
import type { Splice } from './child-list.js';
import { createLink } from './create-link.js';
import { createFlattenedTree } from './flattened-tree.js';
import { checkOptions, type AnyPagedOptions } from './options.js';
import { type Entry, type Page, toEntry } from './page.js';
import { PagedRows } from './paged-rows.js';
import { RecordEdits } from './record-edits.js';
import { RecordHandles } from './record-handles.js';
import type { RecordSelection } from './requests.js';
import { SERVER_LINK, type ServerLink } from './server-link.js';
import { ServerQuery } from './server-query.js';
import { ViewFollower } from './view-follower.js';
import { WriteQueue } from './write-queue.js';

/**
 * Rows that live on a server, which also sorts, filters and groups them. Memory is bounded by `pageSize` times
 * `maxPages`. It follows one view's sort and scroll position, so give each control its own.
 */
export class PagedModel<Row extends object> extends VirtualListModel {
  readonly #options: AnyPagedOptions<Row>;
  readonly #fields: FieldAccess<Row>;
  readonly #query: ServerQuery<Row>;
  readonly #rows: PagedRows<Row>;
  readonly #edits: RecordEdits<Row>;
  readonly #handles: RecordHandles<Row>;
  readonly #writes: WriteQueue<Row>;
  readonly #follower: ViewFollower<Row> | undefined;
  /** The types that values have shown, kept for when a page or a filter leaves a column with only blanks. */
  readonly #types = new Map<number, string>();
  /** @internal */
  override readonly [INTERNALS]: ModelInternals<number>;
  /** @internal */
  readonly [SERVER_LINK]: ServerLink;

  constructor(options: AnyPagedOptions<Row>) {
    super();
    checkOptions(options);
    const changed = (from: number, to: number): void => this.rowsChanged(from, to);
    const fields = (this.#fields = new FieldAccess(options.fields));
    const query = (this.#query = new ServerQuery(options));
    const rows = (this.#rows = new PagedRows(options, query, {
      aroundChange: (change, page) => this.#change(change, page),
      spliced: (splice) => this.#followSplice(splice),
      changed,
    }));
    const edits = (this.#edits = new RecordEdits(fields));
    const handles = (this.#handles = new RecordHandles(rows, edits, options.getKey !== undefined));
    const shared = { options, query, rows, handles };
    this.#options = options;
    this.#writes = new WriteQueue({ ...shared, fields, edits, changed, refresh: () => this.refresh() });
    this.#follower = options.getKey && new ViewFollower(rows, edits, () => changed(0, -1));
    this[INTERNALS] = this.#createInternals();
    this[SERVER_LINK] = createLink({
      ...shared,
      writes: this.#writes,
      entryAt: (row) => this.#entryAt(row),
      restart: () => this.#restart(),
      redraw: () => changed(0, this.getCount() - 1),
    });
  }

  /** The row object, if its page is in memory. A group has none. */
  getRowData(row: number): Row | undefined {
    return this.#entryAt(row)?.record;
  }

  /** Fetches the rows on screen again, showing the old ones meanwhile. */
  refresh(): void {
    this.#rows.refresh();
  }

  /**
   * The selected records, to send to the server. Selecting all gives the exceptions and the filters, at no cost by the
   * count. A closed group stands for all its records. These, and selected rows that have never been in sight, are
   * fetched for their keys, up to 100,000. Needs `getKey`.
   */
  async getRecordSelection(): Promise<RecordSelection> {
    if (!this.#follower) throw new TypeError('getRecordSelection needs the getKey option.');
    return this.#follower.fetchSelection(this.#query);
  }

  getColumnCount(): number {
    return this.#fields.count;
  }

  getColumnType(column: number): string {
    const type =
      this.#fields.fieldAt(column).type ??
      this.#types.get(column) ??
      this.#fields.inferType(this.#rows.records(), column).type;
    if (type !== undefined) this.#types.set(column, type);
    return type ?? 'string';
  }

  getValueByRow(row: number, column: number): CellValue {
    const entry = this.#shownAt(row);
    if (!entry?.group) return entry ? this.#edits.valueOf(entry, column) : null;
    const { aggregates, key } = entry.group;
    if (aggregates.has(column)) return aggregates.get(column)!;
    return column === entry.group.column ? key : null;
  }

  override hasValue(row: number, column: number): boolean {
    const group = this.#entryAt(row)?.group;
    return group ? column === group.column || group.aggregates.has(column) : super.hasValue(row, column);
  }

  override setValueByRow(value: CellValue, row: number, column: number): boolean {
    const entry = this.#shownAt(row);
    if (!entry?.record || !this.#writes.canWrite(column)) return false;
    if (valuesEqual(value, this.getValueByRow(row, column))) return true;
    this.#writes.add(entry, column, value, this.#rows.root.locate(row));
    return true;
  }

  override isRowLoaded(row: number): boolean {
    return this.#shownAt(row) !== undefined;
  }

  override setQuery(query: RowQuery): void {
    if (this.#query.setView(query)) this.#restart();
  }

  override prepareRows(rows: RowsInUse | null): void {
    const before = this.#edits.edited?.place;
    const row = rows?.edited ?? -1;
    const entry = this.#entryAt(row);
    this.#edits.edited = entry && { place: this.#rows.root.locate(row), entry };
    const released = before?.list.isShown ? before.list.rowOf(before.position) : row;
    if (released !== row) this.rowsChanged(released, released);
    this.#rows.setInSight(rows);
  }

  get #isNested(): boolean {
    return this.#query.groups.length > 0 || this.#options.hasChildren !== undefined;
  }

  #createInternals(): ModelInternals<number> {
    const tree = createFlattenedTree(this.#rows);
    const isNested = (): boolean => this.#isNested;
    return {
      storeBatch: (changes) => this.#storeBatch(changes),
      getProblem: () => this.#writes.refusal ?? this.#getLoadProblem(),
      isLoading: () => this.#rows.root.counting === 'unasked' && this.#rows.failures.length === 0,
      isGroup: (row) => this.#rows.root.locate(row).list.path.length < this.#query.groups.length,
      getExample: (column) => this.#rows.examples.get(this.#fields.fieldAt(column).field),
      meetView: (view) => this.#follower?.offer(view),
      get flattenedTree() {
        return isNested() ? tree : undefined;
      },
    };
  }

  #entryAt(row: number): Entry<Row> | undefined {
    if (row < 0) return undefined;
    const place = this.#rows.root.locate(row);
    return this.#edits.entryHeldAt(place) ?? this.#rows.entryAt(place);
  }

  /** A subclass may give another record for a row than the server did. */
  #shownAt(row: number): Entry<Row> | undefined {
    const [entry, record] = [this.#entryAt(row), this.getRowData(row)];
    if (record === entry?.record) return entry;
    return record && toEntry(record, this.#options.getKey);
  }

  #restart(): void {
    this.#edits.forgetPlaces();
    this.#follower?.reset();
    this.reset(this.#rows.restart(this.getCount()));
  }

  #change(change: () => void, page?: Page<Row>): void {
    if (page) this.#handles.update(page.entries);
    const changeAndCount = (): void => {
      change();
      this.setCount(this.#rows.root.rowCount);
    };
    if (this.#follower) this.#follower.around(changeAndCount, page !== undefined);
    else changeAndCount();
  }

  /** A flat list changes only at its end, which `setCount` tells. */
  #followSplice([at, removed, inserted]: Splice): void {
    if (this.#isNested) this.notifyOfSplice(at, removed, inserted);
  }

  /** Each cell goes through `changeValue`, which a subclass may have overridden. */
  #storeBatch(changes: readonly CellChange<number>[]): BatchRefusal | null {
    let refusal: BatchRefusal | null = null;
    void this.#writes.batch(() =>
      changes.every(({ item, column, newValue }, index) => {
        try {
          if (!this.changeValue(newValue, item, column)) refusal = { index };
        } catch (error) {
          refusal = { index, reason: error instanceof Error ? error.message : String(error) };
        }
        return refusal === null;
      }),
    );
    return refusal;
  }

  /** A list's failure shows on the row that it lies beneath, so only one without such a row in sight is a problem. */
  #getLoadProblem(): ModelProblem | null {
    const { failures, firstRowInSight } = this.#rows;
    const failure = failures.find(({ list }) => list.rowOf(0) - 1 < firstRowInSight);
    return failure ? { action: 'load', error: failure.error, resolve: () => this.#rows.retry() } : null;
  }
}
