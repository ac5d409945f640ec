import { type ReactNode, useRef } from 'react';
import { handleFormKey } from './form.js';
import { type Anchor, KEEP_EVENTS, useBorrowedFocus, useOutsideClose, usePlacement } from './use-popup.js';

export interface PopoverProps {
  /** Its name for a screen reader. */
  label: string;
  anchor: Anchor;
  children: ReactNode;
  className?: string;
  /** For Enter in a field or a checklist. */
  onSubmit?: () => void;
  /** Asks the owner to stop rendering it: on Escape, or when something outside it is pressed or gets the focus. */
  onClose: () => void;
}

/**
 * A dialog that leaves the page usable, and is open for as long as it is rendered. The focus starts on the element
 * marked `data-autofocus`, or else on the first field or button, and goes back when the popover closes.
 */
export function Popover({ label, anchor, children, className = '', onSubmit, onClose }: PopoverProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  usePlacement(element, anchor);
  useOutsideClose(element, anchor, onClose);
  useBorrowedFocus(element, anchor, firstFieldOf);
  return (
    <div
      {...KEEP_EVENTS}
      ref={element}
      className={`wxv-theme wxu-popup wxu-popover ${className}`}
      role="dialog"
      aria-label={label}
      popover="manual"
      tabIndex={-1}
      onKeyDown={(event) => handleFormKey(event, { onCancel: onClose, onSubmit })}
    >
      {children}
    </div>
  );
}

function firstFieldOf(popover: HTMLElement): HTMLElement | null {
  return (
    popover.querySelector<HTMLElement>('[data-autofocus]') ??
    popover.querySelector<HTMLElement>(':is(input, select, textarea, button):enabled, [tabindex="0"]')
  );
}
