import { rectangle } from './block.js';
import { announceSize, type RangeContext } from './context.js';

/** Widens the last range to whole rows, or lengthens it to whole columns. */
export function selectWhole<Item>(context: RangeContext<Item>, axis: 'rows' | 'columns'): void {
  const { ranges } = context;
  const { blocks, everything } = ranges;
  const last = blocks.at(-1) ?? (ranges.cursorCell && rectangle(ranges.cursorCell));
  if (!last) return;
  ranges.select([...blocks.slice(0, -1), { ...everything, [axis]: last[axis] }]);
  announceSize(context);
}

/** With `isExtending`, from the cursor's column to this one. Returns whether it has cells. */
export function selectColumn<Item>(context: RangeContext<Item>, id: string | null, isExtending = false): boolean {
  const { host, ranges } = context;
  const [row, column] = [host.viewport.rows.next(0), ranges.indexOf(id)];
  if (row < 0 || column < 0 || !host.editing.commit()) return false;
  const from = isExtending ? ranges.cursorCell : null;
  if (from) ranges.select([rectangle(from, { row, column })]);
  else ranges.moveTo(row, id!);
  selectWhole(context, 'columns');
  return true;
}
