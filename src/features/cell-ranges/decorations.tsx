import type { ReactNode } from 'react';
import { reuse } from '../../base/reuse.js';
import type { Decoration } from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import { contains, lastCell, type Place } from './block.js';
import { CompositionField } from './composition-field.js';
import type { RangeContext } from './context.js';
import type { FillHandle } from './fill-handle.js';

const UNSELECTED: Decoration = { selected: false };
const NEIGHBOURS = [
  ['top', -1, 0],
  ['bottom', 1, 0],
  ['start', 0, -1],
  ['end', 0, 1],
] as const;

/** What the cells show of the ranges: a tint, a line round them, the fill handle, and the field for input methods. */
export class Decorations<Item> {
  readonly #context: RangeContext<Item>;
  readonly #handle: FillHandle<Item>;
  /** The same elements each time, so that a cell is drawn again only when it gains or loses one. */
  readonly #extras: readonly (readonly ReactNode[])[];
  #state: { cells: unknown; isEditing: boolean; isInCell: boolean; hasHandle: boolean } | undefined;
  #corner: Place | null = null;

  constructor(context: RangeContext<Item>, handle: FillHandle<Item>) {
    this.#context = context;
    this.#handle = handle;
    const field = <CompositionField key="field" context={context} />;
    this.#extras = [[field], [handle.element], [field, handle.element]];
  }

  /** Has the cells decorated again if anything that they show has changed. */
  update(hasHandle: boolean): void {
    const { host, ranges } = this.#context;
    const [isEditing, isInCell] = [!!host.editing.edit, host.cursor.zone === 'cell'];
    const state = reuse(this.#state, { cells: ranges.rowsByColumn, isEditing, isInCell, hasHandle });
    if (state === this.#state) return;
    this.#state = state;
    const block = hasHandle && !isEditing ? ranges.rectangle : null;
    const isFillable = (): boolean => ranges.columns.some(({ renderer }) => renderer.mode !== 'inert');
    this.#corner = block && isFillable() ? lastCell(block) : null;
    host.redraw();
  }

  of(item: Item, row: number, shown: Column<Item>): Decoration | undefined {
    const { host, ranges } = this.#context;
    const { cursor, editing } = host;
    const column = ranges.indexOf(shown.id);
    if (column < 0 || host.cells.isGroup(item)) return undefined;
    const offered = this.#handle.offer?.target;
    const isOffered = !!offered && contains(offered, { row, column });
    const isCursor = shown.id === cursor.columnId && cursor.zone === 'cell' && row === cursor.row;
    const selected = ranges.has(row, column);
    if (!selected && !isOffered && !isCursor) return UNSELECTED;

    const isAlike = (cell: Place): boolean => (isOffered ? contains(offered, cell) : ranges.has(cell.row, cell.column));
    const edges = NEIGHBOURS.filter(([, down, across]) => !isAlike({ row: row + down, column: column + across }));
    const classes = [...edges.map(([edge]) => edge), ...(isOffered ? ['offered'] : [])];
    const hasField = isCursor && !editing.edit && editing.canEdit(item, shown);
    const hasHandle = row === this.#corner?.row && column === this.#corner.column;
    return {
      selected,
      className:
        selected || isOffered ? `wxv-range ${classes.map((name) => `wxv-range-${name}`).join(' ')}` : undefined,
      after: this.#extras[Number(hasField) + 2 * Number(hasHandle) - 1],
    };
  }
}
