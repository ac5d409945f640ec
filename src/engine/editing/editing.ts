import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { Column } from '../columns/column.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Context } from '../context.js';
import type { Viewport } from '../geometry/viewport.js';
import { itemOf, type Spot } from '../rows/branch.js';
import type { Mark } from '../rows/marks.js';
import type { RowTree } from '../rows/row-tree.js';
import type { Cursor } from '../selection/cursor.js';
import type { Status } from '../status.js';
import { CellWriter } from './cell-writer.js';

/** How many rows Tab passes in search of an editable cell. */
const TAB_REACH = 1000;

/** An open editor. It lives here, not in the cell, so that it outlasts scrolling, sorting and model changes. */
export interface Edit {
  /** Tells one edit from the next. */
  readonly serial: number;
  readonly columnId: string;
  readonly modelColumn: number;
  readonly draft: CellValue;
  readonly isTouched: boolean;
  /** Why the last commit failed. */
  readonly error: string | null;
}

interface Parts<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly status: Status<Item>;
}

/** Starts, commits and cancels edits, and activates cells. */
export class Editing<Item> {
  readonly #context: Context<Item>;
  readonly #parts: Parts<Item>;
  readonly #mark: Mark<Item>;
  readonly writer: CellWriter<Item>;
  #edit: Edit | null = null;
  /** For the last event of an edit whose row has gone. */
  #lastItem: Item | null = null;
  #serial = 0;

  constructor(context: Context<Item>, parts: Parts<Item>) {
    this.#context = context;
    this.#parts = parts;
    this.#mark = parts.tree.marks.create('exact');
    this.writer = new CellWriter(context, parts.tree);
  }

  get edit(): Edit | null {
    return this.#edit;
  }

  get spot(): Spot<Item> | null {
    return this.#edit && this.#mark.spot;
  }

  canEdit(item: Item, column: Column<Item>): boolean {
    return column.renderer.mode === 'editable' && column.renderer.hasEditor() && this.writer.isLive(item, column);
  }

  canActivate(item: Item, column: Column<Item>): boolean {
    return column.renderer.mode === 'activatable' && this.writer.isLive(item, column);
  }

