import type { FilterValue } from '../model/filters/column-filter.js';
import { allOf, join, type Sql, sql, trusted } from './sql.js';
import type { Table, TextRow } from './table.js';

export type JsonRecord = Record<string, FilterValue>;

/** The listed columns of `t` as text, named by their order. With `hasChildren`, also whether that holds. */
export function selectList(table: Table, hasChildren: Sql | undefined): Sql {
  const texts = Array.from(
    table.columns.values(),
    ({ type, value }, at) => sql`${type.toText(value)} AS ${nameAt(at)}`,
  );
  return join(hasChildren ? [...texts, sql`${hasChildren}::text AS has_children`] : texts);
}

/** The text of each column in a row of `selectList`, by field. */
export function textsOf(table: Table, row: TextRow): Map<string, string | null> {
  return new Map(Array.from(table.columns.keys(), (field, at) => [field, row[`c${at}`] ?? null]));
}

export function toRecord(table: Table, row: TextRow): JsonRecord {
  const values = Array.from(table.columns.values(), (column, at) => [
    column.field,
    column.toJson(row[`c${at}`] ?? null),
  ]);
  const record = Object.fromEntries(values) as JsonRecord;
  return 'has_children' in row ? { ...record, hasChildren: row.has_children === 'true' } : record;
}

/** In a tree, whether the row `t` has a child among `shownKeys`, or any child. */
export function hasChildren({ rows, key, parent }: Table, shownKeys?: Sql): Sql | undefined {
  if (!parent) return undefined;
  const isChild = sql`${parent.valueIn(sql`child`)} = ${key.value}`;
  const isShown = shownKeys ? [sql`${key.valueIn(sql`child`)} IN ${shownKeys}`] : [];
  return sql`EXISTS (SELECT FROM ${rows} child WHERE ${allOf([isChild, ...isShown])})`;
}

/** In a tree, the keys of the rows that meet the conditions, of their ancestors and of their descendants. */
export function withRelatives({ rows, key, parent }: Table, conditions: readonly Sql[]): Sql {
  const columns = sql`${key.value}, ${parent!.value}`;
  return sql`(
    WITH RECURSIVE "wexview matches" (key, parent) AS (
      SELECT ${columns} FROM ${rows} t WHERE ${allOf(conditions)}
    ), "wexview above" AS (
      TABLE "wexview matches"
      UNION SELECT ${columns} FROM ${rows} t JOIN "wexview above" found ON ${key.value} = found.parent
    ), "wexview below" AS (
      TABLE "wexview matches"
      UNION SELECT ${columns} FROM ${rows} t JOIN "wexview below" found ON ${parent!.value} = found.key
    )
    SELECT key FROM "wexview above" UNION SELECT key FROM "wexview below")`;
}

function nameAt(index: number): Sql {
  return trusted(`c${index}`);
}
