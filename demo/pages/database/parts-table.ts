import { PostgresTable, type PostgresTableOptions } from 'wexview/postgres';
import { GRADES, KINDS, MATERIALS } from '../../kit/parts.js';

export type Query = PostgresTableOptions['query'];

export interface Part {
  id: number;
  name: string;
  material: string;
  stock: number;
  /** A `numeric` comes as text, so that nothing rounds it. */
  price: string;
  added: string;
}

// Unlogged, since it lives only as long as the page.
const TABLE = `
  CREATE UNLOGGED TABLE parts (
    id integer PRIMARY KEY,
    name text NOT NULL CONSTRAINT name_is_not_empty CHECK (name <> ''),
    material text NOT NULL,
    stock integer NOT NULL CONSTRAINT stock_is_not_negative CHECK (stock >= 0),
    price numeric(7, 2) NOT NULL CONSTRAINT price_is_not_negative CHECK (price >= 0),
    added date NOT NULL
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
    (5 + b / 1024 % 9995) * 0.01,
    date '2020-01-01' + a / 32768 % 2000
  FROM seeds`;

export async function createParts(query: Query): Promise<void> {
  await query(TABLE, []);
}

/** Has PostgreSQL make the parts with the numbers `first` to `last`. */
export async function addParts(query: Query, first: number, last: number): Promise<void> {
  await query(ROWS, [first, last, GRADES, KINDS.map((kind) => kind.toLowerCase()), MATERIALS]);
}

/** All the code that a server would need. */
export function partsTable(query: Query): PostgresTable<Part> {
  return new PostgresTable({
    query,
    table: 'parts',
    key: 'id',
    columns: {
      id: 'integer',
      name: { type: 'text', editable: true },
      material: { type: 'text', editable: true },
      stock: { type: 'integer', editable: true },
      price: { type: 'numeric', editable: true },
      added: { type: 'date', editable: true },
    },
  });
}
