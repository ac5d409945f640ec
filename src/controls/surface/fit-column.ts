import type { Column } from '../../engine/columns/column.js';
import type { Engine } from '../../engine/engine.js';
import { clamp } from '../../engine/geometry/layout.js';
import { itemOf } from '../../engine/rows/branch.js';
import type { Decoration } from './cell.js';
import { rendererOf } from './column-looks.js';

/** How many rows, around those in sight, a fit reads. */
const SAMPLED_ROWS = 1000;
/** Columns that are fitted together share this many cells, so that a wide table opens quickly. */
const SAMPLED_CELLS = 2000;
const FEWEST_SAMPLED_ROWS = 40;
const WIDEST_FIT = 1200;
/** A cell's padding, and a pixel for rounding. */
const PADDING = 17;
const SORT_ARROW = 20;

/**
 * The width at which a column shows its content, and with `withTitle` its title. Drawn cells are measured as they
 * are; the text of a bounded sample of other rows is measured on a canvas.
 */
export function measureColumn<Item>(
  engine: Engine<Item>,
  scroller: HTMLElement,
  column: Column<Item>,
  withTitle: boolean,
  rows = SAMPLED_ROWS,
): number {
  const { tree, viewport, columns } = engine;
  const pen = typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
  if (!pen || scroller.clientWidth === 0) return column.width;
  const { fontSize, fontFamily } = getComputedStyle(scroller);
  const renderer = rendererOf(column);
  pen.font = `600 ${fontSize} ${fontFamily}`;
  const titleExtras = PADDING + (column.spec.sortable ? SORT_ARROW : 0) + (column.spec.icon ? SORT_ARROW : 0);
  let widest = withTitle ? pen.measureText(column.spec.title).width + titleExtras : 0;

  pen.font = `${fontSize} ${fontFamily}`;
  const widthOf = (item: Item, row: number): number => {
    try {
      const decoration: Decoration | undefined = engine.options.decorate?.(item, row, column.modelColumn);
      const value = tree.model.hasValue(item, column.modelColumn)
        ? tree.model.getValue(item, column.modelColumn)
        : null;
      const given = value === null ? 0 : renderer.getWidth(value, tree.publicItem(item));
      return (decoration?.width ?? 0) + (given ?? pen.measureText(renderer.getText(value).slice(0, WIDEST_FIT)).width);
    } catch {
      // The cell shows its failure when it is drawn.
      return 0;
    }
  };

  // What drawn cells have beside their text (icons, indentation, a bolder font), the others are taken to have too.
  const drawn = measureDrawnCells(
    scroller,
    columns.shown.findIndex(({ id }) => id === column.id),
  );
  let extras = PADDING;
  const first = Math.max(0, Math.min(viewport.rows.next(0), tree.rowCount - rows));
  const keys = new Map(engine.store.getState().rows.map(({ item, key }) => [item, String(key)]));
  let widestText = 0;
  for (let row = first; row < Math.min(tree.rowCount, first + rows); row++) {
    const item = itemOf(tree.spotAt(row)!);
    const [text, whole] = [widthOf(item, row), drawn.get(keys.get(item))];
    if (whole === undefined) widestText = Math.max(widestText, text);
    else [widest, extras] = [Math.max(widest, whole + 1, text + PADDING), Math.max(extras, whole + 1 - text)];
  }
  return Math.min(Math.ceil(Math.max(widest, widestText + extras)), WIDEST_FIT);
}

/** Natural widths by row key. All are changed, then read, then restored, so the page is laid out only twice. */
function measureDrawnCells(scroller: HTMLElement, position: number): Map<string | undefined, number> {
  const cells = Array.from(scroller.querySelectorAll<HTMLElement>(`[role=gridcell][aria-colindex="${position + 1}"]`));
  const given = cells.map(({ style }) => style.width);
  for (const { style } of cells) style.width = 'max-content';
  const widths = new Map(cells.map((cell) => [cell.parentElement!.dataset.key, cell.offsetWidth]));
  for (const [at, { style }] of cells.entries()) style.width = given[at]!;
  return widths;
}

export function fitColumn<Item>(
  engine: Engine<Item>,
  scroller: HTMLElement,
  column: Column<Item>,
  withTitle = true,
  rows = SAMPLED_ROWS,
): void {
  engine.columns.choose(column.id, { width: measureColumn(engine, scroller, column, withTitle, rows) });
}

/** Fits the columns of width `'auto'` that have not been fitted or resized yet. */
export function fitAutoColumns<Item>(engine: Engine<Item>, scroller: HTMLElement): void {
  const { columns } = engine;
  const waiting = columns.shown.filter(
    ({ id, spec }) => spec.width === 'auto' && columns.choicesOf(id).width === undefined,
  );
  if (waiting.length === 0 || scroller.clientWidth === 0) return;
  const rows = clamp(Math.floor(SAMPLED_CELLS / waiting.length), FEWEST_SAMPLED_ROWS, SAMPLED_ROWS);
  engine.run(() => {
    for (const column of waiting) fitColumn(engine, scroller, column, true, rows);
  });
}
