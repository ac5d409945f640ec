import type { ColumnFilter, FilterValue } from '../model/filters/column-filter.js';
import { parseDay } from '../model/filters/days.js';
import { compareDecimals } from '../model/filters/decimals.js';
import { filterValueReader } from '../model/filters/filter-value.js';
import type { Column } from './column.js';
import { COLUMN_TYPES } from './column-types.js';
import { dayOf, isWithinDays } from './days-sql.js';
import { matchText, type TextMatch } from './fold-sql.js';
import { allOf, anyOf, type Sql, sql, trusted } from './sql.js';
import type { Table } from './table.js';

/** A column, with the time zone of its days. */
export interface ZonedColumn {
  readonly column: Column;
  readonly zone: Sql;
}

export interface Filters {
  readonly text: string;
  readonly byColumn: readonly (ZonedColumn & { readonly filter: ColumnFilter })[];
}

type Comparison = '<' | '<=' | '>' | '>=';

/** What a row of `t` must meet to pass the filter text and the column filters. Empty if there are none. */
export function conditionsOf(table: Table, { text, byColumn }: Filters): Sql[] {
  const conditions = byColumn.map(({ filter, ...target }) => toCondition(table, target, filter));
  if (text === '') return conditions;
  const search = table.searched.map((column) => textCondition(table, column, 'contains', text));
  return [...conditions, anyOf(search)];
}

/** True for exactly the values that `compileFilter` passes, and false or NULL for the rest. */
export function toCondition(table: Table, target: ZonedColumn, filter: ColumnFilter): Sql {
  const { column } = target;
  const opposite = (other: ColumnFilter): Sql => sql`((${toCondition(table, target, other)}) IS NOT TRUE)`;
  switch (filter.op) {
    case 'blank':
      return column.isBlank;
    case 'notBlank':
      return column.isFilled;
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return textCondition(table, column, filter.op, filter.value);
    case 'notContains':
      return opposite({ ...filter, op: 'contains' });
    case 'equals':
      if (column.type.kind === 'text') return textCondition(table, column, 'equals', String(filter.value));
      return setCondition(target, [filter.value]);
    case 'notEquals':
      return opposite({ ...filter, op: 'equals' });
    case 'lessThan':
      return compare(target, '<', filter.value);
    case 'atMost':
      return compare(target, '<=', filter.value);
    case 'greaterThan':
      return compare(target, '>', filter.value);
    case 'atLeast':
      return compare(target, '>=', filter.value);
    case 'between': {
      const { from = null, to = null } = filter;
      return allOf([
        from === null ? column.isFilled : compare(target, '>=', from),
        ...(to === null ? [] : [compare(target, '<=', to)]),
      ]);
    }
    case 'in':
      return setCondition(target, filter.values);
    case 'notIn':
      return opposite({ ...filter, op: 'in' });
    case 'and':
      return allOf(filter.filters.map((part) => toCondition(table, target, part)));
    case 'or':
      return anyOf(filter.filters.map((part) => toCondition(table, target, part)));
  }
}

function textCondition(table: Table, column: Column, match: TextMatch, operand: string): Sql {
  return allOf([column.isFilled, matchText(column.type.toText(column.value), match, operand, table.foldFunction)]);
}

function setCondition({ column, zone }: ZonedColumn, values: readonly FilterValue[]): Sql {
  const { kind } = column.type;
  const listed = values.map(filterValueReader({ kind, timeZone: 'UTC' }));
  const texts = listed.flatMap((value) => (value === null ? [] : (textOfMember(column, value) ?? [])));
  const blank = listed.includes(null) ? [column.isBlank] : [];
  if (texts.length === 0) return anyOf(blank);
  if (kind !== 'date') {
    const among = isFloat(column) ? sql`${asDouble(column)} = ANY(${texts}::float8[])` : column.isAmong(texts);
    return anyOf([...blank, among]);
  }
  const days = texts.every((text) => !Number.isNaN(parseDay(text))) ? texts.toSorted() : [];
  const bounds = days[0] ? [isWithinDays(column, zone, sql`${days[0]}::date`, sql`${days.at(-1)!}::date`)] : [];
  return anyOf([...blank, allOf([...bounds, sql`${dayOf(column, zone)} = ANY(${texts}::date[])`])]);
}

/** `undefined` for a value that the column cannot hold, and that so matches nothing. */
function textOfMember(column: Column, value: string | number | boolean): string | undefined {
  const { kind, fromJson } = column.type;
  if (kind === 'date') return COLUMN_TYPES.date.fromJson(value);
  if (kind !== 'number') return fromJson(value) === String(value) ? String(value) : undefined;
  // A number is text here only if no double prints as it.
  if (isFloat(column) && typeof value === 'string' && !value.endsWith('Infinity')) return undefined;
  return fromJson(String(value));
}

function compare({ column, zone }: ZonedColumn, comparison: Comparison, operand: string | number): Sql {
  const text = String(operand);
  const [isAbove, isStrict] = [comparison.startsWith('>'), comparison.length === 1];
  if (column.type.kind === 'date') {
    const day = isStrict ? sql`(${text}::date ${isAbove ? sql`+` : sql`-`} 1)` : sql`${text}::date`;
    return isAbove ? isWithinDays(column, zone, day, null) : isWithinDays(column, zone, null, day);
  }
  if (!isFloat(column)) {
    // Against a numeric, an integer column would be converted row by row, and its index would be of no use.
    const integer = column.typeName === 'numeric' ? undefined : COLUMN_TYPES.bigint.fromJson(text);
    const bound = integer === undefined ? sql`${text}::numeric` : sql`${integer}::bigint`;
    return allOf([column.isFilled, sql`${column.value} ${trusted(comparison)} ${bound}`]);
  }
  // The double nearest to the operand may itself lie on either side of it.
  const nearest = String(Number(text));
  const side = compareDecimals(nearest, text);
  const includesNearest = side === 0 ? !isStrict : side > 0 === isAbove;
  const operator = trusted((isAbove ? '>' : '<') + (includesNearest ? '=' : ''));
  return allOf([column.isFilled, sql`${asDouble(column)} ${operator} ${nearest}::float8`]);
}

function isFloat({ typeName }: Column): boolean {
  return typeName === 'real' || typeName === 'double precision';
}

/** The number that the browser gets. A `real` that prints as 0.1 would otherwise become 0.10000000149. */
export function asDouble({ typeName, value }: Column): Sql {
  return typeName === 'real' ? sql`${value}::text::float8` : value;
}
