import type { Work } from '../../base/slices.js';
import type { CellValue } from '../../variant/value.js';
import { exportText } from '../columns/cell-values.js';
import type { Column } from '../columns/column.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Context } from '../context.js';
import type { Editing } from '../editing/editing.js';
import { type Branch, itemOf } from '../rows/branch.js';
import { Pacer } from '../rows/descendants.js';
import type { RowTree } from '../rows/row-tree.js';
import type { Cursor } from '../selection/cursor.js';
import { RangeSet } from '../selection/range-set.js';
import type { Selection } from '../selection/selection.js';
import type { Status } from '../status.js';
import { formatRecord, parseTabSeparated } from './delimited-text.js';

/** A copy has to finish inside the browser's event, so it is bounded. */
const MOST_COPIED_CELLS = 400_000;
/** Beyond this the text would outgrow the longest string. */
const MOST_EXPORTED_ROWS = 5_000_000;
/** How often an export starts again because rows moved under it. */
const EXPORT_ATTEMPTS = 3;

export interface CsvOptions {
  /** Default `','`. */
  delimiter?: string;
  /** Whether the first record holds the titles. Default `true`. */
  header?: boolean;
  selectedOnly?: boolean;
  signal?: AbortSignal;
}

interface Parts<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly selection: Selection<Item>;
  readonly cursor: Cursor<Item>;
  readonly editing: Editing<Item>;
  readonly status: Status<Item>;
}

interface PastedCell<Item> {
  readonly row: number;
  readonly branch: Branch<Item>;
  readonly item: Item;
  readonly column: Column<Item>;
  readonly value: CellValue;
}

/** Rows to and from spreadsheets: the shown columns, in display order. */
export class Transfer<Item> {
  readonly #context: Context<Item>;
  readonly #parts: Parts<Item>;

  constructor(context: Context<Item>, parts: Parts<Item>) {
    this.#context = context;
    this.#parts = parts;
  }

  /** The selected rows as tab-separated text. It says so when it stops at its limit or at a row that is not loaded. */
  copy(): string {
    const { tree, columns, selection, status } = this.#parts;
    const rows = selection.rows();
    const records: string[] = [];
    for (const row of rows) {
      const isOverLimit = (records.length + 1) * Math.max(columns.shown.length, 4) > MOST_COPIED_CELLS;
      if (isOverLimit || tree.virtualModel?.isRowLoaded(row) === false) break;
      records.push(this.#record(row, '\t'));
    }
    if (records.length < rows.size) {
      status.warn(this.#context.options.strings.copyStopped(records.length, rows.size));
      this.#context.emit('onStoppedShort', { action: 'copy', rows: records.length });
    }
    // A last line end is needed only to tell an empty last row from none.
    return records.at(-1) === '\r\n' ? records.join('') : records.join('').slice(0, -2);
  }

  /**
   * Writes tab-separated text into the cells from the cursor on, and returns how many it stored. Every value is
   * converted and validated before the first is stored. Cells that take no input are passed over.
   */
  paste(text: string): number {
    const { editing, status } = this.#parts;
    const { strings } = this.#context.options;
    const plan = text === '' ? null : this.#planPaste(parseTabSeparated(text));
    if (!plan) return 0;
    let stored = 0;
    for (const { row, item, column, value } of this.#allowed(plan.cells)) {
      const refusal = editing.writer.store(item, column, { value });
      if (refusal !== null) {
        status.warn(strings.pasteRefused(row + 1, column.spec.title, refusal));
        return stored;
      }
      stored++;
    }
    const skipped = plan.skipped + plan.cells.length - stored;
    status.warn(skipped > 0 ? strings.pasteIncomplete(stored, skipped) : null);
    return stored;
  }

  /** The shown rows as CSV, read in slices. Rejects with an `AbortError` if it is cancelled. */
  async exportCsv(options: CsvOptions = {}): Promise<string> {
    for (let attempt = 0; attempt < EXPORT_ATTEMPTS; attempt++) {
      const text = await this.#parts.status.run('exporting', this.#writeCsv(options), { signal: options.signal });
      if (text === undefined) throw new DOMException('The export was cancelled.', 'AbortError');
      if (text !== null) return text;
    }
    throw new Error('Rows kept moving during the export. Pause the updates, or clear the sort, and export again.');
  }

  /** Gives `null` if rows moved during a pause, since some would be missed and others repeated. */
  *#writeCsv({ delimiter = ',', header = true, selectedOnly = false }: CsvOptions): Work<string | null> {
    const { tree, columns, selection } = this.#parts;
    const rows = selectedOnly ? selection.rows() : RangeSet.of(0, tree.rowCount);
    if (rows.size > MOST_EXPORTED_ROWS) {
      throw new RangeError(`An export holds at most ${MOST_EXPORTED_ROWS} rows, not ${rows.size}. Export a selection.`);
    }
    const titles = columns.shown.map((column) => column.spec.title);
    const { version } = tree;
    const pacer = new Pacer();
    let text = header ? formatRecord(titles, delimiter) : '';
    let written = 0;
    for (const row of rows) {
      if (tree.virtualModel?.isRowLoaded(row) === false) {
        throw new Error(`Row ${row} is not loaded. Export paged data where it is stored.`);
      }
      text += this.#record(row, delimiter);
      written++;
      if (pacer.isDue()) yield written / rows.size;
      if (tree.version !== version) return null;
    }
    return text;
  }

  #record(row: number, delimiter: string): string {
    const { tree, columns } = this.#parts;
    const item = itemOf(tree.spotAt(row)!);
    const fields = columns.shown.map((column) => exportText(tree.model, item, column));
    return formatRecord(fields, delimiter);
  }

