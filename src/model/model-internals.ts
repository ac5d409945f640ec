import type { RangeSet } from '../base/range-set.js';
import type { Work } from '../base/slices.js';
import type { CellValue } from '../variant/value.js';

/** One cell of a batch of changes. */
export interface CellChange<Item> {
  readonly item: Item;
  /** The model column. */
  readonly column: number;
  readonly oldValue: CellValue;
  readonly newValue: CellValue;
}

/** The cell that a fill has copied or continued. It goes only to a model that has `getFillValue`. */
export interface FillOrigin<Item> {
  readonly origin?: { readonly item: Item; readonly column: number } | undefined;
}

/** The change at which a batch was refused, by its index, and why. Without a `reason`, the model only said no. */
export interface BatchRefusal {
  readonly index: number;
  readonly reason?: string;
  /** How many earlier changes stay, because the model would not take their old values back. */
  readonly notRestored?: number;
}

/** Something that went wrong with the data, for a view to show. */
export interface ModelProblem {
  readonly action: 'load' | 'write';
  readonly error: unknown;
  /** Tries a load again, or dismisses a failed write. */
  readonly resolve: () => void;
}

export type LoadState = 'unasked' | 'loading' | 'loaded' | { readonly error: unknown };

/** Where a row stands in a tree. */
export interface TreePlace {
  readonly depth: number;
  /** Among its siblings. */
  readonly position: number;
  /** -1 while their number is not known. */
  readonly siblings: number;
  /** `null` for a leaf. */
  readonly expanded: boolean | null;
  /** Of its children. */
  readonly load: LoadState;
}

/** A virtual list whose rows are a tree that the model has flattened itself. Each call costs the depth at most. */
export interface FlattenedTree {
  placeOf(row: number): TreePlace;
  /** -1 at the top level. */
  parentOf(row: number): number;
  /** Inserts or removes the rows beneath, and notifies with `rowsSpliced`. Opening an open row retries a failed load. */
  setExpanded(row: number, expanded: boolean): void;
}

/** What a view of a virtual list holds by row number, for a model that knows where its records have gone. */
export interface ViewOfRows {
  readonly selection: RangeSet;
  /** With `isReported`, the application is told that the selection has changed. */
  setSelection(rows: RangeSet, isReported: boolean): void;
  /** Takes the cursor, the anchors and the open editor off their `rows`, until each is given a new row or -1. */
  liftMarks(): { readonly rows: readonly number[]; readonly putBack: (move: (row: number) => number) => void };
}

/** Declared as a method, so that a model of some items still passes for a model of unknown ones. */
type ColumnReader<Item> = { read(item: Item): CellValue }['read'];

/** What the package's own models offer a view beyond the public methods. */
export interface ModelInternals<Item> {
  /**
   * Stores all the changes and notifies of them, or stores none. Some may leave their value as it is. Without this,
   * a view calls `changeValue` for each.
   */
  storeBatch?(changes: readonly (CellChange<Item> & FillOrigin<Item>)[]): BatchRefusal | null;
  /** `storeBatch` in two steps: long work that changes nothing, and a short one that is valid until any notification. */
  prepareBatch?(changes: readonly CellChange<Item>[]): Work<() => BatchRefusal | null>;
  /** A quicker way to read one column of many items. It gives `null` for a cell that fails. */
  readerOf?(column: number): ColumnReader<Item> | undefined;
  /** For a model whose `getValue` is only text to show: what a fill continues from a cell. It may throw a refusal. */
  getFillValue?(item: Item, column: number): CellValue;
  /** A value in the form that a column stores, for a model that knows this without having one. */
  getExample?(column: number): CellValue | undefined;
  /** Read for every frame, so a new problem needs only some notification. */
  getProblem?(): ModelProblem | null;
  /** Whether the row count is not known yet. */
  isLoading?(): boolean;
  /** Whether an item heads a group. It is not one of the application's items, so handlers and renderers never get it. */
  isGroup?(item: Item): boolean;
  /** For a model that leaves out filtered items itself. It resolves once it has, and the view then filters nothing. */
  applyFilter?(matches: ((item: Item) => boolean) | null, onCancel: () => void): Promise<unknown>;
  /** Called by each view that hears `rowsChanged`. */
  meetView?(view: ViewOfRows): void;
  /** For a model of groups, which gathers its source's changes. It notifies of them, and calls `flush` to have the rows follow. */
  catchUp?(flush: () => void): void;
  /** Present while the rows of a virtual list are groups or a tree. */
  readonly flattenedTree?: FlattenedTree | undefined;
}

/** A symbol, so that it cannot collide with a member of an application's subclass. */
export const INTERNALS = Symbol('wexview.internals');
