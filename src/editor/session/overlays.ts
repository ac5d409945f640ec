import type { ReactNode } from 'react';
import { createStore } from 'zustand/vanilla';

interface OpenMenu {
  readonly content: ReactNode;
  /** Stands for what the menu shows, so that its button can tell that it is open. */
  readonly identity: object;
}

interface OverlayState {
  readonly menu: OpenMenu | null;
  readonly dialog: ReactNode;
}

/** The one menu and the one dialog that may be open. */
export class Overlays {
  readonly store = createStore<OverlayState>(() => ({ menu: null, dialog: null }));
  #cancelDialog: (() => void) | undefined;

  showMenu(menu: OpenMenu | null): void {
    this.store.setState({ menu });
  }

  /** Shows a dialog until it calls `close`. Resolves to its answer, or to `undefined` if it was cancelled. */
  ask<Answer>(render: (close: (answer?: Answer) => void) => ReactNode): Promise<Answer | undefined> {
    this.#cancelDialog?.();
    return new Promise((resolve) => {
      const close = (answer?: Answer): void => {
        if (this.#cancelDialog !== close) return;
        this.#cancelDialog = undefined;
        this.store.setState({ dialog: null });
        resolve(answer);
      };
      this.#cancelDialog = close;
      this.store.setState({ menu: null, dialog: render(close) });
    });
  }

  closeAll(): void {
    this.#cancelDialog?.();
    this.showMenu(null);
  }
}
