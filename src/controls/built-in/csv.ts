import { formatRecord } from '../../base/delimited-text.js';
import { RangeSet } from '../../base/range-set.js';
import type { Work } from '../../base/slices.js';
import { holdsValues } from '../../engine/columns/column.js';
import type { Parts } from '../../engine/parts.js';
import { itemOf } from '../../engine/rows/branch.js';
import { PauseCounter } from '../../engine/rows/descendants.js';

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
  /** The ids of the columns, in order, hidden ones too. By default those shown. */
  columns?: readonly string[];
  signal?: AbortSignal;
}

type CsvSource<Item> = Parts<Item, 'tree' | 'columns' | 'cells' | 'selection' | 'jobs' | 'strings'>;

/** The shown rows as CSV, read in slices. Rejects with an `AbortError` if it is cancelled. */
export async function exportCsv<Item>(source: CsvSource<Item>, options: CsvOptions = {}): Promise<string> {
  for (let attempt = 0; attempt < EXPORT_ATTEMPTS; attempt++) {
    const text = await source.jobs.run(source.strings().exporting, writeCsv(source, options), options);
    if (text === undefined) throw new DOMException('The export was cancelled.', 'AbortError');
    if (text !== null) return text;
  }
  throw new Error('Rows kept moving during the export. Pause the updates, or clear the sort, and export again.');
}

/** Gives `null` if rows moved during a pause, since some would be missed and others repeated. */
function* writeCsv<Item>(source: CsvSource<Item>, options: CsvOptions): Work<string | null> {
  const { tree, cells } = source;
  const { delimiter = ',', header = true, selectedOnly = false } = options;
  // Items that are selected beneath a closed row have no row of their own.
  const items = selectedOnly ? source.selection.deep?.items() : undefined;
  const rows = selectedOnly && !items ? source.selection.rows() : RangeSet.of(0, items?.length ?? tree.rowCount);
  if (rows.size > MOST_EXPORTED_ROWS) {
    throw new RangeError(`An export holds at most ${MOST_EXPORTED_ROWS} rows, not ${rows.size}. Export a selection.`);
  }
  const columns = (options.columns?.map((id) => source.columns.named(id)) ?? source.columns.shown).filter(holdsValues);
  const titles = columns.map((column) => column.spec.title);
  const { version, virtualModel } = tree;
  const pauses = new PauseCounter();
  const chunks = header ? [formatRecord(titles, delimiter)] : [];
  let lines: string[] = [];
  let written = 0;
  for (const row of rows) {
    if (virtualModel?.isRowLoaded(row) === false) {
      throw new Error(`Row ${row} is not loaded. Export paged data where it is stored.`);
    }
    const item = items?.[row] ?? itemOf(tree.addressAt(row)!);
    const fields = columns.map((column) => cells.exportText(item, column));
    lines.push(formatRecord(fields, delimiter));
    written++;
    if (!pauses.isDue()) continue;
    // Joined now, so that the collector has a few long strings to keep and not millions of short ones.
    chunks.push(lines.join(''));
    lines = [];
    yield written / rows.size;
    if (tree.version !== version) return null;
  }
  return chunks.reduce((text, chunk) => text + chunk, '') + lines.join('');
}
