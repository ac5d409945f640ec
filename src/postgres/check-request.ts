import { checkFilter, mismatch } from '../model/filters/check-filter.js';
import type { ColumnFilter, FilterKind, FilterValue } from '../model/filters/column-filter.js';
import type { AggregateName } from '../model/paging/requests.js';
import { readChoice, readCount, readList, readObject, readText } from './check-json.js';
import type { Column } from './column.js';
import { toZone } from './days-sql.js';
import type { Filters, ZonedColumn } from './filter-sql.js';
import type { Sql } from './sql.js';
import type { Table } from './table.js';

/** The most that one request may ask for. */
export const LIMITS = {
  rows: 1000,
  sortKeys: 16,
  groups: 16,
  aggregates: 200,
  conditions: 200,
  listedValues: 100_000,
  textLength: 1000,
  cells: 1_000_000,
};

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface SortedColumn {
  readonly column: Column;
  readonly ascending: boolean;
}

export interface Grouping extends ZonedColumn {
  readonly period: 'day' | 'month' | 'year';
}

export interface Aggregate {
  readonly column: Column;
  readonly name: AggregateName;
}

/** A `PageRequest` that has been checked against the allow-list. */
export interface CheckedPageRequest extends Range {
  readonly sort: readonly SortedColumn[];
  readonly filters: Filters;
  readonly groups: readonly Grouping[];
  readonly path: readonly FilterValue[];
  readonly aggregates: readonly Aggregate[];
  /** The parent's key as text, `null` for the top level of a tree, and `undefined` for a flat list. */
  readonly parent: string | null | undefined;
  readonly cursor: string | undefined;
  readonly needsTotal: boolean;
  readonly knownTotal: number | undefined;
}

export interface CheckedValuesRequest extends Range, ZonedColumn {
  readonly search: string;
  readonly filters: Filters;
}

export interface CheckedSelection {
  readonly keys: readonly string[];
  /** Present if the keys are the exceptions among the records that pass. */
  readonly filters?: Filters;
}

const AGGREGATES: Record<FilterKind, readonly AggregateName[]> = {
  number: ['sum', 'mean', 'min', 'max', 'count'],
  date: ['min', 'max', 'count'],
  text: ['min', 'max', 'count'],
  boolean: ['count'],
};
const COMMON_MEMBERS = ['start', 'end', 'filter', 'filters', 'signal'];
const PAGE_MEMBERS = ['sort', 'groups', 'path', 'aggregates', 'parent', 'cursor', 'needsTotal', 'knownTotal'];

export function checkPageRequest(table: Table, json: unknown): CheckedPageRequest {
  const request = readObject(json, 'the request', [...COMMON_MEMBERS, ...PAGE_MEMBERS]);
  const { cursor, needsTotal = true, knownTotal } = request;
  if (cursor !== undefined && typeof cursor !== 'string') throw mismatch('cursor', 'text', cursor);
  const groups = readList(request.groups, 'groups', LIMITS.groups, (group, at) => readGroup(table, group, at));
  return {
    ...readRange(request),
    sort: readList(request.sort, 'sort', LIMITS.sortKeys, (key, at) => readSortKey(table, key, at)),
    filters: readFilters(table, request),
    groups,
    path: readList(request.path, 'path', groups.length, readGroupKey),
    aggregates: readList(request.aggregates, 'aggregates', LIMITS.aggregates, (one, at) =>
      readAggregate(table, one, at),
    ),
    parent: readParent(table, request.parent, groups.length > 0),
    cursor,
    needsTotal: readChoice(needsTotal, 'needsTotal', [true, false]),
    knownTotal: knownTotal === undefined ? undefined : readCount(knownTotal, 'knownTotal'),
  };
}

export function checkValuesRequest(table: Table, json: unknown): CheckedValuesRequest {
  const request = readObject(json, 'the request', [...COMMON_MEMBERS, 'column', 'field', 'search', 'timeZone']);
  return {
    ...readRange(request),
    ...readZonedColumn(table, request, 'request'),
    search: readText(request.search ?? '', 'search', LIMITS.textLength),
    filters: readFilters(table, request),
  };
}

export function checkSelection(table: Table, json: unknown): CheckedSelection {
  const name = Object.hasOwn(readObject(json, 'the selection'), 'except') ? 'except' : 'keys';
  const selection = readObject(json, 'the selection', name === 'keys' ? ['keys'] : ['except', 'filter', 'filters']);
  const keys = readList(selection[name] ?? null, name, LIMITS.cells, (key, at) => readValue(table.key, key, at));
  return name === 'keys' ? { keys } : { keys, filters: readFilters(table, selection) };
}

