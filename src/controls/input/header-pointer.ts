import { isRightClick } from '../../base/keys.js';
import type { FeatureSet } from '../feature/feature-set.js';
import { openContextMenu } from './context-menu.js';
import type { Parts } from '../../engine/parts.js';
import type { DOMAttributes, SyntheticEvent } from 'react';
import type { PlacedColumn } from '../../engine/columns/column.js';
import { toControl } from '../dom/coordinates.js';
import { type FitParts, measureColumn } from '../dom/fit-column.js';
import { AutoScroll } from '../dom/auto-scroll.js';
import { beginResize, clickHeader, endResize, type HeaderParts, reorder, resize } from './header-commands.js';
import { columnOf, scrollerOf } from '../dom/targets.js';
import { trackPointer } from '../dom/track-pointer.js';

type HeaderPointerParts<Item> = Parts<Item, 'viewport' | 'run'> & HeaderParts<Item> & FitParts<Item>;

/** A header cell on its way to another place. */
export interface ColumnDrag {
  readonly id: string;
  readonly over: string | undefined;
  readonly side: 'before' | 'after';
}

const isOnResizer = ({ target }: Event): boolean => (target as Element).matches('.wxv-resizer');
/** What a feature or the application has put in a header takes its own clicks. */
const isOnControl = ({ target }: Event): boolean =>
  !!(target as Element).closest('[data-control], button, a, input, select, label')?.closest('.wxv-header-row');

/** React also sends the events of portals that a header's content has opened. */
function outsidePortals<Native extends Event>(handle: (event: Native) => void) {
  return ({ currentTarget, nativeEvent }: SyntheticEvent<HTMLElement, Native>): void => {
    if (currentTarget.contains(nativeEvent.target as Node)) handle(nativeEvent);
  };
}

/** The pointer on the header: sorting, resizing, fitting and reordering. */
export class HeaderPointer<Item> {
  readonly #parts: HeaderPointerParts<Item>;
  readonly #features: FeatureSet<Item>;
  readonly #showDrag: (drag: ColumnDrag | null) => void;
  /** The click that ends a drag must not sort. */
  #hasDragged = false;

  readonly handlers: DOMAttributes<HTMLElement> = {
    onPointerDown: outsidePortals((event) => {
      const column = columnOf(this.#parts, event);
      this.#hasDragged = isOnResizer(event);
      if (!column || event.button !== 0 || isRightClick(event) || isOnControl(event)) return;
      if (isOnResizer(event)) this.#resize(event, column);
      else if (column.spec.reorderable) this.#reorder(event, column);
    }),
    onClick: outsidePortals((event) => {
      if (!this.#hasDragged && !isRightClick(event) && !isOnControl(event)) this.#parts.run(() => this.#click(event));
      this.#hasDragged = false;
    }),
    onDoubleClick: outsidePortals((event) => {
      const parts = this.#parts;
      const column = columnOf(parts, event);
      if (!column || !isOnResizer(event)) return;
      parts.run(() => {
        if (!beginResize(parts, column)) return;
        resize(parts, column, measureColumn(parts, scrollerOf(event), column, true));
        endResize(parts, column);
      });
    }),
    onContextMenu: outsidePortals((event) => {
      const parts = this.#parts;
      const target = { zone: 'header', column: columnOf(parts, event), item: null } as const;
      if (parts.run(() => openContextMenu(parts, this.#features, target, event))) event.preventDefault();
    }),
  };

  constructor(
    parts: HeaderPointerParts<Item>,
    features: FeatureSet<Item>,
    showDrag: (drag: ColumnDrag | null) => void,
  ) {
    this.#parts = parts;
    this.#features = features;
    this.#showDrag = showDrag;
  }

  #click(event: MouseEvent): void {
    const column = columnOf(this.#parts, event);
    const isTaken = column && this.#features.first((feature) => feature.onHeaderClick?.(column, event));
    if (!isTaken) clickHeader(this.#parts, column, event.shiftKey);
  }

  #resize(press: PointerEvent, column: PlacedColumn<Item>): void {
    const parts = this.#parts;
    const scroller = scrollerOf(press);
    const startX = toControl(scroller, press).x;
    // A column pinned to the end has its handle at its start.
    const sign = column.pinned === 'end' ? -1 : 1;
    let isAllowed: boolean | undefined;
    const move = (event: PointerEvent): void =>
      parts.run(() => {
        isAllowed ??= beginResize(parts, column);
        if (isAllowed) resize(parts, column, column.size + sign * (toControl(scroller, event).x - startX));
      });
    const end = (): void => {
      if (isAllowed) parts.run(() => endResize(parts, column));
    };
    trackPointer(press, { move, end }, 1);
  }

  #reorder(press: PointerEvent, column: PlacedColumn<Item>): void {
    const parts = this.#parts;
    const scroller = scrollerOf(press);
    const autoScroll = new AutoScroll(parts);
    let target: PlacedColumn<Item> | undefined;
    const aimAt = (x: number): void => {
      target = parts.viewport.columnAt(x);
      const over = target?.pinned === column.pinned && target.id !== column.id ? target : undefined;
      this.#showDrag({
        id: column.id,
        over: over?.id,
        side: over && over.position > column.position ? 'after' : 'before',
      });
    };
    trackPointer(press, {
      move: (event) => {
        const { x } = toControl(scroller, event);
        this.#hasDragged = true;
        aimAt(x);
        autoScroll.follow({ x, y: parts.viewport.headerHeight + parts.viewport.size.height / 2 }, () => aimAt(x));
      },
      end: (isDrop) => {
        autoScroll.stop();
        this.#showDrag(null);
        if (isDrop) parts.run(() => reorder(parts, column, target));
      },
    });
  }
}
