/**
 * A cell's value as plain JSON. A blank is `null`, a date is its day as `'2025-04-23'`, and a number that JavaScript
 * would round is decimal text, such as `'9007199254740993'`.
 */
export type FilterValue = string | number | boolean | null;

/**
 * What one column's values must be for their rows to be shown. It is plain JSON, the same in view state and in a
 * request to a server.
 *
 * - Text is matched without regard to case and accents, except by `in` and `notIn`, which take it as it is.
 * - Numbers are compared exactly. Give one that JavaScript would round as decimal text.
 * - Dates are compared by whole days in the column's time zone, and given as `'2025-04-23'`.
 * - A blank passes only `blank`, an `in` that lists `null`, and the negations, each of which passes exactly the values
 *   that its opposite fails.
 */
export type ColumnFilter =
  | { readonly op: 'blank' | 'notBlank' }
  /** For text. */
  | { readonly op: 'contains' | 'notContains' | 'startsWith' | 'endsWith'; readonly value: string }
  /** For any column. For dates they mean "on" and "not on". */
  | { readonly op: 'equals' | 'notEquals'; readonly value: string | number | boolean }
  /** For numbers and dates. */
  | { readonly op: 'lessThan' | 'atMost' | 'greaterThan' | 'atLeast'; readonly value: string | number }
  /** For numbers and dates. Both ends are included, and an end that is left out or `null` is open. */
  | { readonly op: 'between'; readonly from?: string | number | null; readonly to?: string | number | null }
  | { readonly op: 'in' | 'notIn'; readonly values: readonly FilterValue[] }
  /** Of one or more filters. */
  | { readonly op: 'and' | 'or'; readonly filters: readonly ColumnFilter[] };

/** How a column's values are compared. */
export type FilterKind = 'text' | 'number' | 'date' | 'boolean';

/** What a filter must know of its column. */
export interface FilteredColumn {
  readonly kind: FilterKind;
  /** Where the days of a date column begin and end, by a name that `Intl` knows. By default, the local zone. */
  readonly timeZone?: string | undefined;
}

const NUMBER_TYPES = ['long', 'longlong', 'ulonglong', 'double', 'number', 'integer', 'decimal'];

/** The kind for a type name, as a model's `getColumnType` gives it. A type that is not built in is text. */
export function filterKindOf(type: string): FilterKind {
  if (NUMBER_TYPES.includes(type)) return 'number';
  if (type === 'datetime' || type === 'date') return 'date';
  return type === 'bool' || type === 'boolean' ? 'boolean' : 'text';
}
