import type { ReactElement } from 'react';
import type { CellsChangedEvent, ClientPoint, Vetoable } from '../../engine/events/events.js';
import type { Size } from '../../engine/geometry/layout.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import type { ItemAttr } from '../../model/item-attr.js';
import type { CellValue } from '../../variant/value.js';
import type { Matcher } from '../../engine/query/text-match.js';
import type { DataViewColumn } from '../columns.js';
import type { ControlProps } from '../control-props.js';
import type { Feature } from '../feature/feature.js';

/** `list` fills columns downwards and scrolls sideways; the icon views follow `align`. */
export type ListView = 'report' | 'list' | 'icon' | 'smallIcon';

/** Images by index: URLs, or elements such as inline SVG. */
export type ImageList = readonly (string | ReactElement)[];

export interface ListColumn<Item = number> extends Omit<DataViewColumn<Item>, 'modelColumn'> {
  /** By default the column's own index. */
  modelColumn?: number;
}

export interface ListEvent<Item = number> {
  readonly index: number;
  /** The model's item. For stored and virtual items, the index again. */
  readonly item: Item;
}

/** An event that may be about no single item, and then has index -1. */
type LooseEvent<Item> = ListEvent<Item | null>;

/** An edit that was cancelled because its item went away has index -1. */
export interface LabelEditEvent<Item = number> extends LooseEvent<Item> {
  readonly column: number;
  readonly columnId?: string;
  /** The new value as text, and as it will be stored. Empty and `null` if cancelled. */
  readonly label: string;
  readonly value: CellValue;
  readonly cancelled: boolean;
}

/** Unlike those of `DataViewCtrl`, selection events are sent for calls too. */
export interface ListEvents<Item> {
  /** Comes first of a gesture's events. */
  onItemFocused?: (event: LooseEvent<Item>) => void;
  /** Comes next: the item that had the focus, then the rest. A virtual list sends index -1 once for many. */
  onItemDeselected?: (event: LooseEvent<Item>) => void;
  /** Comes last. A virtual list sends none for a range. */
  onItemSelected?: (event: ListEvent<Item>) => void;
  /** Once for any change of the selection, whatever its size or cause. */
  onSelectionChanged?: (event: { readonly count: number }) => void;
  /** A double click or Enter. While this is handled they do not edit a label; a veto spares other cells too. */
  onItemActivated?: (
    event: Vetoable<ListEvent<Item> & { readonly column: number; readonly columnId?: string }>,
  ) => void;
  onItemRightClick?: (event: ListEvent<Item> & ClientPoint) => void;
  onItemMiddleClick?: (event: ListEvent<Item> & ClientPoint) => void;
  /** A right click or the menu key. While this is handled, the browser's menu does not open. */
  onItemContextMenu?: (
    event: LooseEvent<Item> & ClientPoint & { readonly column: number; readonly columnId?: string },
  ) => void;
  onItemChecked?: (event: ListEvent<Item>) => void;
  onItemUnchecked?: (event: ListEvent<Item>) => void;
  onBeginLabelEdit?: (
    event: Vetoable<ListEvent<Item> & { readonly column: number; readonly columnId?: string }>,
  ) => void;
  /** Before the label is stored. A virtual list's application stores it here. */
  onEndLabelEdit?: (event: Vetoable<LabelEditEvent<Item>>) => void;
  /** Sent once for each edit, paste or other batch that changed a value. */
  onCellsChanged?: (event: CellsChangedEvent<Item>) => void;
  onInsertItem?: (event: ListEvent<Item>) => void;
  /** Before the item goes. */
  onDeleteItem?: (event: ListEvent<Item>) => void;
  onDeleteAllItems?: () => void;
  /** Before the control's own keys, which a veto prevents. The index is -1 unless the focused item is selected. */
  onKeyDown?: (
    event: Vetoable<LooseEvent<Item> & { readonly key: string; readonly nativeEvent: KeyboardEvent }>,
  ) => void;
  /** Having this makes items draggable, by the browser's drag and drop. */
  onBeginDrag?: (event: Vetoable<ListEvent<Item> & { readonly dataTransfer: DataTransfer }>) => void;
  onBeginRightDrag?: (event: ListEvent<Item> & ClientPoint) => void;
}

/** Asked only about items in or near sight, and again after each render and `refreshItems`. `item` is an index. */
export interface ListCallbacks {
  onGetItemText?: (item: number, column: number) => string;
  /** An index into the image list, or -1. This and those below work with every source. */
  onGetItemImage?: (item: number) => number;
  onGetItemColumnImage?: (item: number, column: number) => number;
  onGetItemStateImage?: (item: number) => number;
  onGetItemAttr?: (item: number, column: number) => ItemAttr | null | undefined;
  /** With this, the application stores the checks and the control only sends the events. */
  onGetItemIsChecked?: (item: number) => boolean;
}

/** Items come from `model` if there is one, else from `itemCount` and callbacks, else from `insertItem`. */
export interface ListCtrlProps<Item = number> extends ControlProps, ListEvents<NoInfer<Item>>, ListCallbacks {
  /** Default `'report'`. A switch keeps the selection, and the focused item in sight. */
  view?: ListView;
  /** Without it, the handle's `insertColumn` and its kin manage the columns. */
  columns?: readonly ListColumn<NoInfer<Item>>[];
  itemCount?: number;
  model?: DataViewModel<Item>;
  /** The container whose children are shown. Default `null`, the top level. */
  parent?: NoInfer<Item> | null;
  /** The model column that labels an item. By default that of the first column. */
  labelColumn?: number;
  /** Text that a column must contain, or for a model, a test of its items. Not for an `itemCount`. */
  filter?: Matcher<NoInfer<Item>>;
  /** Such as `[cellRanges(), undoHistory()]`. Those that need columns act in the report view only. */
  features?: readonly Feature<NoInfer<Item>>[];
  /** Class names for an item. The selection's background stays visible over theirs. */
  rowClassName?: (item: NoInfer<Item>) => string | undefined;
  /** Default `true`. */
  multiple?: boolean;
  editLabels?: boolean;
  checkboxes?: boolean;
  /** Keeps stored items in the order of their labels, so that `insertItem` ignores its index. */
  sorted?: 'ascending' | 'descending';
  /** In the icon views: `'top'`, the default, fills rows, and `'left'` fills columns. */
  align?: 'top' | 'left';
  /** Keeps icons in their cells. Without it, they can be dragged anywhere and `setItemPosition` works. */
  autoArrange?: boolean;
  /** `normal` is for the icon view, `small` for the others, and `state` goes before either. */
  imageLists?: { normal?: ImageList; small?: ImageList; state?: ImageList };
  /** In pixels. Defaults 32 and 16. */
  iconSize?: number;
  smallIconSize?: number;
  /** In pixels. Default 28. */
  rowHeight?: number;
  /** The room for each item outside the report view. */
  itemSpacing?: Size;
}

export function viewOf({ view = 'report' }: ListCtrlProps<unknown>): ListView {
  return view;
}

export function hasFreePositions({ view, autoArrange }: ListCtrlProps<unknown>): boolean {
  return (view === 'icon' || view === 'smallIcon') && !autoArrange;
}
