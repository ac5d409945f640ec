import { GRADES, KINDS, MATERIALS } from '../../kit/parts.js';
import type { SqlClient } from './queries.js';

const BATCH_SIZE = 50_000;

// Unlogged, since it lives only as long as the page. The primary key is quicker to build once the rows are in.
const TABLE = `
  CREATE UNLOGGED TABLE parts (
    id integer,
    name text NOT NULL CONSTRAINT name_is_not_empty CHECK (name <> ''),
    material text NOT NULL,
    stock integer NOT NULL CONSTRAINT stock_is_not_negative CHECK (stock >= 0),
    price double precision NOT NULL CONSTRAINT price_is_from_0_to_10000 CHECK (price BETWEEN 0 AND 10000)
  )`;

const ROWS = `
  WITH seeds AS MATERIALIZED (
    SELECT id, hashint4(id) & 2147483647 AS a, hashint4(-id) & 2147483647 AS b
    FROM generate_series($1::integer, $2::integer) AS id
  )
  INSERT INTO parts
  SELECT id,
    ($3::text[])[1 + a % cardinality($3)] || ' ' || ($4::text[])[1 + b % cardinality($4)] || ' M' || 3 + a / 64 % 60,
    ($5::text[])[1 + a / 4096 % cardinality($5)],
    b / 8 % 5000,
    (5 + b / 65536 % 9995) / 100::double precision
  FROM seeds`;

/** Makes the table, and has PostgreSQL fill it in batches. `onProgress` gets the number of rows so far. */
export async function createTable(
  client: SqlClient,
  rowCount: number,
  onProgress?: (rows: number) => void,
): Promise<void> {
  await client.query(TABLE, []);
  const kinds = KINDS.map((kind) => kind.toLowerCase());
  for (let done = 0; done < rowCount; done += BATCH_SIZE) {
    onProgress?.(done);
    await client.query(ROWS, [done + 1, Math.min(done + BATCH_SIZE, rowCount), GRADES, kinds, MATERIALS]);
  }
  await client.query('ALTER TABLE parts ADD PRIMARY KEY (id)', []);
  await client.query('ANALYZE parts', []);
}
