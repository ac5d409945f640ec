import type { Engine } from '../../engine/engine.js';
import { isSameSpot, itemOf, type Spot } from '../../engine/rows/branch.js';
import { actOnCell, activateRow } from './cell-actions.js';
import type { InputHooks } from './input-hooks.js';
import { columnOf, controlOf, scrollerOf, spotOf } from './targets.js';

/** A second click opens the editor only after this long, in case it turns out to be half of a double click. */
const SLOW_CLICK_MILLISECONDS = 400;

/** The pointer on the rows. It goes by mouse events, which a tap also sends and a touch that scrolls does not. */
export class RowPointer<Item> {
  readonly #engine: Engine<Item>;
  /** What the release of the present press is to do, unless it becomes a drag. */
  #onRelease: 'nothing' | 'narrow' | 'edit' = 'nothing';
  #editTimer: ReturnType<typeof setTimeout> | undefined;
  #stopBlankGesture: (() => void) | undefined;

  constructor(engine: Engine<Item>) {
    this.#engine = engine;
  }

  /** Forgets whatever a press has set going. */
  interrupt(): void {
    this.#onRelease = 'nothing';
    clearTimeout(this.#editTimer);
    this.#stopBlankGesture?.();
  }

  press(event: MouseEvent, hooks: InputHooks<Item>): void {
    const { cursor, editing, tree } = this.#engine;
    const [scroller, column, control] = [scrollerOf(event), columnOf(this.#engine, event), controlOf(event)];
    const wasEditing = editing.edit !== null;
    this.interrupt();
    // The commit may sort the pressed row away, out of the window too.
    const mark = tree.marks.create('exact', spotOf(this.#engine, event));
    const isCommitted = editing.commit();
    tree.marks.release(mark);
    const { spot } = mark;
    // On a refusal the focus stays in the editor. With Shift, the browser would select the page's text.
    if (!isCommitted || event.shiftKey) event.preventDefault();
    if (!isCommitted) return;
    if (event.shiftKey) scroller.focus({ preventScroll: true });
    if (control && event.button === 0) return;
    if (!spot) {
      this.#pressBlank(event, scroller, hooks);
      return;
    }

    const isSameCell = isSameSpot(spot, cursor.spot) && column?.id === cursor.columnId;
    if (event.button !== 1) cursor.setColumn(column?.id ?? null, 'row');
    if (event.button === 0)
      this.#pressRow(event, spot, isSameCell && cursor.hasFocus && !wasEditing && control === undefined);
    if (event.button === 2) cursor.pick(spot, this.#engine.selection.has(spot) ? 'keep' : 'only', 'user');
    const pressed = event.button === 2 ? cursor.spot : spot;
    if (event.button !== 0 && pressed) hooks.onOtherButton?.(pressed, event);
  }

  click(event: MouseEvent): void {
    const engine = this.#engine;
    const { cursor, tree, expansion } = engine;
    const [spot, control, onRelease] = [spotOf(engine, event), controlOf(event), this.#onRelease];
    this.#onRelease = 'nothing';
    if (!spot || engine.editing.edit) return;
    const item = itemOf(spot);
    if (control === 'retry') {
      scrollerOf(event).focus({ preventScroll: true });
      expansion.load(tree.readBranch(spot));
    } else if (control === 'expander') {
      if (tree.branchOf(item)?.expanded) expansion.collapse(item);
      else expansion.expand(spot);
    } else if (onRelease === 'narrow') {
      cursor.pick(spot, 'only', 'user');
    } else if (onRelease === 'edit') {
      const edit = (): boolean =>
        cursor.item === item && cursor.hasFocus && !engine.editing.edit && actOnCell(engine, ['edit'], true);
      this.#editTimer = setTimeout(() => engine.run(edit), SLOW_CLICK_MILLISECONDS);
    }
  }

  doubleClick(event: MouseEvent): void {
    const engine = this.#engine;
    this.interrupt();
    const spot = spotOf(engine, event);
    if (spot && controlOf(event) === undefined && isSameSpot(spot, engine.cursor.spot) && !engine.editing.edit) {
      activateRow(engine, true);
    }
  }

  contextMenu(event: MouseEvent): void {
    const engine = this.#engine;
    if (!engine.options.events.onItemContextMenu) return;
    event.preventDefault();
    const column = columnOf(engine, event)?.modelColumn ?? -1;
    const spot = spotOf(engine, event);
    const item = spot && itemOf(spot);
    // A long touch sends no press first.
    if (spot && !engine.selection.has(spot)) engine.cursor.pick(spot, 'only', 'user');
    engine.emit('onItemContextMenu', { item, column, clientX: event.clientX, clientY: event.clientY });
  }

  #pressRow(event: MouseEvent, spot: Spot<Item>, isSecondClick: boolean): void {
    const { cursor, selection } = this.#engine;
    if (event.shiftKey) {
      cursor.pick(spot, 'extend', 'user');
    } else if (event.ctrlKey || event.metaKey) {
      cursor.pick(spot, 'toggle', 'user');
    } else if (selection.has(spot) && selection.count > 1) {
      // The others stay selected until the release, so that they can be dragged together.
      cursor.pick(spot, 'keep', 'user');
      this.#onRelease = 'narrow';
    } else {
      if (isSecondClick && selection.has(spot) && event.detail < 2) this.#onRelease = 'edit';
      cursor.pick(spot, 'only', 'user');
    }
  }

  #pressBlank(event: MouseEvent, scroller: HTMLElement, hooks: InputHooks<Item>): void {
    const engine = this.#engine;
    const { multiple } = engine.options;
    const isAdding = multiple && (event.ctrlKey || event.metaKey || event.shiftKey);
    if (!isAdding && event.button !== 1) engine.cursor.unselectAll('user');
    if (event.button === 0) this.#stopBlankGesture = hooks.onBlankPress?.(event, scroller);
  }
}
