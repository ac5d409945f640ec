import { ask } from '../../engine/events.js';
import { toContent } from '../../engine/geometry/control-space.js';
import type { Point } from '../../engine/geometry/layout.js';
import { itemOf, type Spot } from '../../engine/rows/branch.js';
import type { DragBehaviour, InputHooks } from '../input/input-hooks.js';
import { trackPointer } from '../input/track-pointer.js';
import { hasFreePositions, type List } from './list.js';
import { type ListCtrlProps, viewOf } from './list-props.js';
import { dragRubberBand } from './rubber-band.js';

/** Every icon that is moved needs a position of its own, so a larger selection stays where it is. */
const MOST_MOVED = 10_000;

/** What a list adds to the shared input handling: its key and button events, checkboxes, and dragging icons. */
export class ListInput {
  readonly #list: List;
  /** Where the present drag began, in the content. */
  #dragStart: Point = { x: 0, y: 0 };

  constructor(list: List) {
    this.#list = list;
  }

  hooks(props: ListCtrlProps<unknown>): InputHooks<unknown> {
    const hasBand = props.multiple !== false && viewOf(props) !== 'report';
    return {
      onBlankPress: hasBand ? (event, scroller) => dragRubberBand(this.#list.engine, scroller, event) : undefined,
      onKey: (event) => this.#onKey(event),
      onOtherButton: (spot, event) => this.#onOtherButton(spot, event),
      drag: props.onBeginDrag || hasFreePositions(props) ? this.#drag : undefined,
    };
  }

  #onKey(event: KeyboardEvent): boolean {
    const list = this.#list;
    const { cursor, selection, search, options } = list.engine;
    const { onKeyDown, checkboxes } = list.source.props;
    const index = cursor.spot && selection.has(cursor.spot) ? cursor.row : -1;
    if (!ask(onKeyDown, { ...list.items.eventAt(index), key: event.key, nativeEvent: event })) return true;

    list.engine.settle();
    const { spot } = cursor;
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (!spot || !isPlain || cursor.zone === 'header' || list.engine.editing.edit) return false;
    if (event.key === 'Enter') return !selection.has(spot);
    const isOnOtherCell = cursor.zone === 'cell' && cursor.columnId !== list.engine.columns.expander?.id;
    if (event.key !== ' ' || isOnOtherCell || search.isTyping(event.timeStamp)) return false;
    if (checkboxes) list.check(cursor.row, !list.isChecked(cursor.row));
    else if (options.multiple || !selection.has(spot)) cursor.pick(spot, 'toggle', 'user');
    else list.engine.emit('onItemActivated', { item: itemOf(spot), column: -1 });
    return true;
  }

  #onOtherButton(spot: Spot<unknown>, press: MouseEvent): void {
    const { items, source } = this.#list;
    const { onItemMiddleClick, onItemRightClick, onBeginRightDrag } = source.props;
    const details = { ...items.eventAt(spot.position), clientX: press.clientX, clientY: press.clientY };
    if (press.button === 1 && onItemMiddleClick) {
      // Or the browser would start its own scrolling.
      press.preventDefault();
      onItemMiddleClick(details);
    }
    if (press.button !== 2) return;
    onItemRightClick?.(details);
    if (!onBeginRightDrag) return;
    const stop = trackPointer(press, {
      move: () => {
        stop();
        onBeginRightDrag(details);
      },
    });
  }

  readonly #drag: DragBehaviour<unknown> = {
    begin: (spot, dataTransfer, point) => {
      const { engine, items, source } = this.#list;
      this.#dragStart = toContent(engine.viewport, point);
      return ask(source.props.onBeginDrag, { ...items.eventAt(spot.position), dataTransfer });
    },
    over: (_point, _transfer, isOwn) => {
      const { engine, source } = this.#list;
      return isOwn && hasFreePositions(source.props) && engine.selection.count <= MOST_MOVED ? {} : null;
    },
    drop: (point) => {
      const { engine, source } = this.#list;
      const { viewport, selection, tree } = engine;
      const { layout } = viewport;
      const end = toContent(viewport, point);
      for (const row of selection.rows()) {
        const { x, y } = layout.rect(row);
        source.extras.setPosition(tree.root.itemAt(row), {
          x: x + end.x - this.#dragStart.x,
          y: y + end.y - this.#dragStart.y,
        });
      }
      this.#list.configure();
    },
  };
}
