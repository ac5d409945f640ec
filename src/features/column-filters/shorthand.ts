import type { ColumnFilter } from '../../model/filters/column-filter.js';
import { type Operator, readCondition, toConditions } from './conditions.js';
import type { Operands } from './operands.js';

// A filter as one line of the filter row: text to be contained, or for numbers and dates `5`, `>= 5` and `5..9`.

/** A sign comes before any that it starts with. */
const SIGNS: readonly (readonly [string, Operator])[] = [
  ['!=', 'notEquals'],
  ['<>', 'notEquals'],
  ['<=', 'atMost'],
  ['>=', 'atLeast'],
  ['<', 'lessThan'],
  ['>', 'greaterThan'],
  ['=', 'equals'],
];

/** Throws what to tell the user, if the line cannot be read. */
export function readShorthand(typed: string, operands: Operands): ColumnFilter | null {
  const line = typed.trim();
  if (line === '') return null;
  if (operands.kind === 'text') return { op: 'contains', value: typed };
  // The last two dots of a run, since some locales end a date with one.
  const [, text, end = ''] = /^(.*?)\s*\.\.(?!\.)\s*(.*)$/.exec(line) ?? [];
  if (text !== undefined && (operands.kind === 'date' || !text.endsWith('.'))) {
    return readCondition({ op: 'between', text, end }, operands);
  }
  const [sign, op] = SIGNS.find(([other]) => line.startsWith(other)) ?? ['', 'equals'];
  return readCondition({ op, text: line.slice(sign.length), end: '' }, operands);
}

/** `undefined` for a filter that has no such form. */
export function toShorthand(filter: ColumnFilter | null, operands: Operands): string | undefined {
  if (operands.kind === 'boolean') return undefined;
  if (!filter) return '';
  const condition = 'filters' in filter ? undefined : toConditions(filter, operands)?.list[0];
  if (!condition) return undefined;
  const { op, text, end } = condition;
  if (operands.kind === 'text') return op === 'contains' ? text : undefined;
  if (op === 'between') return `${text}..${end}`;
  const sign = SIGNS.find(([, other]) => other === op)?.[0];
  return sign && (op === 'equals' ? text : `${sign} ${text}`);
}
