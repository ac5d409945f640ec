import type { Emitter } from '../events/emitter.js';
import type { Messages } from '../status/messages.js';
import type { AllStrings } from '../status/strings.js';
import type { Writer } from './writer.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import { type Column, columnFields } from '../columns/column.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Viewport } from '../geometry/viewport.js';
import { itemOf, type RowAddress } from '../rows/branch.js';
import type { Mark } from '../rows/marks.js';
import type { RowTree } from '../rows/row-tree.js';
import type { Cursor } from '../selection/cursor.js';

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

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly columns: ColumnSet<Item>;
  readonly cursor: Cursor<Item>;
  readonly viewport: Viewport<Item>;
  readonly writer: Writer<Item>;
  readonly messages: Messages;
  readonly events: Emitter<Item>;
  strings(): AllStrings;
  invalidate(): void;
}

/** Starts, commits and cancels edits, and activates cells. */
export class Editing<Item> {
  readonly #deps: Dependencies<Item>;
  readonly #mark: Mark<Item>;
  #edit: Edit | null = null;
  /** For the last event of an edit whose row has gone. */
  #lastItem: Item | null = null;
  #serial = 0;
  /** Offered Enter and Tab in an editor first. Returns whether it took the key. */
  offerKey: ((key: 'Enter' | 'Tab', step: 1 | -1) => boolean | undefined) | undefined;

  constructor(deps: Dependencies<Item>) {
    this.#deps = deps;
    this.#mark = deps.tree.marks.create('exact');
  }

  get edit(): Edit | null {
    return this.#edit;
  }

  get address(): RowAddress<Item> | null {
    return this.#edit && this.#mark.address;
  }

  canEdit(item: Item, column: Column<Item>): boolean {
    return (
      column.renderer.mode === 'editable' && column.renderer.hasEditor() && this.#deps.writer.accepts(item, column)
    );
  }

  canActivate(item: Item, column: Column<Item>): boolean {
    return column.renderer.mode === 'activatable' && this.#deps.writer.accepts(item, column);
  }

