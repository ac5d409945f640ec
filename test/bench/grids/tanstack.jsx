import {
  createSortedRowModel,
  rowSelectionFeature,
  rowSortingFeature,
  sortFn_basic,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { createRef, useImperativeHandle, useRef } from 'react';
import { cellsOf, FIELDS } from '../data/rows.js';
import { COLUMN_WIDTH, HEADER_HEIGHT, HEIGHT, ROW_HEIGHT } from '../page/layout.js';
import { readRows, render, stage } from '../page/stage.js';

const features = tableFeatures({ rowSelectionFeature, rowSortingFeature, sortedRowModel: createSortedRowModel() });
const columns = FIELDS.map((accessorKey) => ({ accessorKey, sortFn: sortFn_basic }));

const HEADER_STYLE = {
  position: 'sticky',
  top: 0,
  zIndex: 1,
  display: 'flex',
  height: HEADER_HEIGHT,
  background: '#eee',
};
const ROW_STYLE = { position: 'absolute', top: 0, display: 'flex', height: ROW_HEIGHT };
const CELL_STYLE = { width: COLUMN_WIDTH, overflow: 'hidden', whiteSpace: 'nowrap', textOverflow: 'ellipsis' };

const drawCells = (contents) =>
  contents.map((content, column) => (
    <div key={column} role="gridcell" style={CELL_STYLE}>
      {content}
    </div>
  ));

/** The virtualizer has a component of its own, so that a scroll does not render the table's owner. */
function VirtualRows({ count, cellsAt, isSelected = () => false }) {
  const scroller = useRef(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 5,
  });
  return (
    <div ref={scroller} role="grid" style={{ height: HEIGHT, overflow: 'auto' }}>
      <div style={HEADER_STYLE}>{drawCells(FIELDS)}</div>
      <div style={{ position: 'relative', height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ key, index, start }) => (
          <div
            key={key}
            role="row"
            aria-selected={isSelected(index)}
            style={{ ...ROW_STYLE, transform: `translateY(${start}px)`, background: isSelected(index) && '#cde' }}
          >
            {drawCells(cellsAt(index))}
          </div>
        ))}
      </div>
    </div>
  );
}

function Table({ ref, data }) {
  const table = useTable({ features, columns, data });
  useImperativeHandle(ref, () => table);
  const { rows } = table.getRowModel();
  return (
    <VirtualRows
      count={rows.length}
      cellsAt={(index) => rows[index].getAllCells().map((cell) => <table.FlexRender cell={cell} />)}
      isSelected={(index) => rows[index].getIsSelected()}
    />
  );
}

const screen = {
  drawnRows: () => readRows('[role=row]', '[role=gridcell]'),
  scroller: () => stage.querySelector('[role=grid]'),
};

/** Table needs an array, so a virtual list is Virtual alone. */
export function mountList(count, rowAt) {
  render(<VirtualRows count={count} cellsAt={(index) => cellsOf(rowAt(index))} />);
  return screen;
}

export function mountRows(rows) {
  const table = createRef();
  render(<Table ref={table} data={rows} />);
  return {
    ...screen,
    rowAt: (index) => table.current.getRowModel().rows[index].original,
    sort: (id) => table.current.setSorting([{ id, desc: false }]),
    selectAll: () => table.current.toggleAllRowsSelected(true),
    selectedCount: () => table.current.getSelectedRowIds().length,
  };
}
