import type { Pin } from '../engine/columns/column.js';
import type { ClientPoint } from '../engine/events/events.js';
import type { Point } from '../engine/geometry/layout.js';
import type { Parts } from '../engine/parts.js';
import type { SortKey } from '../model/sort-key.js';
import { clipboard } from './built-in/clipboard.js';
import { type CsvOptions, exportCsv } from './built-in/csv.js';
import { viewState } from './built-in/view-state/view-state.js';
import type { ViewState } from './built-in/view-state/view-state-format.js';
import type { Control } from './control.js';
import { toControl } from './dom/coordinates.js';
import { fitColumn } from './dom/fit-column.js';
import type { Feature } from './feature/feature.js';

/**
 * The calls that both controls have. Each sees every earlier call and notification, with no render between them.
 * A `column` is a model column, whatever the display order.
 */
export interface ControlHandle {
  focus(): void;
  /**
   * Sorts the view, never the data; no keys means the model's order. Resolves once the rows are in order: at once
   * for a few thousand, and in slices for more. A later sort supersedes it.
   */
  sortBy(keys: readonly SortKey[]): Promise<void>;
  getSortingColumns(): readonly SortKey[];
  /** Before any stretching into spare room. */
  getColumnWidth(column: number): number;
  /** `'auto'` fits up to 1,000 rows around those in sight, and the title; `'content'` leaves the title out. */
  setColumnWidth(column: number, width: number | 'auto' | 'content'): void;
  /** The model columns in display order, hidden ones included. */
  getColumnsOrder(): number[];
  /** Throws unless every column is named once. Pinned columns stay at their edges. */
  setColumnsOrder(columns: readonly number[]): void;
  isColumnHidden(column: number): boolean;
  setColumnHidden(column: number, hidden: boolean): void;
  getColumnPinned(column: number): Pin;
  setColumnPinned(column: number, pinned: Pin): void;
  /** The model column that the cursor is in, or -1. */
  getCurrentColumn(): number;
  getSelectedItemCount(): number;
  /** The selected rows as runs of row numbers, `end` excluded. Its cost follows the runs, not the rows. */
  getSelectedRanges(): { start: number; end: number }[];
  /** Selects every shown row, at a cost that follows the open branches. Does nothing with single selection. */
  selectAll(): void;
  unselectAll(): void;
  /** How many items fit wholly in sight. */
  getCountPerPage(): number;
  /** Returns `false` if the value was refused, so that the editor is still open. */
  commitEdit(): boolean;
  cancelEdit(): void;
  /** The open editor's input, once it has been drawn. */
  getEditControl(): HTMLElement | null;
  /** The selected rows as tab-separated text, up to 400,000 cells and 100,000 rows. */
  getSelectionText(): string;
  /** What Ctrl+V does. Returns how many cells were stored. */
  pasteText(text: string): number;
  /** The shown rows and columns, read in slices. Rejects beyond 5,000,000 rows, and with an `AbortError` if cancelled. */
  exportCsv(options?: CsvOptions): Promise<string>;
  /** Plain JSON. Items are named by the model's `getItemKey`, or else by index. */
  saveViewState(): ViewState;
  /** Skips what no longer exists. Rejects, changing nothing, if the state is damaged or from a later release. */
  restoreViewState(state: ViewState): Promise<void>;
}

/** The part of a handle that leads to the features. */
export interface FeatureCalls<Item> {
  /** The calls of a feature, by the function that makes it: `feature(undoHistory).undo()`. Throws if it is not on. */
  feature<Api>(kind: (options?: never) => Feature<Item, Api>): Api;
}

/** Makes each method one command, which sees every earlier call and notification. */
export function asCommands<Item, Methods extends object>({ call }: Parts<Item, 'call'>, methods: Methods): Methods {
  const entries = Object.entries(methods) as [string, (...parameters: unknown[]) => unknown][];
  const wrapped = entries.map(([name, method]) => [
    name,
    (...parameters: unknown[]) => call(() => method(...parameters)),
  ]);
  return Object.fromEntries(wrapped) as Methods;
}

/** Lets a call take a mouse event in place of a point. */
export function inControlSpace(scroller: HTMLElement | null, point: Point | ClientPoint): Point {
  return 'clientX' in point ? toControl(scroller!, point) : point;
}

export function createControlHandle<Item>(control: Control<Item>): ControlHandle & FeatureCalls<Item> {
  const { features, scroller } = control;
  const { parts } = control.engine;
  const { columns, query, selection, cursor, viewport, editing } = parts;
  const ownColumns = (): typeof columns.all => columns.all.filter(({ spec }) => !spec.isUtility);
  return asCommands<Item, ControlHandle & FeatureCalls<Item>>(parts, {
    feature: (kind) => features.api(kind),
    focus: () => scroller.current?.focus({ preventScroll: true }),
    sortBy: (keys) => query.sortBy(keys),
    getSortingColumns: () => query.sort,
    getColumnWidth: (column) => columns.over(column).width,
    setColumnWidth(column, width) {
      if (typeof width === 'number') columns.choose(columns.over(column).id, { width });
      else if (scroller.current) fitColumn(parts, scroller.current, columns.over(column), width === 'auto');
    },
    getColumnsOrder: () => ownColumns().map(({ modelColumn }) => modelColumn),
    setColumnsOrder(order) {
      const unplaced = [...ownColumns()];
      const ids = order.flatMap((wanted) => {
        const at = unplaced.findIndex(({ modelColumn }) => modelColumn === wanted);
        return at < 0 ? [] : unplaced.splice(at, 1)[0]!.id;
      });
      if (unplaced.length > 0 || ids.length < order.length) {
        const all = ownColumns()
          .map(({ modelColumn }) => modelColumn)
          .join(', ');
        throw new RangeError(`An order must name each of the columns ${all} once, but this is ${order.join(', ')}.`);
      }
      columns.setOrder(ids);
    },
    isColumnHidden: (column) => columns.over(column).hidden,
    setColumnHidden: (column, hidden) => columns.choose(columns.over(column).id, { hidden }),
    getColumnPinned: (column) => columns.over(column).pinned,
    setColumnPinned: (column, pinned) => columns.choose(columns.over(column).id, { pinned }),
    getCurrentColumn: () => columns.byId(cursor.columnId)?.modelColumn ?? -1,
    getSelectedItemCount: () => selection.itemCount,
    getSelectedRanges: () => Array.from(selection.rows().ranges(), ([start, end]) => ({ start, end })),
    selectAll: () => cursor.selectAll('code'),
    unselectAll: () => cursor.unselectAll('code'),
    getCountPerPage: () => viewport.linesPerPage * viewport.layout.lanes,
    commitEdit: () => editing.commit(),
    cancelEdit: () => editing.cancel(),
    getEditControl: () => (editing.edit && scroller.current?.querySelector<HTMLElement>('.wxv-field > *')) ?? null,
    getSelectionText: () => features.api(clipboard<Item>).selectionText(),
    pasteText: (text) => features.api(clipboard<Item>).pasteText(text),
    exportCsv: (options) => exportCsv(parts, options),
    saveViewState: () => features.api(viewState<Item>).save(),
    restoreViewState: (state) => features.api(viewState<Item>).restore(state),
  });
}
