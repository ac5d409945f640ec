import type { FeatureHost } from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import { attempt } from '../../variant/notation/notation.js';
import type { CellValue } from '../../variant/value.js';
import { itemOf } from '../../engine/rows/branch.js';
import type { Ranges } from './ranges.js';
import type { CellRangesStrings } from './strings.js';

/** What the commands of this feature work with. */
export interface RangeContext<Item> {
  readonly host: FeatureHost<Item>;
  readonly ranges: Ranges<Item>;
  readonly strings: () => CellRangesStrings;
}

/** The item of a row, or `null` for a group's row, whose cells belong to no range. */
export function itemAt<Item>({ tree, cells }: FeatureHost<Item>, row: number): Item | null {
  const address = tree.addressAt(row);
  const item = address && itemOf(address);
  return item === null || cells.isGroup(item) ? null : item;
}

export function isLoaded<Item>({ tree }: FeatureHost<Item>, row: number): boolean {
  return tree.virtualModel?.isRowLoaded(row) !== false;
}

/** `undefined` for a cell that has none, is a group's, or cannot be read. */
export function valueOf<Item>(host: FeatureHost<Item>, row: number, column: Column<Item>): CellValue | undefined {
  const item = itemAt(host, row);
  return item === null ? undefined : attempt(() => host.cells.value(item, column));
}

/** Whether a column's values come from a list, so that they are no quantities even if they are numbers. */
export function hasChoices<Item>({ spec }: Column<Item>): boolean {
  return !!spec.renderer && 'choices' in spec.renderer;
}

/** Scrolls a cell into sight. */
export function reveal<Item>({ tree, viewport }: FeatureHost<Item>, row: number, columnId: string): void {
  viewport.reveal(tree.addressAt(row));
  viewport.revealColumn(columnId);
}

/** Screen readers say nothing of cells that become selected away from the focus. */
export function announceSize<Item>({ host, ranges, strings }: RangeContext<Item>): void {
  const block = ranges.aligned;
  const { rangeSelected, rangesSelected } = strings();
  host.messages.announce(block ? rangeSelected(block.rows.size, block.columns.size) : rangesSelected(ranges.cellCount));
}
