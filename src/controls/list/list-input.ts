import { isRightClick } from '../../base/keys.js';
import type { Decoration, DragBehaviour, FeatureInstance } from '../feature/feature.js';
import { decorate } from './list-decoration.js';
import { ask } from '../../engine/events/events.js';
import { toContent } from '../../engine/geometry/control-space.js';
import type { Point } from '../../engine/geometry/layout.js';
import { itemOf, type RowAddress } from '../../engine/rows/branch.js';
import { trackPointer } from '../dom/track-pointer.js';
import type { List } from './list.js';
import { hasFreePositions } from './list-props.js';
import { dragRubberBand } from './rubber-band.js';

/** Every icon that is moved needs a position of its own, so a larger selection stays where it is. */
const MOST_MOVED = 10_000;

/** What a list adds to the shared control, as a feature: images and checkboxes, key and button events, and dragging. */
export class ListInput implements FeatureInstance<unknown> {
  readonly api = null;
  readonly #list: List;
  /** Where the present drag began, in the content. */
  #dragStart: Point = { x: 0, y: 0 };

  constructor(list: List) {
    this.#list = list;
  }

  get drag(): DragBehaviour<unknown> | undefined {
    const { props } = this.#list.source;
    return props.onBeginDrag || hasFreePositions(props) ? this.#drag : undefined;
  }

  decorateCell(item: unknown, index: number, { modelColumn }: { modelColumn: number }): Decoration | undefined {
    const list = this.#list;
    return modelColumn < 0 ? undefined : decorate(list.source, { item, index }, modelColumn, () => list.toggle(item));
  }

  afterBlankPress(event: MouseEvent): (() => void) | undefined {
    const { parts, control } = this.#list;
    const hasBand = parts.cursor.multiple && !parts.viewport.hasCells;
    return hasBand ? dragRubberBand(parts, control.scroller.current!, event) : undefined;
  }

  onKey(_press: unknown, event: KeyboardEvent): boolean {
    const list = this.#list;
    const { cursor, selection, search } = list.parts;
    const { onKeyDown, checkboxes } = list.source.props;
    const index = cursor.address && selection.has(cursor.address) ? cursor.row : -1;
    if (!ask(onKeyDown, { ...list.items.eventAt(index), key: event.key, nativeEvent: event })) return true;

    const address = list.parts.call(() => cursor.address);
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (!address || !isPlain || cursor.zone === 'header' || list.parts.editing.edit) return false;
    if (event.key === 'Enter') return !selection.has(address);
    const isOnOtherCell = cursor.zone === 'cell' && cursor.columnId !== list.parts.columns.expander?.id;
    if (event.key !== ' ' || isOnOtherCell || search.isTyping(event.timeStamp)) return false;
    if (checkboxes) list.check(cursor.row, !list.isChecked(cursor.row));
    else if (cursor.multiple || !selection.has(address)) cursor.moveTo(address, 'toggle', 'user');
    else list.parts.events.emit('onItemActivated', { item: itemOf(address), column: -1 });
    return true;
  }

  afterOtherButton(address: RowAddress<unknown>, press: MouseEvent): void {
    const { items, source } = this.#list;
    const { onItemMiddleClick, onItemRightClick, onBeginRightDrag } = source.props;
    const details = { ...items.eventAt(address.position), clientX: press.clientX, clientY: press.clientY };
    if (press.button === 1 && onItemMiddleClick) {
      // Or the browser would start its own scrolling.
      press.preventDefault();
      onItemMiddleClick(details);
    }
    if (!isRightClick(press)) return;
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
    begin: (address, dataTransfer, point) => {
      const { parts, items, source } = this.#list;
      this.#dragStart = toContent(parts.viewport, point);
      return ask(source.props.onBeginDrag, { ...items.eventAt(address.position), dataTransfer });
    },
    over: (_point, _transfer, isOwn) => {
      const { parts, source } = this.#list;
      return isOwn && hasFreePositions(source.props) && parts.selection.count <= MOST_MOVED ? {} : null;
    },
    drop: (point) => {
      const { parts, source } = this.#list;
      const { viewport, selection, tree } = parts;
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
