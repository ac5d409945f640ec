import type { ColumnFilter, FilterKind } from '../../model/filters/column-filter.js';
import { compareDecimals } from '../../model/filters/decimals.js';
import type { Operands } from './operands.js';

// A filter as the user writes and reads it.

export type Operator = Exclude<ColumnFilter['op'], 'in' | 'notIn' | 'and' | 'or'>;

/** One condition as it is typed. Only `between` uses `end`. */
export interface Condition {
  readonly op: Operator;
  readonly text: string;
  readonly end: string;
}

export interface Conditions {
  readonly join: 'and' | 'or';
  readonly list: readonly Condition[];
}

const ORDERED = ['equals', 'notEquals', 'lessThan', 'atMost', 'greaterThan', 'atLeast', 'between'] as const;
const TEXTUAL = ['contains', 'notContains', 'equals', 'notEquals', 'startsWith', 'endsWith'] as const;
const DATE_NAMES = {
  equals: 'on',
  notEquals: 'notOn',
  lessThan: 'before',
  atMost: 'onOrBefore',
  greaterThan: 'after',
  atLeast: 'onOrAfter',
} as const;
const VALUES_NAMED = 3;

/** The usual one first. */
export function operatorsFor(kind: FilterKind): Operator[] {
  return [...(kind === 'boolean' ? [] : kind === 'text' ? TEXTUAL : ORDERED), 'blank', 'notBlank'];
}

export function nameOf(op: Operator, { kind, strings }: Operands): string {
  return strings[kind === 'date' && op in DATE_NAMES ? DATE_NAMES[op as keyof typeof DATE_NAMES] : op];
}

export function emptyCondition(kind: FilterKind): Condition {
  return { op: operatorsFor(kind)[0]!, text: '', end: '' };
}

/** `undefined` for a filter that is more than a list of conditions. */
export function toConditions(filter: ColumnFilter, operands: Operands): Conditions | undefined {
  const list: Condition[] = [];
  for (const part of 'filters' in filter ? filter.filters : [filter]) {
    if ('filters' in part || 'values' in part || !operatorsFor(operands.kind).includes(part.op)) return undefined;
    const [first, last] = part.op === 'between' ? [part.from, part.to] : ['value' in part ? part.value : null];
    list.push({ op: part.op, text: operands.toInput(first), end: operands.toInput(last) });
  }
  return { join: filter.op === 'or' ? 'or' : 'and', list };
}

/** Throws what to tell the user of a condition that is unfinished or cannot be read. A range may leave one end open. */
export function readCondition({ op, text, end }: Condition, operands: Operands): ColumnFilter {
  if (op === 'blank' || op === 'notBlank') return { op };
  const read = (typed: string): string | number | null => (typed === '' ? null : operands.fromInput(typed));
  const [from, to] = [read(text), op === 'between' ? read(end) : null];
  if (from === null && to === null) throw new RangeError(operands.strings.enterValue);
  if (op !== 'between') return { op, value: from } as ColumnFilter;
  if (from !== null && to !== null) {
    const isReversed = operands.kind === 'date' ? from > to : compareDecimals(String(from), String(to)) > 0;
    if (isReversed) throw new RangeError(operands.strings.rangeReversed);
  }
  return { op, from, to };
}

export function describe(filter: ColumnFilter, operands: Operands): string {
  const { strings } = operands;
  if ('filters' in filter) {
    const parts = filter.filters.map((part) =>
      'filters' in part ? `(${describe(part, operands)})` : describe(part, operands),
    );
    return parts.join(` ${strings[filter.op]} `);
  }
  if ('values' in filter) {
    const first = filter.values.slice(0, VALUES_NAMED).map((value) => operands.show(value));
    return strings[filter.op === 'in' ? 'oneOf' : 'noneOf'](first, filter.values.length - first.length);
  }
  const name = nameOf(filter.op, operands);
  if (filter.op !== 'between') return 'value' in filter ? `${name} ${operands.showExactly(filter.value)}` : name;
  const { from = null, to = null } = filter;
  if (from === null) return to === null ? strings.notBlank : describe({ op: 'atMost', value: to }, operands);
  if (to === null) return describe({ op: 'atLeast', value: from }, operands);
  return `${name} ${operands.showExactly(from)} ${strings.and} ${operands.showExactly(to)}`;
}
