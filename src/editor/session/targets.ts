import { outermost } from '../../documents/wexpr/ancestry.js';
import { KEY, NODE_COLUMNS } from '../../documents/wexpr/node-columns.js';
import { type CellRange, cellRanges } from '../../features/cell-ranges/cell-ranges.js';
import type { NodeId } from '../../wexpr/internal.js';
import type { CellBlock } from '../edits/cells.js';
import { type Gap, gapAfter, gapAtEnd } from '../edits/placing.js';
import type { AllStrings } from '../strings.js';
import type { Session } from './session.js';

/** An edit runs in one go, and most take each entry on its own. More than this would freeze the page. */
export const MOST_TARGETS = 20_000;

/** A cell in a table of records. The record may lack the key. */
export interface Field {
  readonly record: NodeId;
  readonly key: string;
  readonly column: number;
}

/** What a command acts on, read from the cursor and the selection. */
export class Targets {
  readonly #session: Session;
  readonly #strings: AllStrings;

  constructor(session: Session, strings: AllStrings) {
    this.#session = session;
    this.#strings = strings;
  }

  /** The selection or else the current row, without nodes that are inside others. Throws beyond the limit. */
  entries(limit = MOST_TARGETS): NodeId[] {
    const { state, document } = this.#session;
    if (state.selectedCount > limit) throw new RangeError(this.#strings.tooManySelected(limit));
    if (state.selectedCount === 0) return state.current === null ? [] : [state.current];
    const selection = this.#session.pane.selection();
    return state.table ? selection : outermost(document.nodes, selection);
  }

  /** The row with the cursor; on a comment's row, or where there are no rows, the container. */
  get current(): NodeId {
    return this.#session.state.current ?? this.#session.cursorContainer;
  }

  /** The cell with the cursor, if that is in a key's column of a record. Commands about one value mean this cell. */
  get field(): Field | undefined {
    const { state, document, list } = this.#session;
    const record = state.current;
    if (state.view !== 'report' || record === null || document.nodes.type(record) !== 'map') return undefined;
    const column = list?.getCurrentColumn() ?? -1;
    const key = state.table?.keys[column - NODE_COLUMNS];
    return key === undefined ? undefined : { record, key, column };
  }

  /**
   * The selected cells in a table of records, which Delete and the clipboard then mean. There are none while only whole
   * rows are selected. Throws beyond the limit.
   */
  cells(): CellBlock[] | undefined {
    const [ranges, { pane }] = [this.#cellRanges, this.#session];
    if (ranges.length === 0) return undefined;
    const count = ranges.reduce((sum, { start, end, columns }) => sum + (end - start) * columns.length, 0);
    if (count > MOST_TARGETS) throw new RangeError(this.#strings.tooManyCells(MOST_TARGETS));
    return ranges.map(({ start, end, columns }) => ({
      rows: pane.nodesInRows(start, end),
      columns: columns.map(Number).filter((column) => column !== KEY),
    }));
  }

  /** Whether `cells` would give any. */
  get isOnCells(): boolean {
    return this.#cellRanges.length > 0;
  }

  get #cellRanges(): CellRange[] {
    const { hasCellRanges, list } = this.#session;
    const ranges = hasCellRanges ? list!.feature(cellRanges).getRanges() : [];
    return ranges.every(({ columns }) => columns.includes(String(KEY))) ? [] : ranges;
  }

  /** The value under the cursor; `undefined` in the blank cell of a missing key. */
  get value(): NodeId | undefined {
    const { field } = this;
    return field ? this.#session.document.nodes.childForKey(field.record, field.key) : this.current;
  }

  /** Whether there is a value under the cursor, and it passes a test. */
  isOnValue(test: (node: NodeId) => boolean): boolean {
    const { value } = this;
    return value !== undefined && test(value);
  }

  /** Where something is pasted or inserted: after the selection, or after the comment with the cursor. */
  get gap(): Gap {
    const { document, state, outline, topContainer } = this.#session;
    const last = this.entries(Infinity).at(-1);
    if (last !== undefined) return gapAfter(document.nodes, last);
    if (state.commentRow === null) return gapAtEnd(document.nodes, topContainer);
    const { parent, index, kind } = outline.commentRows.read(state.commentRow);
    return { parent, index, followsComments: kind === 'between' || kind === 'last' };
  }

  /** False on a comment's row, unless entries are selected too. */
  get isOnRow(): boolean {
    return this.#session.state.current !== null;
  }

  /** The root has a row while it has no entries, but it cannot be removed or moved. */
  get isOnEntry(): boolean {
    return this.isOnRow && this.current !== this.#session.document.nodes.root;
  }

  get isOnContainer(): boolean {
    return this.#session.document.nodes.isContainer(this.current);
  }

  /** False only for a document that is a single leaf. */
  get hasContainer(): boolean {
    const { nodes } = this.#session.document;
    return nodes.isContainer(nodes.root);
  }
}
