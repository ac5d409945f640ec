import type { ReactNode } from 'react';
import { reuse } from '../base/reuse.js';
import type { ColumnOptions } from '../engine/columns/column.js';
import type { ColumnSetOptions } from '../engine/columns/column-set.js';
import { ColumnRenderer } from '../renderers/column-renderer.js';
import type { DataViewRenderer } from '../renderers/data-view-renderer.js';
import type { ValueOptions } from '../renderers/value-options.js';
import type { CellValue } from '../variant/value.js';

export interface DataViewColumn<Item> extends ColumnOptions, ValueOptions<Item, CellValue> {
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
export function rendererSource<Item>(locale: string | undefined): ColumnSetOptions<Item>['rendererOf'] {
  return (spec, { type, model, strings, previous }) => {
    const known = previous as ColumnRenderer<Item> | undefined;
    const { modelColumn, renderer, editable, format, parse, validate, render, aggregate } =
      spec as DataViewColumn<Item>;
    const setting = reuse(known?.setting, {
      ...{ model, modelColumn, type, locale, renderer, editable, parse, validate, render, strings },
      isSummed: aggregate === 'sum' || aggregate === 'mean',
      // Options that are written inline are a new object on every render.
      format:
        typeof format === 'object' && typeof known?.setting.format === 'object'
          ? reuse(known.setting.format, format)
          : format,
    });
    return setting === known?.setting ? known : new ColumnRenderer(setting, known);
  };
}
