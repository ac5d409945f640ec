import type { Column, PlacedColumn } from './column.js';

/** With no more columns than this, all are in the DOM. */
const WINDOW_FROM = 24;

/** Lays shown columns side by side and shares out spare room. One pass, in whole pixels, so it cannot oscillate. */
export function placeColumns<Item>(columns: readonly Column<Item>[], viewportWidth: number): PlacedColumn<Item>[] {
  let spare = Math.max(0, Math.floor(viewportWidth - sum(columns, (column) => column.width)));
  let shares = sum(columns, (column) => column.flex);
  const last = columns.findLast((column) => column.pinned !== 'end') ?? columns.at(-1);
  const filler = shares > 0 || last?.spec.flex === 0 ? null : last;
  let x = 0;
  return columns.map((column, position) => {
    const extra = column === filler ? spare : column.flex > 0 ? Math.round((spare * column.flex) / shares) : 0;
    const placed = { ...column, position, x, size: column.width + extra };
    spare -= extra;
    shares -= column.flex;
    x += placed.size;
    return placed;
  });
}

export function totalWidth<Item>(columns: readonly PlacedColumn<Item>[]): number {
  return sum(columns, (column) => column.size);
}

export function pinnedWidth<Item>(columns: readonly PlacedColumn<Item>[], edge: 'start' | 'end'): number {
  return sum(columns, (column) => (column.pinned === edge ? column.size : 0));
}

/** How far a pinned column is pushed from its place in the content, to stay at its edge. */
export function pinShift(edge: 'start' | 'end' | null, scrollX: number, maxScrollX: number): number {
  return edge === 'start' ? scrollX : edge === 'end' ? scrollX - maxScrollX : 0;
}

/** The columns to draw: the pinned, those that touch a stretch of the content, and those with the ids in `kept`. */
export function windowColumns<Item>(
  columns: readonly PlacedColumn<Item>[],
  from: number,
  width: number,
  kept: readonly (string | null | undefined)[],
): readonly PlacedColumn<Item>[] {
  if (columns.length <= WINDOW_FROM) return columns;
  const to = from + width;
  return columns.filter(
    ({ id, pinned, x, size }) => pinned !== null || (x < to && x + size > from) || kept.includes(id),
  );
}

function sum<Entry>(entries: readonly Entry[], amount: (entry: Entry) => number): number {
  return entries.reduce((total, entry) => total + amount(entry), 0);
}
