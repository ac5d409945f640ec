import type { RefObject } from 'react';
import { checkViewState } from '../engine/check-view-state.js';
import type { Pin } from '../engine/columns/column.js';
import type { Engine } from '../engine/engine.js';
import type { ClientPoint } from '../engine/events.js';
import type { Point } from '../engine/geometry/layout.js';
import type { CsvOptions } from '../engine/transfer/transfer.js';
import { restoreViewState, saveViewState, type ViewState } from '../engine/view-state.js';
import type { SortKey } from '../model/sort-key.js';
import { toControl } from './surface/coordinates.js';
import { fitColumn } from './surface/fit-column.js';

/**
 * The calls that both controls have. Each sees every earlier call and announcement, with no render between them.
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
  /** What Ctrl+C copies: the selected rows as tab-separated text, up to 400,000 cells and 100,000 rows. */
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

export type ScrollerRef = RefObject<HTMLElement | null>;

/** Makes each method catch up with the model first. */
export function settling<Item, Methods extends object>(engine: Engine<Item>, methods: Methods): Methods {
  const entries = Object.entries(methods) as [string, (...parameters: unknown[]) => unknown][];
  const wrapped = entries.map(([name, method]) => [
    name,
    (...parameters: unknown[]): unknown => {
      engine.settle();
      return method(...parameters);
    },
  ]);
  return Object.fromEntries(wrapped) as Methods;
}

/** Lets a call take a mouse event in place of a point. */
export function inControlSpace(scroller: ScrollerRef, point: Point | ClientPoint): Point {
  return 'clientX' in point ? toControl(scroller.current!, point) : point;
}

export function createControlHandle<Item>(engine: Engine<Item>, scroller: ScrollerRef): ControlHandle {
  const { columns, query, selection, cursor, viewport, editing, transfer } = engine;
  return settling<Item, ControlHandle>(engine, {
    focus: () => scroller.current?.focus({ preventScroll: true }),
    sortBy: (keys) => query.sortBy(keys),
    getSortingColumns: () => query.sort,
    getColumnWidth: (column) => columns.over(column).width,
    setColumnWidth(column, width) {
      if (typeof width === 'number') columns.choose(columns.over(column).id, { width });
      else if (scroller.current) fitColumn(engine, scroller.current, columns.over(column), width === 'auto');
    },
    getColumnsOrder: () => columns.all.map(({ modelColumn }) => modelColumn),
    setColumnsOrder(order) {
      const unplaced = [...columns.all];
      const ids = order.flatMap((wanted) => {
        const at = unplaced.findIndex(({ modelColumn }) => modelColumn === wanted);
        return at < 0 ? [] : unplaced.splice(at, 1)[0]!.id;
      });
      if (unplaced.length > 0 || ids.length < order.length) {
        const all = columns.all.map(({ modelColumn }) => modelColumn).join(', ');
        throw new RangeError(`An order must name each of the columns ${all} once, but this is ${order.join(', ')}.`);
      }
      columns.setOrder(ids);
    },
    isColumnHidden: (column) => columns.over(column).hidden,
    setColumnHidden: (column, hidden) => columns.choose(columns.over(column).id, { hidden }),
    getColumnPinned: (column) => columns.over(column).pinned,
    setColumnPinned: (column, pinned) => columns.choose(columns.over(column).id, { pinned }),
    getCurrentColumn: () => columns.byId(cursor.columnId)?.modelColumn ?? -1,
    getSelectedItemCount: () => selection.count,
    getSelectedRanges: () => Array.from(selection.rows().ranges(), ([start, end]) => ({ start, end })),
    selectAll: () => cursor.selectAll('code'),
    unselectAll: () => cursor.unselectAll('code'),
    getCountPerPage: () => viewport.linesPerPage * viewport.layout.lanes,
    commitEdit: () => editing.commit(),
    cancelEdit: () => editing.cancel(),
    getEditControl: () => (editing.edit && scroller.current?.querySelector<HTMLElement>('.wxv-field > *')) ?? null,
    getSelectionText: () => transfer.copy(),
    pasteText: (text) => transfer.paste(text),
    exportCsv: (options) => transfer.exportCsv(options),
    saveViewState: () => saveViewState(engine),
    async restoreViewState(state) {
      checkViewState(state);
      await restoreViewState(engine, engine, state);
    },
  });
}
