import type { ReactNode } from 'react';
import type { CellValue } from '../variant/value.js';
import type { Cell } from './cell.js';
import { TextRenderer } from './text-renderer.js';

/** A number from 0 to 100 as a bar, tinted by the cell's colour attribute. Inert by default. */
export class ProgressRenderer<Item = unknown> extends TextRenderer<Item> {
  override render({ value, title, attr }: Cell<Item>): ReactNode {
    if (value === null) return null;
    const percent = Math.max(0, Math.min(Number(value) || 0, 100));
    return (
      <span className="wxv-bar" role="progressbar" aria-label={title} aria-valuenow={percent}>
        <span style={{ width: `${percent}%`, backgroundColor: attr?.color }} />
      </span>
    );
  }

  /** The value is a percentage already, so `50%` is 50. */
  override fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined {
    return super.fromDraft(typeof draft === 'string' ? draft.replace(/[%％٪]/, '') : draft, previous, type);
  }

  override getWidth(): number {
    return 80;
  }
}
