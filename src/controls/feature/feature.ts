import type { ComponentType, ReactNode } from 'react';
import type { GroupCell } from '../../engine/columns/cell-reader.js';
import type { Column, ColumnSpec, PlacedColumn } from '../../engine/columns/column.js';
import type { CellsChangedEvent, ClientPoint } from '../../engine/events/events.js';
import type { Gesture } from '../../engine/frame/frame.js';
import type { Point } from '../../engine/geometry/layout.js';
import type { Parts } from '../../engine/parts.js';
import type { RowAddress } from '../../engine/rows/branch.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import type { ItemAttr } from '../../model/item-attr.js';
import type { KeyPress } from '../dom/key-press.js';

/**
 * An entry of a control's `features` prop, as a function such as `undoHistory()` makes it. `Api` is what the handle's
 * `feature()` gives for it. Only the control calls it.
 */
// A function, because TypeScript infers the control's `Item` before it looks into calls that return one.
export type Feature<Item, Api = unknown> = (host: never, item?: Item) => { readonly api: Api };

/** What a feature is given. Code that starts outside the control's own events goes through `call` or `run`. */
export interface FeatureHost<Item>
  extends
    Parts<Item, 'tree' | 'columns' | 'cells' | 'query' | 'expansion' | 'selection' | 'cursor' | 'viewport'>,
    Parts<Item, 'editing' | 'writer' | 'jobs' | 'messages' | 'events' | 'strings' | 'call' | 'run' | 'redraw'> {
  /** The application's model. `tree.model` is the one shown, which a feature may have wrapped round it. */
  readonly sourceModel: () => DataViewModel<Item>;
  readonly locale: () => string | undefined;
  /** The element that has the grid's role and focus, once it is mounted. */
  readonly scroller: () => HTMLElement | null;
  /** Fits a column to its title and the rows around those in sight. */
  readonly fitColumn: (column: Column<Item>) => void;
  /** Has the control read this feature's `columns`, `bars` and `wrapModel` again. */
  readonly reconfigure: () => void;
  /** What all features offer for a menu, a list for each. */
  readonly menuItems: (target: MenuTarget<Item>) => FeatureMenuItem[][];
  /** The cells of the totals row, or `undefined` if there is none. It resolves when they are up to date. */
  readonly summaryRow: () => Promise<SummaryRow<Item> | undefined>;
  /** What Ctrl+C or Ctrl+X would put on the clipboard, and what Ctrl+V does, whichever feature answers. */
  readonly copy: (isCut?: boolean) => ClipboardContent | undefined;
  readonly paste: (text: string) => void;
  /** The features' parts of the view state. */
  readonly viewStateParts: () => ViewStatePart[];
}

/**
 * What a feature adds. The application's features are asked in their order, and then the built-in ones. Of the
 * handlers, the first that returns `true` or a value has the event. They run inside a command, on up-to-date rows.
 */
export interface FeatureInstance<Item, Api = unknown> {
  readonly api: Api;
  /** Subscribes to things, while the control is mounted. Returns what undoes that. It may be called again afterwards. */
  connect?(): () => void;
  /** Called after each render of the control, when the engine has the new props. */
  afterConfigure?(): void;
  /** Called before each frame. It must be cheap when nothing has changed. */
  beforeFrame?(): void;
  /** Called in its place when only the scroll offset has changed. */
  onScroll?(): void;
  onCellsChanged?(event: CellsChangedEvent<Item>): void;

  /** Go before the application's. Give each an `id`, a `modelColumn` of -1 and `isUtility`. */
  readonly columns?: readonly ColumnSpec<Item>[];
  /** The model to show in place of this one. It must be the same object for as long as the rows are to keep their state. */
  wrapModel?(model: DataViewModel<Item>): DataViewModel<Item>;
  groupCell?(group: Item, column: Column<Item>): GroupCell | undefined;
  summaryRow?(): Promise<SummaryRow<Item> | undefined>;
  readonly viewState?: ViewStatePart;
  /** Lets the report view select several rows, whatever the `multiple` prop says. */
  readonly needsMultiple?: boolean;

  /** Whether the user can select several cells, whatever `multiple` says of rows. */
  readonly selectsCells?: boolean;
  /** Both are asked when a row's values are read, and again after `redraw`. They get groups too. */
  decorateCell?(item: Item, row: number, column: Column<Item>): Decoration | undefined;
  rowClassName?(item: Item, row: number): string | undefined;
  /** Drawn in each header cell, after the title. An element with `data-control` keeps its clicks from sorting. */
  readonly HeaderContent?: ComponentType<{ column: PlacedColumn<Item> }>;
  readonly bars?: readonly Bar<Item>[];
  /** Drawn over the control, outside the grid's role: for popovers and menus. */
  readonly Overlay?: ComponentType;
  menuItems?(target: MenuTarget<Item>): readonly FeatureMenuItem[];

