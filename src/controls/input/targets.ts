import type { PlacedColumn } from '../../engine/columns/column.js';
import type { Engine } from '../../engine/engine.js';
import type { Spot } from '../../engine/rows/branch.js';

export function scrollerOf({ target }: Event): HTMLElement {
  return (target as Element).closest<HTMLElement>('.wxv-scroller')!;
}

/** The column of the cell or header cell that an event happened in. */
export function columnOf<Item>(engine: Engine<Item>, { target }: Event): PlacedColumn<Item> | undefined {
  const cell = (target as Element).closest('.wxv-cell');
  return cell ? engine.viewport.columns[Number(cell.getAttribute('aria-colindex') ?? 1) - 1] : undefined;
}

/** The row that an event happened in, wherever changes that are not painted yet have moved it. */
export function spotOf<Item>(engine: Engine<Item>, { target }: Event): Spot<Item> | null {
  const key = (target as Element).closest<HTMLElement>('.wxv-row')?.dataset.key;
  const row = engine.frames.build().rows.find((candidate) => String(candidate.key) === key);
  return engine.tree.spotAt(row?.row ?? -1);
}

/** The part of a cell that reacts by itself, if the event happened in one: `'expander'`, `'retry'`, `'aloof'` or `''`. */
export function controlOf({ target }: Event): string | undefined {
  return (target as Element).closest<HTMLElement>('[data-control]')?.dataset.control;
}

/** Whether an event belongs to the rows of this scroller: not its header, scrollbars or editor, nor a portal or an inner control. */
export function isInRows(scroller: HTMLElement, event: Event): boolean {
  const target = event.target as Element;
  return scrollerOf(event) === scroller && !!target.closest('.wxv-body') && !target.closest('.wxv-editor');
}
