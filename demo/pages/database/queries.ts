import type { CellValue, PageReply, PageRequest } from 'wexview';

/** PGlite fits this, and so does a `Pool` or `Client` of node-postgres. */
export interface SqlClient {
  query(text: string, values: unknown[]): Promise<{ rows: unknown[] }>;
}

export interface Part {
  id: number;
  name: string;
  material: string;
  stock: number;
  price: number;
}

/** By model column. A name cannot be a parameter, so these are the only ones that ever reach the text of a query. */
const COLUMN_NAMES = ['id', 'name', 'material', 'stock', 'price'] as const;

function columnName(column: number): string {
  const name = COLUMN_NAMES[column];
  if (name === undefined) throw new RangeError(`The parts table has no column ${column}.`);
  return name;
}

/** One page of the parts whose name or material contains the filter text, and how many of those there are. */
export async function fetchParts(client: SqlClient, request: PageRequest): Promise<PageReply<Part>> {
  const { start, end, sort, filter, signal } = request;
  const pattern = filter === '' ? null : `%${filter.replace(/[\\%_]/g, '\\$&')}%`;
  const matching = 'FROM parts WHERE $1::text IS NULL OR name ILIKE $1 OR material ILIKE $1';
  // Without the unique id last, equal rows could swap places between one page and the next.
  const keys = [...sort, { column: 0, ascending: sort.at(-1)?.ascending ?? true }];
  const order = keys.map(({ column, ascending }) => `parts.${columnName(column)} ${ascending ? 'ASC' : 'DESC'}`);

  signal.throwIfAborted();
  // One statement, so that the count and the rows come from the same moment.
  const { rows } = await client.query(
    `SELECT (SELECT count(*)::integer ${matching}) AS total,
       to_json(ARRAY(SELECT parts ${matching} ORDER BY ${order.join(', ')} LIMIT $2 OFFSET $3)) AS rows`,
    [pattern, end - start, start],
  );
  return rows[0] as PageReply<Part>;
}

/** Rejects with PostgreSQL's own reason if a constraint refuses the value. */
export async function writePart(client: SqlClient, { id }: Part, column: number, value: CellValue): Promise<void> {
  const text = `UPDATE parts SET ${columnName(column)} = $1 WHERE id = $2 RETURNING id`;
  const { rows } = await client.query(text, [value, id]);
  if (rows.length === 0) throw new Error(`Part ${id} is no longer in the table.`);
}