  /** Opens an editor, after committing any that is open. `typed` replaces the value. Returns whether it did. */
  start(address: RowAddress<Item>, column: Column<Item>, typed?: string): boolean {
    const { tree, cursor, viewport } = this.#deps;
    const { modelColumn, renderer, id } = column;
    const mark = tree.marks.create('exact', address);
    const isAllowed =
      this.commit() &&
      !!mark.address &&
      !column.hidden &&
      this.canEdit(itemOf(mark.address), column) &&
      this.#deps.events.emit('onItemStartEditing', { item: itemOf(mark.address), ...columnFields(column) });
    tree.marks.release(mark);
    if (!isAllowed || !mark.address) return false;

    const item = (this.#lastItem = itemOf(mark.address));
    const draft = typed ?? renderer.toDraft(tree.model.getValue(item, modelColumn));
    this.#mark.address = mark.address;
    this.#set({
      serial: ++this.#serial,
      columnId: id,
      modelColumn,
      draft,
      isTouched: typed !== undefined,
      error: null,
    });
    viewport.reveal(mark.address);
    viewport.revealColumn(id);
    cursor.setColumn(id, cursor.zone === 'cell' ? 'cell' : 'row');
    this.#deps.events.emit('onItemEditingStarted', { item, ...columnFields(column) });
    return true;
  }

  setDraft(draft: CellValue): void {
    if (!this.#edit) return;
    this.#set({ ...this.#edit, draft, isTouched: true, error: null });
    this.#deps.viewport.reveal(this.address);
  }

  /** Returns whether no editor is open afterwards. A value that is refused keeps it open, with the reason. */
  commit(): boolean {
    const { tree, columns, writer, events, messages } = this.#deps;
    this.dropIfOrphaned();
    const { edit, address } = this;
    if (!edit || !address) return true;
    const [item, column] = [itemOf(address), columns.byId(edit.columnId)!];
    // A draft is only a spelling of the value, and an untouched one must not stand in for it.
    const outcome = edit.isTouched
      ? writer.check({ item, column, draft: edit.draft })
      : { value: tree.model.getValue(item, column.modelColumn) };
    if ('error' in outcome) return this.#refuse(edit, outcome.error);

    // Closed while others are told, so that they may start or commit edits of their own.
    this.#set(null);
    const { value } = outcome;
    const mark = tree.marks.create('exact', address);
    const isAllowed = events.emit('onItemEditingDone', { item, ...columnFields(column), value, cancelled: false });
    tree.marks.release(mark);
    const refusal = isAllowed && mark.address && writer.store([{ item: itemOf(mark.address), column, value }], 'edit');
    if (!refusal || !edit.isTouched) return true;
    if (this.#serial === edit.serial && this.#mark.address) return this.#refuse(edit, refusal.reason);
    messages.warn(refusal.reason);
    return true;
  }

  cancel(): void {
    const { edit } = this;
    if (!edit) return;
    this.#set(null);
    const item = this.#mark.address ? itemOf(this.#mark.address) : (this.#lastItem as Item);
    this.#deps.events.emit('onItemEditingDone', {
      item,
      column: edit.modelColumn,
      columnId: edit.columnId,
      value: null,
      cancelled: true,
    });
  }

  /** Enter commits, and Tab goes on to another cell as well. `step` is -1 with Shift. */
  closeByKey(key: 'Enter' | 'Tab', step: 1 | -1): void {
    if (this.offerKey?.(key, step)) return;
    if (key === 'Tab') this.commitAndMove(step);
    else this.commit();
  }

  /** Commits, and opens the next or previous editable cell in reading order, if there is one near. */
  commitAndMove(step: 1 | -1): void {
    const { tree, cursor } = this.#deps;
    // Chosen first, because the commit may sort the row away from its neighbours.
    const next = this.nextEditable(step);
    const mark = tree.marks.create('exact', next?.address);
    if (this.commit() && mark.address) cursor.moveTo(mark.address, 'only', 'user');
    tree.marks.release(mark);
    if (!this.#edit && next && mark.address) this.start(mark.address, next.column);
  }

  activate(item: Item, column: Column<Item>): void {
    if (!this.canActivate(item, column)) return;
    const current = this.#deps.tree.history.follow();
    column.renderer.activate({
      item: this.#deps.tree.publicItem(item),
      column: column.modelColumn,
      value: this.#deps.tree.model.getValue(item, column.modelColumn),
      changeValue: (value) => this.change(current(item), column, value),
    });
  }

  /** Stores a value that needs no editor, and shows why if it is refused. */
  change(item: Item | null, column: Column<Item>, value: CellValue): boolean {
    if (item === null) return false;
    const { writer, messages } = this.#deps;
    const outcome = writer.check({ item, column, value });
    const reason = 'error' in outcome ? outcome.error : writer.store([{ item, column, ...outcome }], 'toggle')?.reason;
    if (reason !== undefined) messages.warn(reason);
    this.#deps.invalidate();
    return reason === undefined;
  }

  /** Ends an edit whose row or column has gone, and shows what had been typed. Returns whether there was one. */
  dropIfOrphaned(): boolean {
    const { edit, address } = this;
    if (address) this.#lastItem = itemOf(address);
    if (!edit || (address && this.#deps.columns.byId(edit.columnId))) return false;
    if (edit.isTouched) this.#deps.messages.warn(this.#deps.strings().editLost(editText(edit.draft)));
    this.cancel();
    return true;
  }

  /** The editable cell after or before the one being edited, in reading order, if there is one near. */
  nextEditable(step: 1 | -1): { address: RowAddress<Item>; column: Column<Item> } | null {
    const { tree, columns } = this.#deps;
    const inOrder = step > 0 ? columns.shown : columns.shown.toReversed();
    let candidates = inOrder.slice(inOrder.findIndex(({ id }) => id === this.#edit?.columnId) + 1);
    const row = tree.rowOf(this.address);
    for (let distance = 0; distance < TAB_REACH; distance++, candidates = [...inOrder]) {
      const address = tree.addressAt(row + step * distance);
      if (!address) break;
      const column = candidates.find((candidate) => this.canEdit(itemOf(address), candidate));
      if (column) return { address, column };
    }
    return null;
  }

  #refuse(edit: Edit, error: string): false {
    this.#set({ ...edit, error });
    this.#deps.viewport.reveal(this.address);
    this.#deps.viewport.revealColumn(edit.columnId);
    return false;
  }

  #set(edit: Edit | null): void {
    this.#edit = edit;
    this.#deps.invalidate();
  }
}
