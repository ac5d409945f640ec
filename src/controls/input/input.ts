import type { DOMAttributes, SyntheticEvent } from 'react';
import { rectInControl, sideOf } from '../../engine/geometry/control-space.js';
import type { EngineParts } from '../../engine/parts.js';
import { isRightToLeft, toClient, toControl } from '../dom/coordinates.js';
import { toKeyPress } from '../dom/key-press.js';
import { isGridItself, isInRows } from '../dom/targets.js';
import type { DragBehaviour } from '../feature/feature.js';
import type { FeatureSet } from '../feature/feature-set.js';
import { openContextMenu, suppressMenuOfKey } from './context-menu.js';
import { handleKey } from './keyboard.js';
import { NativeDrag } from './native-drag.js';
import { RowPointer } from './row-pointer.js';

type Handler<Native> = (event: SyntheticEvent<HTMLElement, Native>) => void;

export interface Input {
  readonly handlers: DOMAttributes<HTMLElement>;
  /** Ends every gesture. */
  readonly interrupt: () => void;
}

/** Sorts the scroller's events by where they belong, and runs each as one command. */
export function createInput<Item>(parts: EngineParts<Item>, features: FeatureSet<Item>): Input {
  const { cursor, tree, viewport, editing, run } = parts;
  const pointer = new RowPointer(parts, features);
  const drag = new NativeDrag(parts);
  editing.offerKey = (key, step) => features.first((feature) => feature.onEditorKey?.(key, step));

  const inRows =
    (handle: (event: MouseEvent) => void): Handler<MouseEvent> =>
    ({ nativeEvent, currentTarget }) => {
      if (isInRows(currentTarget, nativeEvent)) run(() => handle(nativeEvent));
    };
  const dragging =
    (handle: (event: DragEvent, scroller: HTMLElement, behaviour: DragBehaviour<Item>) => void): Handler<DragEvent> =>
    ({ nativeEvent, currentTarget }) => {
      const behaviour = features.first((feature) => feature.drag);
      if (behaviour) run(() => handle(nativeEvent, currentTarget, behaviour));
    };

  function onKey(event: KeyboardEvent, scroller: HTMLElement): boolean {
    const press = toKeyPress(event, isRightToLeft(scroller));
    if (features.first((feature) => feature.onKey?.(press, event))) return true;
    // Keys with Alt belong to the browser and the application.
    if (press.alt) return false;
    if (press.key === 'ContextMenu' || (press.key === 'F10' && press.shift)) return openMenuAtCursor(scroller);
    return handleKey(parts, press);
  }

  /** The menu key asks for the menu of the cursor's cell, just below it. */
  function openMenuAtCursor(scroller: HTMLElement): boolean {
    const zone = cursor.zone === 'header' ? 'header' : 'row';
    if (zone === 'row') viewport.reveal(cursor.address);
    const column = viewport.hasCells ? viewport.columns.find(({ id }) => id === cursor.columnId) : undefined;
    const { x, y, height } = rectInControl(viewport, Math.max(cursor.row, 0), column);
    const point = toClient(scroller, { x: Math.max(x, 0) + 8, y: zone === 'row' ? y + height : viewport.headerHeight });
    const isOpened = openContextMenu(
      parts,
      features,
      { zone, column, item: zone === 'row' ? cursor.item : null },
      point,
    );
    if (isOpened) suppressMenuOfKey(scroller.ownerDocument);
    return isOpened;
  }

  const handlers: DOMAttributes<HTMLElement> = {
    onMouseDown: inRows((event) => pointer.press(event)),
    onMouseDownCapture: (event) => {
      // A press on a scrollbar would take the focus from the editor.
      if (event.target === event.currentTarget && editing.edit) event.preventDefault();
    },
    onClick: inRows((event) => pointer.click(event)),
    onDoubleClick: inRows((event) => pointer.doubleClick(event)),
    onContextMenu: inRows((event) => pointer.contextMenu(event)),
    onDragStart: dragging((event, scroller, behaviour) => {
      pointer.interrupt();
      if (isInRows(scroller, event)) drag.start(event, scroller, behaviour);
    }),
    onDragEnter: dragging((...details) => drag.over(...details)),
    onDragOver: dragging((...details) => drag.over(...details)),
    onDrop: dragging((...details) => drag.drop(...details)),
    onDragEnd: dragging(() => drag.end()),
    onDragLeave: dragging((event, scroller) => {
      // WebKit does not say where the pointer went, and also sends this between two cells.
      const { relatedTarget } = event;
      if (relatedTarget ? !scroller.contains(relatedTarget as Node) : sideOf(viewport, toControl(scroller, event))) {
        drag.leave();
      } else if (!relatedTarget) drag.leaveUnlessOverAgain();
    }),
    onKeyDown: (event) => {
      // Keys in an editor, or in a renderer's own button or link, are theirs.
      if (!isGridItself(event.currentTarget, event.target) || event.defaultPrevented) return;
      pointer.interrupt();
      const editBefore = editing.edit;
      const isTaken = run(() => onKey(event.nativeEvent, event.currentTarget));
      // A character that opened an editor without becoming its draft goes on to that editor, as to a list of choices.
      const { edit } = editing;
      const isForEditor = event.key.trim().length === 1 && edit !== editBefore && edit?.isTouched === false;
      if (isTaken && !isForEditor) event.preventDefault();
    },
    onFocus: ({ currentTarget }) => {
      // A click picks its own row, or none.
      const isClick = currentTarget.matches(':active');
      parts.call(() => cursor.setFocus(true, isClick ? null : tree.addressAt(viewport.rows.next(0))));
    },
    onBlur: ({ currentTarget, relatedTarget }) => {
      if (!currentTarget.contains(relatedTarget)) cursor.setFocus(false, null);
    },
  };
  return {
    handlers,
    interrupt() {
      pointer.interrupt();
      drag.end();
    },
  };
}
