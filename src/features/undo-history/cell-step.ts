import type { FeatureHost } from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import type { NewValue } from '../../engine/editing/writer.js';
import type { CellsChangedEvent } from '../../engine/events/events.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import { valuesEqual } from '../../variant/equality.js';
import type { CellValue } from '../../variant/value.js';
import { type HeldRow, HeldRows } from './held-rows.js';

type Host<Item> = Pick<FeatureHost<Item>, 'sourceModel' | 'columns' | 'tree' | 'writer'>;

const MOST_HELD_AT_ONCE = 2000;

export interface HeldCell<Item> {
  readonly row: HeldRow<Item>;
  readonly columnId: string;
  readonly oldValue: CellValue;
  readonly newValue: CellValue;
}

/** A batch that was stored, and that running this step takes back. */
export class CellStep<Item> {
  readonly #host: Host<Item>;
  readonly rows: HeldRows<Item>;
  readonly cause: string;
  readonly size: number;
  /** A function until the cells are first needed. */
  #cells: readonly HeldCell<Item>[] | (() => HeldCell<Item>[]);

  private constructor(
    host: Host<Item>,
    rows: HeldRows<Item>,
    cause: string,
    size: number,
    makeCells: () => HeldCell<Item>[],
  ) {
    this.#host = host;
    this.rows = rows;
    this.cause = cause;
    this.size = size;
    this.#cells = makeCells;
  }

  /** `null` if none of the changed rows can be found again. */
  static record<Item>(host: Host<Item>, event: CellsChangedEvent<Item>): CellStep<Item> | null {
    const model = host.sourceModel();
    const isVirtual = !!host.tree.virtualModel;
    const changes = event.changes.filter(
      (change) => typeof change.item !== 'number' || !host.writer.outdated.has(change),
    );
    if (changes.length === 0) return null;
    const newValues = changes.map(({ item, column, oldValue, newValue }) => {
      // A model may round or trim what it is given. One that still has the old value stores the new one later.
      const stored = isVirtual ? oldValue : (model.getValue(item, column) ?? null);
      return valuesEqual(stored, oldValue) ? newValue : stored;
    });
    // The task that stores a long batch is long already. Of a row in a list, only the key has to be read at once.
    const keys = !isVirtual && model.isListModel() ? changes.map(({ item }) => model.getItemKey(item)) : undefined;
    const rows = new HeldRows(model);
    const step = new CellStep(host, rows, event.cause, changes.length, () =>
      changes.map(({ item, columnId, oldValue }, at) => {
        const row = keys ? rows.holdListed(item, keys[at]) : rows.hold(item);
        return { row, columnId, oldValue, newValue: newValues[at]! };
      }),
    );
    rows.beforeUse = () => step.cells;
    if (!keys || changes.length <= MOST_HELD_AT_ONCE) rows.catchUp();
    return step;
  }

  get cells(): readonly HeldCell<Item>[] {
    if (typeof this.#cells === 'function') this.#cells = this.#cells();
    return this.#cells;
  }

  /** The step that puts back what this one takes back. */
  reversed(cause: string, cells = this.cells): CellStep<Item> {
    const swapped = cells.map((cell) => ({ ...cell, oldValue: cell.newValue, newValue: cell.oldValue }));
    return new CellStep(this.#host, this.rows, cause, swapped.length, () => swapped);
  }

  /** The old values, for the cells whose row and column still exist when the first is asked for. */
  *oldValues(): Generator<NewValue<Item>> {
    const [items, columns] = [this.rows.find(), this.#columnsById()];
    for (const { row, columnId, oldValue, newValue } of this.cells) {
      const [item, column] = [items.get(row), columns.get(columnId)];
      if (item !== undefined && column) yield { item, column, value: oldValue, expected: newValue };
    }
  }

  /** The cells whose record on a server has that value now. */
  recordsHolding(which: 'oldValue' | 'newValue'): (HeldCell<Item> & { column: Column<Item> })[] {
    const columns = this.#columnsById();
    return this.cells.flatMap((cell) => {
      const column = columns.get(cell.columnId);
      return column && cell.row.record?.holds(column.modelColumn, cell[which]) ? [{ ...cell, column }] : [];
    });
  }

  /** Whether every cell has its old value again, as after a save that failed. */
  wasTakenBack(): boolean {
    const model = this.#host.sourceModel();
    const restored = serverLinkOf(model)
      ? this.recordsHolding('oldValue')
      : [...this.oldValues()].filter(({ item, column, value }) =>
          valuesEqual(model.getValue(item, column.modelColumn) ?? null, value),
        );
    return restored.length === this.size;
  }

  #columnsById(): Map<string, Column<Item>> {
    return new Map(this.#host.columns.all.map((column) => [column.id, column]));
  }
}
