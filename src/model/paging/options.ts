import type { CellValue } from '../../variant/value.js';
import type { FieldList } from '../fields.js';
import type {
  PageReply,
  PageRequest,
  RecordKey,
  ServerReply,
  ValuesReply,
  ValuesRequest,
  WriteReply,
  WriteRequest,
} from './requests.js';

/** `true` for every field that has a name, or else the names. */
export type SupportedFields = boolean | readonly string[];

/** For a server that may leave out `total`, or sends cursors or groups, give `ServerReply<Row>` as `Reply`. */
export interface PagedModelOptions<Row, Reply extends ServerReply<Row> = PageReply<Row>> {
  fields: FieldList<Row>;
  fetchRows: (request: PageRequest) => Promise<Reply>;
  /** What `fetchRows` can do besides sorting and the filter text. Features offer the user nothing else. */
  supports?: { filters?: SupportedFields; groups?: SupportedFields; aggregates?: SupportedFields };
  /** Lists a column's values for its filter. Without this function the filter has no such list. */
  fetchValues?: (request: ValuesRequest) => Promise<ValuesReply>;
  /** With a key, the selection, the cursor, an open editor and undo follow their record through a refresh. */
  getKey?: (row: Row) => RecordKey;
  /** Makes the records a tree, in which a request names the `parent` whose children it wants. Needs `getKey`. */
  hasChildren?: (row: Row) => boolean;
  /**
   * Stores an edit, which is shown at once. Writes are sent one at a time, in order. Reject to roll one back: the
   * view shows the message. Without this function or `writeRows` the model refuses edits.
   */
  writeValue?: (row: Row, column: number, value: CellValue) => Promise<unknown>;
  /** In place of `writeValue`: stores a whole edit, paste, fill or undo, or rejects to roll it all back. Needs `getKey`. */
  writeRows?: (request: WriteRequest) => Promise<WriteReply<Row> | undefined>;
  /** Rows per request. Default 100. */
  pageSize?: number;
  /** Pages kept in memory. Default 50. */
  maxPages?: number;
}

export type AnyPagedOptions<Row> = PagedModelOptions<Row, ServerReply<Row>>;

export function checkOptions<Row>(options: AnyPagedOptions<Row>): void {
  const { pageSize = 1, getKey, hasChildren, writeRows, writeValue } = options;
  if (!Number.isInteger(pageSize) || pageSize < 1) throw new RangeError(`pageSize must be 1 or more, not ${pageSize}.`);
  if (writeRows && writeValue) throw new TypeError('Give writeRows or writeValue, not both.');
  if (writeRows && !getKey) throw new TypeError('writeRows needs getKey, to name the records that changed.');
  if (hasChildren && !getKey) throw new TypeError('hasChildren needs getKey, to name the parent in a request.');
}

/** By model column: the field's name, or `null` for one that `get` computes. */
export function fieldNames<Row>({ fields }: AnyPagedOptions<Row>): readonly (string | null)[] {
  return fields.map((entry) => (typeof entry === 'string' ? entry : (entry.field ?? null)));
}
