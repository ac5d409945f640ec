import type { ReactNode } from 'react';
import { CheckIconText, type CheckState, toIconText } from '../model/icon-text.js';
import type { CellValue } from '../variant/value.js';
import type { ActiveCell, Cell } from './cell.js';
import { CheckBox } from './check-box.js';
import type { RendererOptions } from './data-view-renderer.js';
import { IconTextRenderer } from './icon-text-renderer.js';

export interface CheckIconTextRendererOptions<Item> extends RendererOptions<Item> {
  /** Lets the user reach `undetermined`, after `checked`. */
  allowThirdState?: boolean;
}

const stateOf = (value: CellValue): CheckState => (value instanceof CheckIconText ? value.state : 'unchecked');

/** A `CheckIconText`. Activatable by default. When editable, the text is edited and the box still takes clicks. */
export class CheckIconTextRenderer<Item = unknown> extends IconTextRenderer<Item> {
  readonly #afterChecked: CheckState;

  constructor(options: CheckIconTextRendererOptions<Item> = {}) {
    super({ ...options, mode: options.mode ?? 'activatable' });
    this.#afterChecked = options.allowThirdState ? 'undetermined' : 'unchecked';
  }

  override render(cell: Cell<Item>): ReactNode {
    const state = stateOf(cell.value);
    const onToggle = this.mode === 'inert' || cell.state.insensitive ? undefined : () => this.activate(cell);
    const checked = state === 'undetermined' ? 'mixed' : state === 'checked';
    return (
      <>
        <CheckBox checked={checked} label={cell.title} onToggle={onToggle} />
        {super.render(cell)}
      </>
    );
  }

  override activate({ value, changeValue }: ActiveCell<Item>): void {
    const { text, icon } = toIconText(value);
    const next = { unchecked: 'checked', checked: this.#afterChecked, undetermined: 'unchecked' } as const;
    changeValue(new CheckIconText(text, icon, next[stateOf(value)]));
  }
}
