import type { CheckedChange } from './check-write.js';
import type { Column } from './column.js';
import { hasChildren, type JsonRecord, selectList, toRecord } from './records.js';
import { RequestError } from './request-error.js';
import { join, type Sql, sql, trusted } from './sql.js';
import type { Table, TextRow } from './table.js';

/** Plain SQL cannot raise an error, so the statement fails by reading this text as a number. */
const NOT_ALL_STORED = 'wexview: not all stored';

/**
 * Stores all the changes or none. It is one statement, and so one transaction whichever connection runs it: it locks
 * the records, compares them with what the user saw, and updates them only if all agree.
 */
export async function applyChanges(table: Table, changes: readonly CheckedChange[]): Promise<JsonRecord[]> {
  if (changes.length === 0) return [];
  const columns = [...new Set(changes.flatMap(({ cells }) => cells.map(({ column }) => column)))];
  const rows = await table.run(writeStatement(table, changes, columns)).catch((error: unknown) => {
    if (!(error instanceof Error) || !error.message.includes(NOT_ALL_STORED)) throw error;
    throw new RequestError(422, 'A record may not be changed in that way.', { cause: error });
  });
  const [first] = rows;
  if (typeof first?.conflict_key === 'string') throw conflictError(first, columns);
  return rows.map((row) => toRecord(table, row));
}

function writeStatement(table: Table, changes: readonly CheckedChange[], columns: readonly Column[]): Sql {
  const { key, name, alias, rows, scope } = table;
  const json = changes.map((change) => ({
    key: change.key,
    next: Object.fromEntries(change.cells.map(({ column, value }) => [column.sqlName, value])),
    previous: Object.fromEntries(change.cells.map(({ column, previous }) => [columns.indexOf(column), previous])),
  }));
  const names = join(columns.map((column) => column.name));
  const returned = Array.from(table.columns.values(), (column) => sql`${alias}.${column.name}`);
  const differences = columns.map((column, at) => {
    const index = trusted(`'${at}'`);
    const seen = column.nullIfBlank(column.cast(sql`(c.previous ->> ${index})`));
    return sql`WHEN c.previous ? ${index} AND ${column.valueOrNull} IS DISTINCT FROM ${seen}
      THEN ARRAY[${index}, ${column.type.toText(column.value)}]`;
  });

  // The odd names cannot hide a table or a column that the application's own condition refers to.
  // Locking in the order of the keys keeps two batches from each waiting for the other.
  return sql`
    WITH "wexview changes" AS MATERIALIZED (
      SELECT ${key.cast(sql`j.key`)} AS key, j.next, j.previous
      FROM jsonb_to_recordset(${JSON.stringify(json)}::jsonb) AS j (key text, next jsonb, previous jsonb)
    ), "wexview locked" AS MATERIALIZED (
      SELECT c.key, CASE ${join(differences, ' ')} END AS difference
      FROM ${rows} t JOIN "wexview changes" c ON ${key.value} = c.key ORDER BY c.key FOR NO KEY UPDATE OF t
    ), "wexview conflict" AS MATERIALIZED (
      SELECT key, difference FROM "wexview locked" WHERE difference IS NOT NULL
      UNION ALL
      SELECT key, NULL FROM (SELECT key FROM "wexview changes" EXCEPT SELECT key FROM "wexview locked") missing
    ), "wexview updated" AS (
      UPDATE ${name} SET (${names}) = (SELECT ${names} FROM jsonb_populate_record(${alias}.*, "wexview next"))
      FROM "wexview changes" AS "wexview change" ("wexview key", "wexview next", "wexview previous")
      WHERE ${key.valueIn(alias)} = "wexview key" AND NOT EXISTS (SELECT FROM "wexview conflict")
      RETURNING ${join(returned)},
        ${scope} AS "wexview allowed"
    )
    SELECT ${key.type.toText(sql`conflict.key`)} AS conflict_key, conflict.difference[1] AS conflict_column,
      conflict.difference[2] AS conflict_value, outcome.failure, ${selectList(table, hasChildren(table))}
    FROM (
      SELECT CASE WHEN count(*) = ${changes.length} OR EXISTS (SELECT FROM "wexview conflict") THEN 0
        ELSE (${NOT_ALL_STORED} || ' ' || count(*))::integer END AS failure
      FROM "wexview updated" WHERE "wexview allowed"
    ) outcome
    LEFT JOIN (SELECT * FROM "wexview conflict" ORDER BY key LIMIT 1) conflict ON true
    LEFT JOIN "wexview updated" t ON true`;
}

function conflictError(row: TextRow, columns: readonly Column[]): RequestError {
  const { conflict_key: key, conflict_column: index, conflict_value: value } = row;
  if (typeof index !== 'string') return new RequestError(409, `Record ${key!} no longer exists.`);
  const now = value ? `“${value.length > 100 ? `${value.slice(0, 100)}…` : value}”` : 'blank';
  const { field } = columns[Number(index)]!;
  return new RequestError(409, `Someone else has changed the ${field} of record ${key!} to ${now}.`);
}
