import { Fragment, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import { Dialog } from '../../ui/dialog.js';
import { Button } from '../../ui/form.js';
import type { AllStrings } from '../strings.js';

/** The one menu, popover or dialog that may be open. */
export class Overlays {
  readonly store = createStore<{ readonly shown: ReactNode }>(() => ({ shown: null }));
  #closeShown: (() => void) | undefined;
  #serial = 0;

  /** Shows something until it calls `close`. Resolves to its answer, or to `undefined` if it was cancelled or replaced. */
  show<Answer>(render: (close: (answer?: Answer) => void) => ReactNode): Promise<Answer | undefined> {
    this.close();
    return new Promise((resolve) => {
      const close = (answer?: Answer): void => {
        if (this.#closeShown !== close) return;
        this.#closeShown = undefined;
        this.store.setState({ shown: null });
        resolve(answer);
      };
      this.#closeShown = close;
      this.store.setState({ shown: <Fragment key={++this.#serial}>{render(close)}</Fragment> });
    });
  }

  close(): void {
    this.#closeShown?.();
  }
}

export function OverlayOutlet({ overlays }: { overlays: Overlays }): ReactNode {
  return useStore(overlays.store).shown;
}

/** What it takes to show a dialog. */
export interface DialogHost {
  readonly overlays: Overlays;
  readonly strings: AllStrings;
}

interface Question {
  readonly title: string;
  readonly points?: readonly string[];
  readonly text: string;
  /** The label of the answer that loses something. It never has the focus at first. */
  readonly risky?: string;
  readonly safe?: string;
}

/** Resolves to `undefined` if the user cancels. */
export function askChoice(
  { overlays, strings }: DialogHost,
  question: Question,
): Promise<'risky' | 'safe' | undefined> {
  const { title, points, text, risky, safe } = question;
  return overlays.show<'risky' | 'safe'>((close) => (
    <Dialog
      title={title}
      cancelLabel={strings.cancel}
      onCancel={close}
      actions={
        <>
          {risky && (
            <Button kind="danger" onClick={() => close('risky')}>
              {risky}
            </Button>
          )}
          {safe && (
            <Button kind="primary" data-autofocus onClick={() => close('safe')}>
              {safe}
            </Button>
          )}
        </>
      }
    >
      {points && (
        <ul>
          {points.map((point) => (
            <li key={point}>{point}</li>
          ))}
        </ul>
      )}
      <p>{text}</p>
    </Dialog>
  ));
}
