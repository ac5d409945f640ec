import type { FilterValue } from '../model/filters/column-filter.js';
import { canonicalDecimal, isDecimalText } from '../model/filters/decimals.js';
import type { ReplySummary } from '../model/paging/requests.js';
import type { Aggregate } from './check-request.js';
import type { Column } from './column.js';
import { asDouble } from './filter-sql.js';
import { allOf, join, type Sql, sql, trusted } from './sql.js';
import type { Table, TextRow } from './table.js';

/**
 * Aggregates are worked out in two steps. The first reads the rows `t`, and gives parts that can be combined: a mean
 * is a sum and a count. The second reads those parts as `g`, for one group, or over all groups without a second scan.
 */
export function partsOf(aggregates: readonly Aggregate[]): Sql {
  const parts = aggregates.flatMap(({ column, name }, at) => {
    const ofFilled = (call: Sql, part: Sql): Sql => sql`${call} FILTER (WHERE ${column.isFilled}) AS ${part}`;
    if (name === 'count') return ofFilled(sql`count(*)`, countAt(at));
    const value = column.typeName === 'uuid' ? sql`${column.value}::text` : asDouble(column);
    if (name !== 'mean') return ofFilled(sql`${trusted(name)}(${value})`, valueAt(at));
    return [ofFilled(sql`sum(${value})`, valueAt(at)), ofFilled(sql`count(*)`, countAt(at))];
  });
  return join([sql`count(*) AS count`, ...parts]);
}

/** One aggregate, of the group in a row of `g` or of all its groups. */
export function resultOf({ name }: Aggregate, at: number, of: 'group' | 'all'): Sql {
  const part = (combine: string, name: Sql): Sql =>
    of === 'group' ? sql`g.${name}` : sql`(${trusted(combine)}(g.${name}) OVER ())`;
  if (name === 'count') return part('sum', countAt(at));
  if (name !== 'mean') return part(name, valueAt(at));
  return sql`(${part('sum', valueAt(at))} / NULLIF(${part('sum', countAt(at))}, 0)::numeric)`;
}

/** The count and the aggregates as text, for `readSummary`. */
export function summaryList(aggregates: readonly Aggregate[], of: 'group' | 'all'): Sql {
  const count = of === 'group' ? sql`g.count` : sql`(sum(g.count) OVER ())`;
  const results = aggregates.map((aggregate, at) => {
    const result = resultOf(aggregate, at, of);
    const text = aggregate.name === 'count' ? sql`${result}::text` : aggregate.column.type.toText(result);
    return sql`${text} AS ${trusted(`${of}_${at}`)}`;
  });
  return join([sql`${count}::text AS ${trusted(`${of}_count`)}`, ...results]);
}

/** Without a row, it is the summary of no records. */
export function readSummary(aggregates: readonly Aggregate[], of: 'group' | 'all', row?: TextRow): ReplySummary {
  const results = aggregates.map(({ column, name }, at) => {
    const text = row?.[`${of}_${at}`] ?? null;
    if (name === 'count') return Number(text);
    return name === 'mean' && text !== null && isDecimalText(text) ? Number(text) : toFilterValue(column, text);
  });
  return { count: Number(row?.[`${of}_count`] ?? 0), aggregates: results };
}

/** Of all the rows that meet the conditions, in one scan. */
export async function summarize(
  table: Table,
  conditions: readonly Sql[],
  aggregates: readonly Aggregate[],
): Promise<ReplySummary> {
  const [row] = await table.run(sql`
    SELECT ${summaryList(aggregates, 'group')}
    FROM (SELECT ${partsOf(aggregates)} FROM ${table.rows} t WHERE ${allOf(conditions)}) g`);
  return readSummary(aggregates, 'group', row);
}

/** A number stays text only if JavaScript would round it. */
export function toFilterValue(column: Column, text: string | null): FilterValue {
  const value = column.toJson(text);
  if (column.type.kind !== 'number' || value === null) return value;
  if (typeof value === 'number' && column.typeName !== 'integer') return value === 0 ? 0 : value;
  return isDecimalText(text!) ? canonicalDecimal(text!) : text;
}

function valueAt(index: number): Sql {
  return trusted(`value_${index}`);
}

function countAt(index: number): Sql {
  return trusted(`count_${index}`);
}
