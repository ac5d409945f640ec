import type { ReactNode } from 'react';
import type { ColumnOptions } from '../engine/columns/column.js';
import type { ColumnSetOptions } from '../engine/columns/column-set.js';
import type { DataViewRenderer } from '../renderers/data-view-renderer.js';
import { defaultRenderer } from '../renderers/default-renderer.js';

export interface DataViewColumn<Item> extends ColumnOptions {
  /** -1 for a column without values, such as one of buttons. Copy, export, sort and search pass over it. */
  modelColumn: number;
  /** By default, one that suits the column's type. */
  renderer?: DataViewRenderer<Item>;
  /** Shown in the header in place of the title, which still names the column in menus and exports. */
  header?: ReactNode;
  /** Class names for a cell. The selection's background stays visible over theirs. */
  cellClassName?: (item: Item) => string | undefined;
}

/** Gives each column the renderer that shows, edits and reads its values. */
export function rendererSource<Item>(_locale: string | undefined): ColumnSetOptions<Item>['rendererOf'] {
  return (spec, type) => spec.renderer ?? defaultRenderer(type, spec.editable ?? false);
}
