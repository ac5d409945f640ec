import type { CellBehaviour } from './cell-behaviour.js';

export type Alignment = 'start' | 'center' | 'end';
export type Pin = 'start' | 'end' | null;

/** What the columns of both controls have in common. */
export interface ColumnOptions {
  title: string;
  /** Names the column in saved view state. By default its model column does. */
  id?: string;
  /** In pixels, or `'auto'` to fit the first rows shown. Default 80. Changing it overrides the user's width. */
  width?: number | 'auto';
  /** Default 24. */
  minWidth?: number;
  /** A share of the spare room, on top of `width`. If no column has one, the last takes it all, unless its `flex` is 0. */
  flex?: number;
  alignment?: Alignment;
  /** The URL of an image before the title. */
  icon?: string;
  sortable?: boolean;
  /** Default `true`. */
  resizable?: boolean;
  reorderable?: boolean;
  hidden?: boolean;
  /** Keeps the column at that edge while the others scroll. */
  pinned?: Pin;
  /** Lets the user change the values, unless the column's `renderer` names its own `mode`. */
  editable?: boolean;
}

export interface ColumnSpec<Item> extends ColumnOptions {
  /** -1 for a column without values. */
  modelColumn: number;
  /** The application's. `Column.renderer` is the one to call. */
  renderer?: Partial<CellBehaviour<Item>>;
  /** A column that is part of the control, such as one of checkboxes. The user and saved state cannot change it. */
  isUtility?: boolean;
}

/** A column as the application gave it and the user changed it. */
export interface Column<Item> {
  readonly id: string;
  readonly spec: ColumnSpec<Item>;
  readonly modelColumn: number;
  readonly type: string;
  readonly renderer: CellBehaviour<Item>;
  /** Before any stretching. */
  readonly width: number;
  readonly flex: number;
  readonly hidden: boolean;
  readonly pinned: Pin;
}

/** A column that is not hidden, with its place across the content. */
export interface PlacedColumn<Item> extends Column<Item> {
  readonly position: number;
  readonly x: number;
  readonly size: number;
}

/** Whether a column shows a model column. Sorting, searching, copying and exporting pass over one that does not. */
export function holdsValues({ modelColumn }: { readonly modelColumn: number }): boolean {
  return modelColumn >= 0;
}

/** A column as events name it. */
export function columnFields<Item>(column: Column<Item> | undefined): { column: number; columnId?: string } {
  return column ? { column: column.modelColumn, columnId: column.id } : { column: -1 };
}
