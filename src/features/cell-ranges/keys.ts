import { isApple } from '../../base/keys.js';
import type { KeyPress } from '../../controls/dom/key-press.js';
import { clamp } from '../../engine/geometry/layout.js';
import type { Block, Place } from './block.js';
import { clearRanges } from './clear.js';
import { announceSize, type RangeContext, reveal } from './context.js';
import { copyAlong, fillBesideNeighbour } from './fill.js';
import type { FillHandle } from './fill-handle.js';
import { selectColumn, selectWhole } from './select-whole.js';
import { moveOnFromEditor, startTyping } from './typing.js';

/** The keys among the cells. What it does not take goes on to the control, which serves the header and whole rows. */
export class RangeKeys<Item> {
  readonly #context: RangeContext<Item>;
  readonly #handle: FillHandle<Item>;
  /** The ranges that stay while the cursor moves on to start another. */
  #kept: readonly Block[] = [];
  /** The selected cells as the last move left them. Any other change of them ends the adding. */
  #cells: unknown;

  constructor(context: RangeContext<Item>, handle: FillHandle<Item>) {
    this.#context = context;
    this.#handle = handle;
  }

  press(press: KeyPress): boolean {
    const context = this.#context;
    const { cursor, editing } = context.host;
    const { key, alt, shift } = press;
    if (editing.edit) return (key === 'Enter' || key === 'Tab') && moveOnFromEditor(context, key, shift ? -1 : 1);
    if (cursor.zone === 'header') {
      return key === ' ' && press.ctrl && selectColumn(context, cursor.columnId);
    }
    if (!cursor.address) return false;
    if (this.#handle.offer && (key === 'Enter' || key === 'Escape')) {
      this.#handle.finish(key === 'Escape' ? null : alt ? 'swapped' : 'series');
      return true;
    }
    if (this.#move(press) || (!alt && this.#command(press))) return true;
    // On a Mac, Option makes characters. Elsewhere Alt with a letter is the browser's.
    return !press.ctrl && (!alt || isApple()) && /^\S$/u.test(key) && startTyping(context, key);
  }

  #command({ key, ctrl, shift }: KeyPress): boolean {
    const context = this.#context;
    const { host, ranges, strings } = context;
    if (key === ' ' && (ctrl || shift) && ranges.cursorCell) {
      selectWhole(context, ctrl ? 'columns' : 'rows');
    } else if (key === 'a' && ctrl) {
      // Among the checkboxes, it ticks the rows.
      if (host.columns.byId(host.cursor.columnId)?.spec.isUtility) return false;
      ranges.select([ranges.everything]);
      announceSize(context);
    } else if (key === 'd' && ctrl) {
      if (shift) fillBesideNeighbour(context);
      else copyAlong(context, 'rows');
    } else if (key === 'r' && ctrl && !shift && (ranges.aligned?.columns.size ?? 0) > 1) {
      copyAlong(context, 'columns');
    } else if ((key === 'Delete' || key === 'Backspace') && !ctrl && !shift) {
      clearRanges(context);
    } else if (key === 'F8' && shift) {
      [this.#kept, this.#cells] = [ranges.blocks, ranges.rowsByColumn];
      host.messages.announce(strings().addingRange);
    } else {
      return false;
    }
    return true;
  }

  #move(press: KeyPress): boolean {
    const { host, ranges } = this.#context;
    const { cursor, columns, tree, viewport } = host;
    const { key, shift, alt } = press;
    const offset = offsetOf(press, Math.max(1, viewport.linesPerPage - 1));
    if (!offset || cursor.zone !== 'cell' || (alt && !shift)) return false;
    const step = ({ row, column }: Place, columnCount = ranges.columns.length): Place => ({
      row: clamp(row + offset.row, 0, tree.rowCount - 1),
      column: clamp(column + offset.column, 0, columnCount - 1),
    });

    if (shift) {
      const from = ranges.extent ?? ranges.cursorCell;
      if (!from) return false;
      if (alt) {
        this.#handle.move(step, press);
      } else {
        const to = step(from);
        ranges.extendTo(to);
        reveal(host, to.row, ranges.columns[to.column]!.id);
        announceSize(this.#context);
      }
      return true;
    }

    const from = { row: cursor.row, column: columns.shown.findIndex(({ id }) => id === cursor.columnId) };
    const leavesForHeader = key === 'ArrowUp' && from.row === 0 && viewport.headerHeight > 0;
    if (leavesForHeader || (key === 'ArrowLeft' && from.column === 0 && tree.isTree)) return false;
    const to = step(from, columns.shown.length);
    const { id } = columns.shown[to.column]!;
    if (this.#cells !== ranges.rowsByColumn) this.#kept = [];
    reveal(host, to.row, id);
    ranges.moveTo(to.row, id, this.#kept);
    this.#cells = ranges.rowsByColumn;
    return true;
  }
}

/** How far a key moves. With Ctrl, an arrow goes to the edge, and Home and End to a corner. */
function offsetOf({ key, ctrl }: KeyPress, page: number): Place | undefined {
  const distance = ctrl ? Infinity : 1;
  const sign = /Up|Left|Home/.test(key) ? -1 : 1;
  if (key === 'ArrowUp' || key === 'ArrowDown') return { row: sign * distance, column: 0 };
  if (key === 'ArrowLeft' || key === 'ArrowRight') return { row: 0, column: sign * distance };
  if (key === 'PageUp' || key === 'PageDown') return { row: sign * page, column: 0 };
  return key === 'Home' || key === 'End' ? { row: ctrl ? sign * Infinity : 0, column: sign * Infinity } : undefined;
}
