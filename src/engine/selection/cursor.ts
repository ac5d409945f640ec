import type { Context } from '../context.js';
import type { SelectionStep } from '../events.js';
import { type Branch, itemOf, type Spot } from '../rows/branch.js';
import type { Mark } from '../rows/marks.js';
import type { RowTree } from '../rows/row-tree.js';
import { RangeSet } from './range-set.js';
import type { Selection } from './selection.js';

/** What going to a row does to the selection: a plain click, Ctrl+click, Shift+click, and Ctrl+arrow. */
export type Pick = 'only' | 'toggle' | 'extend' | 'keep';

/** Who asks. Only what the user does counts as a "selection changed". */
export type Source = 'user' | 'code';

/** The current row and cell, the anchor of Shift ranges, and every deliberate change of the selection. */
export class Cursor<Item> {
  readonly #context: Context<Item>;
  readonly #tree: RowTree<Item>;
  readonly #selection: Selection<Item>;
  readonly #current: Mark<Item>;
  readonly #anchor: Mark<Item>;
  /** The far end of the last Shift range. Without one, the next range replaces the selection. */
  readonly #extent: Mark<Item>;
  #reported: Item | null = null;

  /** The id of the current column, if any. */
  columnId: string | null = null;
  /** `row` leaves a clicked column as a hint for editing; in `cell` and `header` the arrow keys walk the columns. */
  zone: 'row' | 'cell' | 'header' = 'row';
  hasFocus = false;

  constructor(context: Context<Item>, tree: RowTree<Item>, selection: Selection<Item>) {
    this.#context = context;
    this.#tree = tree;
    this.#selection = selection;
    this.#current = tree.marks.create('nearest');
    this.#anchor = tree.marks.create('nearest');
    this.#extent = tree.marks.create('nearest');
  }

  get spot(): Spot<Item> | null {
    return this.#current.spot;
  }

  /** -1 if there is no current row. */
  get row(): number {
    return this.#tree.rowOf(this.spot);
  }

  get item(): Item | null {
    return this.spot && itemOf(this.spot);
  }

  setColumn(columnId: string | null, zone: Cursor<Item>['zone']): void {
    this.columnId = columnId;
    this.zone = zone;
    this.#context.invalidate();
  }

  /** Puts the cursor back on its item, after that moved to another parent. */
  follow(spot: Spot<Item>): void {
    this.#current.spot = spot;
  }

  /** Gaining focus makes `fallback` current, without selecting it, if no row is. */
  setFocus(hasFocus: boolean, fallback: Spot<Item> | null): void {
    this.hasFocus = hasFocus;
    if (hasFocus) this.#current.spot ??= fallback;
    this.#context.invalidate();
  }

  /** Makes a row current. With single selection, `extend` selects only that row, and `toggle` drops any other. */
  pick(spot: Spot<Item>, how: Pick, source: Source): void {
    const { multiple } = this.#context.options;
    this.change(source, how === 'extend' && multiple ? 'range' : 'single', () => {
      if (how === 'extend' && multiple) {
        this.#extendTo(spot);
      } else if (how !== 'keep') {
        const selected = how !== 'toggle' || !this.#selection.has(spot);
        if (how === 'only' || !multiple) this.#selection.clear();
        this.#selection.setSpot(spot, selected);
        this.#anchor.spot = this.#extent.spot = spot;
      }
      this.#current.spot = spot;
    });
  }

  /** Makes a row current from code. A single selection does not stay behind. */
  focusOn(spot: Spot<Item>): void {
    this.change('code', 'single', () => {
      if (!this.#context.options.multiple) this.#selection.clear();
      this.#current.spot = spot;
    });
  }

  /** Selects or deselects one row and leaves the cursor, unless single selection makes it follow. */
  setSelected(spot: Spot<Item>, selected: boolean): void {
    if (selected && !this.#context.options.multiple) this.pick(spot, 'only', 'code');
    else this.change('code', 'single', () => this.#selection.setSpot(spot, selected));
  }

  /** Replaces the selection, and makes the last of the spots current. */
  selectOnly(spots: readonly Spot<Item>[]): void {
    const byBranch = new Map<Branch<Item>, number[]>();
    for (const { branch, position } of this.#context.options.multiple ? spots : spots.slice(-1)) {
      if (!byBranch.has(branch)) byBranch.set(branch, []);
      byBranch.get(branch)!.push(position);
    }
    this.change('code', 'range', () => {
      this.#selection.clear();
      for (const [branch, positions] of byBranch) this.#selection.set(branch, RangeSet.from(positions));
      this.#current.spot = this.#anchor.spot = this.#extent.spot = spots.at(-1) ?? this.spot;
    });
  }

  /** Does nothing with single selection. */
  selectAll(source: Source): void {
    if (!this.#context.options.multiple) return;
    this.#extent.spot = null;
    this.change(source, 'range', () => this.#selection.setRows(0, Infinity, true));
  }

  unselectAll(source: Source): void {
    this.change(source, source === 'user' ? 'blank' : 'range', () => this.#selection.clear());
  }

  clearCurrent(): void {
    this.change('code', 'single', () => (this.#current.spot = null));
  }

  /** Runs a change of the selection or the cursor as one step, and reports it. */
  change(source: Source, kind: SelectionStep['kind'], apply: () => void): void {
    const selection = this.#selection;
    const { root } = this.#tree;
    const [before, rowBefore] = [selection.in(root), this.row];
    const sets = source === 'user' ? selection.snapshot() : null;
    apply();
    const hasChanged = sets && !selection.equals(sets);
    this.#context.invalidate();
    this.#context.emit('onSelectionStep', { kind, before, after: selection.in(root), rowBefore, row: this.row });
    this.report();
    if (hasChanged) this.#tellOfSelection();
  }

  /** Reports what changes of the rows did to the cursor and the selection. */
  report(): void {
    const { item } = this;
    if (item !== this.#reported) {
      this.#reported = item;
      this.#context.emit('onCurrentItemChanged', { item });
    }
    if (this.#selection.hasLostRows) {
      this.#selection.hasLostRows = false;
      this.#context.emit('onSelectionLost', {});
      this.#tellOfSelection();
    }
  }

  #tellOfSelection(): void {
    this.#context.emit('onSelectionChanged', { item: this.item, count: this.#selection.count });
  }

  #extendTo(spot: Spot<Item>): void {
    const anchorRow = this.#tree.rowOf((this.#anchor.spot ??= this.spot ?? spot));
    const setFromAnchor = (end: Spot<Item>, selected: boolean): void => {
      const row = this.#tree.rowOf(end);
      this.#selection.setRows(Math.min(anchorRow, row), Math.max(anchorRow, row) + 1, selected);
    };
    if (this.#extent.spot) setFromAnchor(this.#extent.spot, false);
    else this.#selection.clear();
    setFromAnchor((this.#extent.spot = spot), true);
  }
}
