import type { ReactNode } from 'react';
import { reuse } from '../base/reuse.js';
import type { DataViewModel } from '../model/data-view-model.js';
import { findValue } from '../model/find-value.js';
import { createNotation } from '../variant/notation/create-notation.js';
import { AmbiguousText, attempt, type Notation, type NotationOptions } from '../variant/notation/notation.js';
import { isBlank } from '../variant/order.js';
import { kindOfType } from '../variant/type-names.js';
import type { CellValue } from '../variant/value.js';
import type { ActiveCell, Cell, CellEditorProps } from './cell.js';
import { DataViewRenderer, type Verdict } from './data-view-renderer.js';
import { defaultRenderer } from './default-renderer.js';
import { serve, type ServedColumn } from './served-column.js';
import { TextRenderer } from './text-renderer.js';

interface ColumnStrings {
  readonly ambiguous: (text: string, spellings: readonly [string, string]) => string;
}

/** All that a column and its control say of how its cells look and are read. */
export interface ColumnSetting<Item> extends NotationOptions {
  readonly model: DataViewModel<Item>;
  readonly modelColumn: number;
  readonly renderer?: DataViewRenderer<Item>;
  readonly editable?: boolean;
  /** Whether its values are added up, so that they are meant as numbers. */
  readonly isSummed?: boolean;
  readonly validate?: (value: CellValue, item: Item) => Verdict;
  readonly render?: (value: CellValue, item: Item) => ReactNode;
  readonly strings: () => ColumnStrings;
}

const BASE = DataViewRenderer.prototype;

/**
 * A renderer as one column uses it: in the column's notation, and with the column's own options laid over it.
 * The engine's `CellBehaviour` documents the members that it adds.
 */
export class ColumnRenderer<Item> extends DataViewRenderer<Item> {
  readonly setting: ColumnSetting<Item>;
  readonly notation: Notation;
  readonly hasStockText: boolean;
  readonly showsNumbers: boolean;
  readonly #renderer: DataViewRenderer<Item>;
  readonly #typed: ServedColumn;
  readonly #plain: ServedColumn;
  /** What an editor of the application's own last held. Such an editor knows nothing of notations. */
  #plainDraft: CellValue | undefined;
  #found: { revision: number; value: CellValue } | undefined;
  /** Reads the numbers in a column that is mostly text. */
  #numbers: Notation | undefined;
  /** The last number or date that was overwritten. It shows how they are stored once the column has been emptied. */
  #overwritten: CellValue;

  /** It takes over the notation of the column's last renderer, with its formatters, if that is still the same. */
  constructor(setting: ColumnSetting<Item>, last?: ColumnRenderer<Item>) {
    const { type, locale, format, parse, editable = false } = setting;
    const holdsDates = typeof format === 'object' && createNotation(setting).kind === 'date';
    const renderer = setting.renderer ?? defaultRenderer(holdsDates ? 'datetime' : type, editable);
    const namesNoMode = renderer.mode === 'inert' && !renderer.givenOptions.mode;
    const mode = editable && namesNoMode && renderer.hasEditor() ? 'editable' : renderer.mode;
    super({ mode, alignment: renderer.alignment, ellipsize: renderer.ellipsize });
    this.#renderer = renderer;
    this.setting = setting;
    const previous = last?.notation;
    this.#overwritten =
      last?.setting.model === setting.model && last.setting.modelColumn === setting.modelColumn
        ? last.#overwritten
        : null;
    const options = reuse(previous?.options, renderer.adaptNotation({ type, locale, format, parse }));
    const notation = (this.notation = options === previous?.options ? previous : createNotation(options));
    const findExample = (): CellValue =>
      this.#find((value) => notation.toNumber(value) !== undefined) ?? this.#overwritten;
    this.#typed = { notation, isPlain: false, findExample };
    this.#plain = { ...this.#typed, isPlain: true };
    this.hasStockText =
      renderer.getText === BASE.getText && !renderer.givenOptions.format && typeof format !== 'function';
    this.showsNumbers = notation.kind === 'number' && renderer.render === TextRenderer.prototype.render;
  }

