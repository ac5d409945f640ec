import { type ReactNode, useId, useRef } from 'react';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import { useEditor } from '../session/editor.js';

interface Props {
  title: string;
  children: ReactNode;
  /** Buttons besides the one that cancels. */
  actions?: ReactNode;
  /** For a dialog that asks nothing, whose button says "Close". */
  isInformative?: boolean;
  onSubmit?: () => void;
  onCancel: () => void;
}

/** A modal dialog. The focus starts on the element marked `data-initial`, or else on Cancel. */
export function Dialog({ title, children, actions, isInformative, onSubmit, onCancel }: Props): ReactNode {
  const { strings } = useEditor();
  const element = useRef<HTMLDialogElement>(null);
  const cancel = useRef<HTMLButtonElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>('[data-initial]') ?? cancel.current!).focus();
    // Closing before it leaves the page has the browser give the focus back.
    return () => dialog.close();
  }, []);

  // Not a form, because the editor may be inside one of the application's.
  return (
    <dialog
      ref={element}
      className="wxe-dialog"
      aria-labelledby={titleId}
      onCancel={() => onCancel()}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.nativeEvent.isComposing || !(event.target instanceof HTMLInputElement))
          return;
        event.preventDefault();
        onSubmit?.();
      }}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
      <div className="wxe-actions">
        <button ref={cancel} type="button" className="wxe-action" onClick={() => onCancel()}>
          {isInformative ? strings.close : strings.cancel}
        </button>
        {actions}
      </div>
    </dialog>
  );
}

interface ActionProps {
  label: string;
  kind?: 'primary' | 'risky';
  isInitial?: boolean;
  onClick: () => void;
}

export function Action({ label, kind = 'primary', isInitial, onClick }: ActionProps): ReactNode {
  return (
    <button type="button" className={`wxe-action wxe-${kind}`} data-initial={isInitial} onClick={onClick}>
      {label}
    </button>
  );
}
