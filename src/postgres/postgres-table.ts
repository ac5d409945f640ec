import type { FilterValue } from '../model/filters/column-filter.js';
import type { ServerReply, ValuesReply } from '../model/paging/requests.js';
import { checkPageRequest, checkSelection, checkValuesRequest } from './check-request.js';
import { checkWriteRequest } from './check-write.js';
import { conditionsOf } from './filter-sql.js';
import { fetchGroups, fetchValues } from './groups.js';
import { fetchRecords } from './record-pages.js';
import { RequestError } from './request-error.js';
import { allOf, sql, type Statement } from './sql.js';
import { type PostgresTableOptions, Table } from './table.js';
import { applyChanges } from './writes.js';

/** PostgreSQL's codes for a value that does not fit its type, and for one that a constraint or a trigger refuses. */
const BAD_DATA = /^22/;
const REFUSED_DATA = /^(?:22|23|44|P0001)/;

/**
 * Answers the requests of a `PagedModel` from one table, on a server. Each method takes the request as it came from
 * the network, checks it, and rejects with a `RequestError` if it is bad. The replies are plain JSON.
 *
 * It keeps no state and is cheap to make, so make one for each request if `where` depends on the user.
 */
export class PostgresTable<Row = Record<string, FilterValue>> {
  readonly #table: Table;

  constructor(options: PostgresTableOptions) {
    this.#table = new Table(options);
  }

  /** One page of records or groups. With a cursor and an index on (sorted column, key), its cost is that of the page. */
  async fetchRows(request: unknown): Promise<ServerReply<Row>> {
    const checked = this.#check(checkPageRequest, request);
    const fetchPage = checked.path.length < checked.groups.length ? fetchGroups : fetchRecords;
    return (await fetchPage(this.#table, checked).catch(blameRequest(BAD_DATA, 400))) as ServerReply<Row>;
  }

  /** A column's distinct values with their counts. It reads every row that passes the filters. */
  async fetchValues(request: unknown): Promise<ValuesReply> {
    return fetchValues(this.#table, this.#check(checkValuesRequest, request)).catch(blameRequest(BAD_DATA, 400));
  }

  /** Stores a batch in one transaction, unless a cell of it no longer holds what the user saw. */
  async writeRows(request: unknown): Promise<{ rows: Row[] }> {
    const changes = this.#check(checkWriteRequest, request);
    return { rows: (await applyChanges(this.#table, changes).catch(blameRequest(REFUSED_DATA, 422))) as Row[] };
  }

  /**
   * A condition for a statement of your own on the table, true for the records of a `RecordSelection`. It includes
   * `where`. Number any further parameters after its values.
   */
  selectionCondition(selection: unknown): Statement {
    const table = this.#table;
    const { keys, filters } = this.#check(checkSelection, selection);
    const isListed = table.key.isAmong(keys);
    const conditions = filters ? [...conditionsOf(table, filters), sql`NOT ${isListed}`] : [isListed];
    const selected = sql`SELECT t.${table.key.name} FROM ${table.rows} t WHERE ${allOf(conditions)}`;
    return table.toStatement(sql`${table.key.name} IN (${selected})`);
  }

  #check<Checked>(check: (table: Table, json: unknown) => Checked, json: unknown): Checked {
    try {
      return check(this.#table, json);
    } catch (error) {
      throw error instanceof TypeError ? new RequestError(400, error.message) : error;
    }
  }
}

/** Passes on as it is any error of the database whose code is not among these, since it may say what users must not see. */
function blameRequest(codes: RegExp, status: RequestError['status']): (error: unknown) => never {
  return (error) => {
    const isBlamed = error instanceof Error && 'code' in error && codes.test(String(error.code));
    throw isBlamed ? new RequestError(status, error.message, { cause: error }) : error;
  };
}
