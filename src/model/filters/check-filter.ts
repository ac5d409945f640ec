import type { ColumnFilter, FilterKind } from './column-filter.js';
import { parseDay } from './days.js';
import { isDecimalText } from './decimals.js';

type Operator = ColumnFilter['op'];

const FOR_ANY_KIND: readonly Operator[] = ['equals', 'notEquals', 'in', 'notIn', 'blank', 'notBlank', 'and', 'or'];
const FOR_ORDERED_KINDS: readonly Operator[] = ['lessThan', 'atMost', 'greaterThan', 'atLeast', 'between'];
const FOR_TEXT: readonly Operator[] = ['contains', 'notContains', 'startsWith', 'endsWith'];
const MAX_NESTING = 8;

const OPERANDS: Record<FilterKind, { readonly wanted: string; readonly fits: (value: unknown) => boolean }> = {
  text: { wanted: 'text', fits: (value) => typeof value === 'string' },
  boolean: { wanted: 'true or false', fits: (value) => typeof value === 'boolean' },
  number: {
    wanted: 'a finite number, or decimal text such as "12.5"',
    fits: (value) => Number.isFinite(typeof value === 'string' && isDecimalText(value) ? Number(value) : value),
  },
  date: {
    wanted: 'a day such as "2025-04-23"',
    fits: (value) => typeof value === 'string' && !Number.isNaN(parseDay(value)),
  },
};

/**
 * Throws a `TypeError` that names the faulty part, unless `filter` is a `ColumnFilter` for this kind of column.
 * `place` is what the message calls the filter, such as `filters.price`. A member that the operator does not have is
 * a fault too, since a misspelt end of a range would otherwise be taken for an open one.
 */
export function checkFilter(filter: unknown, kind: FilterKind, place = 'filter'): asserts filter is ColumnFilter {
  checkPart(filter, kind, place, 0);
}

/** The error for a part of some JSON that is not what it must be. */
export function mismatch(place: string, wanted: string, found: unknown): TypeError {
  return new TypeError(`${place} must be ${wanted}, not ${describe(found)}.`);
}

function checkPart(filter: unknown, kind: FilterKind, place: string, depth: number): void {
  if (typeof filter !== 'object' || filter === null || Array.isArray(filter)) {
    throw mismatch(place, 'an object with an op', filter);
  }
  const { op, ...members } = filter as Record<string, unknown>;
  const operators = operatorsFor(kind);
  const operator = operators.find((other) => other === op);
  if (!operator) throw mismatch(`${place}.op`, `one of ${operators.join(', ')} for a ${kind} column`, op);

  const names = membersOf(operator);
  const stray = Object.keys(members).find((name) => !names.includes(name) && members[name] !== undefined);
  if (stray !== undefined) {
    const allowed = names.join(' and ') || 'nothing else';
    throw new TypeError(`${place} has ${describe(stray)}, but "${operator}" takes ${allowed}.`);
  }
  for (const name of names) {
    const [member, at] = [members[name], `${place}.${name}`];
    if (name === 'filters') checkParts(member, kind, at, depth + 1);
    else if (name === 'values') checkValues(member, kind, at);
    else if (name === 'value' || (member ?? null) !== null) checkOperand(member, kind, at);
  }
}

function checkParts(parts: unknown, kind: FilterKind, place: string, depth: number): void {
  if (!Array.isArray(parts) || parts.length === 0) throw mismatch(place, 'a list of one or more filters', parts);
  if (depth > MAX_NESTING) throw new TypeError(`${place} is nested more than ${MAX_NESTING} deep.`);
  for (const [index, part] of parts.entries()) checkPart(part, kind, `${place}[${index}]`, depth);
}

/** Any column may hold stray text, which its list of values then offers. */
function checkValues(values: unknown, kind: FilterKind, place: string): void {
  if (!Array.isArray(values)) throw mismatch(place, 'a list', values);
  for (const [index, value] of (values as unknown[]).entries()) {
    const isTextLike = kind === 'text' && (typeof value === 'boolean' || Number.isFinite(value));
    if (value !== null && typeof value !== 'string' && !isTextLike) checkOperand(value, kind, `${place}[${index}]`);
  }
}

function checkOperand(value: unknown, kind: FilterKind, place: string): void {
  if (!OPERANDS[kind].fits(value)) throw mismatch(place, OPERANDS[kind].wanted, value);
}

function operatorsFor(kind: FilterKind): readonly Operator[] {
  if (kind === 'boolean') return FOR_ANY_KIND;
  return [...(kind === 'text' ? FOR_TEXT : FOR_ORDERED_KINDS), ...FOR_ANY_KIND];
}

function membersOf(operator: Operator): readonly string[] {
  if (operator === 'blank' || operator === 'notBlank') return [];
  if (operator === 'between') return ['from', 'to'];
  if (operator === 'in' || operator === 'notIn') return ['values'];
  return operator === 'and' || operator === 'or' ? ['filters'] : ['value'];
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return 'a bigint';
  if (value instanceof Date) return 'a Date';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
