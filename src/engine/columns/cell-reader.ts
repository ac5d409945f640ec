import type { DataViewModel } from '../../model/data-view-model.js';
import { INTERNALS } from '../../model/model-internals.js';
import type { CellValue } from '../../variant/value.js';
import { type Column, holdsValues } from './column.js';

/** A cell of a group's row: its key, or an aggregate. */
export interface GroupCell {
  readonly value: CellValue;
  readonly text: string;
  /** Whether the value is a count, and so a plain number whatever the column's format. */
  readonly isCount?: boolean;
  /** Whether it names the row. The column's own aggregate, if it has one, is then in `aggregate`. */
  readonly isLabel?: boolean;
  readonly aggregate?: GroupCell | undefined;
}

export interface CellReaderOptions<Item> {
  readonly model: DataViewModel<Item>;
  /** `undefined` for a blank cell. */
  readonly groupCell?: (group: Item, column: Column<Item>) => GroupCell | undefined;
}

/** Reads cells as values and as text. A model or renderer that throws for one cell gives that cell no text. */
export class CellReader<Item> {
  readonly #options: () => CellReaderOptions<Item>;

  constructor(options: () => CellReaderOptions<Item>) {
    this.#options = options;
  }

  isGroup(item: Item): boolean {
    return this.#options().model[INTERNALS].isGroup?.(item) ?? false;
  }

  groupCell(group: Item, column: Column<Item>): GroupCell | undefined {
    return this.#options().groupCell?.(group, column);
  }

  /** `undefined` where there is none. It throws what the model throws. */
  value(item: Item, column: Column<Item>): CellValue | undefined {
    if (this.isGroup(item)) return this.groupCell(item, column)?.value;
    const { model } = this.#options();
    const hasValue = holdsValues(column) && model.hasValue(item, column.modelColumn);
    return hasValue ? (model.getValue(item, column.modelColumn) ?? null) : undefined;
  }

  /** Whether any of an item's values passes the test at its column's index. One that cannot be read does not. */
  someValue(item: Item, columns: readonly Column<Item>[], tests: readonly ((value: CellValue) => boolean)[]): boolean {
    const { model } = this.#options();
    for (let at = 0; at < columns.length; at++) {
      const { modelColumn } = columns[at]!;
      try {
        if (model.hasValue(item, modelColumn) && tests[at]!(model.getValue(item, modelColumn) ?? null)) return true;
      } catch {
        // It shows its error in its own cell.
      }
    }
    return false;
  }

  /** As the user reads it. */
  text(item: Item, column: Column<Item>): string {
    return this.#spell(item, column, 'getText');
  }

  /** For a file: in full, and in the plain notation. */
  exportText(item: Item, column: Column<Item>): string {
    return this.#spell(item, column, 'getExportText');
  }

  /** For the clipboard: in full, and in the column's notation. */
  copyText(item: Item, column: Column<Item>): string {
    return this.#spell(item, column, 'getCopyText');
  }

  #spell(item: Item, column: Column<Item>, method: 'getText' | 'getExportText' | 'getCopyText'): string {
    try {
      if (method === 'getText' && this.isGroup(item)) return this.groupCell(item, column)?.text ?? '';
      const value = this.value(item, column);
      return value === undefined ? '' : column.renderer[method](value);
    } catch {
      return '';
    }
  }
}
