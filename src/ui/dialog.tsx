import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Button, handleFormKey } from './form.js';
import { KEEP_EVENTS } from './use-popup.js';

export interface DialogProps {
  title: string;
  children: ReactNode;
  /** The text of the button that calls `onCancel`. */
  cancelLabel: string;
  /** The other buttons. */
  actions?: ReactNode;
  /** For long lines of text. */
  wide?: boolean;
  /** For Enter in a field or a checklist. */
  onSubmit?: () => void;
  /** Asks the owner to stop rendering it. */
  onCancel: () => void;
}

/**
 * A modal dialog that is open for as long as it is rendered. The focus starts on the element marked `data-autofocus`,
 * or else on the cancel button, and goes back when the dialog closes.
 */
export function Dialog({ title, children, cancelLabel, actions, wide, onSubmit, onCancel }: DialogProps): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    const initial = dialog.querySelector<HTMLElement>('[data-autofocus]');
    (initial ?? dialog.querySelector<HTMLElement>(':scope > .wxu-actions > button')!).focus();
    // Closing before it leaves the page has the browser give the focus back.
    return () => dialog.close();
  }, []);

  return (
    <dialog
      {...KEEP_EVENTS}
      ref={element}
      className="wxv-theme wxu-popup wxu-dialog"
      data-wide={wide ? '' : undefined}
      aria-labelledby={titleId}
      onCancel={() => onCancel()}
      onKeyDown={(event) => handleFormKey(event, { onCancel, onSubmit })}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
      <div className="wxu-actions">
        <Button onClick={() => onCancel()}>{cancelLabel}</Button>
        {actions}
      </div>
    </dialog>
  );
}