  /** Asks about every cell before any is stored, so that a sorted view catches up once and not for each. */
  #allowed(cells: readonly PastedCell<Item>[]): PastedCell<Item>[] {
    const { tree } = this.#parts;
    const { version } = tree;
    const isThere = ({ branch, item }: PastedCell<Item>): boolean =>
      tree.version === version || !!tree.locateIn(branch, item);
    const isAllowed = (cell: PastedCell<Item>): boolean => {
      const details = { item: cell.item, column: cell.column.modelColumn };
      return (
        this.#context.emit('onItemStartEditing', details) &&
        this.#context.emit('onItemEditingDone', { ...details, value: cell.value, cancelled: false })
      );
    };
    return cells.filter((cell) => isThere(cell) && isAllowed(cell)).filter(isThere);
  }

  #planPaste(records: readonly string[][]): { cells: PastedCell<Item>[]; skipped: number } | null {
    const { tree, columns, cursor, editing, status } = this.#parts;
    if (!cursor.spot) return null;
    const { shown } = columns;
    // Whole rows, as a copy makes them, go back into whole rows wherever the cursor is.
    const isWholeRows = records.every((record) => record.length === shown.length);
    const firstColumn = isWholeRows ? 0 : Math.max(0, shown.indexOf(columns.byId(cursor.columnId)!));
    const firstRow = cursor.row;
    const cells: PastedCell<Item>[] = [];
    let skipped = 0;
    for (const [down, record] of records.entries()) {
      const row = firstRow + down;
      const spot = tree.spotAt(row);
      for (const [across, text] of record.entries()) {
        const column = shown[firstColumn + across];
        if (!spot || !column || !editing.writer.isLive(itemOf(spot), column)) {
          skipped++;
          continue;
        }
        const item = itemOf(spot);
        if (text === exportText(tree.model, item, column)) continue;
        const outcome = editing.writer.check(item, column, text);
        if ('error' in outcome) {
          status.warn(this.#context.options.strings.pasteRefused(row + 1, column.spec.title, outcome.error));
          return null;
        }
        cells.push({ row, branch: spot.branch, item, column, value: outcome.value });
      }
    }
    return { cells, skipped };
  }
}