/** A value that is not null, as text for PostgreSQL. */
export function readValue({ type }: Column, value: unknown, place: string): string {
  const text = type.fromJson(value);
  if (text === undefined) throw mismatch(place, type.wanted, value);
  return text;
}

function readRange(request: Record<string, unknown>): Range {
  const [start, end] = [readCount(request.start, 'start'), readCount(request.end, 'end')];
  if (end > start && end - start <= LIMITS.rows) return { start, end };
  throw mismatch('end', `from 1 to ${LIMITS.rows} more than start`, end);
}

/** By its name. A request without names, as a model with no `supports` sends it, goes by the order of the columns. */
function readColumn({ columns }: Table, { field, column }: Record<string, unknown>, place: string): Column {
  const fields = [...columns.keys()];
  if (field !== undefined) return columns.get(readChoice(field, `${place}.field`, fields))!;
  const numbered = fields[readCount(column, `${place}.column`)];
  if (numbered === undefined) throw mismatch(`${place}.column`, `below ${fields.length}`, column);
  return columns.get(numbered)!;
}

function readZonedColumn(table: Table, members: Record<string, unknown>, place: string): ZonedColumn {
  return { column: readColumn(table, members, place), zone: readZone(members.timeZone ?? 'UTC', `${place}.timeZone`) };
}

function readZone(name: unknown, place: string): Sql {
  const zone = toZone(readText(name, place, 100));
  if (!zone) throw mismatch(place, 'a time zone such as "Europe/Paris"', name);
  return zone;
}

function readSortKey(table: Table, json: unknown, place: string): SortedColumn {
  const key = readObject(json, place, ['column', 'field', 'ascending']);
  const ascending = readChoice(key.ascending, `${place}.ascending`, [true, false]);
  return { column: readColumn(table, key, place), ascending };
}

function readGroup(table: Table, json: unknown, place: string): Grouping {
  const group = readObject(json, place, ['column', 'field', 'period', 'timeZone']);
  const period = readChoice(group.period ?? 'day', `${place}.period`, ['day', 'month', 'year'] as const);
  return { ...readZonedColumn(table, group, place), period };
}

function readGroupKey(key: unknown, place: string): FilterValue {
  if (key === null || typeof key === 'string' || typeof key === 'boolean' || Number.isFinite(key)) {
    return key as FilterValue;
  }
  throw mismatch(place, 'the key of a group', key);
}

function readAggregate(table: Table, json: unknown, place: string): Aggregate {
  const aggregate = readObject(json, place, ['column', 'field', 'aggregate']);
  const column = readColumn(table, aggregate, place);
  return { column, name: readChoice(aggregate.aggregate, `${place}.aggregate`, AGGREGATES[column.type.kind]) };
}

function readParent(table: Table, parent: unknown, isGrouped: boolean): string | null | undefined {
  if (parent === undefined) return undefined;
  if (!table.parent) throw new TypeError('The request names a parent, but the table is not a tree.');
  if (isGrouped) throw new TypeError('The request has both groups and a parent. A tree cannot be grouped.');
  return parent === null ? null : readValue(table.key, parent, 'parent');
}

function readFilters(table: Table, request: Record<string, unknown>): Filters {
  const text = readText(request.filter ?? '', 'filter', LIMITS.textLength);
  if (text !== '' && table.searched.length === 0) throw new TypeError('No column of the table can be searched.');
  const size = { conditions: 0, listedValues: 0 };
  const byColumn = readList(request.filters, 'filters', LIMITS.conditions, (json, place) => {
    const members = readObject(json, place, ['column', 'field', 'filter', 'timeZone']);
    const target = readZonedColumn(table, members, place);
    const { filter } = members;
    checkFilter(filter, target.column.type.kind, `${place}.filter`);
    checkSize(filter, size, `${place}.filter`);
    return { ...target, filter };
  });
  return { text, byColumn };
}

function checkSize(filter: ColumnFilter, size: { conditions: number; listedValues: number }, place: string): void {
  if (++size.conditions > LIMITS.conditions) {
    throw new TypeError(`The filters have more than ${LIMITS.conditions} conditions.`);
  }
  if ('values' in filter && (size.listedValues += filter.values.length) > LIMITS.listedValues) {
    throw new TypeError(`The filters list more than ${LIMITS.listedValues} values.`);
  }
  for (const [name, operand] of Object.entries(filter)) {
    if (typeof operand === 'string') readText(operand, `${place}.${name}`, LIMITS.textLength);
  }
  if ('filters' in filter) filter.filters.forEach((part, at) => checkSize(part, size, `${place}.filters[${at}]`));
}
