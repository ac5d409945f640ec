import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { Column } from '../columns/column.js';
import type { Context } from '../context.js';
import type { RowTree } from '../rows/row-tree.js';
import { reasonOf } from '../strings.js';

export type Outcome = { readonly value: CellValue } | { readonly error: string };

/** The way of a value into the model, whether it was typed, pasted or toggled. */
export class CellWriter<Item> {
  readonly #context: Context<Item>;
  readonly #tree: RowTree<Item>;

  constructor(context: Context<Item>, tree: RowTree<Item>) {
    this.#context = context;
    this.#tree = tree;
  }

  /** Whether a cell takes input at all. */
  isLive(item: Item, { renderer, modelColumn }: Column<Item>): boolean {
    const { model } = this.#context.options;
    return renderer.mode !== 'inert' && model.hasValue(item, modelColumn) && model.isEnabled(item, modelColumn);
  }

  /** Converts a draft to the column's type and validates it. */
  check(item: Item, { renderer, modelColumn, type }: Column<Item>, draft: CellValue): Outcome {
    const { model, strings } = this.#context.options;
    try {
      const value = renderer.fromDraft(draft, model.getValue(item, modelColumn), type);
      if (value === undefined) return { error: strings.cannotConvert(editText(draft), type) };
      const verdict = renderer.validate(value, this.#tree.publicItem(item)) ?? true;
      if (typeof verdict === 'object') return verdict;
      return verdict === true
        ? { value }
        : { error: verdict === false || verdict === '' ? strings.invalidValue : verdict };
    } catch (error) {
      return { error: reasonOf(error) };
    }
  }

  /** Returns why the model refused, or `null` if it stored the value. */
  store(item: Item, column: Column<Item>, value: CellValue): string | null {
    const { model, strings } = this.#context.options;
    try {
      return model.changeValue(value, item, column.modelColumn) ? null : strings.valueRefused;
    } catch (error) {
      return reasonOf(error);
    }
  }
}
