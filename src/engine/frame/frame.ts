import type { Progress } from '../status/jobs.js';
import type { Message } from '../status/messages.js';
import type { ItemAttr } from '../../model/item-attr.js';
import type { SortKey } from '../../model/sort-key.js';
import type { ModelProblem, TreePlace } from '../../model/model-internals.js';
import type { CellValue } from '../../variant/value.js';
import type { PlacedColumn } from '../columns/column.js';
import type { Edit } from '../editing/editing.js';
import type { Rect } from '../geometry/layout.js';
import type { Strings } from '../status/strings.js';

export interface CellFrame {
  /** `undefined` where the model has no value, or failed to give one. */
  readonly value: CellValue | undefined;
  readonly attr: ItemAttr | null;
  readonly enabled: boolean;
  /** Whatever `FrameOptions.decorate` gave. */
  readonly decoration: object | undefined;
  readonly failure?: { readonly error: unknown };
}

export type DropPosition = 'before' | 'after' | 'onto';

/** Everything needed to draw one row. The object stays the same for as long as the row looks the same. */
export interface RowFrame<Item> extends Rect, TreePlace {
  /** Stays with the item while it is drawn. */
  readonly key: number;
  readonly item: Item;
  /** The item as renderers know it. */
  readonly publicItem: Item;
  readonly row: number;
  /** The cells of a group's row hold their text, and no renderer draws them. */
  readonly isGroup: boolean;
  readonly className: string | undefined;
  readonly isPlaceholder: boolean;
  readonly selected: boolean;
  readonly current: boolean;
  /** Current, in a control that has the keyboard focus. */
  readonly focused: boolean;
  readonly currentColumn: string | null;
  readonly edit: Edit | null;
  readonly drop: DropPosition | null;
  /** The depth that dropped rows would have. */
  readonly dropDepth: number;
  /** One for each of `Frame.columns`. */
  readonly cells: readonly CellFrame[];
}

export interface ScrollFrame extends Rect {
  /** Rows are placed from here, to keep their coordinates small enough for a browser to draw exactly. */
  readonly originX: number;
  readonly originY: number;
  readonly rangeX: number;
  readonly rangeY: number;
  readonly headerHeight: number;
  readonly commands: number;
}

export interface HeaderFrame {
  readonly sort: readonly SortKey[];
  /** The header cell that has the cursor. */
  readonly currentColumn: string | null;
}

export interface ShapeFrame {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly isTree: boolean;
  readonly multiple: boolean;
  readonly expanderColumn: string | undefined;
  readonly heights: 'fixed' | 'measured';
  readonly isFlow: boolean;
  readonly strings: Strings;
}

export interface StatusFrame {
  readonly progress: Progress | null;
  readonly warning: Message | null;
  readonly announcement: Message | null;
  readonly problem: ModelProblem | null;
  /** Why there are no rows, if there are none. */
  readonly emptiness: 'empty' | 'noMatches' | 'loading' | null;
  /** There are rows, but the application is loading others. */
  readonly isReloading: boolean;
  /** What is shown is about to change, as during a long sort. */
  readonly isBusy: boolean;
}

/** What is drawn for a pointer gesture in progress. */
export interface Gesture {
  readonly band?: Rect;
  readonly drop?: { readonly row: number; readonly position: DropPosition; readonly depth: number };
}

/** An immutable picture of a view. Rendering reads this, and never the model or the engine. */
export interface Frame<Item> {
  readonly rows: readonly RowFrame<Item>[];
  readonly columns: readonly PlacedColumn<Item>[];
  readonly scroll: ScrollFrame;
  readonly header: HeaderFrame;
  readonly shape: ShapeFrame;
  readonly status: StatusFrame;
  /** The row key and the position of the column that the cursor is on; the key is `'header'` there. */
  readonly active: { readonly key: number | 'header' | null; readonly column: number | null };
  /** A rubber band, placed like the rows. */
  readonly band: Rect | null;
}
