import { isRightClick } from '../../base/keys.js';
import { AutoScroll } from '../../controls/dom/auto-scroll.js';
import { toControl } from '../../controls/dom/coordinates.js';
import { scrollerOf } from '../../controls/dom/targets.js';
import { trackPointer } from '../../controls/dom/track-pointer.js';
import type { PressTarget } from '../../controls/feature/feature.js';
import { listen } from '../../controls/listen.js';
import { holdsValues } from '../../engine/columns/column.js';
import { toContent } from '../../engine/geometry/control-space.js';
import { clamp, type Point } from '../../engine/geometry/layout.js';
import type { Place } from './block.js';
import { announceSize, type RangeContext } from './context.js';
import { selectWhole } from './select-whole.js';

/** Farther inside than this, a drag does not scroll, so that it can run along the first and last rows in sight. */
const SCROLLING_MARGIN = 6;

/** A press on a cell that holds a value. Returns whether it was one. */
export function pressCell<Item>(context: RangeContext<Item>, target: PressTarget<Item>, event: MouseEvent): boolean {
  const { host, ranges } = context;
  const { address, column, control } = target;
  const cell = { row: host.tree.rowOf(address), column: ranges.indexOf(column?.id) };
  const isMenu = isRightClick(event);
  if (!address || !column || cell.column < 0 || (!isMenu && (control || event.button !== 0))) return false;
  const isSelected = ranges.has(cell.row, cell.column);
  const isAdding = event.ctrlKey || event.metaKey;
  const isDraggable = !!(event.target as Element).closest('.wxv-row[draggable]');
  const selectAlone = (): void => ranges.moveTo(cell.row, column.id);

  if (isMenu) {
    if (!isSelected) selectAlone();
  } else if (isAdding && isSelected && ranges.cellCount > 1) {
    ranges.unselect(cell);
    announceSize(context);
  } else if (isDraggable && !event.shiftKey && ranges.dragsRows(cell)) {
    // Whole rows stay selected until the release, so that they can be dragged.
    const stop = listen(scrollerOf(event).ownerDocument, {
      dragstart: () => stop(),
      mouseup: () => {
        stop();
        host.run(selectAlone);
      },
    });
  } else {
    if (!event.shiftKey || !ranges.cursorCell) ranges.moveTo(cell.row, column.id, isAdding ? ranges.blocks : []);
    const extendTo = (corner: Place): void => {
      ranges.extendTo(corner);
      if (event.altKey) selectWhole(context, 'rows');
    };
    if (event.shiftKey || event.altKey) extendTo(cell);
    if (!event.altKey || !isDraggable) {
      dragOverCells(context, event, extendTo, () => ranges.cellCount > 1 && announceSize(context));
    }
  }
  return true;
}

/** Follows a press over the cells, and scrolls at the edges. `end` gets the release, or `null` if it was no drop. */
export function dragOverCells<Item>(
  context: RangeContext<Item>,
  press: MouseEvent,
  aim: (cell: Place) => void,
  end: (drop: MouseEvent | null) => unknown,
): void {
  const { host, ranges } = context;
  const { viewport } = host;
  const scroller = scrollerOf(press);
  const autoScroll = new AutoScroll(host);
  let aimed: Place | undefined;
  let release: MouseEvent | null = null;
  const aimAt = (point: Point): void => {
    ranges.sync();
    const cell = cellNearest(context, point);
    if (cell.row !== aimed?.row || cell.column !== aimed.column) aim((aimed = cell));
  };
  const stopListening = listen(
    scroller.ownerDocument,
    {
      // The row may be draggable.
      dragstart: (event) => {
        event.preventDefault();
        event.stopPropagation();
      },
      pointerup: (event) => (release = event),
      keydown: ({ key }) => key === 'Escape' && interrupt(),
    },
    { capture: true },
  );
  const interrupt = trackPointer(press, {
    move(event) {
      if (!scroller.isConnected) return;
      const point = toControl(scroller, event);
      const { size, headerHeight } = viewport;
      const unlessInside = (at: number, start: number, length: number): number =>
        at > start + SCROLLING_MARGIN && at < start + length - SCROLLING_MARGIN ? start + length / 2 : at;
      host.run(() => aimAt(point));
      const pull = { x: unlessInside(point.x, 0, size.width), y: unlessInside(point.y, headerHeight, size.height) };
      autoScroll.follow(pull, () => aimAt(point));
    },
    end(isDrop) {
      autoScroll.stop();
      stopListening();
      if (!scroller.isConnected) return;
      host.run(() => {
        ranges.sync();
        end(isDrop ? release : null);
      });
    },
  });
}

/** The cell in sight that is nearest to a point of the control. */
function cellNearest<Item>({ host, ranges }: RangeContext<Item>, { x, y }: Point): Place {
  const { viewport, tree } = host;
  const { size, headerHeight, columns } = viewport;
  const inside = { x: 0, y: clamp(y, headerHeight, headerHeight + size.height - 1) };
  const row = viewport.rowAt(toContent(viewport, inside));
  const { position } = viewport.columnAt(clamp(x, 0, size.width - 1)) ?? { position: columns.length };
  const column = columns.slice(0, position).filter(holdsValues).length;
  return { row: row < 0 ? tree.rowCount - 1 : row, column: Math.min(column, ranges.columns.length - 1) };
}
