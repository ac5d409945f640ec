import type { ViewStateEvents } from './built-in/view-state/view-state.js';
import type { CSSProperties, ReactNode } from 'react';
import type { CommonEvents } from '../engine/events/events.js';
import type { Strings } from '../engine/status/strings.js';

/** The props that both controls have. */
export interface ControlProps extends CommonEvents, ViewStateEvents {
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
  /** Shows that the application is fetching rows: in place of the empty state, or as a note over the old rows. */
  loading?: boolean;
  /** The notation of numbers and dates in every column, as a language tag such as `'de-DE'`. */
  locale?: string;
  strings?: Partial<Strings>;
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
