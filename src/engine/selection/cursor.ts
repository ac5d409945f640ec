import type { Emitter } from '../events/emitter.js';
import type { SelectionStep } from '../events/events.js';
import { type Branch, itemOf, type RowAddress } from '../rows/branch.js';
import type { Mark } from '../rows/marks.js';
import type { RowTree } from '../rows/row-tree.js';
import { RangeSet } from '../../base/range-set.js';
import type { Selection } from './selection.js';

/** What going to a row does to the selection: a plain click, Ctrl+click, Shift+click, and Ctrl+arrow. */
export type SelectMode = 'only' | 'toggle' | 'extend' | 'keep';

/** Who asks. Only what the user does counts as a "selection changed". */
export type Source = 'user' | 'code';

interface Dependencies<Item> {
  readonly tree: RowTree<Item>;
  readonly selection: Selection<Item>;
  readonly events: Emitter<Item>;
  options(): { readonly multiple: boolean };
  invalidate(): void;
}

/** The current row and cell, the anchor of Shift ranges, and every deliberate change of the selection. */
export class Cursor<Item> {
  readonly #deps: Dependencies<Item>;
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
  /** Goes up whenever the current item or the selected items change. */
  revision = 0;

  constructor(deps: Dependencies<Item>) {
    const { tree, selection } = (this.#deps = deps);
    this.#tree = tree;
    this.#selection = selection;
    this.#current = tree.marks.create('nearest');
    this.#anchor = tree.marks.create('nearest');
    this.#extent = tree.marks.create('nearest');
  }

  get address(): RowAddress<Item> | null {
    return this.#current.address;
  }

  /** Whether several rows may be selected. */
  get multiple(): boolean {
    return this.#deps.options().multiple;
  }

  /** -1 if there is no current row. */
  get row(): number {
    return this.#tree.rowOf(this.address);
  }

  get item(): Item | null {
    return this.address && itemOf(this.address);
  }

  setColumn(columnId: string | null, zone: Cursor<Item>['zone']): void {
    this.columnId = columnId;
    this.zone = zone;
    this.#deps.invalidate();
  }

  /** Puts the cursor back on its item, after that moved to another parent. */
  follow(address: RowAddress<Item>): void {
    this.#current.address = address;
  }

  /** Gaining focus makes `fallback` current, without selecting it, if no row is. */
  setFocus(hasFocus: boolean, fallback: RowAddress<Item> | null): void {
    this.hasFocus = hasFocus;
    if (hasFocus) this.#current.address ??= fallback;
    this.#deps.invalidate();
  }

  /** Makes a row current. With single selection, `extend` selects only that row, and `toggle` drops any other. */
  moveTo(address: RowAddress<Item>, how: SelectMode, source: Source): void {
    const { multiple } = this;
    this.change(source, how === 'extend' && multiple ? 'range' : 'single', () => {
      if (how === 'extend' && multiple) {
        this.#extendTo(address);
      } else if (how === 'only' && source === 'user' && this.#selection.isSticky) {
        this.#anchor.address = this.#extent.address = address;
      } else if (how !== 'keep') {
        const selected = how !== 'toggle' || !this.#selection.has(address);
        if (how === 'only' || !multiple) this.#selection.clear();
        this.#selection.setRow(address, selected);
        this.#anchor.address = this.#extent.address = address;
      }
      this.#current.address = address;
    });
  }

  /** Makes a row current from code. A single selection does not stay behind. */
  focusOn(address: RowAddress<Item>): void {
    this.change('code', 'single', () => {
      if (!this.multiple) this.#selection.clear();
      this.#current.address = address;
    });
  }

  /** Selects or deselects one row and leaves the cursor, unless single selection makes it follow. */
  setSelected(address: RowAddress<Item>, selected: boolean): void {
    if (selected && !this.multiple) this.moveTo(address, 'only', 'code');
    else this.change('code', 'single', () => this.#selection.setRow(address, selected));
  }

  /** Replaces the selection, and makes the last of the addresses current. */
  selectOnly(addresses: readonly RowAddress<Item>[]): void {
    const byBranch = new Map<Branch<Item>, number[]>();
    for (const { branch, position } of this.multiple ? addresses : addresses.slice(-1)) {
      if (!byBranch.has(branch)) byBranch.set(branch, []);
      byBranch.get(branch)!.push(position);
    }
    this.change('code', 'range', () => {
      this.#selection.clear();
      for (const [branch, positions] of byBranch) this.#selection.set(branch, RangeSet.from(positions));
      this.#current.address = this.#anchor.address = this.#extent.address = addresses.at(-1) ?? this.address;
    });
  }

  /** Does nothing with single selection. */
  selectAll(source: Source): void {
    if (!this.multiple) return;
    this.#extent.address = null;
    this.change(source, 'range', () => this.#selection.setRows(0, Infinity, true));
  }

  unselectAll(source: Source): void {
    this.change(source, source === 'user' ? 'blank' : 'range', () => this.#selection.clear());
  }

  clearCurrent(): void {
    this.change('code', 'single', () => (this.#current.address = null));
  }

  /** Runs a change of the selection or the cursor as one step, and reports it. */
  change(source: Source, kind: SelectionStep['kind'], apply: () => void): void {
    const selection = this.#selection;
    const { root } = this.#tree;
    const [before, rowBefore] = [selection.in(root), this.row];
    const isByUser = source === 'user';
    const sets = isByUser || selection.deep ? selection.snapshot() : null;
    apply();
    const hasChanged = sets && (selection.deep?.adopt(sets, isByUser && kind === 'range') ?? !selection.equals(sets));
    if (hasChanged !== false || !isByUser) this.revision++;
    this.#deps.invalidate();
    this.#deps.events.emit('onSelectionStep', { kind, before, after: selection.in(root), rowBefore, row: this.row });
    this.report();
    if (hasChanged && isByUser) this.#reportSelection();
  }

  /** Reports what changes of the rows did to the cursor and the selection. Returns whether they did anything. */
  report(): boolean {
    const { item, revision } = this;
    this.#selection.deep?.follow();
    if (!Object.is(item, this.#reported)) {
      this.#reported = item;
      this.revision++;
      this.#deps.events.emit('onCurrentItemChanged', { item });
    }
    if (this.#selection.hasLostRows) {
      this.#selection.hasLostRows = false;
      this.revision++;
      this.#deps.events.emit('onSelectionLost', {});
      this.#reportSelection();
    }
    return this.revision !== revision;
  }

  #reportSelection(): void {
    this.#deps.events.emit('onSelectionChanged', { item: this.item, count: this.#selection.itemCount });
  }

  #extendTo(address: RowAddress<Item>): void {
    const anchorRow = this.#tree.rowOf((this.#anchor.address ??= this.address ?? address));
    const setFromAnchor = (end: RowAddress<Item>, selected: boolean): void => {
      const row = this.#tree.rowOf(end);
      this.#selection.setRows(Math.min(anchorRow, row), Math.max(anchorRow, row) + 1, selected);
    };
    if (this.#extent.address) setFromAnchor(this.#extent.address, false);
    else this.#selection.clear();
    setFromAnchor((this.#extent.address = address), true);
  }
}