  render(cell: Cell<Item>): ReactNode {
    const { render } = this.setting;
    if (render) return <Draw draw={() => render(cell.value, cell.item)} />;
    return serve(this.#renderer, this.#typed, () => this.#renderer.render(cell));
  }

  override getText(value: CellValue): string {
    return serve(this.#renderer, this.#typed, () => this.#renderer.getText(value));
  }

  override getExportText(value: CellValue): string {
    if (this.#renderer.getExportText === BASE.getExportText) return this.notation.toPlain(value);
    return serve(this.#renderer, this.#plain, () => this.#renderer.getExportText(value));
  }

  getCopyText(value: CellValue): string {
    const isStock = this.#renderer.getExportText === BASE.getExportText;
    return isStock ? this.notation.toClipboard(value) : this.getExportText(value);
  }

  override getWidth(value: CellValue, item: Item): number | undefined {
    return serve(this.#renderer, this.#typed, () => this.#renderer.getWidth(value, item));
  }

  override hasEditor(): boolean {
    return this.#renderer.hasEditor();
  }

  override renderEditor(editor: CellEditorProps<Item>): ReactNode {
    if (this.#renderer.editsInNotation)
      return serve(this.#renderer, this.#typed, () => this.#renderer.renderEditor(editor));
    this.#plainDraft = editor.draft;
    const setDraft = (draft: CellValue): void => editor.setDraft((this.#plainDraft = draft));
    return serve(this.#renderer, this.#plain, () => this.#renderer.renderEditor({ ...editor, setDraft }));
  }

  override toDraft(value: CellValue): CellValue {
    const column = this.#renderer.editsInNotation ? this.#typed : this.#plain;
    return serve(this.#renderer, column, () => this.#renderer.toDraft(value));
  }

  override fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined {
    return this.#read(draft === this.#plainDraft ? this.#plain : this.#typed, draft, previous, type);
  }

  fromPlainText(text: string, previous: CellValue): CellValue | undefined {
    return this.#read(this.#plain, text, previous, this.setting.type);
  }

  /** The renderer judges first, and the column then judges what that made of the value. */
  override validate(value: CellValue, item: Item): Verdict {
    const verdict = this.#renderer.validate(value, item) ?? true;
    if (verdict !== true && typeof verdict !== 'object') return verdict;
    const second = this.setting.validate?.(verdict === true ? value : verdict.value, item) ?? true;
    return second === true ? verdict : second;
  }

  override activate(cell: ActiveCell<Item>): void {
    this.#renderer.activate(cell);
  }

  override get tracksPointer(): boolean {
    return this.#renderer.tracksPointer;
  }

  #read(column: ServedColumn, draft: CellValue, previous: CellValue, type: string): CellValue | undefined {
    const { model, modelColumn, parse, strings } = this.setting;
    if (this.notation.toNumber(previous) !== undefined) this.#overwritten = previous;
    try {
      const value = serve(this.#renderer, column, () => this.#renderer.fromDraft(draft, previous, type));
      const mayMix = typeof draft === 'string' && !parse && model.infersTypeOf(modelColumn);
      return mayMix ? this.#asNumberOrText(column, draft, value, previous) : value;
    } catch (error) {
      throw error instanceof AmbiguousText ? new RangeError(strings().ambiguous(error.text, error.spellings)) : error;
    }
  }

  /** A column of no declared type may mix numbers and text, and then takes both. `value` is what its type read. */
  #asNumberOrText(
    { isPlain }: ServedColumn,
    text: string,
    value: CellValue | undefined,
    previous: CellValue,
  ): CellValue | undefined {
    const { type, locale } = this.setting;
    const isCode = /^0\d/.test(text);
    if (value === text && !isCode && /^-?[\d.,]+$/.test(text) && this.#expectsNumber(previous)) {
      const numbers = (this.#numbers ??= createNotation({ type: 'double', locale }));
      return numbers[isPlain ? 'fromPlain' : 'fromInput'](text, { previous }) ?? text;
    }
    const holdsNumbers = kindOfType(type) === 'number' && this.notation.kind === 'number';
    const mayBeText = holdsNumbers && text.trim() !== '' && (value === undefined || isCode);
    return mayBeText && this.#find((other) => typeof other === 'string') ? text : value;
  }

  /** In a column that is mostly text. A title such as 1917 that replaces another title stays text. */
  #expectsNumber(previous: CellValue): boolean {
    if (typeof previous === 'number') return true;
    const isOpen = this.notation.kind === 'text' && (isBlank(previous) || !!this.setting.isSummed);
    return isOpen && this.#find((other) => typeof other === 'number') !== null;
  }

  /** A column searches for one thing only, so the result holds until the model changes. */
  #find(test: (value: CellValue) => boolean): CellValue {
    const { model, modelColumn } = this.setting;
    const { revision } = model;
    if (this.#found?.revision !== revision) {
      this.#found = { revision, value: attempt(() => findValue(model, modelColumn, test)) ?? null };
    }
    return this.#found.value;
  }
}

/** A component, so that the function may call hooks. */
function Draw({ draw }: { draw: () => ReactNode }): ReactNode {
  return draw();
}
