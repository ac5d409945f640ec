import { createRef } from 'react';
import { ArrayModel, DataViewCtrl, ListCtrl } from 'wexview';
import 'wexview/style.css';
import { FIELDS } from '../data/rows.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, HEIGHT, ROW_HEIGHT, WIDTH } from '../page/layout.js';
import { readRows, render, stage } from '../page/stage.js';

const columns = FIELDS.map((title, modelColumn) => ({ title, modelColumn, width: COLUMN_WIDTH, sortable: true }));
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

export function mountRows(rows) {
  const view = createRef();
  const model = new ArrayModel(rows, FIELDS);
  render(<DataViewCtrl ref={view} {...shared} model={model} columns={columns} multiple />);
  return {
    ...screen,
    rowCount: () => view.current.getRowCount(),
    rowAt: (index) => view.current.getItemAtRow(index),
    sort: (field) => view.current.sortBy([{ column: FIELDS.indexOf(field), ascending: true }]),
    filter: (text) => view.current.filterBy(text),
    find: (text) => view.current.find(text),
    selectAll: () => view.current.selectAll(),
    selectedCount: () => view.current.getSelectedItemCount(),
    setPrices(changes) {
      const column = FIELDS.indexOf('price');
      for (const { id, price } of changes) model.changeValue(price, rows[id], column);
    },
  };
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
