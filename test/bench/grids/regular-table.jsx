import 'regular-table';
import { FIELDS } from '../data/rows.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, HEIGHT, ROW_HEIGHT } from '../page/layout.js';
import { readRows, stage } from '../page/stage.js';

/** It spreads all its rows over this many pixels of scrolling at most. */
const TALLEST_PANEL = 10_000_000;
// One row taller than the screen, because after a jump its last, partly shown row can keep its old text.
const SIZES = `
  regular-table { position: absolute; inset: 0; height: ${HEIGHT + ROW_HEIGHT}px; }
  regular-table table { border-spacing: 0; }
  regular-table td, regular-table th {
    box-sizing: border-box; height: ${ROW_HEIGHT}px; padding: 0 8px; overflow: hidden; white-space: nowrap;
    min-width: ${COLUMN_WIDTH}px; max-width: ${COLUMN_WIDTH}px; text-overflow: ellipsis;
  }
  regular-table th { position: relative; z-index: 1; height: ${HEADER_HEIGHT}px; background: #eee; }`;
document.head.append(Object.assign(document.createElement('style'), { textContent: SIZES }));

/** A custom element with no framework, which asks for one rectangle of cells at a time. */
function mountTable(count, fields, textAt) {
  const table = stage.appendChild(document.createElement('regular-table'));
  table.setDataListener((x0, y0, x1, y1) => ({
    num_rows: count,
    num_columns: fields.length,
    row_height: ROW_HEIGHT,
    column_headers: fields.slice(x0, x1).map((field) => [field]),
    data: fields
      .slice(x0, x1)
      .map((field) => Array.from({ length: Math.min(y1, count) - y0 }, (_, at) => textAt(y0 + at, field))),
  }));
  table.draw();
  const pixelsPerRow = Math.min(ROW_HEIGHT, TALLEST_PANEL / count);
  return { drawnRows: () => readRows('tbody tr', 'td'), scroller: () => table, cellSelector: 'td', pixelsPerRow };
}

export const mountList = (count, rowAt) => mountTable(count, FIELDS, (row, field) => String(rowAt(row)[field]));

export const mountRows = (rows) => mountList(rows.length, (index) => rows[index]);

export const mountWide = (rows, fields, textOf) =>
  mountTable(rows.length, fields, (row, field) => textOf(rows[row], field));
