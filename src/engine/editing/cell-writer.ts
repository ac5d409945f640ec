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
  check(item: Item, column: Column<Item>, draft: CellValue): Outcome {
    const { renderer, modelColumn, type } = column;
    const { model, strings } = this.#context.options;
    try {
      const value = renderer.fromDraft(draft, model.getValue(item, modelColumn), type);
      if (value === undefined) return { error: strings.cannotConvert(editText(draft), type) };
      return this.validate(item, column, value);
    } catch (error) {
      return { error: reasonOf(error) };
    }
  }

  validate(item: Item, { renderer }: Column<Item>, value: CellValue): Outcome {
    try {
      const verdict = renderer.validate(value, this.#tree.publicItem(item)) ?? true;
      if (typeof verdict === 'object') return verdict;
      return verdict === true ? { value } : { error: verdict || this.#context.options.strings.invalidValue };
    } catch (error) {
      return { error: reasonOf(error) };
    }
  }

  /** Returns why the value was refused, by its check or by the model, or `null` if it was stored. */
  store(item: Item, column: Column<Item>, outcome: Outcome): string | null {
    if ('error' in outcome) return outcome.error;
    const { model, strings } = this.#context.options;
    try {
      return model.changeValue(outcome.value, item, column.modelColumn) ? null : strings.valueRefused;
    } catch (error) {
      return reasonOf(error);
    }
  }
}
