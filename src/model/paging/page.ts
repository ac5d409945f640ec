import type { CellValue } from '../../variant/value.js';
import { checkCount } from '../check-index.js';
import type { FilterValue } from '../filters/column-filter.js';
import type { ChildList } from './child-list.js';
import type { PageRequest, RecordKey, ReplySummary, ServerReply } from './requests.js';
import type { ServerGroup, Summary } from './server-link.js';

/** A loaded row: a record or a group. */
export interface Entry<Row> {
  /** The same for the same record or group in every page. For a record without a key, it is the record itself. */
  readonly id: unknown;
  readonly key: FilterValue;
  record?: Row;
  group?: ServerGroup;
}

export interface PageAddress {
  readonly list: ChildList;
  readonly index: number;
}

export interface Page<Row> extends PageAddress, Pick<ServerReply<Row>, 'total' | 'nextCursor' | 'previousCursor'> {
  readonly entries: readonly Entry<Row>[];
  readonly totals: Summary | undefined;
}

export type KeyReader<Row> = ((row: Row) => RecordKey) | undefined;

/** Checks a reply against its request. One that does not fit throws, since it would be shown as if it did. */
export function readPage<Row>(
  address: PageAddress,
  request: PageRequest,
  reply: ServerReply<Row>,
  getKey: KeyReader<Row>,
): Page<Row> {
  const { start, end, groups = [], path = [] } = request;
  const what = path.length < groups.length ? 'groups' : 'rows';
  if (!Array.isArray((reply as Partial<typeof reply> | undefined)?.[what])) {
    throw new TypeError(`fetchRows gave no list of ${what}.`);
  }
  const total = reply.total ?? undefined;
  if (total !== undefined) checkCount(total);
  const wanted = Math.max(Math.min(end, total ?? end) - start, 0);
  const entries =
    what === 'groups'
      ? readGroups(request, reply).slice(0, wanted)
      : reply.rows.slice(0, wanted).map((record) => toEntry(record, getKey));
  if (total !== undefined && entries.length < wanted) {
    throw new RangeError(
      `fetchRows gave ${entries.length} ${what} from row ${start}, but a total of ${total} needs ${wanted}.`,
    );
  }
  if (getKey ?? what === 'groups') checkDistinct(entries);
  const { nextCursor, previousCursor } = reply;
  const totals = reply.totals && readSummary(request, reply.totals);
  return { ...address, entries, total, totals, nextCursor, previousCursor };
}

export function toEntry<Row>(record: Row, getKey: KeyReader<Row>): Entry<Row> {
  if (!getKey) return { id: record, key: null, record };
  const key = getKey(record);
  // JSON has rounded an integer beyond the safe range, and it may now be the key of another record.
  if (typeof key !== 'string' && !(typeof key === 'number' && Math.abs(key) <= Number.MAX_SAFE_INTEGER)) {
    throw new TypeError(`getKey gave ${String(key)}. A key is text or a number, and a large integer must be text.`);
  }
  return { id: JSON.stringify(key), key, record };
}

function readGroups<Row>(request: PageRequest, reply: ServerReply<Row>): Entry<Row>[] {
  const level = request.path!.length;
  const { column } = request.groups![level]!;
  return reply.groups!.map(({ key, ...summary }) => {
    const path = [...request.path!, key];
    return { id: JSON.stringify(path), key, group: { level, column, key, path, ...readSummary(request, summary) } };
  });
}

function readSummary(
  { aggregates: asked = [] }: PageRequest,
  { count, aggregates = [] }: ReplySummary,
): Summary & { count: number } {
  checkCount(count);
  if (aggregates.length !== asked.length) {
    throw new RangeError(`fetchRows gave ${aggregates.length} aggregates, but ${asked.length} were asked for.`);
  }
  return { count, aggregates: new Map<number, CellValue>(asked.map(({ column }, at) => [column, aggregates[at]!])) };
}

function checkDistinct<Row>(entries: readonly Entry<Row>[]): void {
  const seen = new Set<unknown>();
  for (const { id, key } of entries) {
    if (seen.has(id)) throw new RangeError(`fetchRows gave two rows with the key ${JSON.stringify(key)}.`);
    seen.add(id);
  }
}
