import { isRightClick } from '../../base/keys.js';
import type { FeatureSet } from '../feature/feature-set.js';
import { openContextMenu } from './context-menu.js';
import type { Parts } from '../../engine/parts.js';
import { isSameAddress, itemOf, type RowAddress } from '../../engine/rows/branch.js';
import { actOnCell, activateRow, type CellActionParts } from './cell-actions.js';
import { columnOf, controlOf, scrollerOf, addressOf } from '../dom/targets.js';

type PointerParts<Item> = Parts<Item, 'selection' | 'viewport' | 'frames' | 'run'> & CellActionParts<Item>;

/** A second click opens the editor only after this long, in case it turns out to be half of a double click. */
const SLOW_CLICK_MILLISECONDS = 400;

/** The pointer on the rows. It goes by mouse events, which a tap also sends and a touch that scrolls does not. */
export class RowPointer<Item> {
  readonly #parts: PointerParts<Item>;
  readonly #features: FeatureSet<Item>;
  /** What the release of the present press is to do, unless it becomes a drag. */
  #onRelease: 'nothing' | 'narrow' | 'edit' = 'nothing';
  /** Whether a feature has dealt with the last press. */
  #wasPressTaken = false;
  #editTimer: ReturnType<typeof setTimeout> | undefined;
  #stopBlankGesture: (() => void) | undefined;

  constructor(parts: PointerParts<Item>, features: FeatureSet<Item>) {
    this.#features = features;
    this.#parts = parts;
  }

  /** Forgets whatever a press has set going. */
  interrupt(): void {
    this.#onRelease = 'nothing';
    clearTimeout(this.#editTimer);
    this.#stopBlankGesture?.();
  }

  press(event: MouseEvent): void {
    const { cursor, editing, tree } = this.#parts;
    const [scroller, column, control] = [scrollerOf(event), columnOf(this.#parts, event), controlOf(event)];
    const button = isRightClick(event) ? 2 : event.button;
    const wasEditing = editing.edit !== null;
    this.interrupt();
    // The commit may sort the pressed row away, out of the window too.
    const mark = tree.marks.create('exact', addressOf(this.#parts, event));
    const isCommitted = editing.commit();
    tree.marks.release(mark);
    const { address } = mark;
    // On a refusal the focus stays in the editor. With Shift, the browser would select the page's text.
    if (!isCommitted || event.shiftKey) event.preventDefault();
    if (!isCommitted) return;
    if (event.shiftKey) scroller.focus({ preventScroll: true });
    this.#wasPressTaken = !!this.#features.first((feature) => feature.onPress?.({ address, column, control }, event));
    if (this.#wasPressTaken) {
      if (address && button !== 0) this.#reportOtherButton(address, event);
      return;
    }
    if (control && button === 0) return;
    if (!address) {
      this.#pressBlank(event, button);
      return;
    }

    const isSameCell = isSameAddress(address, cursor.address) && column?.id === cursor.columnId;
    if (button !== 1) cursor.setColumn(column?.id ?? null, 'row');
    if (button === 0)
      this.#pressRow(event, address, isSameCell && cursor.hasFocus && !wasEditing && control === undefined);
    if (button === 2) cursor.moveTo(address, this.#parts.selection.has(address) ? 'keep' : 'only', 'user');
    const pressed = button === 2 ? cursor.address : address;
    if (button !== 0 && pressed) this.#reportOtherButton(pressed, event);
  }

  click(event: MouseEvent): void {
    const parts = this.#parts;
    const { cursor, tree, expansion } = parts;
    const [address, control, onRelease] = [addressOf(parts, event), controlOf(event), this.#onRelease];
    this.#onRelease = 'nothing';
    this.#wasPressTaken = false;
    if (!address || parts.editing.edit || isRightClick(event)) return;
    const item = itemOf(address);
    if (control === 'retry') {
      scrollerOf(event).focus({ preventScroll: true });
      expansion.setExpanded(address, true);
    } else if (control === 'expander') {
      expansion.setExpanded(address, !tree.placeOf(address).expanded);
    } else if (onRelease === 'narrow') {
      cursor.moveTo(address, 'only', 'user');
    } else if (onRelease === 'edit') {
      const current = tree.history.follow();
      const edit = (): boolean =>
        cursor.item === current(item) && cursor.hasFocus && !parts.editing.edit && actOnCell(parts, ['edit'], true);
      this.#editTimer = setTimeout(() => parts.run(edit), SLOW_CLICK_MILLISECONDS);
    }
  }

  doubleClick(event: MouseEvent): void {
    const parts = this.#parts;
    this.interrupt();
    const address = addressOf(parts, event);
    if (
      address &&
      controlOf(event) === undefined &&
      isSameAddress(address, parts.cursor.address) &&
      !parts.editing.edit
    ) {
      activateRow(parts, true);
    }
  }

  contextMenu(event: MouseEvent): void {
    const parts = this.#parts;
    const { events, selection, cursor } = parts;
    if (!events.has('onItemContextMenu') && !this.#features.instances.some((feature) => !!feature.onContextMenu))
      return;
    const address = addressOf(parts, event);
    // A long touch sends no press first.
    const moves = !!address && !selection.has(address) && !this.#wasPressTaken;
    if (moves) cursor.moveTo(address, 'only', 'user');
    const item = moves ? cursor.item : address && itemOf(address);
    const target = { zone: 'row', column: columnOf(parts, event), item } as const;
    if (openContextMenu(parts, this.#features, target, event)) event.preventDefault();
  }

  #reportOtherButton(address: RowAddress<Item>, event: MouseEvent): void {
    for (const feature of this.#features.instances) feature.afterOtherButton?.(address, event);
  }

  #pressRow(event: MouseEvent, address: RowAddress<Item>, isSecondClick: boolean): void {
    const { cursor, selection } = this.#parts;
    if (event.shiftKey) {
      cursor.moveTo(address, 'extend', 'user');
    } else if (event.ctrlKey || event.metaKey) {
      cursor.moveTo(address, 'toggle', 'user');
    } else if (selection.has(address) && selection.count > 1) {
      // The others stay selected until the release, so that they can be dragged together.
      cursor.moveTo(address, 'keep', 'user');
      this.#onRelease = 'narrow';
    } else {
      if (isSecondClick && selection.has(address) && event.detail < 2) this.#onRelease = 'edit';
      cursor.moveTo(address, 'only', 'user');
    }
  }

  #pressBlank(event: MouseEvent, button: number): void {
    const parts = this.#parts;
    const { multiple } = parts.cursor;
    const isAdding = multiple && button === event.button && (event.ctrlKey || event.metaKey || event.shiftKey);
    if (!isAdding && button !== 1) parts.cursor.unselectAll('user');
    if (button === 0) this.#stopBlankGesture = this.#features.first((feature) => feature.afterBlankPress?.(event));
  }
}
