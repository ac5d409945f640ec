import type { Column } from '../../engine/columns/column.js';
import type { Engine } from '../../engine/engine.js';

/** A click, Enter or Space on a header cell, or on the header beyond the last one. */
export function clickHeader<Item>(engine: Engine<Item>, column: Column<Item> | undefined, addsKey: boolean): void {
  const modelColumn = column?.modelColumn ?? -1;
  if (!engine.editing.commit() || !engine.emit('onColumnHeaderClick', { column: modelColumn })) return;
  if (!column?.spec.sortable) return;
  engine.status.watch(engine.query.cycle(modelColumn, addsKey));
  engine.emit('onColumnSorted', { column: modelColumn, sort: engine.query.sort });
}

/** Returns whether the user may resize the column now. */
export function beginResize<Item>(engine: Engine<Item>, { spec, modelColumn }: Column<Item>): boolean {
  return (
    spec.resizable !== false && engine.editing.commit() && engine.emit('onColumnResizeStart', { column: modelColumn })
  );
}

export function resize<Item>(engine: Engine<Item>, column: Column<Item>, width: number): void {
  engine.columns.choose(column.id, { width: Math.max(0, Math.round(width)) });
  engine.emit('onColumnResizing', sizeOf(engine, column));
}

export function endResize<Item>(engine: Engine<Item>, column: Column<Item>): void {
  engine.emit('onColumnResized', sizeOf(engine, column));
}

/** Moves a column to where another is. Pinned and free columns do not mix. */
export function reorder<Item>(engine: Engine<Item>, column: Column<Item>, target: Column<Item> | undefined): void {
  if (!column.spec.reorderable || target?.pinned !== column.pinned || target.id === column.id) return;
  if (!engine.editing.commit()) return;
  const position = engine.columns.all.findIndex(({ id }) => id === target.id);
  engine.columns.move(column.id, position);
  engine.emit('onColumnReordered', { column: column.modelColumn, position });
}

function sizeOf<Item>(engine: Engine<Item>, column: Column<Item>): { column: number; width: number } {
  return { column: column.modelColumn, width: (engine.columns.byId(column.id) ?? column).width };
}
