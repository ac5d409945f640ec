import { isRightToLeft } from '../../controls/dom/coordinates.js';
import { toKeyPress } from '../../controls/dom/key-press.js';
import { isGridItself } from '../../controls/dom/targets.js';
import type { FeatureHost } from '../../controls/feature/feature.js';
import { goToColumn } from '../../controls/input/movement-keys.js';
import { listen } from '../../controls/listen.js';
import { type Column, holdsValues } from '../../engine/columns/column.js';

const CELL = '.wxv-totals > [role=gridcell]';

/**
 * Lets the keyboard reach the totals row, and copy from it. Its cells take the real focus, as the filter row's fields
 * do, so the cursor and the selection stay as they are.
 */
export class TotalsFocus<Item> {
  readonly #host: FeatureHost<Item>;
  readonly #copyTextOf: (column: Column<Item>) => string;
  /** The id of the column whose cell is to have the focus. In a wide table it may not be drawn yet. */
  #awaited: string | undefined;

  constructor(host: FeatureHost<Item>, copyTextOf: (column: Column<Item>) => string) {
    this.#host = host;
    this.#copyTextOf = copyTextOf;
  }

  /** It listens by itself, so that it has Down on the last row in whatever order the features are given. */
  connect(): () => void {
    const scroller = this.#host.scroller();
    if (!scroller) return () => undefined;
    const stops = [
      listen(scroller, {
        keydown: (event) => {
          if (this.#press(event, scroller)) event.preventDefault();
        },
      }),
      listen(scroller.ownerDocument, {
        copy: (event) => {
          const column = this.#focusedColumn(scroller);
          if (!column) return;
          event.preventDefault();
          event.clipboardData?.setData('text/plain', this.#copyTextOf(column));
        },
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }

  /** Call it when a cell has been drawn. */
  focusAwaited(): void {
    if (this.#awaited === undefined) return;
    const position = this.#host.columns.shown.findIndex(({ id }) => id === this.#awaited);
    const cell = this.#host.scroller()?.querySelector<HTMLElement>(`${CELL}[aria-colindex="${position + 1}"]`);
    if (!cell) return;
    this.#awaited = undefined;
    cell.focus({ preventScroll: true });
  }

  #press(event: KeyboardEvent, scroller: HTMLElement): boolean {
    const { columns, cursor, tree, editing, viewport, run } = this.#host;
    const { key, ctrl, alt, shift } = toKeyPress(event, isRightToLeft(scroller));
    if (alt || shift || event.isComposing) return false;
    if (isGridItself(scroller, event.target)) {
      if (key !== 'ArrowDown' || ctrl || !scroller.querySelector(CELL)) return false;
      const isOnLastRow = run(() => cursor.zone !== 'header' && !!cursor.address && cursor.row === tree.rowCount - 1);
      const column = (cursor.zone === 'cell' && columns.byId(cursor.columnId)) || columns.shown.find(holdsValues);
      return isOnLastRow && !editing.edit && this.#goTo(column);
    }

    const column = this.#focusedColumn(scroller);
    if (!column) return false;
    const at = columns.shown.indexOf(column);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: columns.shown.length - 1 }[key];
    if (next !== undefined) this.#goTo(columns.shown[next]);
    if (key !== 'ArrowUp' && key !== 'Escape') return next !== undefined || key === 'ArrowDown' || key === ' ';
    scroller.focus({ preventScroll: true });
    run(() => (cursor.zone === 'cell' ? goToColumn(this.#host, column.id, 'cell') : viewport.reveal(cursor.address)));
    return true;
  }

  #goTo(column: Column<Item> | undefined): boolean {
    if (!column) return false;
    this.#awaited = column.id;
    this.#host.run(() => this.#host.viewport.revealColumn(column.id));
    this.focusAwaited();
    return true;
  }

  #focusedColumn(scroller: HTMLElement): Column<Item> | undefined {
    const cell = scroller.querySelector(`${CELL}:focus`);
    return cell ? this.#host.columns.shown[Number(cell.ariaColIndex) - 1] : undefined;
  }
}
