import type { ReactNode } from 'react';
import type { Cell, CellEditorProps } from './cell.js';
import { DataViewRenderer, type RendererOptions } from './data-view-renderer.js';
import { TextInput } from './text-input.js';

export interface TextRendererOptions<Item> extends RendererOptions<Item> {
  /** Lets Shift+Enter add a line. */
  multiline?: boolean;
}

/** Any value as text, never as markup. Inert by default. */
export class TextRenderer<Item = unknown> extends DataViewRenderer<Item> {
  readonly #multiline: boolean;

  constructor(options: TextRendererOptions<Item> = {}) {
    super(options);
    this.#multiline = options.multiline ?? false;
  }

  render({ value }: Cell<Item>): ReactNode {
    const text = this.getText(value);
    // A bare string is the cheapest cell there is.
    return this.ellipsize === 'end' || this.ellipsize === 'none' ? text : this.label(text);
  }

  override hasEditor(): boolean {
    return true;
  }

  /** @internal */
  override get editsInNotation(): boolean {
    return this.renderEditor === TextRenderer.prototype.renderEditor;
  }

  override renderEditor(editor: CellEditorProps<Item>): ReactNode {
    return <TextInput editor={editor} multiline={this.#multiline} />;
  }
}
