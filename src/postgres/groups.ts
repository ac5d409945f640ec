import type { FilterValue } from '../model/filters/column-filter.js';
import { parseDay } from '../model/filters/days.js';
import type { ServerReply, ValuesReply } from '../model/paging/requests.js';
import type { CheckedPageRequest, CheckedValuesRequest, Grouping, SortedColumn } from './check-request.js';
import type { Column } from './column.js';
import { COLUMN_TYPES } from './column-types.js';
import { readCursor, writeCursor } from './cursors.js';
import { dayOf, isWithinDays } from './days-sql.js';
import { conditionsOf, toCondition } from './filter-sql.js';
import { matchText } from './fold-sql.js';
import { allOf, join, type Sql, sql, trusted } from './sql.js';
import { partsOf, readSummary, resultOf, summaryList, toFilterValue } from './summaries.js';
import type { Table, TextRow } from './table.js';

/** The groups at the level below a request's path. */
interface GroupList {
  readonly table: Table;
  readonly request: CheckedPageRequest;
  readonly grouping: Grouping;
  readonly conditions: readonly Sql[];
}

/** One page of groups. The first scan gives them, their number and the totals. */
export async function fetchGroups(table: Table, request: CheckedPageRequest): Promise<ServerReply<never>> {
  const { start, end, groups, path, aggregates, needsTotal } = request;
  const grouping = groups[path.length]!;
  const conditions = [...conditionsOf(table, request.filters), ...pathConditions(table, groups, path)];
  const list = { table, request, grouping, conditions };
  const order = orderByKey(request, grouping.column);
  const cursor = order && request.cursor !== undefined ? readCursor([order], request.cursor) : undefined;
  const size = end - start;
  const rows =
    order && cursor?.isForward && !needsTotal
      ? await readAfter(list, cursor.texts[0]!, order.ascending, size + 1)
      : await readAt(list, start, size + 1);

  const last = rows.length > size ? new Map([[grouping.column.field, rows[size - 1]!.key_text!]]) : null;
  const page = {
    rows: [],
    groups: rows.slice(0, size).map((row) => ({
      key: toFilterValue(grouping.column, row.key_text ?? null),
      ...readSummary(aggregates, 'group', row),
    })),
    ...(order && { nextCursor: last && writeCursor([order], last, true) }),
  };
  if (!needsTotal) return page;
  const [any] = rows.length === 0 && start > 0 ? await readAt(list, 0, 1) : rows;
  const total = Math.min(Number(any?.total ?? 0), rows.length > 0 ? Infinity : start);
  return { ...page, total, ...(path.length === 0 && { totals: readSummary(aggregates, 'all', any) }) };
}

/** Reads every row that passes. */
function readAt(list: GroupList, offset: number, limit: number): Promise<TextRow[]> {
  const { table, request, grouping } = list;
  return table.run(sql`
    SELECT ${selectedOf(list)} FROM (${groupRows(list, keyOf(grouping), [])}) g
    ORDER BY ${orderOfGroups(request, grouping.column)} LIMIT ${limit} OFFSET ${offset}`);
}

/** With an index on the column, it reads only the rows of these groups. The blank group, always last, is read apart. */
async function readAfter(list: GroupList, last: string, ascending: boolean, limit: number): Promise<TextRow[]> {
  const { table, grouping } = list;
  const { column } = grouping;
  const [key, known] =
    column.type.kind === 'date' ? [keyOf(grouping), sql`${last}::date`] : [column.value, column.cast(last)];
  const [beyond, direction] = ascending ? [sql`>`, sql`ASC`] : [sql`<`, sql`DESC`];
  const following = groupRows(list, key, [column.isFilled, sql`${key} ${beyond} ${known}`]);
  // The planner sees the limit only if it is inside.
  const rows = await table.run(sql`
    SELECT ${selectedOf(list)} FROM (${following} ORDER BY 1 ${direction} LIMIT ${limit}) g ORDER BY g.key ${direction}`);
  if (rows.length === limit) return rows;
  const blank = groupRows(list, keyOf(grouping), [column.isBlank]);
  return [...rows, ...(await table.run(sql`SELECT ${selectedOf(list)} FROM (${blank}) g`))];
}

