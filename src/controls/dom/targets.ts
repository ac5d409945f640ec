import type { Parts } from '../../engine/parts.js';
import type { PlacedColumn } from '../../engine/columns/column.js';
import type { RowAddress } from '../../engine/rows/branch.js';

export function scrollerOf({ target }: Event): HTMLElement {
  return (target as Element).closest<HTMLElement>('.wxv-scroller')!;
}

/** The column of the cell or header cell that an event happened in. */
export function columnOf<Item>(
  { viewport }: Parts<Item, 'viewport'>,
  { target }: Event,
): PlacedColumn<Item> | undefined {
  const cell = (target as Element).closest('.wxv-cell');
  return cell ? viewport.columns[Number(cell.getAttribute('aria-colindex') ?? 1) - 1] : undefined;
}

/** The row that an event happened in, wherever changes that are not painted yet have moved it. */
export function addressOf<Item>({ frames }: Parts<Item, 'frames'>, { target }: Event): RowAddress<Item> | null {
  const key = (target as Element).closest<HTMLElement>('.wxv-row')?.dataset.key;
  return frames.addressOfKey(Number(key));
}

/** The part of a cell that reacts by itself, if the event happened in one: its `data-control`. */
export function controlOf({ target }: Event): string | undefined {
  return (target as Element).closest<HTMLElement>('[data-control]')?.dataset.control;
}

/** Whether an event belongs to the rows of this scroller: not its header, scrollbars or editor, nor a portal or an inner control. */
export function isInRows(scroller: HTMLElement, event: Event): boolean {
  const target = event.target as Element;
  return scrollerOf(event) === scroller && !!target.closest('.wxv-body') && !target.closest('.wxv-editor');
}

/**
 * Whether keys on an element are the grid's own. A feature may keep the focus in an unseen field that is marked
 * `data-focus-proxy`, since input methods work only in a field.
 */
export function isGridItself(scroller: HTMLElement, target: EventTarget | null): boolean {
  return target === scroller || (target instanceof Element && target.matches('[data-focus-proxy]'));
}

export function hasGridFocus(scroller: HTMLElement): boolean {
  const { activeElement } = scroller.getRootNode() as Document | ShadowRoot;
  return isGridItself(scroller, activeElement) && !!scroller.parentElement?.contains(activeElement);
}
