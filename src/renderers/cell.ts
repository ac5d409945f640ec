import type { ItemAttr } from '../model/item-attr.js';
import type { CellValue } from '../variant/value.js';

export interface RenderState {
  readonly selected: boolean;
  /** The pointer is over the row. Tracked for `CustomRenderer` only; others can use CSS. */
  readonly prelit: boolean;
  /** The model has disabled the cell. */
  readonly insensitive: boolean;
  /** The row is current, and the control has the keyboard focus. */
  readonly focused: boolean;
  readonly expanded: boolean;
}

/** A cell that is being activated. */
export interface ActiveCell<Item> {
  readonly item: Item;
  /** The model column. */
  readonly column: number;
  readonly value: CellValue;
  /** Stores a value and announces it. If `validate` or the model refuses it, the control shows why. */
  readonly changeValue: (value: CellValue) => boolean;
}

/** A cell that is being drawn. */
export interface Cell<Item> extends ActiveCell<Item> {
  /** The column's title, for labelling. */
  readonly title: string;
  readonly state: RenderState;
  /** The control has applied it to the cell already. */
  readonly attr: ItemAttr | null;
}

/** What an editor is given. Enter, Escape, Tab and loss of focus are handled around it, portals included. */
export interface CellEditorProps<Item> {
  readonly item: Item;
  readonly column: number;
  /** The control keeps it, so that it outlives the editor's elements. */
  readonly draft: CellValue;
  readonly setDraft: (draft: CellValue) => void;
  readonly commit: () => void;
  readonly cancel: () => void;
  /** Spread these on the input, for its look, name and error message. */
  readonly inputProps: {
    readonly className: string;
    readonly 'aria-label': string;
    readonly 'aria-invalid': boolean;
    readonly 'aria-describedby': string | undefined;
  };
}
