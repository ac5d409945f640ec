import { valuesEqual } from '../../variant/equality.js';
import type { AnyPagedOptions } from './options.js';
import type { Entry } from './page.js';
import type { PagedRows } from './paged-rows.js';
import type { RecordHandles } from './record-handles.js';
import type { RequestAggregate } from './requests.js';
import type { ServerLink, Summary } from './server-link.js';
import { localTimeZone, type ServerQuery } from './server-query.js';
import type { WriteQueue } from './write-queue.js';

interface Parts<Row extends object> {
  readonly options: AnyPagedOptions<Row>;
  readonly query: ServerQuery<Row>;
  readonly rows: PagedRows<Row>;
  readonly handles: RecordHandles<Row>;
  readonly writes: WriteQueue<Row>;
  readonly entryAt: (row: number) => Entry<Row> | undefined;
  /** Starts the rows afresh. */
  readonly restart: () => void;
  /** Has views read every row again. */
  readonly redraw: () => void;
}

export function createLink<Row extends object>(parts: Parts<Row>): ServerLink {
  const { options, query, rows, handles, writes, entryAt, restart, redraw } = parts;
  return {
    supports: (ability, column) => query.supports(ability, column),
    settled: () => rows.settled(),

    setFilters(filters) {
      if (query.setFilters(filters)) restart();
    },

    setGroups(groups) {
      if (!query.setGroups(groups)) return;
      rows.forgetExpansion();
      restart();
    },

    setAggregates(aggregates) {
      const before = query.aggregates;
      if (!query.setAggregates(aggregates)) return;
      // Until the replies come, a sum must not be shown as if it were the mean.
      const withoutOld = withoutAggregates(before.filter((old) => !query.aggregates.some(isSameAs(old))));
      rows.totals &&= withoutOld(rows.totals);
      for (const page of rows.pages()) for (const entry of page.entries) entry.group &&= withoutOld(entry.group);
      rows.refresh();
      redraw();
    },

    groupAt: (row) => entryAt(row)?.group,
    expandGroups(levels) {
      if (query.groups.length > 0) rows.expandGroups(levels);
    },

    getTotals() {
      const { root, totals } = rows;
      if (totals ?? root.counting === 'unasked') return totals;
      const isCounted = root.isEndKnown && query.groups.length === 0 && !options.hasChildren;
      return { count: isCounted ? root.count : undefined, aggregates: new Map() };
    },

    async fetchValues(column, { search, start = 0, limit, timeZone = localTimeZone(), signal }) {
      const field = query.fieldFor('values', column);
      const filters = query.filters.filter((other) => other.column !== column);
      const request = { ...field, search, start, end: start + limit, filter: query.filter, filters, timeZone, signal };
      return options.fetchValues!(request);
    },

    holdRecord(row) {
      const entry = entryAt(row);
      return entry?.record && handles.hold(entry);
    },

    writeRecords: (changes) =>
      writes.batch(() =>
        changes.every(({ record, column, value }) => {
          const entry = handles.entryOf(record);
          if (!entry || !writes.canWrite(column)) return false;
          if (!valuesEqual(value, record.read(column)!)) writes.add(entry, column, value);
          return true;
        }),
      ),
  };
}

function isSameAs({ column, aggregate }: RequestAggregate): (other: RequestAggregate) => boolean {
  return (other) => other.column === column && other.aggregate === aggregate;
}

function withoutAggregates(gone: readonly RequestAggregate[]): <Kind extends Summary>(summary: Kind) => Kind {
  return (summary) => ({
    ...summary,
    aggregates: new Map([...summary.aggregates].filter(([column]) => gone.every((old) => old.column !== column))),
  });
}
