import { foldText } from '../../base/fold.js';
import type { CellValue } from '../../variant/value.js';
import type { ColumnFilter, FilteredColumn } from './column-filter.js';
import { dayReader, parseDay } from './days.js';
import { compareDecimals, isDecimalText } from './decimals.js';
import { filterValueReader } from './filter-value.js';

export type ValueTest = (value: CellValue) => boolean;

/** Negative if a value is below some operand, positive if above, 0 if equal, and NaN if it is blank or of another kind. */
type Comparison = (value: CellValue) => number;

/**
 * Turns a filter that `checkFilter` has accepted for the column's kind into a test of one value. Operands are read
 * here, once, so the test costs a constant for a number, a date or a set, and the text's length for text.
 */
export function compileFilter(filter: ColumnFilter, column: FilteredColumn): ValueTest {
  switch (filter.op) {
    case 'blank':
      return compileFilter({ op: 'in', values: [null] }, { kind: 'text' });
    case 'notBlank':
      return negate(compileFilter({ op: 'blank' }, column));
    case 'contains':
      return textTest(filter.value, (text, wanted) => text.includes(wanted));
    case 'notContains':
      return negate(compileFilter({ ...filter, op: 'contains' }, column));
    case 'startsWith':
      return textTest(filter.value, (text, wanted) => text.startsWith(wanted));
    case 'endsWith':
      return textTest(filter.value, (text, wanted) => text.endsWith(wanted));
    case 'equals':
      if (column.kind === 'text') return textTest(String(filter.value), (text, wanted) => text === wanted);
      return compileFilter({ op: 'in', values: [filter.value] }, column);
    case 'notEquals':
      return negate(compileFilter({ ...filter, op: 'equals' }, column));
    case 'lessThan': {
      const compare = comparisonWith(filter.value, column);
      return (value) => compare(value) < 0;
    }
    case 'greaterThan': {
      const compare = comparisonWith(filter.value, column);
      return (value) => compare(value) > 0;
    }
    case 'atMost':
      return rangeTest(null, filter.value, column);
    case 'atLeast':
      return rangeTest(filter.value, null, column);
    case 'between':
      return rangeTest(filter.from ?? null, filter.to ?? null, column);
    case 'in': {
      const read = filterValueReader(column);
      const listed = new Set(filter.values.map(read));
      return (value) => listed.has(read(value));
    }
    case 'notIn':
      return negate(compileFilter({ ...filter, op: 'in' }, column));
    case 'and':
    case 'or': {
      const tests = filter.filters.map((part) => compileFilter(part, column));
      return filter.op === 'and'
        ? (value) => tests.every((test) => test(value))
        : (value) => tests.some((test) => test(value));
    }
  }
}

function negate(test: ValueTest): ValueTest {
  return (value) => !test(value);
}

function textTest(operand: string, matches: (text: string, wanted: string) => boolean): ValueTest {
  const read = filterValueReader({ kind: 'text' });
  const wanted = foldText(operand);
  return (value) => {
    const text = read(value);
    return typeof text === 'string' && matches(foldText(text), wanted);
  };
}

function rangeTest(from: string | number | null, to: string | number | null, column: FilteredColumn): ValueTest {
  const withFrom = from === null ? null : comparisonWith(from, column);
  const withTo = to === null ? null : comparisonWith(to, column);
  if (withFrom && withTo) return (value) => withFrom(value) >= 0 && withTo(value) <= 0;
  if (withFrom) return (value) => withFrom(value) >= 0;
  return withTo ? (value) => withTo(value) <= 0 : compileFilter({ op: 'notBlank' }, column);
}

function comparisonWith(operand: string | number, { kind, timeZone }: FilteredColumn): Comparison {
  if (kind !== 'date') return numberComparison(String(operand));
  const dayOf = dayReader(timeZone);
  const day = parseDay(String(operand));
  return (value) => dayOf(value) - day;
}

/** Rounding never turns an order round, so digits are read only when both sides round to the same double. */
function numberComparison(operand: string): Comparison {
  const nearest = Number(operand);
  const nearestToOperand = compareDecimals(String(nearest), operand);
  return (value) => {
    if (typeof value === 'number') return value === nearest ? nearestToOperand : value - nearest;
    if (typeof value === 'string' && !isDecimalText(value)) return value.endsWith('Infinity') ? Number(value) : NaN;
    if (typeof value !== 'string' && typeof value !== 'bigint') return NaN;
    return Number(value) - nearest || compareDecimals(String(value), operand);
  };
}
