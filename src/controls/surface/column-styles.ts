import type { CSSProperties } from 'react';
import type { Column, PlacedColumn } from '../../engine/columns/column.js';
import type { DataViewRenderer } from '../../renderers/data-view-renderer.js';
import { kindOfType } from '../../variant/type-names.js';

/** What all cells of a column share, worked out once for the header and every row. */
export interface ColumnStyle<Item> {
  readonly column: PlacedColumn<Item>;
  readonly renderer: DataViewRenderer<Item>;
  readonly className: string;
  readonly style: CSSProperties;
}

/** The engine knows renderers only by their behaviour, but the controls give it nothing else. */
function rendererOf<Item>(column: Column<Item>): DataViewRenderer<Item> {
  const renderer: unknown = column.renderer;
  return renderer as DataViewRenderer<Item>;
}

export function columnStyles<Item>(
  columns: readonly PlacedColumn<Item>[],
  expanderId: string | undefined,
): ColumnStyle<Item>[] {
  return columns.map((column, at) => {
    const renderer = rendererOf(column);
    const [before, after] = [columns[at - 1], columns[at + 1]];
    // Columns that are not drawn leave their room as a margin.
    const gap = column.x - (before ? before.x + before.size : 0);
    const isPlainNumber = kindOfType(column.type) === 'number' && !column.spec.renderer && column.id !== expanderId;
    const alignment = renderer.alignment ?? column.spec.alignment ?? (isPlainNumber ? 'end' : 'start');
    const isPinEdge = column.pinned && (column.pinned === 'start' ? after : before)?.pinned !== column.pinned;
    const classes = [
      'wxv-cell',
      alignment !== 'start' && `wxv-align-${alignment}`,
      column.pinned && `wxv-pin-${column.pinned}`,
      isPinEdge && 'wxv-pin-edge',
      renderer.ellipsize === 'none' && 'wxv-uncut',
    ];
    const style = gap > 0 ? { width: column.size, marginInlineStart: gap } : { width: column.size };
    return { column, renderer, className: classes.filter(Boolean).join(' '), style };
  });
}
