import { createRef, useImperativeHandle, useState } from 'react';
import {
  ArrayModel,
  cellRanges,
  columnFilters,
  columnMenu,
  DataViewCtrl,
  grouping,
  ListCtrl,
  rowCheckboxes,
  totals,
  undoHistory,
  useArrayModel,
} from 'wexview';
import 'wexview/style.css';
import { FIELDS } from '../data/rows.js';
import { paintedRight } from '../page/frames.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, HEIGHT, ROW_HEIGHT, WIDTH } from '../page/layout.js';
import { readRows, render, stage } from '../page/stage.js';

const columns = FIELDS.map((title, modelColumn) => ({
  id: title,
  title,
  modelColumn,
  width: COLUMN_WIDTH,
  sortable: true,
}));
const editableColumns = columns.map((column) => ({ ...column, editable: true }));
const shared = { 'aria-label': 'Stock', style: { height: HEIGHT }, rowHeight: ROW_HEIGHT, headerHeight: HEADER_HEIGHT };
const screen = {
  drawnRows: () => readRows('.wxv-row', '[role=gridcell]'),
  scroller: () => stage.querySelector('.wxv-scroller'),
};

export function mountList(count, rowAt) {
  const list = createRef();
  const getText = (item, column) => String(rowAt(item)[FIELDS[column]]);
  render(<ListCtrl ref={list} {...shared} columns={columns} itemCount={count} onGetItemText={getText} />);
  return { ...screen, showRow: (index) => list.current.ensureVisible(index) };
}

const FEATURES = {
  filters: [columnFilters()],
  groups: [grouping()],
  editing: [cellRanges(), undoHistory()],
  all: [cellRanges(), undoHistory(), columnFilters(), columnMenu(), rowCheckboxes(), grouping(), totals()],
};
const DATE_COLUMN = { title: 'made', modelColumn: FIELDS.length, width: 60 };

/** Rows that are React state, as in most applications. */
function StateGrid({ ref, setter, initialRows, features }) {
  const [rows, setRows] = useState(initialRows);
  useImperativeHandle(setter, () => setRows);
  const { model } = useArrayModel(rows, FIELDS, { getKey: (row) => row.id, onRowsChange: setRows });
  return <DataViewCtrl ref={ref} {...shared} model={model} columns={editableColumns} features={features} multiple />;
}

function sendToFocus(event) {
  screen.scroller().focus();
  document.activeElement.dispatchEvent(event);
}

export function mountRows(rows, { inState, dated, measured, features, summed } = {}) {
  const [view, setter] = [createRef(), createRef()];
  const model = new ArrayModel(rows, dated ? [...FIELDS, 'made'] : FIELDS);
  const own = columns.map((column) => (column.id === summed ? { ...column, aggregate: 'sum' } : column));
  const props = { model, columns: dated ? [...own, DATE_COLUMN] : own, features: FEATURES[features] };
  render(
    inState ? (
      <StateGrid ref={view} setter={setter} initialRows={rows} features={props.features} />
    ) : (
      <DataViewCtrl ref={view} {...shared} {...props} {...(measured && { rowHeight: 'auto' })} multiple />
    ),
  );
  const setValues = (field, changes) => {
    const column = FIELDS.indexOf(field);
    for (const { id, value } of changes) model.changeValue(value, rows[id], column);
  };
  // The checks know the eight columns that every grid has, and not the checkboxes or the date.
  const first = Number(features === 'all');
  return {
    ...screen,
    drawnRows: () =>
      screen.drawnRows().map((row) => ({ ...row, cells: row.cells.slice(first, first + FIELDS.length) })),
    footerHeight: () => stage.querySelector('.wxv-footer')?.offsetHeight,
    whenIdle: () => paintedRight(() => screen.scroller().ariaBusy && 'it is busy'),
    rowCount: () => view.current.getRowCount(),
    rowAt: (index) => view.current.getItemAtRow(index),
    setRows: (next) => setter.current(next),
    sort: (field) => view.current.sortBy([{ column: FIELDS.indexOf(field), ascending: true }]),
    filter: (text) => view.current.filterBy(text),
    filterColumn: (field, filter) => view.current.feature(columnFilters).set(field, filter),
    group: (keys) => view.current.feature(grouping).setGroups(keys),
    expandAll: () => view.current.expandChildren(null),
    exportCsv: () => view.current.exportCsv(),
    find: (text) => view.current.find(text),
    selectAll: () => view.current.selectAll(),
    selectedCount: () => view.current.getSelectedItemCount(),
    selectCells: (end, fields) => view.current.feature(cellRanges).setRanges([{ start: 0, end, columns: fields }]),
    paste(text) {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      sendToFocus(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    },
    fillDown: () => sendToFocus(new KeyboardEvent('keydown', { key: 'd', code: 'KeyD', ctrlKey: true, bubbles: true })),
    undo: () => view.current.feature(undoHistory).undo(),
    setValues,
    setPrices(changes) {
      const column = FIELDS.indexOf('price');
      for (const { id, price } of changes) model.changeValue(price, rows[id], column);
    },
  };
}

export function mountWide(rows, fields, textOf) {
  const model = new ArrayModel(
    rows,
    fields.map((field) => ({ type: 'string', get: (row) => textOf(row, field) })),
  );
  const wide = fields.map((title, modelColumn) => ({ title, modelColumn, width: COLUMN_WIDTH }));
  render(<DataViewCtrl {...shared} model={model} columns={wide} />);
  return { ...screen, cellSelector: '[role=gridcell]' };
}

export function mountTree(folders) {
  const view = createRef();
  const model = new ArrayModel(folders, ['name'], { getChildren: (node) => node.children });
  const treeColumns = [{ title: 'name', modelColumn: 0, width: WIDTH / 2 }];
  render(<DataViewCtrl ref={view} {...shared} model={model} columns={treeColumns} header={false} multiple />);
  return {
    ...screen,
    headerHeight: 0,
    rowCount: () => view.current.getRowCount(),
    expandAll: () => view.current.expandChildren(null),
    expand: (node) => view.current.expand(node),
    collapse: (node) => view.current.collapse(node),
    prepend(node) {
      folders.unshift(node);
      model.itemAdded(null, node);
    },
  };
}
