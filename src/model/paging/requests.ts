import type { ColumnFilter, FilterValue } from '../filters/column-filter.js';
import type { SortKey } from '../sort-key.js';
import type { RowQuery } from '../virtual-list-model.js';

/** Tells a record from all others, and stays the same when it is edited. Give a large integer as text. */
export type RecordKey = string | number;

export type AggregateName = 'sum' | 'mean' | 'min' | 'max' | 'count';

export type JsonValue = string | number | boolean | null | readonly JsonValue[];

/** A column, by its number in the model and by its name in the records. */
export interface RequestField {
  readonly column: number;
  readonly field: string;
}

export interface RequestFilter extends RequestField {
  readonly filter: ColumnFilter;
  /** Where days begin and end, if the column holds dates. */
  readonly timeZone: string;
}

export interface RequestGroup extends RequestField {
  /** How long a group is, if the column holds dates. By default a day. A group's key is its first day. */
  readonly period?: 'day' | 'month' | 'year' | undefined;
  readonly timeZone: string;
}

export interface RequestAggregate extends RequestField {
  readonly aggregate: AggregateName;
}

/**
 * Asks for one page of one list: the top level, a group's content, or a record's children. The optional members are
 * sent only to a server that has shown that it knows them, by the model's options or by its replies.
 */
export interface PageRequest extends RowQuery {
  /** `field` is the column's name, or `null` for a column that `get` computes. */
  readonly sort: readonly (SortKey & { readonly field?: string | null })[];
  /** The first row wanted. */
  readonly start: number;
  /** One past the last row wanted. */
  readonly end: number;
  /** Aborted when the rows are no longer wanted. A reply that comes anyway is dropped. */
  readonly signal: AbortSignal;
  /** A record must pass all of these, and the filter text. */
  readonly filters?: readonly RequestFilter[];
  /** The levels of grouping, from the top. */
  readonly groups?: readonly RequestGroup[];
  /** The keys of the open group, from the top. Shorter than `groups`, it asks for groups, and otherwise for records. */
  readonly path?: readonly FilterValue[];
  /** To be worked out for each group, and for `totals`. */
  readonly aggregates?: readonly RequestAggregate[];
  /** In a tree: the key of the record whose children are wanted, or `null` for the top level. */
  readonly parent?: RecordKey | null;
  /** What the reply for a neighbouring page gave for this one. */
  readonly cursor?: string;
  /** `false` if the list has been counted since the last refresh, so that `total` and `totals` may be left out. */
  readonly needsTotal?: boolean;
  /** What that count was. A server can use it to reach a late page from the end. */
  readonly knownTotal?: number;
}

export interface PageReply<Row> {
  readonly rows: readonly Row[];
  /** How many rows pass the filter in all. */
  readonly total: number;
}

export interface ReplySummary {
  /** Of records, at any depth. */
  readonly count: number;
  /** One for each of the request's `aggregates`, in order. */
  readonly aggregates?: readonly FilterValue[];
}

export interface ReplyGroup extends ReplySummary {
  readonly key: FilterValue;
}

/** All that a server can say in answer to a `PageRequest`. A `PageReply` is its simplest case. */
export interface ServerReply<Row> {
  /** Empty if groups were asked for. */
  readonly rows: readonly Row[];
  readonly groups?: readonly ReplyGroup[];
  /** How many rows or groups the list has. Without it, the list grows as the user scrolls, up to a short page. */
  readonly total?: number | undefined;
  /** Of all the records that pass the filters. Only the top level gives it. */
  readonly totals?: ReplySummary;
  /** Comes back as the `cursor` of the request for the next page. `null` says that there is none. */
  readonly nextCursor?: string | null | undefined;
  /** Comes back as the `cursor` of the request for the page before. */
  readonly previousCursor?: string | null | undefined;
  /**
   * By field, a value in the form that the server sends and takes, such as `'0.5'` or `'2000-01-01T00:00:00'`. What is
   * typed into a blank cell is written in that form. The model remembers them, so one reply is enough.
   */
  readonly examples?: Readonly<Record<string, FilterValue>>;
}

/** Asks for the distinct values of a column among the records that pass, in ascending order with the blank last. */
export interface ValuesRequest extends RequestField {
  /** Only values whose text contains this. Empty for all. */
  readonly search: string;
  readonly start: number;
  readonly end: number;
  readonly filter: string;
  /** Those of the other columns. */
  readonly filters: readonly RequestFilter[];
  readonly timeZone: string;
  readonly signal: AbortSignal;
}

export interface ValueCount {
  readonly value: FilterValue;
  readonly count: number;
}

export interface ValuesReply {
  readonly values: readonly ValueCount[];
  /** Whether there are values from `end` on. */
  readonly hasMore: boolean;
}

/** One batch of edits, to be stored whole or not at all. */
export interface WriteRequest {
  /** One for each record. */
  readonly changes: readonly {
    readonly key: RecordKey;
    /** The new values, by field. A bigint is decimal text, and a `Date` is ISO text. */
    readonly values: Readonly<Record<string, JsonValue>>;
    /** What the user saw in those fields. If one holds something else by now, someone else has changed it. */
    readonly previous: Readonly<Record<string, JsonValue>>;
  }[];
}

export interface WriteReply<Row> {
  /** The changed records as they were stored, in any order. They replace the model's. */
  readonly rows?: readonly Row[];
}

/** The selected records as plain JSON: some by their keys, or all that pass the filters except some. */
export type RecordSelection =
  | { readonly keys: readonly RecordKey[] }
  | { readonly except: readonly RecordKey[]; readonly filter: string; readonly filters: readonly RequestFilter[] };
