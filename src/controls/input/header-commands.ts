import type { Parts } from '../../engine/parts.js';
import { type Column, columnFields, holdsValues } from '../../engine/columns/column.js';

export type HeaderParts<Item> = Parts<Item, 'columns' | 'editing' | 'events' | 'query' | 'messages'>;

/** A click, Enter or Space on a header cell, or on the header beyond the last one. */
export function clickHeader<Item>(parts: HeaderParts<Item>, column: Column<Item> | undefined, addsKey: boolean): void {
  if (!parts.editing.commit() || !parts.events.emit('onColumnHeaderClick', columnFields(column))) return;
  if (!column?.spec.sortable || !holdsValues(column)) return;
  parts.messages.warnIfRejected(parts.query.cycle(column.modelColumn, addsKey));
  parts.events.emit('onColumnSorted', { ...columnFields(column), sort: parts.query.sort });
}

/** Returns whether the user may resize the column now. */
export function beginResize<Item>(parts: HeaderParts<Item>, column: Column<Item>): boolean {
  return (
    column.spec.resizable !== false &&
    parts.editing.commit() &&
    parts.events.emit('onColumnResizeStart', columnFields(column))
  );
}

export function resize<Item>(parts: HeaderParts<Item>, column: Column<Item>, width: number): void {
  parts.columns.choose(column.id, { width: Math.max(0, Math.round(width)) });
  parts.events.emit('onColumnResizing', sizeOf(parts, column));
}

export function endResize<Item>(parts: HeaderParts<Item>, column: Column<Item>): void {
  parts.events.emit('onColumnResized', sizeOf(parts, column));
}

/** Moves a column to where another is. Pinned and free columns do not mix. */
export function reorder<Item>(parts: HeaderParts<Item>, column: Column<Item>, target: Column<Item> | undefined): void {
  if (!column.spec.reorderable || target?.pinned !== column.pinned || target.id === column.id || target.spec.isUtility)
    return;
  if (!parts.editing.commit()) return;
  const position = parts.columns.all.findIndex(({ id }) => id === target.id);
  parts.columns.move(column.id, position);
  parts.events.emit('onColumnReordered', { ...columnFields(column), position });
}

function sizeOf<Item>(parts: HeaderParts<Item>, column: Column<Item>): { column: number; width: number } {
  return { ...columnFields(column), width: (parts.columns.byId(column.id) ?? column).width };
}
