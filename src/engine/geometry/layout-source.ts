import { INTERNALS } from '../../model/model-internals.js';
import type { PlacedColumn } from '../columns/column.js';
import { placeColumns, totalWidth } from '../columns/column-layout.js';
import type { ColumnSet } from '../columns/column-set.js';
import { itemOf } from '../rows/branch.js';
import type { RowTree } from '../rows/row-tree.js';
import { clamp, type Layout, type LayoutSpec, type RowsSpec, type Size } from './layout.js';
import { RowLayout } from './row-layout.js';

/** How many rows around the viewport get their true heights. The rest count as the estimate. */
const KNOWN_ROWS = 1500;
/** The stretch of known rows moves in steps of this many. */
const KNOWN_STEP = 500;
const MOST_MEASUREMENTS = 10_000;

/** Builds the layout for the rows, columns and size as they are, and keeps it until one of them changes. */
export class LayoutSource<Item> {
  readonly #spec: () => LayoutSpec<Item>;
  readonly #tree: RowTree<Item>;
  readonly #columns: ColumnSet<Item>;
  readonly #measured = new Map<Item, number>();
  #heightsVersion = 0;
  readonly #layout = memo<Layout>();
  readonly #knownItems = memo<readonly Item[]>();
  readonly #placed = memo<readonly PlacedColumn<Item>[]>();

  constructor(spec: () => LayoutSpec<Item>, tree: RowTree<Item>, columns: ColumnSet<Item>) {
    this.#spec = spec;
    this.#tree = tree;
    this.#columns = columns;
  }

  placedColumns(width: number): readonly PlacedColumn<Item>[] {
    const { shown } = this.#columns;
    return this.#placed([shown, width], () => placeColumns(shown, width));
  }

  /** `nearRow` says where heights matter. */
  layout(size: Size, nearRow: number): Layout {
    const spec = this.#spec();
    const { version, model } = this.#tree;
    if (spec.kind === 'flow')
      return this.#layout([spec, version, size.width, size.height], () => spec.build(this.#tree.root, size));
    const width = totalWidth(this.placedColumns(size.width));
    const lastStart = Math.max(0, this.#tree.rowCount - KNOWN_ROWS);
    const first = spec.heightOf ? clamp((Math.floor(nearRow / KNOWN_STEP) - 1) * KNOWN_STEP, 0, lastStart) : 0;
    const heights = typeof spec.heightOf === 'function' ? model.revision : this.#heightsVersion;
    return this.#layout([spec, version, width, first, heights], () => this.#rows(spec, width, first));
  }

  isMeasured(item: Item): boolean {
    return this.#measured.has(item);
  }

  /** Returns whether the height is different. */
  measure(item: Item, height: number): boolean {
    if (Math.abs((this.#measured.get(item) ?? 0) - height) < 0.1) return false;
    this.#measured.delete(item);
    this.#measured.set(item, height);
    if (this.#measured.size > MOST_MEASUREMENTS) this.#measured.delete(this.#measured.keys().next().value as Item);
    this.#heightsVersion++;
    return true;
  }

  #rows({ rowHeight, heightOf }: RowsSpec<Item>, width: number, first: number): Layout {
    const { rowCount, version } = this.#tree;
    const length = heightOf ? Math.min(KNOWN_ROWS, rowCount) : 0;
    // Kept apart, because each measurement needs new heights but seldom other rows.
    const items = this.#knownItems([version, first, length], () =>
      Array.from({ length }, (_, offset) => itemOf(this.#tree.addressAt(first + offset)!)),
    );
    const heights = items.map((item) => {
      const asks = typeof heightOf === 'function' && item != null && !this.#tree.model[INTERNALS].isGroup?.(item);
      const height = asks ? heightOf(item) : this.#measured.get(item);
      return height !== undefined && height > 0 ? height : rowHeight;
    });
    return new RowLayout(rowCount, width, rowHeight, { first, heights });
  }
}

function memo<Value>(): (inputs: readonly unknown[], compute: () => Value) => Value {
  let last: { inputs: readonly unknown[]; value: Value } | undefined;
  return (inputs, compute) => {
    if (!last?.inputs.every((input, at) => input === inputs[at])) last = { inputs, value: compute() };
    return last.value;
  };
}
