import type { Parts } from '../../engine/parts.js';
import type { Matcher } from '../../engine/query/text-match.js';
import type { CellEvent, ClientPoint } from '../../engine/events/events.js';
import { rectInControl, rowAtPoint } from '../../engine/geometry/control-space.js';
import type { Point, Rect } from '../../engine/geometry/layout.js';
import { itemOf, type RowAddress } from '../../engine/rows/branch.js';
import type { FindOptions } from '../../engine/query/search.js';
import type { Control } from '../control.js';
import {
  asCommands,
  type ControlHandle,
  createControlHandle,
  type FeatureCalls,
  inControlSpace,
} from '../control-handle.js';

/** An array of more items than this would freeze the page, or not fit. */
const MOST_LISTED_ITEMS = 10_000_000;
const NEW_ROW_WAIT_MILLISECONDS = 1000;

/**
 * The `ref` of a `DataViewCtrl`. Calls that take an item open its ancestors where they need its row, and do nothing
 * for one that the model does not list or the filter hides. Selection calls send no `onSelectionChanged`.
 */
export interface DataViewHandle<Item> extends ControlHandle, FeatureCalls<Item> {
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
  /**
   * Returns whether an editor opened. For an item that the model does not list yet, as just after a row was added to
   * React state, it opens when the row comes, if that is within a second.
   */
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

export function createDataViewHandle<Item>(control: Control<Item>): DataViewHandle<Item> {
  const { parts } = control.engine;
  const { tree, expansion, selection, cursor, columns, cells, viewport, editing, query, search } = parts;
  const itemAtRow = (row: number): Item | null => {
    const address = tree.addressAt(row);
    return address && !cells.isGroup(itemOf(address)) ? itemOf(address) : null;
  };
  /** A flattened tree has no branches, so its rows are opened and closed where they stand. */
  const setExpanded = (item: Item, expanded: boolean): void => {
    const address = tree.locate(item);
    if (address && tree.placeOf(address).expanded === !expanded) expansion.setExpanded(address, expanded);
  };
  const revealed = <Result>(item: Item, act: (address: RowAddress<Item>) => Result): Result | undefined => {
    const address = expansion.reveal(item);
    return address ? act(address) : undefined;
  };

  const own = asCommands<Item, Omit<DataViewHandle<Item>, keyof ControlHandle | 'feature'>>(parts, {
    select(item) {
      revealed(item, (address) => cursor.moveTo(address, selection.has(address) ? 'keep' : 'toggle', 'code'));
    },
    unselect(item) {
      const address = tree.locate(item);
      if (address) cursor.setSelected(address, false);
      else if (selection.deep) cursor.change('code', 'single', () => selection.deep?.delete(item));
    },
    isSelected(item) {
      const address = tree.locate(item);
      return selection.deep?.has(item) ?? (!!address && selection.has(address));
    },
    getSelection: () => (selection.itemCount === 1 ? (selection.items()[0] ?? null) : null),
    getSelections() {
      if (selection.count <= MOST_LISTED_ITEMS) return selection.items();
      throw new RangeError(`${selection.count} rows are selected, too many to list. Use getSelectedRanges.`);
    },
    setSelections(items) {
      // Opening a branch can move rows, so all are opened before any is located.
      const shown = [...items].filter((item) => expansion.reveal(item));
      cursor.selectOnly(shown.flatMap((item) => tree.locate(item) ?? []));
    },
    getCurrentItem: () => itemAtRow(cursor.row),
    setCurrentItem(item) {
      revealed(item, (address) => cursor.moveTo(address, cursor.multiple ? 'keep' : 'only', 'code'));
    },
    expand(item) {
      if (tree.flattenedTree) setExpanded(item, true);
      else revealed(item, (address) => expansion.expand(address));
    },
    expandAncestors(item) {
      expansion.reveal(item);
    },
    async expandChildren(item) {
      const branch = item === null ? tree.root : revealed(item, (address) => expansion.expand(address));
      if (branch?.items) await expansion.expandBeneath(branch);
    },
    collapse: (item) => (tree.flattenedTree ? setExpanded(item, false) : expansion.collapse(item)),
    collapseChildren(item) {
      const branch = tree.branchOf(item);
      if (branch) expansion.collapseBeneath(branch);
    },
    isExpanded: (item) =>
      tree.flattenedTree ? !!tree.flattenedTree.placeOf(item as number).expanded : expansion.isExpanded(item),
    ensureVisible(item, column) {
      viewport.reveal(expansion.reveal(item));
      if (column !== undefined) viewport.revealColumn(columns.over(column).id);
    },
    editItem(item, column) {
      const start = (): boolean => revealed(item, (address) => editing.start(address, columns.over(column))) ?? false;
      if (tree.contains(item)) return start();
      whenListed(parts, item, start);
      return false;
    },
    filterBy: (filter) => query.filterBy(filter),
    find: (matcher, options) => search.find(matcher, options),
    getRowCount: () => tree.rowCount,
    getItemAtRow: itemAtRow,
    getRowOfItem: (item) => tree.rowOf(tree.locate(item)),
    getTopItem: () => itemAtRow(viewport.rows.next(0)),
    hitTest(at) {
      const point = inControlSpace(control.scroller.current, at);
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
  return { ...createControlHandle(control), ...own };
}

/** Runs a command once the model lists an item, unless that takes too long. */
function whenListed<Item>({ tree, run }: Parts<Item, 'tree' | 'run'>, item: Item, command: () => unknown): void {
  const attempt = (): unknown => tree.contains(item) && stop() && command();
  const deadline = performance.now() + NEW_ROW_WAIT_MILLISECONDS;
  const { model } = tree;
  // Later, because the model is still notifying.
  const onNotified = (): void => queueMicrotask(() => (performance.now() < deadline ? run(attempt) : stop()));
  const notifier = { itemsAdded: onNotified, childrenChanged: onNotified, resort: onNotified, cleared: onNotified };
  let isWaiting = true;
  const stop = (): boolean => {
    const wasWaiting = isWaiting;
    isWaiting = false;
    model.removeNotifier(notifier);
    return wasWaiting;
  };
  model.addNotifier(notifier);
}
