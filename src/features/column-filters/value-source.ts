import { foldText } from '../../base/fold.js';
import { runInSlices, type Work } from '../../base/slices.js';
import type { FeatureHost } from '../../controls/feature/feature.js';
import type { Column } from '../../engine/columns/column.js';
import { COSTLY_BLOCK, inBlocks } from '../../engine/sort/blocks.js';
import { sortByValue } from '../../engine/sort/value-sort.js';
import type { ColumnFilter, FilterValue } from '../../model/filters/column-filter.js';
import { filterValueReader } from '../../model/filters/filter-value.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import type { CellValue } from '../../variant/value.js';
import { cellReader, rowFilterName } from './filter-set.js';
import type { Operands } from './operands.js';

export interface ListedValue {
  readonly value: FilterValue;
  /** Among the rows that pass the other filters. */
  count: number;
  /** One of the cell values that it stands for. */
  readonly stored?: CellValue;
  /** What a search looks in, once one has. */
  folded?: string;
}

export interface FoundValues {
  readonly values: readonly ListedValue[];
  /** Whether a server left some out. */
  readonly hasMore: boolean;
}

/** Finds a column's distinct values that contain a text, in ascending order with the blank last. */
export type ValueSource = (search: string, signal: AbortSignal) => Promise<FoundValues>;

type Host<Item> = Pick<FeatureHost<Item>, 'query' | 'tree' | 'sourceModel'>;

/** The most that a server gives at once. */
const SERVER_LIMIT = 1000;

/**
 * `undefined` if the server lists no values. Rows are read at the first search, in slices. The values that `filter`
 * names are listed even where no row has them, so that they can be unticked.
 */
export function valueSource<Item>(
  host: Host<Item>,
  column: Column<Item>,
  operands: Operands,
  filter: ColumnFilter | null,
): ValueSource | undefined {
  const { notation } = column.renderer;
  const named = filter && 'values' in filter ? filter.values.map(filterValueReader(notation)) : [];
  const link = serverLinkOf(host.sourceModel());
  if (link) {
    if (!link.supports('values', column.modelColumn)) return undefined;
    return async (search, signal) => {
      const request = { search, signal, limit: SERVER_LIMIT, timeZone: notation.timeZone };
      const { values, hasMore } = await link.fetchValues(column.modelColumn, request);
      const missing = new Set(search || hasMore ? [] : named);
      for (const { value } of values) missing.delete(value);
      return { values: [...values, ...Array.from(missing, (value) => ({ value, count: 0 }))], hasMore };
    };
  }
  let all: ListedValue[] | undefined;
  return async (search, signal) => {
    all ??= await runInSlices(gather(host, column, named), { signal });
    return { values: search ? await runInSlices(find(all, search, operands), { signal }) : all, hasMore: false };
  };
}

function* gather<Item>(host: Host<Item>, column: Column<Item>, named: readonly FilterValue[]): Work<ListedValue[]> {
  const model = host.sourceModel();
  const { notation } = column.renderer;
  const passesOthers = host.query.predicateWithout(rowFilterName(column.id));
  const [read, toKey] = [cellReader(model, column.modelColumn), filterValueReader(notation)];
  const isTree = !host.tree.isFlat && !model.isListModel();
  const found = new Map<FilterValue, ListedValue>(named.map((value) => [value, { value, count: 0 }]));
  // It grows as parents are met.
  const items = Array.from(model.getChildren(host.tree.rootItem));
  const visit = (item: Item): void => {
    if (isTree && model.isContainer(item)) for (const child of Array.from(model.getChildren(item))) items.push(child);
    const stored = !passesOthers || passesOthers(item) ? read(item) : undefined;
    if (stored === undefined) return;
    const value = toKey(stored);
    const known = found.get(value);
    if (known) known.count++;
    else found.set(value, { value, count: 1, stored });
  };
  for (const [at, item] of items.entries()) {
    visit(item);
    if (at % COSTLY_BLOCK === COSTLY_BLOCK - 1) yield at / items.length;
  }
  const values = [...found.values()];
  const sortValueOf = ({ value }: ListedValue): CellValue =>
    (notation.kind === 'number' ? notation.toNumber(value) : undefined) ?? value;
  const order = yield* sortByValue(values.length, (at) => sortValueOf(values[at]!), true);
  return Array.from(order, (at) => values[at]!);
}

/** A number is found by its plain digits too, which its text may have grouped. */
function* find(all: readonly ListedValue[], search: string, operands: Operands): Work<ListedValue[]> {
  const wanted = foldText(search);
  const matches: ListedValue[] = [];
  yield* inBlocks(all.length, COSTLY_BLOCK, (from, to) => {
    for (const entry of all.slice(from, to)) {
      const { value, stored } = entry;
      entry.folded ??= foldText(operands.show(value, stored) + (operands.kind === 'text' ? '' : `\n${value ?? ''}`));
      if (entry.folded.includes(wanted)) matches.push(entry);
    }
  });
  return matches;
}
