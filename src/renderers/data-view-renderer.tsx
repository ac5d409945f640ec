import type { ReactNode } from 'react';
import { createNotation } from '../variant/notation/create-notation.js';
import type { NotationOptions } from '../variant/notation/notation.js';
import { canonicalType } from '../variant/type-names.js';
import type { CellValue } from '../variant/value.js';
import type { ActiveCell, Cell, CellEditorProps } from './cell.js';
import { columnOf } from './served-column.js';

/**
 * `activatable` reacts to a double click, Space or Enter; `editable` opens an editor on a slow second click, a double
 * click, F2 or Enter.
 */
export type CellMode = 'inert' | 'activatable' | 'editable';

/** `true` or nothing accepts, `false` or a reason refuses, and `{ value }` accepts with a correction. */
export type Verdict = boolean | string | { value: CellValue } | undefined;

export interface RendererOptions<Item> {
  /** By default the renderer's usual one. If that is `inert` and it has an editor, the column's `editable` overrides it. */
  mode?: CellMode;
  /** By default the column's. */
  alignment?: 'start' | 'center' | 'end';
  /** Where text that is too long is cut. Default `'end'`. */
  ellipsize?: 'start' | 'middle' | 'end' | 'none';
  /** Judges every new value: toggled, or typed or pasted and then converted to the column's type. */
  validate?: (value: CellValue, item: Item) => Verdict;
  /** Lets empty text store `null`. */
  nullable?: boolean;
  /** The text that is shown and searched. It is not asked about `null`; editors, copy and export do not use it. */
  format?: (value: NonNullable<CellValue>) => string;
}

/**
 * How the cells of a column look and are edited. A renderer holds no state of any cell, so one may serve many columns,
 * and a new one on every render costs only a repaint.
 */
export abstract class DataViewRenderer<Item = unknown> {
  readonly mode: CellMode;
  readonly alignment: RendererOptions<Item>['alignment'];
  readonly ellipsize: NonNullable<RendererOptions<Item>['ellipsize']>;
  readonly #options: RendererOptions<Item>;

  constructor(options: RendererOptions<Item> = {}, defaultMode: CellMode = 'inert') {
    this.mode = options.mode ?? defaultMode;
    this.alignment = options.alignment;
    this.ellipsize = options.ellipsize ?? 'end';
    this.#options = options;
  }

  /** Called for each cell with a value whenever its row is drawn. It must not call hooks. If it throws, only that cell suffers. */
  abstract render(cell: Cell<Item>): ReactNode;

  /** The value as the user reads it: for finding, filtering and fitting too. */
  getText(value: CellValue): string {
    if (value === null) return '';
    const { format } = this.#options;
    return format ? format(value) : columnOf(this).notation.show(value);
  }

  /** The value for CSV and calls from code: in full, and in the plain notation. An override is copied as it is, too. */
  getExportText(value: CellValue): string {
    return columnOf(this).notation.toPlain(value);
  }

  /** The width that a value needs, for fitting the column. By default its text is measured. */
  getWidth(_value: CellValue, _item: Item): number | undefined {
    return undefined;
  }

  hasEditor(): boolean {
    return false;
  }

  renderEditor(_editor: CellEditorProps<Item>): ReactNode {
    return null;
  }

  /** What the editor opens with. */
  toDraft(value: CellValue): CellValue {
    const { notation, isPlain } = columnOf(this);
    return isPlain ? notation.toPlain(value) : notation.toInput(value);
  }

  /** The value that a draft or pasted text stands for in a column of `type`, or `undefined` if there is none. */
  fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined {
    if ((draft === null || draft === '') && this.#options.nullable) return null;
    const { notation, isPlain, findExample } = columnOf(this);
    const destination = { previous, findExample, show: (value: CellValue) => this.getText(value) };
    if (canonicalType(type) !== canonicalType(notation.options.type)) {
      return createNotation(this.adaptNotation({ type })).fromPlain(draft, destination);
    }
    const isTyped = typeof draft === 'string' && !isPlain;
    return isTyped ? notation.fromInput(draft, destination) : notation.fromPlain(draft, destination);
  }

  validate(value: CellValue, item: Item): Verdict {
    return this.#options.validate?.(value, item);
  }

  activate(_cell: ActiveCell<Item>): void {
    // Most renderers have nothing to activate.
  }

  /** @internal Whether `state.prelit` is worth a render on every pointer move between rows. */
  get tracksPointer(): boolean {
    return false;
  }

  /** @internal */
  get givenOptions(): RendererOptions<Item> {
    return this.#options;
  }

  /** @internal Whether the editor is one of the package's, whose drafts are in the column's notation. */
  get editsInNotation(): boolean {
    return !this.hasEditor();
  }

  /** @internal The notation that this renderer makes of a column's. */
  adaptNotation(options: NotationOptions): NotationOptions {
    return options;
  }

  /** Text with this renderer's ellipsis, for use beside other content. */
  protected label(text: string): ReactNode {
    if (this.ellipsize === 'start') {
      return (
        <span className="wxv-label wxv-cut-start">
          <bdi>{text}</bdi>
        </span>
      );
    }
    if (this.ellipsize !== 'middle') return <span className="wxv-label">{text}</span>;
    const characters = Array.from(text);
    const tail = characters.splice(characters.length - Math.min(KEPT_AT_END, characters.length >> 1));
    return (
      <span className="wxv-label wxv-cut-middle">
        <span>{characters.join('')}</span>
        <span>{tail.join('')}</span>
      </span>
    );
  }
}

/** Enough for a file's extension and the end of its name. */
const KEPT_AT_END = 8;
