import type { CellReader } from './columns/cell-reader.js';
import type { ColumnSet } from './columns/column-set.js';
import type { Editing } from './editing/editing.js';
import type { Writer } from './editing/writer.js';
import type { Emitter } from './events/emitter.js';
import type { FrameBuilder } from './frame/frame-builder.js';
import type { Viewport } from './geometry/viewport.js';
import type { Query } from './query/query.js';
import type { Search } from './query/search.js';
import type { Expansion } from './rows/expansion.js';
import type { RowSorter } from './rows/row-sorter.js';
import type { RowTree } from './rows/row-tree.js';
import type { Cursor } from './selection/cursor.js';
import type { Selection } from './selection/selection.js';
import type { Jobs } from './status/jobs.js';
import type { Messages } from './status/messages.js';
import type { AllStrings } from './status/strings.js';

/** The parts of one view, by name. Code outside the engine says which it uses, with `Parts`. */
export interface EngineParts<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cells: CellReader<Item>;
  readonly query: Query<Item>;
  readonly sorter: RowSorter<Item>;
  readonly expansion: Expansion<Item>;
  readonly selection: Selection<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly editing: Editing<Item>;
  readonly writer: Writer<Item>;
  readonly search: Search<Item>;
  readonly frames: FrameBuilder<Item>;
  readonly jobs: Jobs;
  readonly messages: Messages;
  readonly events: Emitter<Item>;
  readonly strings: () => AllStrings;
  /** Runs a call from code on up-to-date rows. The frame follows when the running code ends. */
  readonly call: <Result>(command: () => Result) => Result;
  /** Runs a user's command on up-to-date rows, and shows its effect at once. */
  readonly run: <Result>(command: () => Result) => Result;
  /** The same for a command that only moves the offset. */
  readonly runScroll: (command: () => void) => void;
  /** Asks for a frame. */
  readonly invalidate: () => void;
  /** Has the rows on screen read and decorated again, for what changes without a notification. */
  readonly redraw: () => void;
}

export type Parts<Item, Names extends keyof EngineParts<Item>> = Pick<EngineParts<Item>, Names>;
