import { CompactSelection, DataEditor, GridCellKind } from '@glideapps/glide-data-grid';
import '@glideapps/glide-data-grid/dist/index.css';
import { createRef, useCallback, useImperativeHandle, useState } from 'react';
import { FIELDS } from '../data/rows.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, HEIGHT, ROW_HEIGHT, SCREENFUL, WIDTH } from '../page/layout.js';
import { render, stage } from '../page/stage.js';

const columns = FIELDS.map((title) => ({ title, width: COLUMN_WIDTH }));
const NO_SELECTION = { columns: CompactSelection.empty(), rows: CompactSelection.empty() };

/** A canvas cannot be read like the DOM, so this notes what is drawn. A scroll draws only the rows that are new. */
function createDrawingLog() {
  const drawn = new Map();
  let topOfRowZero = 0;
  return {
    drawCell({ cell, col, row, rect, highlighted }, drawContent) {
      drawContent();
      if (!drawn.has(row)) drawn.set(row, { cells: [] });
      const line = drawn.get(row);
      line.cells[col] = cell.displayData;
      line.selected = highlighted;
      topOfRowZero = rect.y - row * ROW_HEIGHT;
    },
    drawnRows() {
      const first = -topOfRowZero / ROW_HEIGHT;
      for (const row of drawn.keys()) if (row < first || row > first + SCREENFUL) drawn.delete(row);
      return Array.from(drawn, ([row, line]) => ({ ...line, top: topOfRowZero + row * ROW_HEIGHT }));
    },
  };
}

function Grid({ ref, count, initialRowAt, drawCell }) {
  const [rowAt, setRowAt] = useState(() => initialRowAt);
  const [selection, setSelection] = useState(NO_SELECTION);
  useImperativeHandle(ref, () => ({ rowAt, setRowAt, selection, setSelection }));
  const getCellContent = useCallback(
    ([column, row]) => {
      const text = String(rowAt(row)[FIELDS[column]]);
      return { kind: GridCellKind.Text, data: text, displayData: text, allowOverlay: false };
    },
    [rowAt],
  );
  return (
    <DataEditor
      width={WIDTH}
      height={HEIGHT}
      rowHeight={ROW_HEIGHT}
      headerHeight={HEADER_HEIGHT}
      columns={columns}
      rows={count}
      getCellContent={getCellContent}
      gridSelection={selection}
      onGridSelectionChange={setSelection}
      drawCell={drawCell}
      smoothScrollY
    />
  );
}

export function mountList(count, rowAt) {
  const grid = createRef();
  const { drawCell, drawnRows } = createDrawingLog();
  render(<Grid ref={grid} count={count} initialRowAt={rowAt} drawCell={drawCell} />);
  return {
    drawnRows,
    scroller: () => stage.querySelector('.dvn-scroller'),
    rowAt: (index) => grid.current.rowAt(index),
    replaceRows: (rows) => grid.current.setRowAt(() => (index) => rows[index]),
    selectAll() {
      grid.current.setSelection({ ...NO_SELECTION, rows: CompactSelection.fromSingleSelection([0, count]) });
    },
    selectedCount: () => grid.current.selection.rows.length,
  };
}

export function mountRows(rows) {
  const grid = mountList(rows.length, (index) => rows[index]);
  // Glide leaves sorting to the application, and its repaint does not depend on the number of rows.
  const setRows = (next, compareRows) => grid.replaceRows(next.toSorted(compareRows));
  return { ...grid, setRows, sort: (_field, compareRows) => setRows(rows, compareRows) };
}
