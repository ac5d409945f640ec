import type { PlacedColumn } from '../../engine/columns/column.js';
import type { ClientPoint } from '../../engine/events/events.js';
import { rectInControl, rowAtPoint, type Side, sideOf, toContent } from '../../engine/geometry/control-space.js';
import { type Direction, intersects, type Point, type Rect, type Size } from '../../engine/geometry/layout.js';
import { nearestRow } from '../../engine/geometry/nearest.js';
import { inControlSpace } from '../control-handle.js';
import type { List } from './list.js';
import { hasFreePositions } from './list-props.js';
import { contentOf } from './list-decoration.js';
import { type CellParts, partsOf, spacingOf } from './list-metrics.js';

export interface ListHit {
  /** -1 unless `where` starts with `on`. */
  readonly index: number;
  readonly column: number;
  /** The header is `above`. A checkbox is `onStateIcon`. */
  readonly where: Side | 'nowhere' | 'onIcon' | 'onLabel' | 'onStateIcon';
}

type Part = 'bounds' | 'icon' | 'label';

/**
 * Where items are. Rectangles and points count from the control's starting top corner, header included; positions
 * count from the start of the content. All are worked out, so they hold for items out of sight and before a render.
 */
export interface GeometryCalls {
  ensureVisible(index: number): void;
  isVisible(index: number): boolean;
  /** -1 for an empty list. */
  getTopItem(): number;
  /** In pixels, except that in the list view `dx` counts columns. */
  scrollList(dx: number, dy: number): void;
  /** Takes a mouse event or a point. */
  hitTest(point: Point | ClientPoint): ListHit;
  /** The nearest item, in a direction if one is given, or -1. */
  findItemAtPoint(point: Point | ClientPoint, direction?: Direction): number;
  getItemRect(index: number, part?: Part): Rect;
  /** Report view only. `null` for a hidden column. */
  getSubItemRect(index: number, column: number, part?: Part): Rect | null;
  /** What all the items take up. */
  getViewRect(): Rect;
  getItemSpacing(): Size;
  getItemPosition(index: number): Point;
  /** Icon views without `autoArrange` only. The position stays with the item, and its cell stays empty. */
  setItemPosition(index: number, position: Point): void;
  /** Puts icons back in order, along an edge if one is named, or moves each to its nearest free cell. */
  arrange(how?: 'default' | 'top' | 'left' | 'snapToGrid'): void;
}

export function createGeometryCalls(list: List): GeometryCalls {
  const { parts, source, items } = list;
  const { viewport } = parts;

  function partsAt(index: number, column: PlacedColumn<unknown> | undefined): CellParts & { bounds: Rect } {
    const content = contentOf(source, { item: items.at(index), index }, column?.modelColumn ?? source.labelColumn);
    const bounds = rectInControl(viewport, index, source.isReport ? column : undefined);
    return { bounds, ...partsOf(bounds, source.props, content) };
  }

  const placed = (column: number): PlacedColumn<unknown> | undefined =>
    viewport.columns.find(({ modelColumn }) => modelColumn === column);

  return {
    ensureVisible: (index) => viewport.reveal(items.addressAt(index)),
    isVisible: (index) => viewport.rows.has(items.addressAt(index).position),
    getTopItem: () => viewport.rows.next(0),
    scrollList: (dx, dy) =>
      viewport.scrollBy(source.props.view === 'list' ? dx * spacingOf(source.props).width : dx, dy),
    hitTest(at) {
      const point = inControlSpace(list.control.scroller.current, at);
      const index = rowAtPoint(viewport, point);
      if (index < 0) return { index, column: -1, where: sideOf(viewport, point) ?? 'nowhere' };
      const column = source.isReport ? viewport.columnAt(point.x) : undefined;
      const { icon, stateIcon } = partsAt(index, column);
      const isOn = (part: Rect): boolean =>
        part.width > 0 && intersects(part, { ...point, width: 0.001, height: 0.001 });
      const where = isOn(stateIcon) ? 'onStateIcon' : isOn(icon) ? 'onIcon' : 'onLabel';
      return { index, column: column?.modelColumn ?? source.labelColumn, where };
    },
    findItemAtPoint(at, direction) {
      const point = toContent(viewport, inControlSpace(list.control.scroller.current, at));
      // A report's rows have no sides, so only the height counts.
      const from = source.isReport ? { x: viewport.layout.width / 2, y: point.y } : point;
      return nearestRow(viewport.layout, from, direction, () => true);
    },
    getItemRect: (index, part = 'bounds') =>
      partsAt(index, part === 'bounds' ? undefined : placed(source.labelColumn))[part],
    getSubItemRect(index, column, part = 'bounds') {
      if (!source.isReport) throw new TypeError('getSubItemRect is for the report view: use getItemRect.');
      return parts.columns.over(column).hidden ? null : partsAt(index, placed(column))[part];
    },
    getViewRect: () => ({
      x: 0,
      y: 0,
      width: viewport.layout.width,
      height: viewport.layout.height + viewport.headerHeight,
    }),
    getItemSpacing: () => spacingOf(source.props),
    getItemPosition(index) {
      const { x, y } = viewport.layout.rect(items.addressAt(index).position);
      return { x, y };
    },
    setItemPosition(index, position) {
      if (!hasFreePositions(source.props))
        throw new TypeError('setItemPosition needs an icon view without autoArrange.');
      source.extras.setPosition(items.at(index), position);
      list.configure();
    },
    arrange(how = 'default') {
      if (how === 'snapToGrid') snapToGrid(list);
      else source.extras.clearPositions();
      if (how === 'top' || how === 'left') list.align = how;
      list.configure();
    },
  };
}

/** Moves each freely placed icon to the nearest cell that no other item is in. */
function snapToGrid({ parts, source }: List): void {
  const { layout } = parts.viewport;
  const { width, height } = spacingOf(source.props);
  const { positions } = source.extras;
  const taken = new Set<string>();
  const isFree = (x: number, y: number): boolean =>
    x >= 0 &&
    y >= 0 &&
    !taken.has(`${x},${y}`) &&
    [...layout.rowsIn({ x, y, width, height })].every((row) => positions.has(parts.tree.root.itemAt(row)));

  for (const [item, position] of [...positions]) {
    const [across, down] = [Math.round(position.x / width), Math.round(position.y / height)];
    let cell: Point | undefined;
    for (let reach = 0; !cell; reach++) {
      const steps = Array.from({ length: 2 * reach + 1 }, (_, step) => step - reach);
      cell = steps
        .flatMap((dy) => steps.map((dx) => ({ x: (across + dx) * width, y: (down + dy) * height })))
        .sort((a, b) => Math.hypot(a.x - position.x, a.y - position.y) - Math.hypot(b.x - position.x, b.y - position.y))
        .find(({ x, y }) => isFree(x, y));
    }
    taken.add(`${cell.x},${cell.y}`);
    source.extras.setPosition(item, cell);
  }
}
