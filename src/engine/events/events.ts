import type { CellChange } from '../../model/model-internals.js';
import type { SortKey } from '../../model/sort-key.js';
import type { CellValue } from '../../variant/value.js';
import type { RangeSet } from '../../base/range-set.js';

/** An event whose handler can stop what would happen next. */
export type Vetoable<Details> = Details & { veto: () => void };

export interface ItemEvent<Item> {
  readonly item: Item;
}

export interface CellEvent<Item> extends ItemEvent<Item> {
  /** A model column, or -1 for the row as a whole and for a column without values. */
  readonly column: number;
  /** The `id` of that column. */
  readonly columnId?: string;
}

export interface EditingDoneEvent<Item> extends CellEvent<Item> {
  /** Converted and validated, but not stored yet. `null` if cancelled. */
  readonly value: CellValue;
  readonly cancelled: boolean;
}

export interface ColumnEvent {
  /** A model column, or -1 for the header beyond the last column and for a column without values. */
  readonly column: number;
  /** The `id` of that column. */
  readonly columnId?: string;
}

/** One batch of changes, after it was stored. */
export interface CellsChangedEvent<Item> {
  /** The cells whose value is different now. */
  readonly changes: readonly (CellChange<Item> & { readonly columnId: string })[];
  /** What the user did, such as `'edit'`, `'toggle'`, `'paste'`, `'fill'`, `'clear'`, `'undo'` or `'redo'`. */
  readonly cause: string;
}

/** A position in the browser's viewport, as in a mouse event. */
export interface ClientPoint {
  readonly clientX: number;
  readonly clientY: number;
}

/** Events that both controls have in the same form. */
export interface CommonEvents {
  /** A click, or Enter or Space in the header. A veto prevents sorting. */
  onColumnHeaderClick?: (event: Vetoable<ColumnEvent>) => void;
  /** While this is handled, the browser's own menu does not open on the header. */
  onColumnHeaderRightClick?: (event: ColumnEvent & ClientPoint) => void;
  /** The user changed the sort. */
  onColumnSorted?: (event: ColumnEvent & { readonly sort: readonly SortKey[] }) => void;
  /** The user moved a column. */
  onColumnReordered?: (event: ColumnEvent & { readonly position: number }) => void;
  /** The user is about to resize a column. */
  onColumnResizeStart?: (event: Vetoable<ColumnEvent>) => void;
  onColumnResizing?: (event: ColumnEvent & { readonly width: number }) => void;
  onColumnResized?: (event: ColumnEvent & { readonly width: number }) => void;
  /** Rows `from` to `to`, inclusive, are about to be read for painting. Sent when that range changes. */
  onCacheHint?: (event: { readonly from: number; readonly to: number }) => void;
  /** A search or a copy gave up after `rows` rows, or the user cancelled a filter. The control tells the user too. */
  onStoppedShort?: (event: { readonly action: 'search' | 'copy' | 'filter'; readonly rows: number }) => void;
}

/** Events that name items. Handlers may change the model and call the control. */
export interface ItemEvents<Item> {
  /** The user changed the selection, or selected rows went away. `item` is the current item. Not sent for calls. */
  onSelectionChanged?: (event: ItemEvent<Item | null> & { readonly count: number }) => void;
  /** The cursor is on another item, for whatever reason. */
  onCurrentItemChanged?: (event: ItemEvent<Item | null>) => void;
  /** A double click or Enter. A veto keeps the cell from being activated or edited. */
  onItemActivated?: (event: Vetoable<CellEvent<Item>>) => void;
  onItemExpanding?: (event: Vetoable<ItemEvent<Item>>) => void;
  onItemExpanded?: (event: ItemEvent<Item>) => void;
  onItemCollapsing?: (event: Vetoable<ItemEvent<Item>>) => void;
  onItemCollapsed?: (event: ItemEvent<Item>) => void;
  /** Also sent for each cell of a paste. */
  onItemStartEditing?: (event: Vetoable<CellEvent<Item>>) => void;
  onItemEditingStarted?: (event: CellEvent<Item>) => void;
  /** A veto closes the editor and stores nothing. Also sent for each cell of a paste. */
  onItemEditingDone?: (event: Vetoable<EditingDoneEvent<Item>>) => void;
  /** Sent once for each edit, toggle, paste or other batch that changed a value. */
  onCellsChanged?: (event: CellsChangedEvent<Item>) => void;
  /** The model notified of a change to an item whose parent this view has opened. */
  onItemValueChanged?: (event: CellEvent<Item>) => void;
  /** A right click or the menu key; `item` is `null` on blank space. While this is handled, the browser's menu does not open. */
  onItemContextMenu?: (event: CellEvent<Item | null> & ClientPoint) => void;
}

/** One gesture's or call's effect on the top level, from which `ListCtrl` derives its events. */
export interface SelectionStep {
  /** `range` for Shift, select-all and the rubber band; `blank` for a press beside the rows. */
  readonly kind: 'single' | 'range' | 'blank';
  readonly before: RangeSet;
  readonly after: RangeSet;
  readonly rowBefore: number;
  readonly row: number;
}

export interface EngineEvents<Item> extends CommonEvents, ItemEvents<Item> {
  onSelectionStep?: (step: SelectionStep) => void;
  /** Selected rows went away. */
  onSelectionLost?: (event: object) => void;
  /** The rows are up to date, and a frame is about to be built. */
  onBeforeFrame?: (event: { isOnlyScrolled: boolean }) => void;
}

/** What the sender of an event supplies. */
export type EventDetails<Item, Name extends keyof EngineEvents<Item>> = Omit<
  Parameters<NonNullable<EngineEvents<Item>[Name]>>[0],
  'veto'
>;

/** Calls a handler, if there is one, and returns whether it allowed the event. */
export function ask<Details>(handler: ((event: Vetoable<Details>) => void) | undefined, details: Details): boolean {
  let allowed = true;
  handler?.({ ...details, veto: () => (allowed = false) });
  return allowed;
}
