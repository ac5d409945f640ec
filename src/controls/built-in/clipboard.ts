import { formatRecord, parseTabSeparated } from '../../base/delimited-text.js';
import type { RangeSet } from '../../base/range-set.js';
import { runToEnd, type Work } from '../../base/slices.js';
import { type Column, holdsValues } from '../../engine/columns/column.js';
import type { NewDraft } from '../../engine/editing/writer.js';
import type { Parts } from '../../engine/parts.js';
import { itemOf } from '../../engine/rows/branch.js';
import { hasGridFocus } from '../dom/targets.js';
import { defineFeature, type Feature, type FeatureHost } from '../feature/feature.js';
import { listen } from '../listen.js';

/** A copy has to finish inside the browser's event, so it is bounded. */
export const MOST_COPIED_CELLS = 400_000;

type CopyParts<Item> = Parts<Item, 'tree' | 'cells' | 'messages' | 'events' | 'strings'>;

interface RowClipboard {
  selectionText(): string;
  /** Returns how many cells were stored. */
  pasteText(text: string): number;
}

/** Hears the browser's clipboard events, and copies and pastes rows where no other feature answers them. */
export function clipboard<Item>(): Feature<Item, RowClipboard> {
  return defineFeature(clipboard, null, (host: FeatureHost<Item>) => ({
    api: { selectionText: () => copyRows(host), pasteText: (text) => runToEnd(pasteAtCursor(host, text)) },
    connect: () => listenToClipboard(host),
    copy(isCut) {
      const { cursor, selection, columns, cells } = host;
      if (isCut || selection.count === 0) return undefined;
      const { address } = cursor;
      const column = cursor.zone === 'cell' ? columns.byId(cursor.columnId) : undefined;
      const isOneCell = column && address && selection.count === 1 && selection.has(address);
      return { text: isOneCell ? joinRecords([[cells.copyText(itemOf(address), column)]]) : copyRows(host) };
    },
    paste(text) {
      host.messages.warnIfRejected(host.jobs.run(host.strings().pasting, pasteAtCursor(host, text)));
      return true;
    },
  }));
}

function listenToClipboard<Item>(host: Pick<FeatureHost<Item>, 'scroller' | 'run' | 'copy' | 'paste'>): () => void {
  const scroller = host.scroller();
  if (!scroller) return () => undefined;
  const dataOf = (event: ClipboardEvent): DataTransfer | null =>
    event.defaultPrevented || !hasGridFocus(scroller) ? null : event.clipboardData;
  const copy = (event: ClipboardEvent): void => {
    const data = dataOf(event);
    const content = data && host.run(() => host.copy(event.type === 'cut'));
    if (!content) return;
    event.preventDefault();
    data.setData('text/plain', content.text);
    if (content.html) data.setData('text/html', content.html);
  };
  // On X11 the middle button pastes whatever text was last selected, which nobody means for a grid.
  let isAfterMiddleButton = false;
  const noteInput = (event: Event): boolean => (isAfterMiddleButton = (event as MouseEvent).button === 1);
  const stopNoting = listen(scroller.ownerDocument, { mouseup: noteInput, keydown: noteInput }, { capture: true });
  // On the document, because browsers disagree on the target when no text is selected.
  const stopListening = listen(scroller.ownerDocument, {
    copy,
    cut: copy,
    paste: (event) => {
      const data = dataOf(event);
      if (data) event.preventDefault();
      if (data && !isAfterMiddleButton) host.run(() => host.paste(data.getData('text/plain')));
      isAfterMiddleButton = false;
    },
  });
  return () => {
    stopNoting();
    stopListening();
  };
}

/** Tab-separated text. A last line end is needed only to tell an empty last row from none. */
export function joinRecords(records: readonly (readonly string[])[]): string {
  const lines = records.map((fields) => formatRecord(fields, '\t'));
  return lines.at(-1) === '\r\n' ? lines.join('') : lines.join('').slice(0, -2);
}

function copyRows<Item>(host: CopyParts<Item> & Parts<Item, 'columns' | 'selection'>): string {
  return joinRecords(readRecords(host, host.selection.rows(), host.columns.shown.filter(holdsValues)).records);
}

/** The texts to copy. It tells the user when it stops at its limit or at a row that is not loaded. */
export function readRecords<Item>(
  host: CopyParts<Item>,
  rows: RangeSet,
  columns: readonly Column<Item>[],
  isWanted: (item: Item) => boolean = () => true,
): { records: string[][]; isWhole: boolean } {
  const { tree, cells } = host;
  const records: string[][] = [];
  for (const row of rows) {
    const isOverLimit = (records.length + 1) * Math.max(columns.length, 4) > MOST_COPIED_CELLS;
    if (isOverLimit || tree.virtualModel?.isRowLoaded(row) === false) {
      host.messages.warn(host.strings().copyStopped(records.length, rows.size));
      host.events.emit('onStoppedShort', { action: 'copy', rows: records.length });
      return { records, isWhole: false };
    }
    const item = itemOf(tree.addressAt(row)!);
    if (isWanted(item)) records.push(columns.map((column) => cells.copyText(item, column)));
  }
  return { records, isWhole: true };
}

/** Writes tab-separated text into the cells from the cursor on, as one batch. Returns how many it stored. */
function* pasteAtCursor<Item>(
  host: Parts<Item, 'tree' | 'columns' | 'cells' | 'cursor' | 'writer' | 'messages' | 'strings'>,
  text: string,
): Work<number> {
  const { tree, cursor, cells, writer, messages } = host;
  if (text === '' || !cursor.address) return 0;
  const records = parseTabSeparated(text);
  const columns = pastedColumns(host, records);
  const firstRow = cursor.row;
  const drafts: NewDraft<Item>[] = [];
  let homeless = 0;
  for (const [down, record] of records.entries()) {
    const address = tree.addressAt(firstRow + down);
    for (const [across, draft] of record.entries()) {
      const column = columns[across];
      if (!address || !column || !writer.accepts(itemOf(address), column)) homeless++;
      else if (draft !== cells.copyText(itemOf(address), column)) drafts.push({ item: itemOf(address), column, draft });
    }
  }
  const { stored, skipped, refusal } = yield* writer.write(drafts, { cause: 'paste', count: drafts.length });
  const strings = host.strings();
  if (refusal) {
    const row = tree.rowOf(tree.locate(refusal.item));
    messages.warn(strings.pasteRefused(row + 1, refusal.column.spec.title, refusal.reason));
  } else messages.warn(homeless + skipped > 0 ? strings.pasteIncomplete(stored, homeless + skipped) : null);
  return stored;
}

/** Whole rows, as a copy makes them, go back into whole rows wherever the cursor is. */
function pastedColumns<Item>(
  { columns, cursor }: Parts<Item, 'columns' | 'cursor'>,
  records: readonly string[][],
): Column<Item>[] {
  const all = columns.shown.filter(holdsValues);
  const current = columns.byId(cursor.columnId);
  if (!current || records.every((record) => record.length === all.length)) return all;
  return holdsValues(current) ? all.slice(all.indexOf(current)) : [];
}
