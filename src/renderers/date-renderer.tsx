import type { ReactNode } from 'react';
import { editText } from '../variant/text.js';
import type { CellValue } from '../variant/value.js';
import type { Cell, CellEditorProps } from './cell.js';
import { DataViewRenderer, type RendererOptions } from './data-view-renderer.js';

export interface DateRendererOptions<Item> extends RendererOptions<Item> {
  /** By default the browser's. Name it, and a time zone, for a server and a browser to agree. */
  locale?: string;
  /** Default `{ dateStyle: 'medium' }`. */
  dateFormat?: Intl.DateTimeFormatOptions;
}

const DATE_ONLY = /^\d{4}-\d\d-\d\d$/;

const isValidDate = (value: CellValue): value is Date => value instanceof Date && !Number.isNaN(value.getTime());

/**
 * A date in the user's format, edited with the browser's date picker, which leaves the time of day as it was.
 * It is copied as `2030-12-31`, which no spreadsheet misreads. Editable by default.
 */
export class DateRenderer<Item = unknown> extends DataViewRenderer<Item> {
  readonly #options: DateRendererOptions<Item>;
  #formatter: Intl.DateTimeFormat | undefined;

  constructor(options: DateRendererOptions<Item> = {}) {
    super(options, 'editable');
    this.#options = options;
  }

  render({ value }: Cell<Item>): ReactNode {
    return this.getText(value);
  }

  override getText(value: CellValue): string {
    if (!isValidDate(value) || this.#options.format) return super.getText(value);
    const { locale, dateFormat = { dateStyle: 'medium' } } = this.#options;
    return (this.#formatter ??= new Intl.DateTimeFormat(locale, dateFormat)).format(value);
  }

  override hasEditor(): boolean {
    return true;
  }

  override toDraft(value: CellValue): CellValue {
    return isValidDate(value) ? editText(value).slice(0, 10) : '';
  }

  override fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined {
    const keepsTime = typeof draft === 'string' && DATE_ONLY.test(draft) && isValidDate(previous);
    return super.fromDraft(keepsTime ? draft + editText(previous).slice(10) : draft, previous, type);
  }

  override renderEditor({ draft, setDraft, inputProps }: CellEditorProps<Item>): ReactNode {
    return (
      <input {...inputProps} type="date" value={editText(draft)} onChange={(event) => setDraft(event.target.value)} />
    );
  }
}
