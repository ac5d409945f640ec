import type { DOMAttributes, SyntheticEvent } from 'react';
import type { Engine } from '../../engine/engine.js';
import { rectInControl } from '../../engine/geometry/control-space.js';
import { listen } from '../listen.js';
import { isRightToLeft, toClient } from '../surface/coordinates.js';
import type { DragBehaviour, InputHooks } from './input-hooks.js';
import { toKeyPress } from './key-press.js';
import { handleKey } from './keyboard.js';
import { NativeDrag } from './native-drag.js';
import { RowPointer } from './row-pointer.js';
import { isInRows } from './targets.js';

type Handler<Native> = (event: SyntheticEvent<HTMLElement, Native>) => void;

/** Sorts the scroller's events by where they belong, and runs each as one command of the engine. */
export class Input<Item> {
  readonly #engine: Engine<Item>;
  readonly #pointer: RowPointer<Item>;
  readonly #drag: NativeDrag<Item>;
  #hooks: InputHooks<Item>;

  readonly handlers: DOMAttributes<HTMLElement> = {
    onMouseDown: this.#inRows<MouseEvent>((event) => this.#pointer.press(event, this.#hooks)),
    onMouseDownCapture: (event) => {
      // A press on a scrollbar would take the focus from the editor.
      if (event.target === event.currentTarget && this.#engine.editing.edit) event.preventDefault();
    },
    onClick: this.#inRows<MouseEvent>((event) => this.#pointer.click(event)),
    onDoubleClick: this.#inRows<MouseEvent>((event) => this.#pointer.doubleClick(event)),
    onContextMenu: this.#inRows<MouseEvent>((event) => this.#pointer.contextMenu(event)),
    onDragStart: this.#dragging((event, scroller, behaviour) => {
      this.#pointer.interrupt();
      if (isInRows(scroller, event)) this.#drag.start(event, scroller, behaviour);
    }),
    onDragEnter: this.#dragging((...details) => this.#drag.over(...details)),
    onDragOver: this.#dragging((...details) => this.#drag.over(...details)),
    onDrop: this.#dragging((...details) => this.#drag.drop(...details)),
    onDragEnd: this.#dragging(() => this.#drag.end()),
    onDragLeave: this.#dragging((event, scroller) => {
      if (!scroller.contains(event.relatedTarget as Node | null)) this.#drag.leave();
    }),
    onKeyDown: (event) => {
      // Keys in an editor, or in a renderer's own button or link, are theirs.
      if (event.target !== event.currentTarget || event.defaultPrevented) return;
      this.#pointer.interrupt();
      if (this.#engine.run(() => this.#onKey(event.nativeEvent, event.currentTarget))) event.preventDefault();
    },
    onFocus: ({ currentTarget }) => {
      const { cursor, tree, viewport } = this.#engine;
      this.#engine.settle();
      // A click picks its own row, or none.
      cursor.setFocus(true, currentTarget.matches(':active') ? null : tree.spotAt(viewport.rows.next(0)));
    },
    onBlur: ({ currentTarget, relatedTarget }) => {
      if (!currentTarget.contains(relatedTarget)) this.#engine.cursor.setFocus(false, null);
    },
  };

  constructor(engine: Engine<Item>, hooks: InputHooks<Item>) {
    this.#engine = engine;
    this.#hooks = hooks;
    this.#pointer = new RowPointer(engine);
    this.#drag = new NativeDrag(engine);
  }

  setHooks(hooks: InputHooks<Item>): void {
    this.#hooks = hooks;
  }

  /** Listens for the clipboard, and returns a function that ends that and every gesture. */
  attach(scroller: HTMLElement): () => void {
    const engine = this.#engine;
    // On the document, because browsers disagree on the target when no text is selected.
    const whenFocused = (use: (data: DataTransfer) => void) => (event: ClipboardEvent) => {
      if (event.defaultPrevented || !event.clipboardData || !scroller.matches(':focus')) return;
      event.preventDefault();
      engine.run(() => use(event.clipboardData!));
    };
    const copy = whenFocused((data) => data.setData('text/plain', engine.transfer.copy()));
    const unlisten = listen(scroller.ownerDocument, {
      copy: (event) => engine.selection.count > 0 && copy(event),
      paste: whenFocused((data) => engine.transfer.paste(data.getData('text/plain'))),
    });
    return () => {
      unlisten();
      this.#pointer.interrupt();
      this.#drag.end();
    };
  }

  #onKey(event: KeyboardEvent, scroller: HTMLElement): boolean {
    if (this.#hooks.onKey?.(event)) return true;
    const press = toKeyPress(event, isRightToLeft(scroller));
    if (press?.key === 'ContextMenu' || (press?.key === 'F10' && press.shift)) return this.#openMenu(scroller);
    return !!press && handleKey(this.#engine, press);
  }

  /** The menu key asks for the menu of the cursor's cell, just below it. */
  #openMenu(scroller: HTMLElement): boolean {
    const engine = this.#engine;
    const { cursor, viewport } = engine;
    const isInHeader = cursor.zone === 'header';
    if (!engine.options.events[isInHeader ? 'onColumnHeaderRightClick' : 'onItemContextMenu']) return false;
    if (!isInHeader) viewport.reveal(cursor.spot);
    const placed =
      engine.options.layout.kind === 'rows' ? viewport.columns.find(({ id }) => id === cursor.columnId) : undefined;
    const { x, y, height } = rectInControl(viewport, Math.max(cursor.row, 0), placed);
    const point = toClient(scroller, { x: Math.max(x, 0) + 8, y: isInHeader ? viewport.headerHeight : y + height });
    const details = { column: placed?.modelColumn ?? -1, ...point };
    if (isInHeader) engine.emit('onColumnHeaderRightClick', details);
    else engine.emit('onItemContextMenu', { ...details, item: cursor.item });
    return true;
  }

  #inRows<Native extends Event>(handle: (event: Native) => void): Handler<Native> {
    return ({ nativeEvent, currentTarget }) => {
      if (isInRows(currentTarget, nativeEvent)) this.#engine.run(() => handle(nativeEvent));
    };
  }

  #dragging(
    handle: (event: DragEvent, scroller: HTMLElement, behaviour: DragBehaviour<Item>) => void,
  ): Handler<DragEvent> {
    return ({ nativeEvent, currentTarget }) => {
      const { drag } = this.#hooks;
      if (drag) this.#engine.run(() => handle(nativeEvent, currentTarget, drag));
    };
  }
}
