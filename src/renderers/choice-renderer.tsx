import type { ReactNode } from 'react';
import { convertValue } from '../variant/convert.js';
import type { NotationOptions } from '../variant/notation/notation.js';
import { editText } from '../variant/text.js';
import type { CellValue } from '../variant/value.js';
import type { CellEditorProps } from './cell.js';
import type { RendererOptions } from './data-view-renderer.js';
import { TextRenderer } from './text-renderer.js';

export interface ChoiceRendererOptions<Item> extends RendererOptions<Item> {
  choices: readonly string[];
  /** The message for pasted text that is not in the list, to translate it. */
  notAChoice?: string;
}

/** Text from a fixed list. Editable by default. */
export class ChoiceRenderer<Item = unknown> extends TextRenderer<Item> {
  readonly choices: readonly string[];
  readonly #nullable: boolean;
  readonly #notAChoice: string | undefined;

  constructor(options: ChoiceRendererOptions<Item>) {
    super({ ...options, mode: options.mode ?? 'editable' });
    this.choices = options.choices;
    this.#nullable = options.nullable ?? false;
    this.#notAChoice = options.notAChoice;
  }

  override fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined {
    const text = editText(draft);
    if (text === '' && this.#nullable) return null;
    if (this.choices.includes(text)) return convertValue(text, type, previous);
    throw new RangeError(this.#notAChoice ?? `Choose one of: ${this.choices.join(', ')}.`);
  }

  /** @internal Choices are labels, even those that look like numbers. */
  override adaptNotation({ format }: NotationOptions): NotationOptions {
    return { type: 'string', format: typeof format === 'function' ? format : undefined };
  }

  override renderEditor({ draft, setDraft, inputProps }: CellEditorProps<Item>): ReactNode {
    const text = editText(draft);
    // A value from outside the list is offered too, or opening the editor would seem to change it.
    const offered = new Set([...(this.#nullable ? [''] : []), ...this.choices, text]);
    return (
      <select {...inputProps} value={text} onChange={(event) => setDraft(event.target.value)}>
        {Array.from(offered, (choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </select>
    );
  }
}

/** An index into a fixed list, shown as that entry. -1 is blank. Editable by default. */
export class ChoiceByIndexRenderer<Item = unknown> extends ChoiceRenderer<Item> {
  override getText(value: CellValue): string {
    return super.getText(this.getExportText(value) || null);
  }

  override getExportText(value: CellValue): string {
    return value === null ? '' : (this.choices[Number(value)] ?? '');
  }

  /** @internal The column's `format` would expect the index. */
  override adaptNotation(): NotationOptions {
    return { type: 'string' };
  }

  override toDraft(value: CellValue): CellValue {
    return this.getExportText(value);
  }

  override fromDraft(draft: CellValue, previous: CellValue): CellValue | undefined {
    const choice = super.fromDraft(draft, previous, 'string');
    return typeof choice === 'string' ? this.choices.indexOf(choice) : choice;
  }
}
