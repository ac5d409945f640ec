import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { DateNotation } from '../variant/notation/date-notation.js';
import type { NotationOptions } from '../variant/notation/notation.js';
import { editText } from '../variant/text.js';
import type { CellValue } from '../variant/value.js';
import type { Cell, CellEditorProps } from './cell.js';
import { DataViewRenderer, type RendererOptions } from './data-view-renderer.js';
import { columnOf } from './served-column.js';
import { TextInput } from './text-input.js';

export interface DateRendererOptions<Item> extends RendererOptions<Item> {
  /** By default the control's, or else the browser's. Name it, and a time zone, for a server and a browser to agree. */
  locale?: string;
  /** By default the column's `format`, or else `{ dateStyle: 'medium' }`. Its `timeZone` holds for editing too. */
  dateFormat?: Intl.DateTimeFormatOptions;
}

const MEDIUM: Intl.DateTimeFormatOptions = { dateStyle: 'medium' };
const NO_SUCH_DAY = /* @__PURE__ */ new Date(NaN);

/**
 * A date in the user's format. Editing the day leaves the time as it was. It is copied as `2030-12-31`, which no
 * spreadsheet misreads. Editable by default.
 */
export class DateRenderer<Item = unknown> extends DataViewRenderer<Item> {
  readonly #options: DateRendererOptions<Item>;

  constructor(options: DateRendererOptions<Item> = {}) {
    super(options, 'editable');
    this.#options = options;
  }

  render({ value }: Cell<Item>): ReactNode {
    return this.getText(value);
  }

  override hasEditor(): boolean {
    return true;
  }

  override toDraft(value: CellValue): CellValue {
    return this.#pickerNotation()?.toDay(value) ?? super.toDraft(value);
  }

  override renderEditor(editor: CellEditorProps<Item>): ReactNode {
    return this.#pickerNotation() ? <DateInput editor={editor} /> : <TextInput editor={editor} />;
  }

  /** @internal */
  override get editsInNotation(): boolean {
    return this.renderEditor === DateRenderer.prototype.renderEditor;
  }

  /** @internal */
  override adaptNotation(column: NotationOptions): NotationOptions {
    const { locale = column.locale, dateFormat = column.format ?? MEDIUM } = this.#options;
    return { ...column, locale, format: dateFormat };
  }

  /** Undefined where the browser's picker will not do: it has no time, and knows only the browser's locale. */
  #pickerNotation(): DateNotation | undefined {
    const { notation, isPlain } = columnOf(this);
    if (!(notation instanceof DateNotation)) return undefined;
    const { locale, dateFormat } = this.#options;
    const isTyped = notation.options.parse ?? ((!locale && notation.locale) || (!dateFormat && notation.showsTime));
    return isTyped && !isPlain ? undefined : notation;
  }
}

function DateInput<Item>({ editor }: { editor: CellEditorProps<Item> }): ReactNode {
  const text = editText(editor.draft);
  // The picker would show any other text as blank.
  const [isDay] = useState(() => /^(\d{4}-\d\d-\d\d)?$/.test(text));
  if (!isDay) return <TextInput editor={editor} />;

  // The browser gives 31 April as empty text, which would clear the cell, and sends no event while it stays empty.
  const follow = ({ currentTarget: input }: SyntheticEvent<HTMLInputElement>): void => {
    const draft = input.validity.badInput ? NO_SUCH_DAY : input.value;
    if (draft !== editor.draft) editor.setDraft(draft);
  };
  return (
    <input {...editor.inputProps} type="date" value={text} onChange={follow} onKeyDown={follow} onKeyUp={follow} />
  );
}