  /** Opens an editor, after committing any that is open. Returns whether it did. */
  start(spot: Spot<Item>, column: Column<Item>): boolean {
    const { tree, cursor, viewport } = this.#parts;
    const { modelColumn, renderer, id } = column;
    const mark = tree.marks.create('exact', spot);
    const isAllowed =
      this.commit() &&
      !!mark.spot &&
      !column.hidden &&
      this.canEdit(itemOf(mark.spot), column) &&
      this.#context.emit('onItemStartEditing', { item: itemOf(mark.spot), column: modelColumn });
    tree.marks.release(mark);
    if (!isAllowed || !mark.spot) return false;

    const item = (this.#lastItem = itemOf(mark.spot));
    const draft = renderer.toDraft(tree.model.getValue(item, modelColumn));
    this.#mark.spot = mark.spot;
    this.#set({ serial: ++this.#serial, columnId: id, modelColumn, draft, isTouched: false, error: null });
    viewport.reveal(mark.spot);
    viewport.revealColumn(id);
    cursor.setColumn(id, cursor.zone === 'cell' ? 'cell' : 'row');
    this.#context.emit('onItemEditingStarted', { item, column: modelColumn });
    return true;
  }

  setDraft(draft: CellValue): void {
    if (!this.#edit) return;
    this.#set({ ...this.#edit, draft, isTouched: true, error: null });
    this.#parts.viewport.reveal(this.spot);
  }

  /** Returns whether no editor is open afterwards. A value that is refused keeps it open, with the reason. */
  commit(): boolean {
    const { edit, spot } = this;
    const column = this.#parts.columns.byId(edit?.columnId ?? null);
    if (!edit || !spot || !column) return true;
    const item = itemOf(spot);
    // A draft is only a spelling of the value, and an untouched one must not stand in for it.
    const outcome = edit.isTouched
      ? this.writer.check(item, column, edit.draft)
      : { value: this.#parts.tree.model.getValue(item, column.modelColumn) };
    if ('error' in outcome) return this.#refuse(edit, outcome.error);

    // Closed while others are told, so that they may start or commit edits of their own.
    this.#set(null);
    const { value } = outcome;
    if (!this.#context.emit('onItemEditingDone', { item, column: column.modelColumn, value, cancelled: false }))
      return true;
    const refusal = this.#mark.spot ? this.writer.store(item, column, outcome) : null;
    this.#context.settle();
    if (refusal === null || !edit.isTouched) return true;
    if (this.#serial === edit.serial && this.#mark.spot) return this.#refuse(edit, refusal);
    this.#parts.status.warn(refusal);
    return true;
  }

  cancel(): void {
    const { edit } = this;
    if (!edit) return;
    this.#set(null);
    const item = this.#lastItem as Item;
    this.#context.emit('onItemEditingDone', { item, column: edit.modelColumn, value: null, cancelled: true });
  }

  /** Commits, and opens the next or previous editable cell in reading order, if there is one near. */
  commitAndMove(step: 1 | -1): void {
    const { tree, cursor } = this.#parts;
    // Chosen first, because the commit may sort the row away from its neighbours.
    const next = this.#nextEditable(step);
    const mark = tree.marks.create('exact', next?.spot);
    if (this.commit() && mark.spot) cursor.pick(mark.spot, 'only', 'user');
    tree.marks.release(mark);
    if (!this.#edit && next && mark.spot) this.start(mark.spot, next.column);
  }

  activate(item: Item, column: Column<Item>): void {
    if (!this.canActivate(item, column)) return;
    column.renderer.activate({
      item: this.#parts.tree.publicItem(item),
      column: column.modelColumn,
      value: this.#parts.tree.model.getValue(item, column.modelColumn),
      changeValue: (value) => this.change(item, column, value),
    });
  }

  /** Stores a value that needs no editor, and shows why if it is refused. */
  change(item: Item, column: Column<Item>, value: CellValue): boolean {
    const refusal = this.writer.store(item, column, this.writer.validate(item, column, value));
    if (refusal !== null) this.#parts.status.warn(refusal);
    this.#context.invalidate();
    return refusal === null;
  }

  /** Ends an edit whose row or column has gone, and shows what had been typed. */
  dropIfOrphaned(): void {
    const { edit, spot } = this;
    if (spot) this.#lastItem = itemOf(spot);
    if (!edit || (spot && this.#parts.columns.byId(edit.columnId))) return;
    if (edit.isTouched) this.#parts.status.warn(this.#context.options.strings.editLost(editText(edit.draft)));
    this.cancel();
  }

  #nextEditable(step: 1 | -1): { spot: Spot<Item>; column: Column<Item> } | null {
    const { tree, columns } = this.#parts;
    const inOrder = step > 0 ? columns.shown : columns.shown.toReversed();
    let candidates = inOrder.slice(inOrder.findIndex(({ id }) => id === this.#edit?.columnId) + 1);
    const row = tree.rowOf(this.spot);
    for (let distance = 0; distance < TAB_REACH; distance++, candidates = [...inOrder]) {
      const spot = tree.spotAt(row + step * distance);
      if (!spot) break;
      const column = candidates.find((candidate) => this.canEdit(itemOf(spot), candidate));
      if (column) return { spot, column };
    }
    return null;
  }

  #refuse(edit: Edit, error: string): false {
    this.#set({ ...edit, error });
    this.#parts.viewport.reveal(this.spot);
    this.#parts.viewport.revealColumn(edit.columnId);
    return false;
  }

  #set(edit: Edit | null): void {
    this.#edit = edit;
    this.#context.invalidate();
  }
}
