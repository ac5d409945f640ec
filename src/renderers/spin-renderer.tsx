import type { KeyboardEvent, ReactNode } from 'react';
import { isComposing } from '../base/keys.js';
import { attempt } from '../variant/notation/notation.js';
import { editText } from '../variant/text.js';
import type { CellValue } from '../variant/value.js';
import type { CellEditorProps } from './cell.js';
import type { RendererOptions, Verdict } from './data-view-renderer.js';
import { columnOf } from './served-column.js';
import { TextRenderer } from './text-renderer.js';

export interface SpinRendererOptions<Item> extends RendererOptions<Item> {
  min?: number;
  max?: number;
  /** Default 1. */
  step?: number;
  /** The message for a value outside the range, to translate it. */
  outOfRange?: string;
}

/** A number that the arrow keys and two buttons step. The range limits edits, not the display. Editable by default. */
export class SpinRenderer<Item = unknown> extends TextRenderer<Item> {
  readonly #options: SpinRendererOptions<Item>;

  constructor(options: SpinRendererOptions<Item> = {}) {
    super({ ...options, mode: options.mode ?? 'editable' });
    this.#options = options;
  }

  override validate(value: CellValue, item: Item): Verdict {
    const { min = -Infinity, max = Infinity, outOfRange } = this.#options;
    if (value === null || (Number(value) >= min && Number(value) <= max)) return super.validate(value, item);
    const range = min === -Infinity ? `up to ${max}` : max === Infinity ? `from ${min}` : `from ${min} to ${max}`;
    return outOfRange ?? `Enter a number ${range}.`;
  }

  /** @internal */
  override get editsInNotation(): boolean {
    return this.renderEditor === SpinRenderer.prototype.renderEditor;
  }

  // Not `type="number"`, which reports text that is not a number as empty and so loses what was typed.
  override renderEditor({ draft, setDraft, inputProps }: CellEditorProps<Item>): ReactNode {
    const { min, max, step = 1 } = this.#options;
    const { notation, isPlain } = columnOf(this);
    const typed = editText(draft);
    const text = isPlain ? typed : editText(attempt(() => notation.fromInput(typed, { previous: null })) ?? typed);
    const stepBy = (sign: number): void => {
      // A double cannot hold every 64-bit integer.
      const isWhole = /^-?\d+$/.test(text) && Number.isInteger(step);
      const stepped = isWhole
        ? BigInt(text) + BigInt(sign * step)
        : Number(((Number(text) || 0) + sign * step).toPrecision(15));
      const next = stepped < (min ?? -Infinity) ? min! : stepped > (max ?? Infinity) ? max! : stepped;
      setDraft(isPlain ? String(next) : notation.toClipboard(next));
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      if ((event.key !== 'ArrowUp' && event.key !== 'ArrowDown') || isComposing(event.nativeEvent)) return;
      event.preventDefault();
      stepBy(event.key === 'ArrowUp' ? 1 : -1);
    };
    return (
      <>
        <input
          {...inputProps}
          role="spinbutton"
          inputMode="decimal"
          autoComplete="off"
          aria-valuemin={min}
          aria-valuemax={max}
          aria-valuenow={Number(text) || 0}
          value={typed}
          onChange={(event) => setDraft(event.target.value)}
          onKeyDown={onKeyDown}
        />
        <span className="wxv-steppers" aria-hidden onMouseDown={(event) => event.preventDefault()}>
          <span onClick={() => stepBy(1)} />
          <span onClick={() => stepBy(-1)} />
        </span>
      </>
    );
  }
}
