import type { ServerReply } from '../model/paging/requests.js';
import type { CheckedPageRequest } from './check-request.js';
import { readCursor, writeCursor } from './cursors.js';
import { conditionsOf } from './filter-sql.js';
import { pathConditions } from './groups.js';
import { RecordOrder, type Stretch } from './record-order.js';
import { hasChildren, type JsonRecord, selectList, textsOf, toRecord, withRelatives } from './records.js';
import { allOf, type Sql, sql } from './sql.js';
import { summarize } from './summaries.js';
import type { Table, TextRow } from './table.js';

/** The records of one list: the top level, a group, or a parent's children. */
interface RecordList {
  readonly table: Table;
  readonly conditions: readonly Sql[];
  readonly selected: Sql;
}

interface Found {
  readonly rows: readonly TextRow[];
  readonly hasMore: boolean;
}

export async function fetchRecords(table: Table, request: CheckedPageRequest): Promise<ServerReply<JsonRecord>> {
  const { start, sort, path, parent, aggregates, needsTotal } = request;
  const passing = conditionsOf(table, request.filters);
  const list = listOf(table, request, passing);

  const needsTotals = needsTotal && aggregates.length > 0 && path.length === 0 && typeof parent !== 'string';
  const totals = needsTotals ? await summarize(table, passing, aggregates) : undefined;
  let counted = parent === undefined ? totals?.count : undefined;
  if (needsTotal && table.isCounted) counted ??= await count(list, []);

  const { rows, hasMore } = await findPage(list, request, counted ?? request.knownTotal);
  const { keys } = new RecordOrder(table, sort, true);
  const cursorAt = (row: TextRow | undefined, isForward: boolean): string | null =>
    row ? writeCursor(keys, textsOf(table, row), isForward) : null;
  return {
    rows: rows.map((row) => toRecord(table, row)),
    ...(counted !== undefined && { total: reconcile(counted, start, { rows, hasMore }) }),
    ...(totals && { totals }),
    ...examplesOf(table),
    nextCursor: hasMore ? cursorAt(rows.at(-1), true) : null,
    previousCursor: start > 0 ? cursorAt(rows[0], false) : null,
  };
}

/** Without them, a column whose loaded cells are all blank would be written as doubles and instants. */
function examplesOf({ columns }: Table): Pick<ServerReply<JsonRecord>, 'examples'> {
  const examples = [...columns.values()].flatMap(({ field, type, isEditable }) =>
    isEditable && type.example ? [[field, type.example] as const] : [],
  );
  return examples.length > 0 ? { examples: Object.fromEntries(examples) } : {};
}

/** In a tree, a row is shown if it passes the filters, or if one above or beneath it does. */
function listOf(table: Table, { groups, path, parent }: CheckedPageRequest, passing: readonly Sql[]): RecordList {
  if (parent === undefined) {
    const conditions = [...passing, ...pathConditions(table, groups, path)];
    return { table, conditions, selected: selectList(table, hasChildren(table)) };
  }
  const shown = passing.length > 0 ? withRelatives(table, passing) : undefined;
  const { value } = table.parent!;
  const isChild = parent === null ? sql`${value} IS NULL` : sql`${value} = ${table.key.cast(parent)}`;
  const conditions = shown ? [isChild, sql`${table.key.value} IN ${shown}`] : [isChild];
  return { table, conditions, selected: selectList(table, hasChildren(table, shown)) };
}

/** By key if there is a cursor, and otherwise by skipping rows from the nearer end. */
async function findPage(list: RecordList, request: CheckedPageRequest, total: number | undefined): Promise<Found> {
  const { start, end, sort } = request;
  const forward = new RecordOrder(list.table, sort, true);
  const backward = new RecordOrder(list.table, sort, false);
  const cursor = request.cursor === undefined ? undefined : readCursor(forward.keys, request.cursor);
  const size = end - start;

  if (cursor?.isForward === false) {
    const rows = await walk(list, backward, backward.after(cursor.texts), 0, size);
    if (rows.length === size) return { rows: rows.reverse(), hasMore: true };
  } else if (!cursor && total !== undefined && start < total && total - start < start) {
    const wanted = Math.min(size, total - start);
    const rows = await walk(list, backward, backward.fromStart(), total - start - wanted, wanted);
    if (rows.length === wanted) return { rows: rows.reverse(), hasMore: end < total };
  }
  // A walk backwards comes here too if it fell short, because rows have been deleted.
  const rows = cursor?.isForward
    ? await walk(list, forward, forward.after(cursor.texts), 0, size + 1)
    : await walk(list, forward, forward.fromStart(), start, size + 1);
  return { rows: rows.slice(0, size), hasMore: rows.length > size };
}

/** Reads one stretch after another until there are enough rows. Usually the first has them all. */
async function walk(
  list: RecordList,
  order: RecordOrder,
  stretches: readonly Stretch[],
  offset: number,
  limit: number,
): Promise<TextRow[]> {
  const { table, conditions, selected } = list;
  // By key, since a row that is changed between two statements can be in both stretches.
  const found = new Map<unknown, TextRow>();
  let skipped = offset;
  for (const stretch of stretches) {
    // Only keys are read of the rows that are skipped, which an index can give alone.
    const keys = sql`
      SELECT ${table.key.value} FROM ${table.rows} t WHERE ${allOf([...conditions, ...stretch.conditions])}
      ORDER BY ${stretch.orderBy} LIMIT ${limit - found.size} OFFSET ${skipped}`;
    const rows = await table.run(sql`
      SELECT ${selected} FROM ${table.rows} t WHERE ${table.key.value} = ANY(ARRAY(${keys}))
      ORDER BY ${order.orderBy}`);
    for (const row of rows) found.set(textsOf(table, row).get(table.key.field), row);
    if (found.size >= limit || stretch === stretches.at(-1)) break;
    skipped = rows.length > 0 || skipped === 0 ? 0 : Math.max(skipped - (await count(list, stretch.conditions)), 0);
  }
  return [...found.values()];
}

async function count({ table, conditions }: RecordList, further: readonly Sql[]): Promise<number> {
  const where = allOf([...conditions, ...further]);
  const [row] = await table.run(sql`SELECT count(*)::text AS count FROM ${table.rows} t WHERE ${where}`);
  return Number(row!.count);
}

/** The count and the page come from two statements, and the table may have changed between them. */
function reconcile(counted: number, start: number, { rows, hasMore }: Found): number {
  if (hasMore) return Math.max(counted, start + rows.length + 1);
  return rows.length > 0 ? start + rows.length : Math.min(counted, start);
}
