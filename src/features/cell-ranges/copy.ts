import { neutralise } from '../../base/delimited-text.js';
import { joinRecords, readRecords } from '../../controls/built-in/clipboard.js';
import type { ClipboardContent } from '../../controls/feature/feature.js';
import { isWithinLimit } from './batch.js';
import { clearRanges } from './clear.js';
import type { RangeContext } from './context.js';

/** The selected cells as text and as a table. A cut then clears them. `null` if the user was told why not. */
export function copyRanges<Item>(context: RangeContext<Item>, isCut: boolean): ClipboardContent | null {
  const { host, ranges, strings } = context;
  const block = ranges.aligned;
  if (!block) host.messages.warn(strings().notAligned);
  if (!block || (isCut && !isWithinLimit(context, ranges.cellCount))) return null;

  const columns = ranges.columns.filter((_, index) => block.columns.has(index));
  // A group's row is left out of a range, as a paste steps over it. On its own it is copied.
  const isWanted = (item: Item): boolean => block.rows.size === 1 || !host.cells.isGroup(item);
  const { records, isWhole } = readRecords(host, block.rows, columns, isWanted);
  if (records.length === 0) return null;
  if (isCut && isWhole) clearRanges(context);
  return { text: joinRecords(records), html: toTable(records) };
}

function toTable(records: readonly (readonly string[])[]): string {
  const rows = records.map((fields) => `<tr><td>${fields.map(toMarkup).join('</td><td>')}</td></tr>`);
  return `<table style="white-space:pre-wrap">${rows.join('')}</table>`;
}

/** A spreadsheet runs formulas from HTML too, and without that style Excel starts a new row at a line break. */
function toMarkup(text: string): string {
  return neutralise(text)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\r\n?|\n/g, '<br style="mso-data-placement:same-cell">');
}
