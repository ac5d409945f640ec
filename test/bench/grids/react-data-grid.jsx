import { createRef, useImperativeHandle, useState } from 'react';
import { DataGrid } from 'react-data-grid';
import 'react-data-grid/lib/styles.css';
import { FIELDS } from '../data/rows.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, HEIGHT, ROW_HEIGHT } from '../page/layout.js';
import { readRows, render, stage } from '../page/stage.js';

const columns = FIELDS.map((key) => ({ key, name: key, width: COLUMN_WIDTH }));
const keyOf = (row) => row.id;

function Grid({ ref, initialRows, selectable, shownColumns = columns }) {
  const [rows, setRows] = useState(initialRows);
  const [selected, setSelected] = useState(() => new Set());
  useImperativeHandle(ref, () => ({ rows, setRows, selected, setSelected }));
  return (
    <DataGrid
      style={{ height: HEIGHT }}
      rowHeight={ROW_HEIGHT}
      headerRowHeight={HEADER_HEIGHT}
      columns={shownColumns}
      rows={rows}
      rowKeyGetter={keyOf}
      {...(selectable && { selectedRows: selected, onSelectedRowsChange: setSelected })}
    />
  );
}

export function mountRows(rows, { selectable } = {}) {
  const grid = createRef();
  render(<Grid ref={grid} initialRows={rows} selectable={selectable} />);
  return {
    drawnRows: () => readRows('.rdg-row', '.rdg-cell'),
    scroller: () => stage.querySelector('.rdg'),
    rowAt: (index) => grid.current.rows[index],
    // The application owns the order and the selection.
    sort: (_field, compareRows) => grid.current.setRows(rows.toSorted(compareRows)),
    selectAll: () => grid.current.setSelected(new Set(rows.map(keyOf))),
    selectedCount: () => grid.current.selected.size,
  };
}

export function mountWide(rows, fields, textOf) {
  const wide = fields.map((key) => ({
    key,
    name: key,
    width: COLUMN_WIDTH,
    renderCell: ({ row }) => textOf(row, key),
  }));
  render(<Grid initialRows={rows} shownColumns={wide} />);
  return { scroller: () => stage.querySelector('.rdg'), cellSelector: '.rdg-cell' };
}
