import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import { createStore } from 'zustand/vanilla';
import { aggregateCell } from '../../controls/aggregates/measures.js';
import { AGGREGATE_ENGLISH } from '../../controls/aggregates/strings.js';
import { type AggregateCalls, areSavedChoices, ViewAggregates } from '../../controls/aggregates/view-aggregates.js';
import {
  type Bar,
  defineFeature,
  type Feature,
  type FeatureHost,
  type FeatureInstance,
} from '../../controls/feature/feature.js';
import type { GroupCell } from '../../engine/columns/cell-reader.js';
import { type Column, holdsValues } from '../../engine/columns/column.js';
import type { LiveIndex } from '../../model/grouping/live-index.js';
import type { Aggregate } from '../../model/grouping/plan.js';
import { serverLinkOf } from '../../model/paging/server-link.js';
import { VirtualListModel } from '../../model/virtual-list-model.js';
import type { CellValue } from '../../variant/value.js';
import { OwnTotals } from './own-totals.js';
import { ENGLISH, type TotalsStrings } from './strings.js';
import { TotalsFocus } from './totals-focus.js';

const HEIGHT = 32;

export interface TotalsOptions {
  strings?: Partial<TotalsStrings>;
}

export interface TotalsCalls extends AggregateCalls {
  /**
   * Resolves, once they are up to date, to the number of rows that pass the filters and their aggregates by column id.
   * `count` is `undefined` if a server does not count.
   */
  getTotals(): Promise<{ count: number | undefined; values: Record<string, CellValue> }>;
}

/** The totals as they stand, wherever they come from. */
interface Reading<Item> {
  readonly count: number | undefined;
  readonly isStale: boolean;
  of(column: Column<Item>): { aggregate: Aggregate<Item>; compute: () => CellValue | undefined } | undefined;
}

/** What one cell of the row shows. */
interface Shown {
  readonly caption: string;
  readonly text: string;
  readonly isStale: boolean;
}

/** Adds a row that stays at the bottom, with each column's aggregate over the rows that pass the filters. */
export function totals<Item>(options: TotalsOptions = {}): Feature<Item, TotalsCalls> {
  return defineFeature(totals, options, createTotals<Item>);
}

