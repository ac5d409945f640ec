import type { CellValue } from '../../variant/value.js';
import type { ColumnFilter, FilterValue } from '../filters/column-filter.js';
import type { AggregateName, ValueCount, ValuesReply } from './requests.js';

export type { AggregateName, ValueCount };

export type Ability = 'filters' | 'values' | 'groups' | 'aggregates';

/** The filter of one column. */
export interface FilterChoice {
  /** The model column. */
  readonly column: number;
  readonly filter: ColumnFilter;
  /** Where a date column's days begin and end. By default, the browser's zone. */
  readonly timeZone?: string | undefined;
}

/** One level of grouping. */
export interface GroupChoice {
  /** The model column. */
  readonly column: number;
  /** For a date column: how long a group is. By default a day. A group's key is its first day. */
  readonly period?: 'day' | 'month' | 'year' | undefined;
  readonly timeZone?: string | undefined;
}

/** What is worked out for one column, in every group and over all rows. Each skips blanks, `count` included. */
export interface AggregateChoice {
  /** The model column. */
  readonly column: number;
  readonly aggregate: AggregateName;
}

/** A group, or all the rows that pass the filters. */
export interface Summary {
  /** How many records it has, at any depth. `undefined` if the server does not count them. */
  readonly count: number | undefined;
  /**
   * By model column, for the columns given to `setAggregates`. A value is `null` where every cell is blank. It is
   * decimal text where a JavaScript number would round it, and ISO text for a date.
   */
  readonly aggregates: ReadonlyMap<number, CellValue>;
}

export interface ServerGroup extends Summary {
  /** The index of its `GroupChoice`. */
  readonly level: number;
  /** The model column that it groups by. */
  readonly column: number;
  readonly key: FilterValue;
  /** The keys from the top level down, its own included. It names the group for as long as the grouping stays. */
  readonly path: readonly FilterValue[];
  readonly count: number;
}

export interface ValueSearch {
  /** Only values whose plain text contains this, as the `contains` filter matches it. Empty for all. */
  readonly search: string;
  /** How many values to give at most. Servers refuse more than 1,000. */
  readonly limit: number;
  /** How many to skip. By default none. */
  readonly start?: number;
  readonly timeZone?: string | undefined;
  readonly signal: AbortSignal;
}

/**
 * One record, wherever sorting, filtering and fresh pages take it. Holding it keeps only that record in memory. While
 * it is held, `holdRecord` gives this same object for the same record.
 */
export interface RecordHandle {
  /**
   * The latest value that the model has seen, writes under way included. `undefined` if it cannot tell, and the record
   * must then be left alone: the model has no `getKey`, and has dropped the page that the record came in.
   */
  read(column: number): CellValue | undefined;
  /**
   * Whether `read` gives this value, or what the server made of it when it was written: `'12.50'` of `'12.5'`. Use it
   * to tell whether something else has changed a cell.
   */
  holds(column: number, value: CellValue): boolean;
  /** The row that shows it now, or -1 if no page in memory has it. Costs the open groups and pages in memory. */
  findRow(): number;
}

export interface RecordChange {
  readonly record: RecordHandle;
  /** The model column. */
  readonly column: number;
  readonly value: CellValue;
}

/**
 * How features drive a model whose rows are on a server. Its items are row numbers, and with groups it stays one
 * virtual list, whose `flattenedTree` opens and closes them. On a group's row, `getValue` gives a column's aggregate,
 * else the key in the grouped column, and `hasValue` is false for the rest.
 *
 * Every answer that arrives is followed by a `rowsChanged` notification, so read these when drawing and keep no copy.
 */
export interface ServerLink {
  /**
   * Whether the server can do this for a model column, or without one, for any. Offer the user nothing else: the
   * calls below throw a `TypeError` for what is not supported, and change nothing.
   */
  supports(ability: Ability, column?: number): boolean;

  /** Replaces all column filters, and unless they are the same, starts the rows afresh. Check each filter first. */
  setFilters(filters: readonly FilterChoice[]): void;
  /** Replaces the grouping, and unless it is the same, starts the rows afresh with every group closed. */
  setGroups(groups: readonly GroupChoice[]): void;
  /** Replaces the aggregates, one for a column at most. The rows stay, and are fetched again. */
  setAggregates(aggregates: readonly AggregateChoice[]): void;
  /** Resolves once no rows in sight are being waited for, whether they came or failed. */
  settled(): Promise<void>;

  /** `undefined` for a record, and for a row that is not loaded. */
  groupAt(row: number): ServerGroup | undefined;
  /** Opens every group of the first `levels` levels, as it comes into sight, and closes the rest. */
  expandGroups(levels: number): void;
  /** Of all the rows that pass the filters. `undefined` until the server has answered. */
  getTotals(): Summary | undefined;
  /**
   * The distinct values of a column in ascending order, blank last, with how many rows have each among those that
   * pass the filter text and the other columns' filters. `hasMore` says that the limit cut the list short.
   */
  fetchValues(column: number, search: ValueSearch): Promise<ValuesReply>;

  /** `undefined` for a group, and for a row that is not loaded. */
  holdRecord(row: number): RecordHandle | undefined;
  /**
   * Writes to these records, in sight or not, as one batch. The values show at once. If the server then refuses, they
   * are taken back, the view shows why, and the promise resolves to `false`. It does so at once, having written
   * nothing, if the model is read-only or a record cannot be `read`.
   */
  writeRecords(changes: readonly RecordChange[]): Promise<boolean>;
}

/** A symbol, so that a feature need not import `PagedModel`, and no member of a subclass can collide with it. */
export const SERVER_LINK = Symbol('wexview.serverLink');

/** `undefined` unless the model's rows are on a server. */
export function serverLinkOf(model: object): ServerLink | undefined {
  return (model as { [SERVER_LINK]?: ServerLink })[SERVER_LINK];
}
