// The answers to requests, from records in memory, by the grid's own filters and plain loops.
import { foldText } from '../../../src/base/fold.js';
import { compileFilter } from '../../../src/model/filters/compile-filter.js';
import { compareDecimals } from '../../../src/model/filters/decimals.js';
import { filterValueReader } from '../../../src/model/filters/filter-value.js';
import { compareValues, isBlank } from '../../../src/variant/order.js';
import { FIELDS, NAMES } from './samples.js';

export function passing(records, { filter = '', filters = [] }) {
  const tests = filters.map(({ field, filter, timeZone }) => {
    const test = compileFilter(filter, { kind: FIELDS[field].kind, timeZone });
    return (record) => test(record[field]);
  });
  const searched = NAMES.filter((name) => FIELDS[name].type === 'text');
  const isFound = (record) => searched.some((name) => foldText(record[name] ?? '').includes(foldText(filter)));
  return records.filter((record) => isFound(record) && tests.every((test) => test(record)));
}

/** Blanks come last in both directions. */
export function compare(kind, a, b, ascending = true) {
  if (isBlank(a) || isBlank(b)) return isBlank(a) - isBlank(b);
  const [left, right] = ascending ? [a, b] : [b, a];
  if (kind === 'date') return Date.parse(`${left.replace(/Z$/, '')}Z`) - Date.parse(`${right.replace(/Z$/, '')}Z`);
  return kind === 'number' ? compareDecimals(String(left), String(right)) : compareValues(left, right);
}

export function sorted(records, sort) {
  const keys = [...sort, { field: 'id', ascending: sort.at(-1)?.ascending ?? true }];
  return records.toSorted((a, b) =>
    keys.reduce(
      (order, { field, ascending }) => order || compare(FIELDS[field].kind, a[field], b[field], ascending),
      0,
    ),
  );
}

export function groupBy(records, { field, period = 'day', timeZone }) {
  const { kind } = FIELDS[field];
  const read = filterValueReader({ kind, timeZone });
  const groups = new Map();
  for (const record of records) {
    let key = read(record[field]);
    if (kind === 'date' && key !== null) {
      key = { day: key, month: `${key.slice(0, 7)}-01`, year: `${key.slice(0, 4)}-01-01` }[period];
    }
    groups.set(key, [...(groups.get(key) ?? []), record]);
  }
  return new Map([...groups].sort(([a], [b]) => compare(kind, a, b)));
}

const SCALE = 25;
const toScaled = (value) => {
  const [whole, fraction = ''] = String(value).split('.');
  return BigInt(whole + fraction.padEnd(SCALE, '0'));
};

/** Sums are exact. */
export function aggregate(records, { field, aggregate: name }) {
  const { kind } = FIELDS[field];
  const values = records.map((record) => record[field]).filter((value) => !isBlank(value));
  if (name === 'count') return values.length;
  if (values.length === 0) return null;
  const read = kind === 'number' ? filterValueReader({ kind }) : (value) => value;
  if (name === 'min' || name === 'max') return read(values.sort((a, b) => compare(kind, a, b, name === 'min'))[0]);
  const sum = read(`${values.reduce((total, value) => total + toScaled(value), 0n)}e-${SCALE}`);
  return name === 'sum' ? sum : Number(sum) / values.length;
}

/** Whether the result comes from floating-point arithmetic, whose last digits depend on the order of the rows. */
export function isApproximate({ field, aggregate: name }) {
  return name === 'mean' || (name === 'sum' && ['real', 'double precision'].includes(FIELDS[field].type));
}