function groupRows({ table, request, conditions }: GroupList, key: Sql, further: readonly Sql[]): Sql {
  const where = allOf([...conditions, ...further]);
  return sql`SELECT ${key} AS key, ${partsOf(request.aggregates)} FROM ${table.rows} t WHERE ${where} GROUP BY 1`;
}

function selectedOf({ request: { aggregates, needsTotal }, grouping }: GroupList): Sql {
  return join([
    sql`${keyText(grouping.column)} AS key_text`,
    summaryList(aggregates, 'group'),
    ...(needsTotal ? [sql`(count(*) OVER ())::text AS total`, summaryList(aggregates, 'all')] : []),
  ]);
}

export async function fetchValues(table: Table, request: CheckedValuesRequest): Promise<ValuesReply> {
  const { column, zone, search, start, end, filters } = request;
  const text = keyText(column);
  // OFFSET 0 keeps the search outside the grouping, so that it runs once for each value and not for each row.
  const rows = await table.run(sql`
    SELECT ${text} AS key_text, g.count::text AS count_text
    FROM (
      SELECT ${keyOf({ column, zone, period: 'day' })} AS key, count(*) AS count
      FROM ${table.rows} t WHERE ${allOf(conditionsOf(table, filters))} GROUP BY 1 OFFSET 0
    ) g
    WHERE ${search === '' ? sql`true` : matchText(text, 'contains', search, table.foldFunction)}
    ORDER BY g.key NULLS LAST LIMIT ${end - start + 1} OFFSET ${start}`);
  const values = rows.map((row) => ({
    value: toFilterValue(column, row.key_text ?? null),
    count: Number(row.count_text),
  }));
  return { values: values.slice(0, end - start), hasMore: values.length > end - start };
}

/** What a row of `t` must meet to be in the group with these keys. */
export function pathConditions(table: Table, groups: readonly Grouping[], path: readonly FilterValue[]): Sql[] {
  return path.map((key, level) => {
    const grouping = groups[level]!;
    const { column, zone, period } = grouping;
    if (column.type.kind !== 'date' || key === null) return toCondition(table, grouping, { op: 'in', values: [key] });
    const day = COLUMN_TYPES.date.fromJson(key);
    if (day === undefined) return sql`false`;
    const first = sql`${day}::date`;
    if (Number.isNaN(parseDay(day))) return sql`${keyOf(grouping)} = ${first}`;
    return isWithinDays(column, zone, first, sql`((${first} + ${trusted(`interval '1 ${period}'`)})::date - 1)`);
  });
}

function keyOf({ column, zone, period }: Grouping): Sql {
  if (column.type.kind !== 'date') return column.valueOrNull;
  const day = dayOf(column, zone);
  return period === 'day' ? day : sql`date_trunc(${period}, ${day}::timestamp)::date`;
}

/** As `filterValueReader` gives it: a numeric without needless zeros, a float without the sign of a zero. */
function keyText({ type, typeName }: Column): Sql {
  if (typeName === 'numeric') return sql`trim_scale(g.key)::text`;
  if (type.kind === 'number') return sql`(g.key + '0')::text`;
  return (type.kind === 'date' ? COLUMN_TYPES.date : type).toText(sql`g.key`);
}

/** A sort key orders groups if it is their own column or an aggregated one. Their keys settle the rest. */
function orderOfGroups({ sort, aggregates }: CheckedPageRequest, grouped: Column): Sql {
  const terms = sort.flatMap(({ column, ascending }) => {
    const at = aggregates.findIndex((aggregate) => aggregate.column === column);
    if (column !== grouped && at < 0) return [];
    const value = column === grouped ? sql`g.key` : resultOf(aggregates[at]!, at, 'group');
    return sql`${value} ${ascending ? sql`ASC` : sql`DESC`} NULLS LAST`;
  });
  return join([...terms, sql`g.key NULLS LAST`]);
}

/** `undefined` if an aggregate orders the groups, so that no key tells where a page begins. */
function orderByKey({ sort, aggregates }: CheckedPageRequest, grouped: Column): SortedColumn | undefined {
  const first = sort.find(({ column }) => column === grouped || aggregates.some((one) => one.column === column));
  if (!first) return { column: grouped, ascending: true };
  return first.column === grouped ? first : undefined;
}
