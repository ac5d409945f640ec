import type { FeatureHost } from '../../controls/feature/feature.js';
import { type Column, holdsValues } from '../../engine/columns/column.js';
import type { RowFilter } from '../../engine/query/query.js';
import type { DataViewModel } from '../../model/data-view-model.js';
import { checkFilter } from '../../model/filters/check-filter.js';
import type { ColumnFilter, FilterKind } from '../../model/filters/column-filter.js';
import { compileFilter, type ValueTest } from '../../model/filters/compile-filter.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import { valueReader } from '../../model/value-reader.js';
import type { CellValue } from '../../variant/value.js';

type Host<Item> = Pick<FeatureHost<Item>, 'query' | 'columns' | 'tree' | 'sourceModel'>;

/** One column's filter, and what it was compiled for. It lives in the query, so that Cancel takes it back. */
export interface AppliedFilter<Item> extends RowFilter<Item> {
  readonly filter: ColumnFilter;
  readonly column: Column<Item>;
  readonly model: DataViewModel<Item>;
}

const KINDS: readonly FilterKind[] = ['number', 'date', 'boolean', 'text'];

/** The name of a column's filter among the query's row filters. */
export const rowFilterName = (id: string): string => `columnFilters:${id}`;

/** The kinds of column that some JSON is a filter for. */
export function kindsFor(filter: unknown): FilterKind[] {
  return KINDS.filter((kind) => {
    try {
      checkFilter(filter, kind);
      return true;
    } catch {
      return false;
    }
  });
}

/** Reads a column for filtering. A parent's blank cell gives `undefined`: the parent is judged by its children. */
export function cellReader<Item>(model: DataViewModel<Item>, column: number): (item: Item) => CellValue | undefined {
  const read = valueReader(model, column);
  return (item) => {
    const value = read(item);
    return (value === null || value === '') && model.isContainer(item) ? undefined : value;
  };
}

/** The filters of a view's columns, each applied as a row filter or sent to the server. */
export class FilterSet<Item> {
  readonly #host: Host<Item>;

  constructor(host: Host<Item>) {
    this.#host = host;
  }

  get all(): AppliedFilter<Item>[] {
    const entries = [...this.#host.query.rowFilters];
    return entries.flatMap(([name, one]) => (name.startsWith(rowFilterName('')) ? (one as AppliedFilter<Item>) : []));
  }

  get byId(): Record<string, ColumnFilter> {
    return Object.fromEntries(this.all.map(({ column, filter }) => [column.id, filter]));
  }

  get(id: string): ColumnFilter | null {
    return (this.#host.query.rowFilters.get(rowFilterName(id)) as AppliedFilter<Item> | undefined)?.filter ?? null;
  }

  /** A virtual list cannot be filtered here, and a server says what it can do. */
  supports(column: Column<Item>): boolean {
    const link = serverLinkOf(this.#host.sourceModel());
    return holdsValues(column) && (link?.supports('filters', column.modelColumn) ?? !this.#host.tree.virtualModel);
  }

  /** The kind to compare a column's values as. Until there are rows its type may not be known, and the filter decides. */
  kindFor(column: Column<Item>, filter: ColumnFilter): FilterKind {
    const { kind } = column.renderer.notation;
    const kinds = kindsFor(filter);
    return kinds.includes(kind) || !this.#isEmpty() ? kind : (kinds[0] ?? kind);
  }

  /** Sets and removes filters, by column id. Each must have been checked. Resolves once the rows have followed. */
  async apply(changes: Iterable<readonly [string, ColumnFilter | null]>): Promise<void> {
    const { query, columns, sourceModel } = this.#host;
    const pending = [...changes]
      .filter(([id, filter]) => filter ?? this.get(id))
      .map(([id, filter]) => query.setRowFilter(rowFilterName(id), filter && this.#compile(columns.named(id), filter)));
    const link = serverLinkOf(sourceModel());
    if (link?.supports('filters')) {
      link.setFilters(
        this.all.map(({ column: { modelColumn, renderer }, filter }) => {
          return { column: modelColumn, filter, timeZone: renderer.notation.timeZone };
        }),
      );
    }
    await Promise.all([...pending, link?.settled()]);
  }

  /** Whether that column exists and can take the filter. */
  isUsable(id: string, filter: ColumnFilter): boolean {
    const column = this.#host.columns.all.find((other) => other.id === id);
    return !!column && this.supports(column) && kindsFor(filter).includes(this.kindFor(column, filter));
  }

  /** Those that were compiled for another model, or for a column that has gone or is read differently now. */
  get outdated(): AppliedFilter<Item>[] {
    const { columns, sourceModel } = this.#host;
    return this.all.filter(({ model, column: before }) => {
      const now = columns.all.find(({ id }) => id === before.id);
      return model !== sourceModel() || !now || readingOf(now) !== readingOf(before);
    });
  }

  #compile(column: Column<Item>, filter: ColumnFilter): AppliedFilter<Item> {
    const model = this.#host.sourceModel();
    const read = cellReader(model, column.modelColumn);
    const passes = compileForColumn(filter, column, this.kindFor(column, filter));
    const test = (item: Item): boolean => {
      const value = read(item);
      return value !== undefined && passes(value);
    };
    return { filter, column, model, test };
  }

  #isEmpty(): boolean {
    const { tree, sourceModel } = this.#host;
    return !tree.virtualModel && sourceModel().getChildren(tree.rootItem).length === 0;
  }
}

function readingOf<Item>({ modelColumn, renderer: { notation } }: Column<Item>): string {
  return [modelColumn, notation.kind, notation.timeZone].join();
}

/** Where a function spells a text column's values, conditions are about what the user reads. */
function compileForColumn<Item>(filter: ColumnFilter, column: Column<Item>, kind: FilterKind): ValueTest {
  const { renderer } = column;
  const test = compileFilter(filter, { kind, timeZone: renderer.notation.timeZone });
  if (kind !== 'text' || renderer.hasStockText || 'values' in filter) return test;
  if (!('filters' in filter)) return (value) => test(renderer.getText(value));
  const parts = filter.filters.map((part) => compileForColumn(part, column, kind));
  return (value) => parts[filter.op === 'and' ? 'every' : 'some']((part) => part(value));
}
