import { checkIndex } from '../../model/check-index.js';
import type { Context } from '../context.js';
import { reuse } from '../reuse.js';
import type { Column, ColumnSpec, Pin } from './column.js';

const DEFAULT_WIDTH = 80;
const DEFAULT_MIN_WIDTH = 24;

/** What the user or a call has set, overriding the column's own options. */
export interface ColumnChoices {
  width?: number;
  hidden?: boolean;
  pinned?: Pin;
}

/** The columns: the application's options with the user's widths, order and choices laid over them. */
export class ColumnSet<Item> {
  readonly #context: Context<Item>;
  readonly #choices = new Map<string, ColumnChoices>();
  /** Ids in the user's order, or `null` while the application's order holds. */
  #order: readonly string[] | null = null;
  #all: readonly Column<Item>[] = [];
  #shown: readonly Column<Item>[] = [];
  #searched: readonly Column<Item>[] = [];

  constructor(context: Context<Item>) {
    this.#context = context;
  }

  /** In display order, hidden ones included. The array is the same for as long as nothing changes. */
  get all(): readonly Column<Item>[] {
    return this.#all;
  }

  /** Those that are drawn. In a flow that is the label's alone, hidden or not. */
  get shown(): readonly Column<Item>[] {
    return this.#shown;
  }

  /** Those that filter and find read, in any layout. */
  get searched(): readonly Column<Item>[] {
    return this.#searched;
  }

  /** The column that shows expanders and indentation, and that type-ahead reads. */
  get expander(): Column<Item> | undefined {
    const { expanderColumn } = this.#context.options;
    return this.#shown.find((column) => column.modelColumn === expanderColumn) ?? this.#shown[0];
  }

  /** A column that is shown. */
  byId(id: string | null): Column<Item> | undefined {
    return this.#shown.find((column) => column.id === id);
  }

  /** The first column over a model column, preferring those shown. Throws if there is none. */
  over(modelColumn: number): Column<Item> {
    const column = [...this.#shown, ...this.#all].find((candidate) => candidate.modelColumn === modelColumn);
    if (column) return column;
    const known = this.#all.map((other) => other.modelColumn).join(', ') || 'none';
    throw new RangeError(`No column shows model column ${modelColumn}. Those in the control are: ${known}.`);
  }

  choicesOf(id: string): ColumnChoices {
    return this.#choices.get(id) ?? {};
  }

  choose(id: string, choices: ColumnChoices): void {
    const { width } = choices;
    if (width !== undefined && !(width >= 0 && width < Infinity)) {
      throw new RangeError(`A column width must be a number of pixels, not ${width}.`);
    }
    this.#choices.set(id, { ...this.choicesOf(id), ...choices });
    this.refresh();
  }

  /** `position` counts all columns in display order. Pinned columns stay at their edges. */
  move(id: string, position: number): void {
    checkIndex(position, this.#all.length, 'column position');
    const others = this.#all.map((column) => column.id).filter((other) => other !== id);
    this.setOrder(others.toSpliced(position, 0, id));
  }

  setOrder(ids: readonly string[]): void {
    this.#order = ids;
    this.refresh();
  }

  /** Replaces the order and all choices. */
  restore(columns: readonly (ColumnChoices & { id: string })[]): void {
    this.#choices.clear();
    for (const { id, ...choices } of columns) this.#choices.set(id, choices);
    this.setOrder(columns.map(({ id }) => id));
  }

  /** Takes up the current options and column types. Linear in the columns. */
  refresh(): void {
    const previous = new Map(this.#all.map((column) => [column.id, column]));
    const ids = new Set<string>();
    const columns = this.#context.options.columns.map((spec) => {
      let id = spec.id ?? String(spec.modelColumn);
      while (ids.has(id)) id += '+';
      ids.add(id);
      return this.#resolve(id, spec, previous.get(id));
    });
    const all = inDisplayOrder(columns, this.#order);
    const { layout, expanderColumn } = this.#context.options;
    const unhidden = all.filter((column) => !column.hidden);
    const label = layout.kind === 'flow' ? all.find((column) => column.modelColumn === expanderColumn) : undefined;
    const shown = label ? [reuse(this.#shown[0], { ...label, hidden: false, pinned: null })] : unhidden;
    this.#all = reuse(this.#all, all);
    this.#shown = reuse(this.#shown, shown);
    this.#searched = reuse(this.#searched, unhidden);
    this.#context.invalidate();
  }

  #resolve(id: string, given: ColumnSpec<Item>, previous: Column<Item> | undefined): Column<Item> {
    const { model, defaultRenderer } = this.#context.options;
    const spec = reuse(previous?.spec, given);
    const count = model.getColumnCount();
    // A model may lose columns, or have none yet, a moment before the application's columns follow.
    if (count > 0 && spec.modelColumn !== previous?.modelColumn) checkIndex(spec.modelColumn, count, 'model column');
    const choices = this.choicesOf(id);
    for (const option of ['width', 'hidden', 'pinned'] as const) {
      if (previous && previous.spec[option] !== spec[option]) choices[option] = undefined;
    }
    const type = spec.modelColumn < count ? model.getColumnType(spec.modelColumn) : 'string';
    const width = choices.width ?? (typeof spec.width === 'number' ? spec.width : DEFAULT_WIDTH);
    return reuse(previous, {
      id,
      spec,
      modelColumn: spec.modelColumn,
      type,
      renderer: spec.renderer ?? defaultRenderer(type, spec.editable ?? false),
      width: Math.max(width, spec.minWidth ?? DEFAULT_MIN_WIDTH),
      // A width that the user chose is meant exactly.
      flex: choices.width === undefined ? (spec.flex ?? 0) : 0,
      hidden: choices.hidden ?? spec.hidden ?? false,
      pinned: choices.pinned === undefined ? (spec.pinned ?? null) : choices.pinned,
    });
  }
}

/** Columns that `order` knows swap places among themselves; new ones stay where the application put them. */
function inDisplayOrder<Item>(columns: Column<Item>[], order: readonly string[] | null): Column<Item>[] {
  const ranks = new Map(order?.map((id, rank) => [id, rank]));
  const known = columns.filter(({ id }) => ranks.has(id)).sort((a, b) => ranks.get(b.id)! - ranks.get(a.id)!);
  const ordered = columns.map((column) => (ranks.has(column.id) ? known.pop()! : column));
  return (['start', null, 'end'] as const).flatMap((pin) => ordered.filter((column) => column.pinned === pin));
}
