import {
  aggregationFn_sum,
  columnGroupingFeature,
  createGroupedRowModel,
  createSortedRowModel,
  rowAggregationFeature,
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
const groupingFeatures = tableFeatures({
  columnGroupingFeature,
  rowAggregationFeature,
  groupedRowModel: createGroupedRowModel(),
});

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

const MEASURED_ROW_STYLE = { ...ROW_STYLE, height: undefined, minHeight: ROW_HEIGHT };
const WRAPPED_CELL_STYLE = { width: COLUMN_WIDTH, overflow: 'hidden', lineHeight: '18px', paddingBlock: 5 };

const drawCells = (contents, style = CELL_STYLE) =>
  contents.map((content, column) => (
    <div key={column} role="gridcell" style={style}>
      {content}
    </div>
  ));

/** The virtualizer has a component of its own, so that a scroll does not render the table's owner. */
function VirtualRows({ count, cellsAt, isSelected = () => false, measured }) {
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
            {...(measured && { ref: virtualizer.measureElement, 'data-index': index })}
            aria-selected={isSelected(index)}
            style={{
              ...(measured ? MEASURED_ROW_STYLE : ROW_STYLE),
              transform: `translateY(${start}px)`,
              background: isSelected(index) && '#cde',
            }}
          >
            {drawCells(cellsAt(index), measured ? WRAPPED_CELL_STYLE : CELL_STYLE)}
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

function GroupedTable({ ref, data, groupedColumns }) {
  const table = useTable({ features: groupingFeatures, columns: groupedColumns, data, groupedColumnMode: false });
  useImperativeHandle(ref, () => table);
  const { rows } = table.getRowModel();
  const cellsAt = (index) => FIELDS.map((field) => String(rows[index].getValue(field) ?? ''));
  return <VirtualRows count={rows.length} cellsAt={cellsAt} />;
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

export function mountRows(rows, { measured, summed, features: wanted } = {}) {
  if (measured) {
    render(<VirtualRows count={rows.length} cellsAt={(index) => cellsOf(rows[index])} measured />);
    return screen;
  }
  const table = createRef();
  if (wanted === 'groups') {
    const groupedColumns = FIELDS.map((accessorKey) => ({
      accessorKey,
      aggregationFn: accessorKey === summed ? aggregationFn_sum : undefined,
    }));
    render(<GroupedTable ref={table} data={rows} groupedColumns={groupedColumns} />);
    return { ...screen, group: (keys) => table.current.setGrouping(keys) };
  }
  render(<Table ref={table} data={rows} />);
  return {
    ...screen,
    rowAt: (index) => table.current.getRowModel().rows[index].original,
    sort: (id) => table.current.setSorting([{ id, desc: false }]),
    selectAll: () => table.current.toggleAllRowsSelected(true),
    selectedCount: () => table.current.getSelectedRowIds().length,
  };
}
