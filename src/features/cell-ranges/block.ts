import { RangeSet } from '../../base/range-set.js';

/** A cell by its place on screen. `column` counts the shown columns that hold values. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

/** The cells where some rows cross some columns. Its cost follows the runs of each, not their length. */
export interface Block {
  readonly rows: RangeSet;
  readonly columns: RangeSet;
}

const between = (a: number, b: number): RangeSet => RangeSet.of(Math.min(a, b), Math.max(a, b) + 1);

export function rectangle(corner: Place, opposite: Place = corner): Block {
  return { rows: between(corner.row, opposite.row), columns: between(corner.column, opposite.column) };
}

export function firstCell({ rows, columns }: Block): Place {
  return { row: rows.next(0), column: columns.next(0) };
}

/** Of a rectangle. */
export function lastCell({ rows, columns }: Block): Place {
  return { row: rows.next(0) + rows.size - 1, column: columns.next(0) + columns.size - 1 };
}

export function isRectangle(block: Block): boolean {
  const { rows, columns } = rectangle(firstCell(block), lastCell(block));
  return rows.equals(block.rows) && columns.equals(block.columns);
}

export function sizeOf({ rows, columns }: Block): number {
  return rows.size * columns.size;
}

export function contains({ rows, columns }: Block, { row, column }: Place): boolean {
  return rows.has(row) && columns.has(column);
}

/** The least block that holds all of them. */
export function enclose(blocks: readonly Block[]): Block {
  const all = (axis: keyof Block): RangeSet => blocks.reduce((set, block) => set.union(block[axis]), RangeSet.EMPTY);
  return { rows: all('rows'), columns: all('columns') };
}

/** What is left of a block without one of its cells. */
export function without(block: Block, cell: Place): Block[] {
  if (!contains(block, cell)) return [block];
  const { rows, columns } = rectangle(cell);
  return [
    { rows: block.rows.difference(rows), columns: block.columns },
    { rows, columns: block.columns.difference(columns) },
  ];
}