  /** A key while the grid has the focus, before the control's own keys. */
  onKey?(press: KeyPress, event: KeyboardEvent): boolean;
  /** Enter or Tab in an editor, with a `step` of -1 for Shift. A feature that takes the key commits the edit itself. */
  onEditorKey?(key: 'Enter' | 'Tab', step: 1 | -1): boolean;
  /** A click on a header cell, before it sorts. */
  onHeaderClick?(column: Column<Item>, event: MouseEvent): boolean;
  /** A press in the rows' area, after an open editor was committed. Taking it leaves the cursor and the selection. */
  onPress?(target: PressTarget<Item>, event: MouseEvent): boolean;
  /** A press of the middle or right button on a row, after the selection has followed it. */
  afterOtherButton?(address: RowAddress<Item>, event: MouseEvent): void;
  /** A left press beside the rows, after the selection was cleared. Returns what interrupts the gesture that it starts. */
  afterBlankPress?(event: MouseEvent): (() => void) | undefined;
  /** A right click or the menu key that the application has no handler for. */
  onContextMenu?(target: MenuTarget<Item>, point: ClientPoint): boolean;
  /** `null` refuses, and leaves the clipboard as it is. */
  copy?(isCut: boolean): ClipboardContent | null | undefined;
  paste?(text: string): boolean;
  readonly drag?: DragBehaviour<Item> | undefined;
}

/** A column's cell in the totals row: its aggregate, the row's label, or `undefined` for a blank. */
export type SummaryRow<Item> = (column: Column<Item>) => GroupCell | undefined;

/** What is added to one cell. A cell is drawn again when one of these fields is another value. */
export interface Decoration {
  readonly before?: ReactNode;
  readonly after?: ReactNode;
  /** The room that those take, for fitting a column whose cells are not drawn. */
  readonly width?: number;
  readonly attr?: ItemAttr | null;
  readonly className?: string;
  /** The cell's `aria-selected`. */
  readonly selected?: boolean;
  /** Of a checkbox in `before`. An option has to say so itself, since its content is only text to a screen reader. */
  readonly checked?: boolean;
}

/** A row that stays below the header or at the bottom, with a cell for each column. Keep the object between renders. */
export interface Bar<Item> {
  readonly edge: 'top' | 'bottom';
  readonly height: number;
  readonly className: string;
  /** Of its cells, if they take the focus. */
  readonly tabIndex?: -1;
  readonly Cell: ComponentType<{ column: PlacedColumn<Item> }>;
}

/** One entry under `features` in the view state, as plain JSON. */
export interface ViewStatePart {
  readonly name: string;
  save(): unknown;
  /** Whether stored state is whole. It is asked before any part is restored. */
  isValid(saved: unknown): boolean;
  /** Runs after the columns are restored and before the rows are. */
  restore(saved: unknown): Promise<unknown> | undefined;
}

export interface PressTarget<Item> {
  /** `null` beside the rows. */
  readonly address: RowAddress<Item> | null;
  readonly column: PlacedColumn<Item> | undefined;
  /** The `data-control` of the part of the cell that was pressed, if that reacts by itself. */
  readonly control: string | undefined;
}

export interface MenuTarget<Item> {
  readonly zone: 'header' | 'row';
  readonly column: Column<Item> | undefined;
  /** `null` in the header and beside the rows. It may be a group. */
  readonly item: Item | null;
}

export interface FeatureMenuItem {
  readonly label: string;
  readonly onSelect?: () => void;
  readonly shortcut?: string;
  readonly checked?: boolean;
  readonly disabled?: boolean;
  /** Makes it a submenu. */
  readonly items?: readonly FeatureMenuItem[];
}

export interface ClipboardContent {
  readonly text: string;
  readonly html?: string;
}

/** What is made of native drag and drop. Points are in control space. */
export interface DragBehaviour<Item> {
  /** Returns whether the drag may start. */
  begin(address: RowAddress<Item>, transfer: DataTransfer, point: Point): boolean;
  /** Returns what to show if a drop here is allowed, or else `null`. */
  over(point: Point, transfer: DataTransfer, isOwn: boolean): Gesture | null;
  drop(point: Point, transfer: DataTransfer, isOwn: boolean): void;
}

/** A `Feature` as the control sees it. */
export interface FeatureDefinition<Item, Options = unknown, Api = unknown> {
  (host: FeatureHost<Item>, options: () => Options): FeatureInstance<Item, Api>;
  /** The function that made it. Features of one kind are the same feature from render to render. */
  readonly kind: (...parameters: never[]) => unknown;
  readonly options: Options;
}

/**
 * Makes the value that a feature's function returns. `create` is called once for each control, possibly while React
 * renders, so it must start nothing. Its `options` function gives those of the latest render.
 */
export function defineFeature<Item, Options, Api>(
  kind: FeatureDefinition<Item>['kind'],
  options: Options,
  create: (host: FeatureHost<Item>, options: () => Options) => FeatureInstance<Item, Api>,
): Feature<Item, Api> {
  const definition: FeatureDefinition<Item, Options, Api> = Object.assign(create.bind(null), { kind, options });
  return definition as unknown as Feature<Item, Api>;
}

/** Always on. A function that takes a control's handle, such as an export, gets the host by `feature(hostAccess)`. */
export function hostAccess<Item>(): Feature<Item, FeatureHost<Item>> {
  return defineFeature(hostAccess, null, (host: FeatureHost<Item>) => ({ api: host }));
}
