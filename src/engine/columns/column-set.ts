import type { DataViewModel } from '../../model/data-view-model.js';
import type { AllStrings } from '../status/strings.js';
import type { CellBehaviour } from './cell-behaviour.js';
import { checkIndex } from '../../model/check-index.js';
import { reuse } from '../../base/reuse.js';
import { type Column, type ColumnSpec, holdsValues, type Pin } from './column.js';

const DEFAULT_WIDTH = 80;
const DEFAULT_MIN_WIDTH = 24;

/** What the user or a call has set, overriding the column's own options. */
export interface ColumnChoices {
  width?: number;
  hidden?: boolean;
  pinned?: Pin;
}

/** What a renderer needs to know beyond its column's options. */
interface ColumnContext<Item> {
  readonly type: string;
  readonly model: DataViewModel<Item>;
  readonly strings: () => AllStrings;
  /** The renderer that the column has had until now. */
  readonly previous: CellBehaviour<Item> | undefined;
}

export interface ColumnSetOptions<Item> {
  readonly model: DataViewModel<Item>;
  readonly columns: readonly ColumnSpec<Item>[];
  /** Gives the same object for as long as the column's options and context are the same. */
  readonly rendererOf: (spec: ColumnSpec<Item>, context: ColumnContext<Item>) => CellBehaviour<Item>;
  /** A model column. By default the first one shown. */
  readonly expanderColumn?: number;
  readonly layout: { readonly kind: 'rows' | 'flow' };
}

/** The columns: the application's options with the user's widths, order and choices laid over them. */
export class ColumnSet<Item> {
  readonly #options: () => ColumnSetOptions<Item>;
  readonly #strings: () => AllStrings;
  readonly #invalidate: () => void;
  readonly #choices = new Map<string, ColumnChoices>();
  /** Ids in the user's order, or `null` while the application's order holds. */
  #order: readonly string[] | null = null;
  #all: readonly Column<Item>[] = [];
  #shown: readonly Column<Item>[] = [];
  #searched: readonly Column<Item>[] = [];
  /** In the application's order. */
  given: readonly Column<Item>[] = [];
  /** Goes up with each change of the user's choices or order. */
  revision = 0;

  constructor(options: () => ColumnSetOptions<Item>, strings: () => AllStrings, invalidate: () => void) {
    this.#strings = strings;
    this.#options = options;
    this.#invalidate = invalidate;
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
    const { expanderColumn } = this.#options();
    return this.#shown.find((column) => column.modelColumn === expanderColumn) ?? this.#shown.find(holdsValues);
  }

  /** A column that is shown. */
  byId(id: string | null): Column<Item> | undefined {
    return this.#shown.find((column) => column.id === id);
  }

  /** Any column, hidden or not. Throws if there is none. */
  named(id: string): Column<Item> {
    const column = this.#all.find((candidate) => candidate.id === id);
    if (column) return column;
    throw new RangeError(
      `No column has the id "${id}". The ids are: ${this.#all.map((other) => other.id).join(', ')}.`,
    );
  }

  /** The first column over a model column, preferring those shown. */
  find(modelColumn: number): Column<Item> | undefined {
    const isOver = (column: Column<Item>): boolean => column.modelColumn === modelColumn && !column.spec.isUtility;
    return this.#shown.find(isOver) ?? this.#all.find(isOver);
  }

  /** The same, but it throws if there is none. */
  over(modelColumn: number): Column<Item> {
    const column = this.find(modelColumn);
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
    this.revision++;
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
    this.revision++;
    this.refresh();
  }

  /** Replaces the order and all choices. With none, the application's own hold again. */
  restore(columns: readonly (ColumnChoices & { id: string })[]): void {
    this.#choices.clear();
    for (const { id, ...choices } of columns) this.#choices.set(id, choices);
    this.setOrder(columns.map(({ id }) => id));
  }

  /** Takes up the current options and column types. Linear in the columns. */
  refresh(): void {
    const previous = new Map(this.#all.map((column) => [column.id, column]));
    const ids = new Set<string>();
    const columns = this.#options().columns.map((spec) => {
      let id = spec.id ?? String(spec.modelColumn);
      while (ids.has(id)) id += '+';
      ids.add(id);
      return this.#resolve(id, spec, previous.get(id));
    });
    this.given = columns;
    const all = inDisplayOrder(columns, this.#order);
    const { layout, expanderColumn } = this.#options();
    const unhidden = all.filter((column) => !column.hidden);
    const label = layout.kind === 'flow' ? all.find((column) => column.modelColumn === expanderColumn) : undefined;
    const shown = label ? [reuse(this.#shown[0], { ...label, hidden: false, pinned: null })] : unhidden;
    this.#all = reuse(this.#all, all);
    this.#shown = reuse(this.#shown, shown);
    this.#searched = reuse(this.#searched, unhidden.filter(holdsValues));
    this.#invalidate();
  }

  #resolve(id: string, given: ColumnSpec<Item>, previous: Column<Item> | undefined): Column<Item> {
    const { model, rendererOf } = this.#options();
    const spec = reuse(previous?.spec, given);
    const count = model.getColumnCount();
    // A model may lose columns, or have none yet, a moment before the application's columns follow.
    const isNew = spec.modelColumn !== previous?.modelColumn && spec.modelColumn !== -1;
    if (count > 0 && isNew) checkIndex(spec.modelColumn, count, 'model column');
    const choices = this.choicesOf(id);
    for (const option of ['width', 'hidden', 'pinned'] as const) {
      if (previous && previous.spec[option] !== spec[option]) choices[option] = undefined;
    }
    const type = holdsValues(spec) && spec.modelColumn < count ? model.getColumnType(spec.modelColumn) : 'string';
    const width = choices.width ?? (typeof spec.width === 'number' ? spec.width : DEFAULT_WIDTH);
    return reuse(previous, {
      id,
      spec,
      modelColumn: spec.modelColumn,
      type,
      renderer: rendererOf(spec, { type, model, strings: this.#strings, previous: previous?.renderer }),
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
