import type { DOMAttributes } from 'react';
import type { PlacedColumn } from '../../engine/columns/column.js';
import type { Engine } from '../../engine/engine.js';
import { toControl } from '../surface/coordinates.js';
import { measureColumn } from '../surface/fit-column.js';
import { AutoScroll } from './auto-scroll.js';
import { beginResize, clickHeader, endResize, reorder, resize } from './header-commands.js';
import { columnOf, scrollerOf } from './targets.js';
import { trackPointer } from './track-pointer.js';

/** A header cell on its way to another place. */
export interface ColumnDrag {
  readonly id: string;
  readonly over: string | undefined;
  readonly side: 'before' | 'after';
}

const isOnResizer = ({ target }: Event): boolean => (target as Element).matches('.wxv-resizer');

/** The pointer on the header: sorting, resizing, fitting and reordering. */
export class HeaderPointer<Item> {
  readonly #engine: Engine<Item>;
  readonly #showDrag: (drag: ColumnDrag | null) => void;
  /** The click that ends a drag must not sort. */
  #hasDragged = false;

  readonly handlers: DOMAttributes<HTMLElement> = {
    onPointerDown: ({ nativeEvent: event }) => {
      const column = columnOf(this.#engine, event);
      this.#hasDragged = isOnResizer(event);
      if (!column || event.button !== 0) return;
      if (isOnResizer(event)) this.#resize(event, column);
      else if (column.spec.reorderable) this.#reorder(event, column);
    },
    onClick: ({ nativeEvent: event }) => {
      if (!this.#hasDragged)
        this.#engine.run(() => clickHeader(this.#engine, columnOf(this.#engine, event), event.shiftKey));
      this.#hasDragged = false;
    },
    onDoubleClick: ({ nativeEvent: event }) => {
      const engine = this.#engine;
      const column = columnOf(engine, event);
      if (!column || !isOnResizer(event)) return;
      engine.run(() => {
        if (!beginResize(engine, column)) return;
        resize(engine, column, measureColumn(engine, scrollerOf(event), column, true));
        endResize(engine, column);
      });
    },
    onContextMenu: ({ nativeEvent: event }) => {
      const engine = this.#engine;
      if (!engine.options.events.onColumnHeaderRightClick) return;
      event.preventDefault();
      const column = columnOf(engine, event)?.modelColumn ?? -1;
      engine.run(() =>
        engine.emit('onColumnHeaderRightClick', { column, clientX: event.clientX, clientY: event.clientY }),
      );
    },
  };

  constructor(engine: Engine<Item>, showDrag: (drag: ColumnDrag | null) => void) {
    this.#engine = engine;
    this.#showDrag = showDrag;
  }

  #resize(press: PointerEvent, column: PlacedColumn<Item>): void {
    const engine = this.#engine;
    const scroller = scrollerOf(press);
    const startX = toControl(scroller, press).x;
    // A column pinned to the end has its handle at its start.
    const sign = column.pinned === 'end' ? -1 : 1;
    let isAllowed: boolean | undefined;
    const move = (event: PointerEvent): void =>
      engine.run(() => {
        isAllowed ??= beginResize(engine, column);
        if (isAllowed) resize(engine, column, column.size + sign * (toControl(scroller, event).x - startX));
      });
    const end = (): void => {
      if (isAllowed) engine.run(() => endResize(engine, column));
    };
    trackPointer(press, { move, end }, 1);
  }

  #reorder(press: PointerEvent, column: PlacedColumn<Item>): void {
    const engine = this.#engine;
    const scroller = scrollerOf(press);
    const autoScroll = new AutoScroll(engine);
    let target: PlacedColumn<Item> | undefined;
    const aimAt = (x: number): void => {
      target = engine.viewport.columnAt(x);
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
        autoScroll.follow({ x, y: engine.viewport.headerHeight + engine.viewport.size.height / 2 }, () => aimAt(x));
      },
      end: (isDrop) => {
        autoScroll.stop();
        this.#showDrag(null);
        if (isDrop) engine.run(() => reorder(engine, column, target));
      },
    });
  }
}
