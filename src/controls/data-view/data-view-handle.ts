import type { Matcher } from '../../engine/context.js';
import type { Engine } from '../../engine/engine.js';
import type { CellEvent, ClientPoint } from '../../engine/events.js';
import { rectInControl, rowAtPoint } from '../../engine/geometry/control-space.js';
import type { Point, Rect } from '../../engine/geometry/layout.js';
import { itemOf, type Spot } from '../../engine/rows/branch.js';
import type { FindOptions } from '../../engine/search.js';
import {
  type ControlHandle,
  createControlHandle,
  inControlSpace,
  type ScrollerRef,
  settling,
} from '../control-handle.js';

/** An array of more items than this would freeze the page, or not fit. */
const MOST_LISTED_ITEMS = 10_000_000;

/**
 * The `ref` of a `DataViewCtrl`. Calls that take an item open its ancestors where they need its row, and do nothing
 * for one that the model does not list or the filter hides. Selection calls send no `onSelectionChanged`.
 */
export interface DataViewHandle<Item> extends ControlHandle {
  /** Adds to a multiple selection, and makes the item current. */
  select(item: Item): void;
  unselect(item: Item): void;
  isSelected(item: Item): boolean;
  /** The selected item if there is exactly one. */
  getSelection(): Item | null;
  /** In display order. Linear in the selection; throws beyond ten million, where `getSelectedRanges` serves. */
  getSelections(): Item[];
  /** Replaces the selection, and makes the last item current. */
  setSelections(items: Iterable<Item>): void;
  getCurrentItem(): Item | null;
  /** With single selection this also selects it. */
  setCurrentItem(item: Item): void;
  expand(item: Item): void;
  expandAncestors(item: Item): void;
  /** Opens everything beneath an item, or `null` for the whole tree, in slices. It waits for asynchronous children. */
  expandChildren(item: Item | null): Promise<void>;
  /** What is beneath remembers whether it was open, and leaves the selection. */
  collapse(item: Item): void;
  /** Closes an item, or `null` for the whole tree, and everything beneath it. */
  collapseChildren(item: Item | null): void;
  /** Whether its children have rows. */
  isExpanded(item: Item): boolean;
  ensureVisible(item: Item, column?: number): void;
  /** Returns whether an editor opened. */
  editItem(item: Item, column: number): boolean;
  /**
   * Keeps the items that match, with their ancestors and descendants, in slices; `null` removes the filter. Rows that
   * it hides leave the selection. The `filter` prop does the same.
   */
  filterBy(filter: Matcher<Item> | null): Promise<void>;
  /**
   * Selects and reveals the next match after the cursor, in display order, inside closed branches too and round the
   * end. Runs in slices, and resolves to `null` if there is none or it was cancelled or superseded.
   */
  find(matcher: Matcher<Item>, options?: FindOptions): Promise<Item | null>;
  /** How many rows are shown, on screen or scrolled away. */
  getRowCount(): number;
  getItemAtRow(row: number): Item | null;
  /** -1 for an item without a row. */
  getRowOfItem(item: Item): number;
  getTopItem(): Item | null;
  /** The cell at a mouse event, or at a point from the control's starting top corner. */
  hitTest(point: Point | ClientPoint): CellEvent<Item> | null;
  /** From the same corner. `null` for a row that is not in sight. */
  getItemRect(item: Item, column?: number): Rect | null;
}

export function listSelections<Item>({ selection, tree }: Engine<Item>): Item[] {
  if (selection.count > MOST_LISTED_ITEMS) {
    throw new RangeError(`${selection.count} rows are selected, too many to list. Use getSelectedRanges.`);
  }
  return Array.from(selection.rows(), (row) => itemOf(tree.spotAt(row)!));
}

export function createDataViewHandle<Item>(engine: Engine<Item>, scroller: ScrollerRef): DataViewHandle<Item> {
  const { tree, expansion, selection, cursor, columns, viewport } = engine;
  const itemAtRow = (row: number): Item | null => {
    const spot = tree.spotAt(row);
    return spot && itemOf(spot);
  };
  const revealed = <Result>(item: Item, act: (spot: Spot<Item>) => Result): Result | undefined => {
    const spot = expansion.reveal(item);
    return spot ? act(spot) : undefined;
  };

  const own = settling<Item, Omit<DataViewHandle<Item>, keyof ControlHandle>>(engine, {
    select(item) {
      revealed(item, (spot) => cursor.pick(spot, selection.has(spot) ? 'keep' : 'toggle', 'code'));
    },
    unselect(item) {
      const spot = tree.locate(item);
      if (spot) cursor.setSelected(spot, false);
    },
    isSelected(item) {
      const spot = tree.locate(item);
      return !!spot && selection.has(spot);
    },
    getSelection: () => (selection.count === 1 ? itemAtRow(selection.rows().next(0)) : null),
    getSelections: () => listSelections(engine),
    setSelections(items) {
      // Opening a branch can move rows, so all are opened before any is located.
      const shown = [...items].filter((item) => expansion.reveal(item));
      cursor.selectOnly(shown.flatMap((item) => tree.locate(item) ?? []));
    },
    getCurrentItem: () => cursor.item,
    setCurrentItem(item) {
      revealed(item, (spot) => cursor.pick(spot, engine.options.multiple ? 'keep' : 'only', 'code'));
    },
    expand(item) {
      revealed(item, (spot) => expansion.expand(spot));
    },
    expandAncestors(item) {
      expansion.reveal(item);
    },
    async expandChildren(item) {
      const branch = item === null ? tree.root : revealed(item, (spot) => expansion.expand(spot));
      if (branch?.items) await expansion.expandBeneath(branch);
    },
    collapse: (item) => expansion.collapse(item),
    collapseChildren(item) {
      const branch = tree.branchOf(item);
      if (branch) expansion.collapseBeneath(branch);
    },
    isExpanded: (item) => expansion.isExpanded(item),
    ensureVisible(item, column) {
      viewport.reveal(expansion.reveal(item));
      if (column !== undefined) viewport.revealColumn(columns.over(column).id);
    },
    editItem: (item, column) => revealed(item, (spot) => engine.editing.start(spot, columns.over(column))) ?? false,
    filterBy: (filter) => engine.query.filterBy(filter),
    find: (matcher, options) => engine.search.find(matcher, options),
    getRowCount: () => tree.rowCount,
    getItemAtRow: itemAtRow,
    getRowOfItem: (item) => tree.rowOf(tree.locate(item)),
    getTopItem: () => itemAtRow(viewport.rows.next(0)),
    hitTest(at) {
      const point = inControlSpace(scroller, at);
      const item = itemAtRow(rowAtPoint(viewport, point));
      return item === null ? null : { item, column: viewport.columnAt(point.x)?.modelColumn ?? -1 };
    },
    getItemRect(item, column) {
      const row = tree.rowOf(tree.locate(item));
      const placed =
        column === undefined ? undefined : viewport.columns.find(({ id }) => id === columns.over(column).id);
      return viewport.rows.has(row) && (placed || column === undefined) ? rectInControl(viewport, row, placed) : null;
    },
  });
  return { ...createControlHandle(engine, scroller), ...own };
}
