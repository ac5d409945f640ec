import type { ReactNode } from 'react';
import type { KeyPress } from '../../controls/dom/key-press.js';
import { type Block, firstCell, lastCell, type Place, sizeOf } from './block.js';
import { type RangeContext, reveal } from './context.js';
import { type Fill, fill, fillBesideNeighbour, fillTowards } from './fill.js';
import { dragOverCells } from './pointer.js';

/** The square at the corner of a range, and the fill that dragging it or the keys have offered but not yet made. */
export class FillHandle<Item> {
  readonly #context: RangeContext<Item>;
  /** The selected cells that the offer was made for. */
  #cells: unknown;
  #offer: Fill | null = null;
  readonly element: ReactNode;

  constructor(context: RangeContext<Item>) {
    this.#context = context;
    const { run } = context.host;
    this.element = (
      <span
        key="handle"
        className="wxv-fill-handle"
        data-control="fill"
        onPointerDown={({ nativeEvent }) => nativeEvent.button === 0 && this.#drag(nativeEvent)}
        onDoubleClick={() => run(() => fillBesideNeighbour(context))}
      />
    );
  }

  /** An offer lapses when other cells are selected, or the rows move. */
  get offer(): Fill | null {
    return this.#cells === this.#context.ranges.rowsByColumn ? this.#offer : null;
  }

  /** Moves the handle by key. `step` gives the cell that a key leads to from another. */
  move(step: (from: Place) => Place, { key }: KeyPress): void {
    const { host, ranges, strings } = this.#context;
    const source = ranges.rectangle;
    if (!source) return;
    const { target } = this.offer ?? {};
    const [first, last] = [firstCell(target ?? source), lastCell(target ?? source)];
    const start = firstCell(source);
    const isBackwards = target ? first.row < start.row || first.column < start.column : /Up|Left|Home/.test(key);
    const cell = step(isBackwards ? first : last);
    this.#aim(source, cell);
    reveal(host, cell.row, ranges.columns[cell.column]!.id);
    if (this.offer) host.messages.announce(strings().fillOffered(sizeOf(this.offer.target)));
  }

  /** Makes the fill that is on offer, or with `null` withdraws it. */
  finish(mode: 'series' | 'swapped' | null): void {
    const { offer } = this;
    this.#offer = null;
    this.#context.host.redraw();
    if (offer && mode) fill(this.#context, offer, mode);
  }

  #aim(source: Block, cell: Place): void {
    this.#cells = this.#context.ranges.rowsByColumn;
    this.#offer = fillTowards(source, cell);
    this.#context.host.redraw();
  }

  #drag(press: PointerEvent): void {
    const { ranges } = this.#context;
    const aim = (cell: Place): void => {
      if (ranges.rectangle) this.#aim(ranges.rectangle, cell);
    };
    dragOverCells(this.#context, press, aim, (drop) => this.finish(drop && (drop.altKey ? 'swapped' : 'series')));
  }
}
