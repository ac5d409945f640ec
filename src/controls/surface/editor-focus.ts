import type { DOMAttributes } from 'react';
import { listen } from '../listen.js';

const FOCUSABLE = 'input, textarea, select, button, [tabindex], [contenteditable]';

/**
 * Focuses an editor when it opens, calls `onLeave` when the user goes elsewhere, and hands the focus back to the grid
 * when it closes. "Elsewhere" follows the React tree, so an editor's portals count as inside it.
 */
export class EditorFocus {
  readonly #isOpen: () => boolean;
  readonly #onLeave: () => void;
  readonly #selectsAll: boolean;
  #lastInside: Event | null = null;
  /** Whether the pointer is down on the editor or the grid, so that a loss of focus is not the user leaving. */
  #isPressed = false;
  #hasLeft = false;

  /** For the element round the editor. */
  readonly handlers: DOMAttributes<HTMLElement> = {
    onPointerDownCapture: ({ nativeEvent }) => this.#markInside(nativeEvent),
    onFocusCapture: ({ nativeEvent }) => this.#markInside(nativeEvent),
    onBlur: ({ relatedTarget, target }) => {
      // An element stays active while its window is in the background, and the user will be back.
      const isWindowBlur = (target.getRootNode() as Document | ShadowRoot).activeElement === target;
      if (!relatedTarget && !isWindowBlur && !this.#isPressed) this.#leave();
    },
  };

  /** An editor that opened because the user began to type does not select what was typed. */
  constructor(isOpen: () => boolean, onLeave: () => void, selectsAll: boolean) {
    this.#selectsAll = selectsAll;
    this.#isOpen = isOpen;
    this.#onLeave = onLeave;
  }

  /** Returns the function to call when the element is about to go. */
  attach(box: HTMLElement): () => void {
    const scroller = box.closest<HTMLElement>('.wxv-scroller')!;
    const input = box.querySelector<HTMLElement>(FOCUSABLE) ?? box;
    input.focus({ preventScroll: true });
    if (input instanceof HTMLInputElement || input instanceof HTMLTextAreaElement) {
      if (this.#selectsAll) input.select();
      else if (input.selectionStart !== null) input.selectionStart = input.value.length;
    }

    const onAnywhere = (event: Event): void => {
      // React hears nothing of the focus that it restores after moving a row.
      const isInside = event === this.#lastInside || event.composedPath().includes(box);
      // The grid deals with its own presses, and its scrollbar must not end the edit.
      const isInGrid = event.composedPath().includes(scroller);
      if (event.type === 'pointerdown') this.#isPressed = isInside || isInGrid;
      if (!isInside && !(isInGrid && this.#isPressed)) this.#leave();
    };
    const unlisten = listen(box.ownerDocument, {
      pointerdown: onAnywhere,
      focusin: onAnywhere,
      click: () => (this.#isPressed = false),
      keydown: () => (this.#isPressed = false),
    });
    return () => {
      unlisten();
      if (!this.#isOpen() && !this.#hasLeft) scroller.focus({ preventScroll: true });
    };
  }

  #markInside(event: Event): void {
    this.#lastInside = event;
    this.#hasLeft = false;
  }

  #leave(): void {
    this.#hasLeft = true;
    this.#onLeave();
  }
}
