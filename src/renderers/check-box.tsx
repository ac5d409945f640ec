import type { ReactNode } from 'react';

interface CheckBoxProps {
  checked: boolean | 'mixed';
  label: string;
  /** Without it the box is greyed. */
  onToggle: (() => void) | undefined;
  radio?: boolean;
  /** Whether a press on the box leaves the selection alone. */
  keepsSelection?: boolean;
}

/** A checkbox that takes no focus, since the grid is one tab stop and has keys for it. */
export function CheckBox({ checked, label, onToggle, radio, keepsSelection }: CheckBoxProps): ReactNode {
  return (
    <span
      className={radio ? 'wxv-check wxv-radio' : 'wxv-check'}
      role="checkbox"
      aria-checked={checked}
      aria-label={label}
      aria-disabled={!onToggle || undefined}
      data-control={keepsSelection ? 'keep-selection' : ''}
      onClick={onToggle}
    />
  );
}
