import type { DataViewModel } from '../model/data-view-model.js';
import type { SortKey } from '../model/sort-key.js';
import type { ColumnSpec } from './columns/column.js';
import type { CellBehaviour } from './editing/cell-behaviour.js';
import type { EngineEvents, EventDetails } from './events.js';
import type { LayoutSpec } from './geometry/layout.js';
import type { Strings } from './strings.js';

/** Text that some shown cell must contain, ignoring case, or a test of your own. */
export type Matcher<Item> = string | ((item: Item) => boolean);

export interface EngineOptions<Item> {
  readonly model: DataViewModel<Item>;
  /** The item whose children are the top level. */
  readonly root: Item | null;
  /** Shows the top level only, whatever the model's shape. */
  readonly flat: boolean;
  /** Gives renderers row numbers in place of the model's items, which are the control's own affair. */
  readonly itemsAreRows?: boolean;
  readonly multiple: boolean;
  readonly columns: readonly ColumnSpec<Item>[];
  readonly defaultRenderer: (type: string, editable: boolean) => CellBehaviour<Item>;
  /** A model column. By default the first one shown. */
  readonly expanderColumn?: number;
  readonly layout: LayoutSpec<Item>;
  readonly filter?: Matcher<Item>;
  /** Drawn in the header in place of the real sort. */
  readonly sortIndicator?: readonly SortKey[];
  /** What a control adds to a cell beside the model's value. It is read when the value is. */
  readonly decorate?: (item: Item, row: number, modelColumn: number) => object | undefined;
  readonly strings: Strings;
  readonly events: EngineEvents<Item>;
}

/** What every part of the engine may ask of the whole. */
export interface Context<Item> {
  readonly options: EngineOptions<Item>;
  /** Asks for a new frame as soon as the running code ends. */
  invalidate(): void;
  /** Asks for a new frame by the time of the next paint, so that a burst of causes makes one. */
  invalidateLazily(): void;
  /** Catches up with the model's announcements. Spots taken before it may be out of date. */
  settle(): void;
  /** Sends an event, settles whatever its handler changed, and returns whether it was allowed. */
  emit<Name extends keyof EngineEvents<Item>>(name: Name, details: EventDetails<Item, Name>): boolean;
}
