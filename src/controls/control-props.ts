import type { CSSProperties, ReactNode } from 'react';
import type { ColumnOptions } from '../engine/columns/column.js';
import type { CommonEvents } from '../engine/events.js';
import type { Strings } from '../engine/strings.js';
import type { DataViewRenderer } from '../renderers/data-view-renderer.js';

/** The props that both controls have. */
export interface ControlProps extends CommonEvents {
  id?: string;
  className?: string;
  /** Give the control a height here, or through `className`. */
  style?: CSSProperties;
  'aria-label'?: string;
  'aria-labelledby'?: string;
  'aria-describedby'?: string;
  /** Default `true`. */
  header?: boolean;
  /** In pixels. Default 30. */
  headerHeight?: number;
  horizontalRules?: boolean;
  verticalRules?: boolean;
  /** Tints every other row. */
  stripes?: boolean;
  /** Shown when there are no rows, in place of the built-in words. */
  emptyState?: ReactNode;
  strings?: Partial<Strings>;
}

export interface DataViewColumn<Item> extends ColumnOptions {
  modelColumn: number;
  /** By default, one that suits the column's type. */
  renderer?: DataViewRenderer<Item>;
}

export const DEFAULT_ROW_HEIGHT = 28;

export function headerHeightOf({ header = true, headerHeight = 30 }: ControlProps): number {
  return header ? headerHeight : 0;
}

/** Throws unless a prop is a size that rows can have. */
export function checkSize(name: string, pixels: number): number {
  if (pixels >= 1 && pixels < Infinity) return pixels;
  throw new RangeError(`${name} must be a number of pixels, 1 or more, not ${pixels}.`);
}
