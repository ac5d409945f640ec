import { RangeSet } from '../../base/range-set.js';
import type { Column } from '../../engine/columns/column.js';
import { INTERNALS } from '../../model/model-internals.js';
import { isBlank } from '../../variant/order.js';
import type { CellValue } from '../../variant/value.js';
import { type Content, isWithinLimit, itemsOf, MOST_WRITTEN_CELLS, type Target, writeBatch } from './batch.js';
import { type Block, enclose, firstCell, lastCell, type Place, sizeOf } from './block.js';
import { blankOf } from './clear.js';
import { hasChoices, isLoaded, itemAt, type RangeContext, valueOf } from './context.js';
import { findSeries, type Series } from './series.js';

/** Two rectangles side by side or one above the other. */
export interface Fill {
  readonly source: Block;
  readonly target: Block;
}

/** `swapped` repeats what would make a series, and counts on from a lone number. */
export type FillMode = 'series' | 'swapped' | 'copy';

interface Cell<Item> {
  readonly item: Item;
  readonly column: Column<Item>;
}

/** The fill from a rectangle to a cell, along the axis on which that is farther out. `null` for a cell inside it. */
export function fillTowards(source: Block, cell: Place): Fill | null {
  const [first, last] = [firstCell(source), lastCell(source)];
  const beyond = (axis: keyof Place): RangeSet =>
    cell[axis] < first[axis] ? RangeSet.of(cell[axis], first[axis]) : RangeSet.of(last[axis] + 1, cell[axis] + 1);
  const [rows, columns] = [beyond('row'), beyond('column')];
  if (rows.size + columns.size === 0) return null;
  return { source, target: rows.size >= columns.size ? { ...source, rows } : { ...source, columns } };
}

/** Continues each column or row of the source over the target, as one batch, and selects both. */
export function fill<Item>(context: RangeContext<Item>, { source, target }: Fill, mode: FillMode): void {
  const { host, ranges, strings } = context;
  const count = sizeOf(target);
  if (!isWithinLimit(context, Math.max(count, sizeOf(source)))) return;
  const [fromItems, toItems] = [itemsOf(context, source.rows), itemsOf(context, target.rows)];
  if (!fromItems?.length || !toItems) return;

  const allColumns = ranges.columns;
  const sourceColumns = [...source.columns];
  const axis = source.rows.equals(target.rows) ? 'columns' : 'rows';
  const unit = target[axis].next(0) < source[axis].next(0) ? -1 : 1;
  /** The cells of one line, in the direction of the fill. */
  const lineOf = (items: Item[], { columns }: Block, index: number): Cell<Item>[] => {
    const cells =
      axis === 'rows'
        ? items.map((item) => ({ item, column: allColumns[sourceColumns[index]!]! }))
        : Array.from(columns, (column) => ({ item: items[index]!, column: allColumns[column]! }));
    return unit > 0 ? cells : cells.reverse();
  };
  const current = host.tree.history.follow();
  const internals = host.tree.model[INTERNALS];

  function* targets(from: Item[], to: Item[]): Generator<Target<Item>> {
    for (let line = 0; line < (axis === 'rows' ? source.columns.size : from.length); line++) {
      const sources = lineOf(from, source, line);
      const values = sources.map(({ item, column }) => {
        const present = current(item);
        if (present === null) throw new Error(host.strings().rowsChanged);
        return internals.getFillValue?.(present, column.modelColumn) ?? host.cells.value(present, column) ?? null;
      });
      const series = mode === 'copy' ? undefined : seriesOf(sources, values, unit, mode === 'swapped');
      for (const [offset, { item, column }] of lineOf(to, target, line).entries()) {
        const index = offset % values.length;
        const content = (previous: CellValue): Content =>
          series
            ? readPlain(context, series(values.length + offset), column, previous)
            : copyOf(context, values[index]!, sources[index]!.column, column, previous);
        const source = sources[index]!;
        const origin = internals.getFillValue && { item: source.item, column: source.column.modelColumn };
        yield { item, column, content, origin };
      }
    }
  }
  ranges.select([enclose([source, target])]);
  writeBatch(context, { cause: 'fill', label: strings().filling, count, targets: targets(fromItems, toItems) });
}

/** Copies the first row or column of the range over the rest. A range with no rest is filled from the one before it. */
export function copyAlong<Item>(context: RangeContext<Item>, axis: keyof Block): void {
  const { host, ranges } = context;
  const block = ranges.aligned;
  if (!block) return;
  const isData = (index: number): boolean => axis === 'columns' || itemAt(host, index) !== null;
  let index = block[axis].next(0) - (block[axis].size === 1 ? 1 : 0);
  while (block[axis].has(index) && !isData(index)) index = block[axis].next(index + 1);
  if (index < 0) return;
  const first = RangeSet.of(index);
  const { blocks } = ranges;
  fill(
    context,
    { source: { ...block, [axis]: first }, target: { ...block, [axis]: block[axis].difference(first) } },
    'copy',
  );
  if (block[axis].size === 1) ranges.select(blocks);
}

/** Fills down as far as the column beside the range has values. */
export function fillBesideNeighbour<Item>(context: RangeContext<Item>): void {
  const { host, ranges } = context;
  const source = ranges.rectangle;
  if (!source) return;
  const last = lastCell(source);
  const endOf = (column: Column<Item> | undefined): number => {
    let row = last.row + 1;
    const hasValue = (): boolean => !isLoaded(host, row) || !isBlank(valueOf(host, row, column!));
    while (column && row < host.tree.rowCount && row <= last.row + MOST_WRITTEN_CELLS + 1 && hasValue()) row++;
    return row - 1;
  };
  const before = endOf(ranges.columns[source.columns.next(0) - 1]);
  const wanted = fillTowards(source, {
    ...last,
    row: before > last.row ? before : endOf(ranges.columns[last.column + 1]),
  });
  if (wanted) fill(context, wanted, 'series');
}

function seriesOf<Item>(
  cells: readonly Cell<Item>[],
  values: readonly CellValue[],
  unit: 1 | -1,
  isSwapped: boolean,
): Series | undefined {
  const { notation } = cells[0]!.column.renderer;
  const isUniform = cells.every(({ column }) => column.renderer.notation.kind === notation.kind && !hasChoices(column));
  return isUniform ? findSeries(values, notation, unit, isSwapped) : undefined;
}

function copyOf<Item>(
  context: RangeContext<Item>,
  value: CellValue,
  from: Column<Item>,
  to: Column<Item>,
  previous: CellValue,
): Content {
  if (from === to) return { value: value instanceof Date ? new Date(value) : value };
  if (isBlank(value)) return { value: blankOf(context, to, previous) };
  const exact = to.renderer.notation.kind === 'date' ? from.renderer.notation.toExact(value) : undefined;
  return readPlain(context, exact ?? from.renderer.getExportText(value), to, previous);
}

function readPlain<Item>(
  { host }: RangeContext<Item>,
  text: string,
  column: Column<Item>,
  previous: CellValue,
): Content {
  const value = column.renderer.fromPlainText(text, previous);
  if (value === undefined) throw new RangeError(host.strings().cannotConvert(text, column.type));
  return { value };
}
