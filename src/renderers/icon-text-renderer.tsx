import type { ReactNode } from 'react';
import { CheckIconText, IconText, toIconText } from '../model/icon-text.js';
import { type CellValue, VariantData } from '../variant/value.js';
import type { Cell } from './cell.js';
import { TextRenderer } from './text-renderer.js';

/** An `IconText`. Editing changes the text and keeps the icon. Inert by default. */
export class IconTextRenderer<Item = unknown> extends TextRenderer<Item> {
  override render({ value, state }: Cell<Item>): ReactNode {
    const { icon, expandedIcon } = toIconText(value);
    const source = (state.expanded ? expandedIcon : undefined) ?? icon;
    return (
      <>
        {source && <img className="wxv-icon" src={source} alt="" draggable={false} />}
        {this.label(this.getText(value))}
      </>
    );
  }

  override fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined {
    // A blank cell has no value of its type to read the text with.
    const blank = type === 'checkicontext' ? new CheckIconText('') : new IconText('');
    return super.fromDraft(draft, previous instanceof VariantData ? previous : blank, type);
  }
}
