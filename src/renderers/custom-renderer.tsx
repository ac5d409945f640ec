import type { ReactNode } from 'react';
import type { CellValue } from '../variant/value.js';
import type { ActiveCell, Cell, CellEditorProps } from './cell.js';
import { DataViewRenderer, type RendererOptions } from './data-view-renderer.js';

export interface CustomRendererOptions<Item> extends RendererOptions<Item> {
  /** Any React content. It may call hooks, as long as every version of the function calls the same ones. */
  render: (cell: Cell<Item>) => ReactNode;
  /** The same for the editor. Its draft starts as the value itself. Having one makes the default mode `editable`. */
  renderEditor?: (editor: CellEditorProps<Item>) => ReactNode;
  /** Having one, and no editor, makes the default mode `activatable`. */
  onActivate?: (cell: ActiveCell<Item>) => void;
  /** The width that a value needs, for fitting the column. Heights come from the control's `rowHeight`. */
  getWidth?: (value: CellValue, item: Item) => number;
}

/** One component type for every custom function, so that a new closure on each render remounts nothing. */
function Draw<Input>({ draw, input }: { draw: (input: Input) => ReactNode; input: Input }): ReactNode {
  return draw(input);
}

/** A renderer made of functions. */
export class CustomRenderer<Item = unknown> extends DataViewRenderer<Item> {
  readonly #options: CustomRendererOptions<Item>;

  constructor(options: CustomRendererOptions<Item>) {
    super(options, options.renderEditor ? 'editable' : options.onActivate ? 'activatable' : 'inert');
    this.#options = options;
  }

  render(cell: Cell<Item>): ReactNode {
    return <Draw draw={this.#options.render} input={cell} />;
  }

  override getWidth(value: CellValue, item: Item): number | undefined {
    return this.#options.getWidth?.(value, item);
  }

  override hasEditor(): boolean {
    return !!this.#options.renderEditor;
  }

  override renderEditor(editor: CellEditorProps<Item>): ReactNode {
    const { renderEditor } = this.#options;
    return renderEditor && <Draw draw={renderEditor} input={editor} />;
  }

  override toDraft(value: CellValue): CellValue {
    return value;
  }

  override activate(cell: ActiveCell<Item>): void {
    this.#options.onActivate?.(cell);
  }

  /** @internal */
  override get tracksPointer(): boolean {
    return true;
  }
}