function createTotals<Item>(host: FeatureHost<Item>, options: () => TotalsOptions): FeatureInstance<Item, TotalsCalls> {
  const { columns, tree } = host;
  const aggregates = ViewAggregates.of(host);
  const strings = (): TotalsStrings => ({ ...AGGREGATE_ENGLISH, ...ENGLISH, ...options().strings });
  const link = (): ReturnType<typeof serverLinkOf> => serverLinkOf(host.sourceModel());
  const isPossible = (): boolean => link()?.supports('aggregates') ?? !(host.sourceModel() instanceof VirtualListModel);
  /** The cells by column id, each as JSON, so that React can compare them. */
  const store = createStore<ReadonlyMap<string, string>>(() => new Map());
  const focus = new TotalsFocus(host, copyTextOf);
  let own: OwnTotals<Item> | undefined;
  let isConnected = false;
  let wasPossible = true;

  /** The index that has the totals, brought up to date as far as is quick. */
  function localRows(): LiveIndex<Item> | undefined {
    const model = host.sourceModel();
    const needsOwn = !aggregates.groups && !(model instanceof VirtualListModel);
    if (own && !(needsOwn && own.model === model && own.root === tree.rootItem)) {
      own.rows.disconnect();
      own = undefined;
    }
    if (!needsOwn) return aggregates.groups;
    own ??= new OwnTotals(host, aggregates, draw);
    if (isConnected) own.connect();
    own.rows.catchUp(() => undefined);
    return own.rows;
  }

  function read(): Reading<Item> {
    const rows = localRows();
    if (!rows) {
      aggregates.tellServer(strings);
      const summary = link()?.getTotals();
      return {
        count: summary?.count,
        isStale: !summary,
        of(column) {
          const aggregate = aggregates.onServer(column);
          return aggregate && { aggregate, compute: () => summary?.aggregates.get(column.modelColumn) };
        },
      };
    }
    const { index } = rows;
    return {
      count: index?.root.count,
      isStale: rows.isRebuilding,
      of(column) {
        const at = index?.plan.measures.findIndex(({ id }) => id === column.id) ?? -1;
        const measure = index?.plan.measures[at];
        return measure && { aggregate: measure.aggregate, compute: () => index.root.aggregate(measure, at) };
      },
    };
  }

  async function readSettled(): Promise<Reading<Item>> {
    if (!isPossible()) throw new TypeError('A virtual list has no totals, unless its server works out aggregates.');
    // The model or the grouping may change during the wait.
    for (let awaited: unknown; ;) {
      const source = host.call(() => localRows() ?? link()!);
      if (source === awaited) return read();
      aggregates.tellServer(strings);
      awaited = source;
      await source.settled();
    }
  }

  function cellOf(reading: Reading<Item>, column: Column<Item>): GroupCell | undefined {
    const total = reading.of(column);
    if (total) return aggregateCell(column, total.aggregate, total.compute, host.locale());
    const { total: text } = strings();
    const labelled = columns.shown.find((other) => holdsValues(other) && !reading.of(other));
    return column.id === labelled?.id ? { value: text, text, isLabel: true } : undefined;
  }

  /** In full, as a cell of the column is copied. The label's cell gives the number of rows. */
  function copyTextOf(column: Column<Item>): string {
    const reading = read();
    const cell = cellOf(reading, column);
    if (!cell) return '';
    if (cell.isLabel) return String(reading.count ?? '');
    return cell.isCount || cell.value === null ? cell.text : column.renderer.getCopyText(cell.value);
  }

  /** Aggregates are kept until a row changes, so this costs only their formatting. */
  function draw(): void {
    const reading = read();
    const { count, isStale } = reading;
    const words = strings();
    const entries = columns.shown.flatMap((column): [string, string][] => {
      const aggregate = reading.of(column)?.aggregate;
      const cell = cellOf(reading, column);
      if (!cell) return [];
      const shown: Shown = aggregate
        ? { caption: typeof aggregate === 'string' ? words[aggregate] : '', text: cell.text, isStale }
        : { caption: cell.text, text: count?.toLocaleString(host.locale()) ?? '', isStale };
      return [[column.id, JSON.stringify(shown)]];
    });
    store.setState(new Map(entries), true);
  }

  function Cell({ column }: { column: Column<Item> }): ReactNode {
    const get = (): string | undefined => store.getState().get(column.id);
    const json = useSyncExternalStore(store.subscribe, get, get);
    useEffect(() => focus.focusAwaited(), []);
    if (!json) return null;
    const { caption, text, isStale } = JSON.parse(json) as Shown;
    return (
      <>
        {caption && <span className="wxv-total-caption">{caption} </span>}
        <span className="wxv-label wxv-total" aria-busy={isStale || undefined} title={`${caption} ${text}`.trim()}>
          {text}
        </span>
      </>
    );
  }

  const bars: readonly Bar<Item>[] = [{ edge: 'bottom', height: HEIGHT, className: 'wxv-totals', tabIndex: -1, Cell }];

  return {
    api: {
      async getTotals() {
        const reading = await readSettled();
        const values = columns.all.flatMap((column) => {
          const total = reading.of(column);
          return total ? [[column.id, total.compute() ?? null] as const] : [];
        });
        return { count: reading.count, values: Object.fromEntries(values) };
      },
      async setAggregate(id, aggregate) {
        host.call(() => aggregates.choose(id, aggregate));
        await readSettled();
      },
    },
    get bars() {
      return isPossible() ? bars : [];
    },
    connect() {
      isConnected = aggregates.hasTotals = true;
      const stopListening = focus.connect();
      return () => {
        stopListening();
        isConnected = aggregates.hasTotals = false;
        own?.rows.disconnect();
      };
    },
    afterConfigure() {
      if (wasPossible && !isPossible()) host.messages.warn(strings().cannotTotal);
      wasPossible = isPossible();
      draw();
    },
    beforeFrame: draw,
    async summaryRow() {
      const reading = isPossible() ? await readSettled() : undefined;
      return reading && ((column) => cellOf(reading, column));
    },
    menuItems: ({ zone, column }) =>
      zone === 'header' && column && isPossible() ? aggregates.menuItems(column, strings()) : [],
    viewState: {
      name: 'totals',
      save: () => ({ aggregates: aggregates.save() }),
      isValid: (saved) => areSavedChoices((saved as { aggregates?: unknown } | null)?.aggregates),
      restore(saved) {
        aggregates.restore((saved as { aggregates: ReturnType<typeof aggregates.save> }).aggregates);
        return undefined;
      },
    },
  };
}
