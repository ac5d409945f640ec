import { RangeSet } from '../../base/range-set.js';
import { reuse } from '../../base/reuse.js';
import type { Column } from '../../engine/columns/column.js';
import type { Parts } from '../../engine/parts.js';
import { isSameAddress } from '../../engine/rows/branch.js';
import type { Mark } from '../../engine/rows/marks.js';
import type { Source } from '../../engine/selection/cursor.js';
import { Selection } from '../../engine/selection/selection.js';
import { type Block, enclose, isRectangle, type Place, rectangle, sizeOf, without } from './block.js';

type RangeParts<Item> = Parts<Item, 'tree' | 'columns' | 'cursor' | 'selection' | 'query' | 'viewport' | 'redraw'>;

/** What the ranges depend on. */
interface Circumstances {
  readonly version: number;
  readonly revision: number;
  readonly row: number;
  readonly columnId: string | null;
  readonly isInHeader: boolean;
  readonly sort: unknown;
  readonly predicate: unknown;
  readonly columns: readonly { readonly id: string }[];
}

/**
 * The selected cells, which are the only highlight in the control. Selecting cells selects their rows too, unless
 * those have checkboxes. Rows that something else selects become the ranges, whole.
 */
export class Ranges<Item> {
  readonly #parts: RangeParts<Item>;
  readonly #hasRowHeaders: () => boolean;
  /** The rows of the ranges, the selected rows and the cursor as they were left, followed through changes of the rows. */
  readonly #heldRows: Selection<Item>;
  readonly #heldSelection: Selection<Item>;
  readonly #heldCursor: Mark<Item>;
  #seen: Circumstances | undefined;
  #showsRows = false;

  blocks: readonly Block[] = [];
  /** The selected rows of each column. It is a new array whenever the selected cells change. */
  rowsByColumn: readonly RangeSet[] = [];
  /** The corner of the last block that Shift moves. The cursor is the opposite one. */
  extent: Place | null = null;

  constructor(parts: RangeParts<Item>, hasRowHeaders: () => boolean) {
    this.#parts = parts;
    this.#hasRowHeaders = hasRowHeaders;
    this.#heldRows = new Selection(parts.tree);
    this.#heldSelection = new Selection(parts.tree);
    this.#heldCursor = parts.tree.marks.create('nearest');
  }

