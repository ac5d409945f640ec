import type { FeatureHost } from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import type { NewValue } from '../../engine/editing/writer.js';
import type { CellsChangedEvent } from '../../engine/events/events.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import { valuesEqual } from '../../variant/equality.js';
import type { CellValue } from '../../variant/value.js';
import { type HeldRow, HeldRows } from './held-rows.js';

type Host<Item> = Pick<FeatureHost<Item>, 'sourceModel' | 'columns' | 'tree' | 'writer'>;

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
  readonly cells: readonly HeldCell<Item>[];
  readonly cause: string;

  constructor(host: Host<Item>, rows: HeldRows<Item>, cells: readonly HeldCell<Item>[], cause: string) {
    this.#host = host;
    this.rows = rows;
    this.cells = cells;
    this.cause = cause;
  }

  /** `null` if none of the changed rows can be found again. */
  static record<Item>(host: Host<Item>, { changes, cause }: CellsChangedEvent<Item>): CellStep<Item> | null {
    const model = host.sourceModel();
    const isVirtual = !!host.tree.virtualModel;
    const rows = new HeldRows(model);
    const cells: HeldCell<Item>[] = [];
    for (const change of changes) {
      const { item, column, columnId, oldValue } = change;
      if (typeof item === 'number' && host.writer.outdated.has(change)) continue;
      // A model may round or trim what it is given. One that still has the old value stores the new one later.
      const stored = isVirtual ? oldValue : (model.getValue(item, column) ?? null);
      const newValue = valuesEqual(stored, oldValue) ? change.newValue : stored;
      cells.push({ row: rows.hold(item), columnId, oldValue, newValue });
    }
    return cells.length > 0 ? new CellStep(host, rows, cells, cause) : null;
  }

  get size(): number {
    return this.cells.length;
  }

  /** The step that puts back what this one takes back. */
  reversed(cause: string, cells = this.cells): CellStep<Item> {
    const swapped = cells.map((cell) => ({ ...cell, oldValue: cell.newValue, newValue: cell.oldValue }));
    return new CellStep(this.#host, this.rows, swapped, cause);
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
