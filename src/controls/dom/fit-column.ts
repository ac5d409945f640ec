import type { Decoration } from '../feature/feature.js';
import type { Parts } from '../../engine/parts.js';
import type { Column } from '../../engine/columns/column.js';
import { clamp } from '../../engine/geometry/layout.js';
import { itemOf } from '../../engine/rows/branch.js';

export type FitParts<Item> = Parts<Item, 'tree' | 'columns' | 'cells' | 'viewport' | 'frames' | 'run'>;

/** How many rows, around those in sight, a fit reads. */
const SAMPLED_ROWS = 1000;
/** Columns that are fitted together share this many cells, so that a wide table opens quickly. */
const SAMPLED_CELLS = 2000;
const FEWEST_SAMPLED_ROWS = 40;
const WIDEST_FIT = 1200;
/** A cell's padding, and a pixel for rounding. */
const PADDING = 17;
const SORT_ARROW = 20;
const GAP = 6;
/** In place of a row's key, for the row that stays at the bottom. */
const FOOTER = 'footer';

/**
 * The width at which a column shows its content, and with `withTitle` its title. Drawn cells are measured as they
 * are; the text of a bounded sample of other rows is measured on a canvas.
 */
export function measureColumn<Item>(
  parts: FitParts<Item>,
  scroller: HTMLElement,
  column: Column<Item>,
  withTitle: boolean,
  rows = SAMPLED_ROWS,
): number {
  const { tree, viewport, columns, cells, frames } = parts;
  const pen = typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
  if (!pen || scroller.clientWidth === 0) return column.width;
  const { fontSize, fontFamily } = getComputedStyle(scroller);
  pen.font = `600 ${fontSize} ${fontFamily}`;
  const titleExtras = PADDING + (column.spec.sortable ? SORT_ARROW : 0) + (column.spec.icon ? SORT_ARROW : 0);
  // What features put in the header takes room too.
  const position = columns.shown.findIndex(({ id }) => id === column.id);
  const header = scroller.querySelector(`[role=columnheader][aria-colindex="${position + 1}"]`);
  let buttons = 0;
  for (const button of header?.querySelectorAll<HTMLElement>(':scope > [data-control]') ?? [])
    buttons += button.scrollWidth + GAP;
  let widest = withTitle ? pen.measureText(column.spec.title).width + titleExtras + buttons : 0;

  pen.font = `${fontSize} ${fontFamily}`;
  const widthOf = (item: Item, row: number): number => {
    try {
      const decoration: Decoration | undefined = frames.decorationOf(item, row, column);
      const { renderer } = column;
      const value = cells.isGroup(item) ? null : (cells.value(item, column) ?? null);
      const given = value === null ? undefined : renderer.getWidth(value, tree.publicItem(item, row));
      const text = (): string =>
        value === null ? (cells.isGroup(item) ? cells.text(item, column) : '') : renderer.getText(value);
      return (decoration?.width ?? 0) + (given ?? pen.measureText(text().slice(0, WIDEST_FIT)).width);
    } catch {
      // The cell shows its failure when it is drawn.
      return 0;
    }
  };

  // What drawn cells have beside their text (icons, indentation, a bolder font), the others are taken to have too.
  const drawn = measureDrawnCells(scroller, position);
  let extras = PADDING;
  const first = Math.max(0, Math.min(viewport.rows.next(0), tree.rowCount - rows));
  const keys = new Map(frames.drawnRows.map(({ item, key }) => [item, String(key)]));
  let widestText = 0;
  for (let row = first; row < Math.min(tree.rowCount, first + rows); row++) {
    const item = itemOf(tree.addressAt(row)!);
    const [text, whole] = [widthOf(item, row), drawn.get(keys.get(item))];
    if (whole === undefined) widestText = Math.max(widestText, text);
    else [widest, extras] = [Math.max(widest, whole + 1, text + PADDING), Math.max(extras, whole + 1 - text)];
  }
  return Math.min(Math.ceil(Math.max(widest, widestText + extras, (drawn.get(FOOTER) ?? 0) + 1)), WIDEST_FIT);
}

/** Natural widths by row key. All are changed, then read, then restored, so the page is laid out only twice. */
function measureDrawnCells(scroller: HTMLElement, position: number): Map<string | undefined, number> {
  const cells = Array.from(
    scroller.querySelectorAll<HTMLElement>(`:is(.wxv-row, .wxv-footer *) > [aria-colindex="${position + 1}"]`),
  );
  const given = cells.map(({ style }) => style.width);
  for (const { style } of cells) style.width = 'max-content';
  const widths = new Map(cells.map((cell) => [cell.parentElement!.dataset.key ?? FOOTER, cell.offsetWidth]));
  for (const [at, { style }] of cells.entries()) style.width = given[at]!;
  return widths;
}

export function fitColumn<Item>(
  parts: FitParts<Item>,
  scroller: HTMLElement,
  column: Column<Item>,
  withTitle = true,
  rows = SAMPLED_ROWS,
): void {
  parts.columns.choose(column.id, { width: measureColumn(parts, scroller, column, withTitle, rows) });
}

/** Fits the columns of width `'auto'` that have not been fitted or resized yet. */
export function fitAutoColumns<Item>(parts: FitParts<Item>, scroller: HTMLElement): void {
  const { columns } = parts;
  const waiting = columns.shown.filter(
    ({ id, spec }) => spec.width === 'auto' && columns.choicesOf(id).width === undefined,
  );
  if (waiting.length === 0 || scroller.clientWidth === 0) return;
  const rows = clamp(Math.floor(SAMPLED_CELLS / waiting.length), FEWEST_SAMPLED_ROWS, SAMPLED_ROWS);
  parts.run(() => {
    for (const column of waiting) fitColumn(parts, scroller, column, true, rows);
  });
}