  connect(): () => void {
    const { observers } = this.#parts.tree;
    observers.add(this.#heldRows).add(this.#heldSelection);
    return () => [this.#heldRows, this.#heldSelection].forEach((held) => observers.delete(held));
  }

  /** The columns whose cells can be selected. */
  get columns(): readonly Column<Item>[] {
    return this.#parts.columns.searched;
  }

  get everything(): Block {
    return { rows: RangeSet.of(0, this.#parts.tree.rowCount), columns: RangeSet.of(0, this.columns.length) };
  }

  get cellCount(): number {
    return this.rowsByColumn.reduce((count, rows) => count + rows.size, 0);
  }

  /** The selected cells as one block, or `null` if there are none or they do not line up. */
  get aligned(): Block | null {
    const block = enclose(this.blocks);
    return this.blocks.length > 0 && sizeOf(block) === this.cellCount ? block : null;
  }

  /** The same, if there are no gaps in it. */
  get rectangle(): Block | null {
    const { aligned } = this;
    return aligned && isRectangle(aligned) ? aligned : null;
  }

  /** `null` while the cursor is on a whole row, or in a column without values. */
  get cursorCell(): Place | null {
    const { row, columnId, zone } = this.#parts.cursor;
    const column = this.indexOf(columnId);
    return row < 0 || column < 0 || zone === 'row' ? null : { row, column };
  }

  indexOf(columnId: string | null | undefined): number {
    return this.columns.findIndex(({ id }) => id === columnId);
  }

  has(row: number, column: number): boolean {
    return this.rowsByColumn[column]?.has(row) ?? false;
  }

  /** Puts the cursor on a cell of any column, and selects that cell beside the blocks that are `kept`. */
  moveTo(row: number, columnId: string, kept: readonly Block[] = [], source: Source = 'user'): void {
    const { cursor, tree } = this.#parts;
    const address = tree.addressAt(row);
    if (!address) return;
    cursor.setColumn(columnId, 'cell');
    cursor.moveTo(address, this.#selectsRows && kept.length === 0 ? 'only' : 'keep', source);
    if (kept.length > 0 && this.cursorCell) this.select([...kept, rectangle(this.cursorCell)], source);
    else this.#showCursor();
  }

  /** Makes the last block the rectangle from the cursor to a cell. */
  extendTo(cell: Place): void {
    const kept = this.#showsRows ? [] : this.blocks.slice(0, -1);
    this.select([...kept, rectangle(this.cursorCell ?? cell, cell)]);
    this.extent = cell;
  }

  /** Whether a drag from a cell means its row, which must be selected whole. With row headers, only a header does. */
  dragsRows({ row, column }: Place): boolean {
    return (column === 0 || !this.#hasRowHeaders()) && this.columns.every((_, index) => this.has(row, index));
  }

  /** Takes a cell out of the ranges. Of a row that is selected by its header, it takes the row. */
  unselect(cell: Place): void {
    const takesRow = this.#hasRowHeaders() && this.has(cell.row, 0);
    const withoutRow = ({ rows, columns }: Block): Block => ({ rows: rows.difference(RangeSet.of(cell.row)), columns });
    this.select(this.blocks.flatMap((block) => (takesRow ? withoutRow(block) : without(block, cell))));
  }

  /** Replaces the ranges, and leaves the cursor where it is. */
  select(blocks: readonly Block[], source: Source = 'user'): void {
    const { cursor, selection } = this.#parts;
    cursor.change(source, 'range', () => {
      if (this.#selectsRows) {
        const { rows } = enclose(blocks);
        setRows(selection, cursor.multiple || rows.size === 0 ? rows : RangeSet.of(cursor.row));
      }
      this.#show(blocks);
    });
  }

  /** Catches up with whatever else has changed the rows, the columns, the selection or the cursor. */
  sync(): void {
    const { cursor, selection } = this.#parts;
    this.#enterCell();
    const [seen, now] = [this.#seen, this.#look()];
    if (reuse(seen, now) === seen) return;

    const { address } = cursor;
    const isCursorNew = !isSameAddress(address, this.#heldCursor.address) || now.columnId !== seen?.columnId;
    const isSelectionNew = !selection.equals(this.#heldSelection.snapshot());
    const isRowOfCursor = isCursorNew && selection.count === 1 && !!address && selection.has(address);
    const areRowsMeant = isSelectionNew ? !isRowOfCursor : this.#showsRows && !isCursorNew;
    const cell = this.cursorCell;
    if (!cell || (areRowsMeant && selection.count > 0)) this.#showRows();
    else if (seen?.isInHeader && !now.isInHeader) this.select([rectangle(cell)]);
    else if (!seen || isCursorNew || isSelectionNew || this.#showsRows) this.#showCursor();
    else if (!this.#followRows(seen, now)) this.select([rectangle(cell)]);
  }

  /** Rows with checkboxes are selected by those, and a click on a cell must not untick them. */
  get #selectsRows(): boolean {
    return !this.#parts.columns.shown.some(({ spec }) => spec.isUtility);
  }

  /** The control leaves its cursor on whole rows where it can. Here only a tree's does, to open and close them. */
  #enterCell(): void {
    const { cursor, tree } = this.#parts;
    const [first] = this.columns;
    if (cursor.zone !== 'row' || !cursor.address || !first) return;
    if (this.indexOf(cursor.columnId) >= 0) {
      cursor.setColumn(cursor.columnId, 'cell');
    } else if (cursor.columnId === null && cursor.hasFocus && !tree.isTree) {
      cursor.setColumn(first.id, 'cell');
      this.#seen &&= { ...this.#seen, columnId: first.id, revision: -1 };
    }
  }

  /** Keeps the ranges if their rows have at most moved together, and returns whether it did. */
  #followRows(seen: Circumstances, now: Circumstances): boolean {
    const idsOf = ({ columns }: Circumstances): string => JSON.stringify(columns.map(({ id }) => id));
    if (now.sort !== seen.sort || now.predicate !== seen.predicate || idsOf(now) !== idsOf(seen)) return false;
    const distance = now.row - seen.row;
    const shift = (rows: RangeSet): RangeSet => rows.splice(0, Math.max(-distance, 0), Math.max(distance, 0));
    const before = enclose(this.blocks).rows;
    const after = this.#heldRows.rows();
    if (after.size !== before.size || !after.equals(shift(before))) return false;
    const { extent } = this;
    this.#show(this.blocks.map(({ rows, columns }) => ({ rows: shift(rows), columns })));
    this.extent = extent && { ...extent, row: extent.row + distance };
    return true;
  }

  #widen(block: Block): Block {
    return this.#hasRowHeaders() && block.columns.has(0) ? { ...block, columns: this.everything.columns } : block;
  }

  #showCursor(): void {
    const cell = this.cursorCell;
    if (cell) this.#show([rectangle(cell)]);
    else this.#showRows();
  }

  #showRows(): void {
    this.#show([{ ...this.everything, rows: this.#parts.selection.rows() }], true);
  }

  #show(blocks: readonly Block[], showsRows = false): void {
    const { selection, cursor, redraw } = this.#parts;
    this.blocks = blocks.filter((block) => sizeOf(block) > 0).map((block) => this.#widen(block));
    this.extent = null;
    this.#showsRows = showsRows;
    const rowsByColumn = this.columns.map((_, column) => {
      const { rows } = enclose(this.blocks.filter(({ columns }) => columns.has(column)));
      const previous = this.rowsByColumn[column];
      return previous?.equals(rows) ? previous : rows;
    });
    this.rowsByColumn = reuse(this.rowsByColumn, rowsByColumn);

    setRows(this.#heldRows, showsRows ? RangeSet.EMPTY : enclose(this.blocks).rows);
    this.#heldSelection.clear();
    for (const [branch, positions] of selection.snapshot()) this.#heldSelection.set(branch, positions);
    this.#heldCursor.address = cursor.address;
    this.#seen = this.#look();
    redraw();
  }

  #look(): Circumstances {
    const { tree, cursor, query } = this.#parts;
    // Walking along the header leaves the ranges as they are.
    const isInHeader = cursor.zone === 'header';
    const columnId = isInHeader && this.#seen ? this.#seen.columnId : cursor.columnId;
    const [{ version }, { revision, row }, { sort, predicate }] = [tree, cursor, query];
    return { version, revision, row, columnId, isInHeader, sort, predicate, columns: this.columns };
  }
}

function setRows<Item>(selection: Selection<Item>, rows: RangeSet): void {
  selection.clear();
  for (const [from, to] of rows.ranges()) selection.setRows(from, to, true);
}
