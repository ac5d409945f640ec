import { RangeSet } from '../../base/range-set.js';
import type { SummaryRow } from '../../controls/feature/feature.js';
import { holdsValues } from '../../engine/columns/column.js';
import type { Parts } from '../../engine/parts.js';
import { itemOf } from '../../engine/rows/branch.js';
import { ColumnValues, type SheetValue } from './cell-values.js';
import type { XlsxOptions } from './options.js';
import type { RowKind } from './styles.js';

export interface SheetRow {
  readonly kind: RowKind;
  readonly depth: number;
  readonly values: readonly SheetValue[];
}

type Source<Item> = Parts<Item, 'tree' | 'columns' | 'cells' | 'selection'>;

/** The rows that a view gives a sheet. They are read one by one, and only while the view's rows stay where they are. */
export class SheetRows<Item> {
  readonly #source: Source<Item>;
  readonly #rows: RangeSet;
  /** In place of rows, where the selection reaches beneath closed ones. */
  readonly #items: readonly Item[];
  readonly columns: readonly ColumnValues<Item>[];
  /** The index of the column that shows depth, or -1. */
  readonly expander: number;
  readonly header: SheetRow | undefined;
  readonly totals: SheetRow | undefined;
  readonly count: number;

  constructor(source: Source<Item>, options: XlsxOptions, summary: SummaryRow<Item> | undefined) {
    const { tree, selection } = (this.#source = source);
    const { header = true, selectedOnly = false } = options;
    const columns = (options.columns?.map((id) => source.columns.named(id)) ?? source.columns.shown).filter(
      holdsValues,
    );
    this.columns = columns.map((column) => new ColumnValues(column));
    this.expander = columns.findIndex(({ id }) => id === source.columns.expander?.id);
    this.#items = (selectedOnly && selection.deep?.items()) || [];
    this.#rows = !selectedOnly ? RangeSet.of(0, tree.rowCount) : selection.deep ? RangeSet.EMPTY : selection.rows();
    this.header = header ? { kind: 'header', depth: 0, values: columns.map(({ spec }) => spec.title) } : undefined;
    this.totals = summary && { kind: 'totals', depth: 0, values: this.#summarise(summary) };
    this.count = this.#rows.size + this.#items.length + Number(header) + Number(!!summary);
  }

  /** The depth of the deepest row that is shown. */
  get depth(): number {
    const { root, flattenedTree, virtualModel } = this.#source.tree;
    let depth = 0;
    for (const row of flattenedTree ? this.#rows : []) {
      if (!virtualModel!.isRowLoaded(row)) break;
      depth = Math.max(depth, flattenedTree!.placeOf(row).depth);
    }
    const branches = [root];
    for (const branch of branches) for (const child of branch.openChildren) branches.push(child);
    return Math.max(depth, branches.at(-1)!.depth);
  }

  *[Symbol.iterator](): Generator<SheetRow> {
    const { tree } = this.#source;
    if (this.header) yield this.header;
    for (const item of this.#items) yield this.#read(item, 0);
    for (const row of this.#rows) {
      if (tree.virtualModel?.isRowLoaded(row) === false) {
        throw new Error(`Row ${row + 1} is not loaded. Export paged data where it is stored.`);
      }
      const address = tree.addressAt(row)!;
      yield this.#read(itemOf(address), tree.flattenedTree?.placeOf(row).depth ?? address.branch.depth);
    }
    if (this.totals) yield this.totals;
  }

  #read(item: Item, depth: number): SheetRow {
    const { cells } = this.#source;
    if (cells.isGroup(item))
      return { kind: 'group', depth, values: this.#summarise((column) => cells.groupCell(item, column)) };
    const values = this.columns.map((values) => {
      const { column } = values;
      try {
        return values.of(cells.value(item, column));
      } catch {
        // It shows its error in the grid, and is blank here as it is in CSV.
        return '';
      }
    });
    return { kind: 'record', depth, values };
  }

  /** If its own cell is taken or is not written, the label takes the first blank one, or the row would pass for a record. */
  #summarise(cellOf: SummaryRow<Item>): SheetValue[] {
    const cells = this.columns.map(({ column }) => cellOf(column));
    const values = cells.map((cell, at) => this.columns[at]!.ofAggregate(cell?.isLabel ? cell.aggregate : cell));
    const own = cells.findIndex((cell) => cell?.isLabel);
    const label = cells[own] ?? this.#source.columns.shown.map(cellOf).find((cell) => cell?.isLabel);
    const at = values[own] === '' || !values.includes('') ? own : values.indexOf('');
    return label && at >= 0 ? values.with(at, label.text) : values;
  }
}
