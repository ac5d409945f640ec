import type { ComponentPropsWithoutRef, KeyboardEvent, ReactNode } from 'react';
import { isComposing } from '../base/keys.js';

// The parts of a form in a popover or a dialog. They use no <form>, since the control may be inside the application's.

export interface ButtonProps extends ComponentPropsWithoutRef<'button'> {
  /** `primary` for the usual answer, and `danger` for one that loses something. */
  kind?: 'plain' | 'primary' | 'danger';
}

export function Button({ kind = 'plain', ...props }: ButtonProps): ReactNode {
  return <button type="button" className="wxu-button" data-kind={kind} {...props} />;
}

interface FormActions {
  readonly onCancel: () => void;
  readonly onSubmit: (() => void) | undefined;
}

/** Escape cancels, and Enter in a field or a checklist submits, unless an input method or the field has taken the key. */
export function handleFormKey(event: KeyboardEvent, { onCancel, onSubmit }: FormActions): void {
  event.stopPropagation();
  const isSubmit = event.key === 'Enter' && (event.target as Element).matches('input, [role=listbox]');
  if (event.defaultPrevented || (!isSubmit && event.key !== 'Escape')) return;
  // Also for a key of an input method, or the browser would submit the application's form or close the dialog.
  event.preventDefault();
  if (isComposing(event.nativeEvent)) return;
  if (isSubmit) onSubmit?.();
  else onCancel();
}
