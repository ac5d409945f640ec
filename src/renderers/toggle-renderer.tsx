import type { ReactNode } from 'react';
import { convertValue } from '../variant/convert.js';
import type { CellValue } from '../variant/value.js';
import type { ActiveCell, Cell } from './cell.js';
import { CheckBox } from './check-box.js';
import { DataViewRenderer, type RendererOptions } from './data-view-renderer.js';

export interface ToggleRendererOptions<Item> extends RendererOptions<Item> {
  /** Changes only the look. */
  radio?: boolean;
}

/** A boolean as a checkbox. Inert, and so greyed, by default; either other mode makes it toggle. */
export class ToggleRenderer<Item = unknown> extends DataViewRenderer<Item> {
  readonly #radio: boolean;

  constructor(options: ToggleRendererOptions<Item> = {}) {
    super({ ...options, mode: options.mode === 'editable' ? 'activatable' : options.mode });
    this.#radio = options.radio ?? false;
  }

  render(cell: Cell<Item>): ReactNode {
    const onToggle = this.mode === 'inert' || cell.state.insensitive ? undefined : () => this.activate(cell);
    return <CheckBox checked={isTicked(cell.value)} label={cell.title} radio={this.#radio} onToggle={onToggle} />;
  }

  override getWidth(): number {
    return 16;
  }

  override activate({ value, changeValue }: ActiveCell<Item>): void {
    changeValue(!isTicked(value));
  }
}

/** A file or a database may bring `false` as text. */
function isTicked(value: CellValue): boolean {
  return !!(convertValue(value, 'bool') ?? value);
}
