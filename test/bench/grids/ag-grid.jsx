import {
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  InfiniteRowModelModule,
  ModuleRegistry,
  RowApiModule,
  RowAutoHeightModule,
  RowSelectionModule,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { createRef } from 'react';
import { FIELDS } from '../data/rows.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, ROW_HEIGHT } from '../page/layout.js';
import { readRows, render, stage } from '../page/stage.js';

ModuleRegistry.registerModules([
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ColumnApiModule,
  InfiniteRowModelModule,
  RowApiModule,
  RowAutoHeightModule,
  RowSelectionModule,
]);

const shared = {
  columnDefs: FIELDS.map((field) => ({ field, width: COLUMN_WIDTH })),
  rowHeight: ROW_HEIGHT,
  headerHeight: HEADER_HEIGHT,
  // Sliding rows would reach their places long after the work is done.
  animateRows: false,
};
const WRAPPED = { wrapText: true, autoHeight: true };
const SELECTABLE = { rowSelection: { mode: 'multiRow', checkboxes: false, headerCheckbox: false } };
/** Ids let a transaction find its rows without a search, and a delta sort places only the changed ones. */
const LIVE = { getRowId: ({ data }) => String(data.id), deltaSort: true };
const MEASURED = {
  columnDefs: shared.columnDefs.map((column) => ({ ...column, ...(column.field === 'name' && WRAPPED) })),
};

const screen = {
  drawnRows: () => readRows('.ag-row', '.ag-cell'),
  scroller: () => stage.querySelector('.ag-grid-viewport'),
};

export function mountList(count, rowAt) {
  const datasource = {
    getRows({ startRow, endRow, successCallback }) {
      const block = Array.from({ length: Math.min(endRow, count) - startRow }, (_, at) => rowAt(startRow + at));
      successCallback(block, count);
    },
  };
  render(<AgGridReact {...shared} rowModelType="infinite" datasource={datasource} />);
  return screen;
}

export function mountRows(rows, { selectable, live, measured } = {}) {
  const grid = createRef();
  render(
    <AgGridReact
      ref={grid}
      {...shared}
      {...(selectable && SELECTABLE)}
      {...(live && LIVE)}
      {...(measured && MEASURED)}
      rowData={rows}
    />,
  );
  return {
    ...screen,
    rowAt: (index) => grid.current.api.getDisplayedRowAtIndex(index).data,
    sort: (colId) => grid.current.api.applyColumnState({ state: [{ colId, sort: 'asc' }] }),
    selectAll: () => grid.current.api.selectAll(),
    selectedCount: () => grid.current.api.getSelectedNodes().length,
    setPrices(changes) {
      grid.current.api.applyTransactionAsync({ update: changes.map(({ id, price }) => ({ ...rows[id], price })) });
    },
  };
}

export function mountWide(rows, fields, textOf) {
  const columnDefs = fields.map((colId) => ({
    ...{ colId, headerName: colId, width: COLUMN_WIDTH },
    valueGetter: ({ data }) => textOf(data, colId),
  }));
  render(<AgGridReact {...shared} columnDefs={columnDefs} rowData={rows} />);
  return { ...screen, cellSelector: '.ag-cell' };
}
