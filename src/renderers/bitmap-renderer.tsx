import type { ReactNode } from 'react';
import { IconText } from '../model/icon-text.js';
import type { CellValue } from '../variant/value.js';
import type { Cell } from './cell.js';
import { DataViewRenderer } from './data-view-renderer.js';

/** An image that fits the row, from a URL or from an `IconText`, whose text then describes it. Inert by default. */
export class BitmapRenderer<Item = unknown> extends DataViewRenderer<Item> {
  render({ value }: Cell<Item>): ReactNode {
    const source = value instanceof IconText ? value.icon : value;
    if (typeof source !== 'string' || source === '') return null;
    return <img className="wxv-bitmap" src={source} alt={this.getText(value)} draggable={false} />;
  }

  /** A URL is not something that the user reads. */
  override getText(value: CellValue): string {
    return value instanceof IconText ? super.getText(value) : '';
  }
}
