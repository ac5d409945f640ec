import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFilter } from '../../../src/model/filters/check-filter.js';
import { compileFilter } from '../../../src/model/filters/compile-filter.js';
import { dayReader, formatDay } from '../../../src/model/filters/days.js';
import { canonicalDecimal, compareDecimals } from '../../../src/model/filters/decimals.js';
import { filterValueReader } from '../../../src/model/filters/filter-value.js';

function passing(values, filter, kind, timeZone?) {
  checkFilter(filter, kind);
  return values.filter(compileFilter(filter, { kind, timeZone }));
}

test('text is matched as people type it, a set takes it as it is, and negations pass blanks', () => {
  const towns = ['Orléans', 'ORLEANS', 'New Orleans', '100%', '', null];
  expect(passing(towns, { op: 'equals', value: 'orleans' }, 'text')).toEqual(['Orléans', 'ORLEANS']);
  expect(passing(towns, { op: 'endsWith', value: ' orléans' }, 'text')).toEqual(['New Orleans']);
  expect(passing(towns, { op: 'notContains', value: 'orl' }, 'text')).toEqual(['100%', '', null]);
  expect(passing(towns, { op: 'in', values: ['ORLEANS', null] }, 'text')).toEqual(['ORLEANS', '', null]);
  const either = { op: 'or', filters: [{ op: 'blank' }, { op: 'startsWith', value: '1' }] };
  expect(passing(towns, either, 'text')).toEqual(['100%', '', null]);
});

test('numbers, bigints and decimal text are compared exactly, and a range may be open', () => {
  const ids = [9007199254740992, 9007199254740993n, '9007199254740993.00', '9007199254740993.01', NaN, 'n/a', null];
  expect(passing(ids, { op: 'equals', value: '9007199254740993' }, 'number')).toEqual(ids.slice(1, 3));
  expect(passing(ids, { op: 'lessThan', value: '9007199254740993' }, 'number')).toEqual(ids.slice(0, 1));
  expect(passing(ids, { op: 'greaterThan', value: 9007199254740992 }, 'number')).toEqual(ids.slice(1, 4));
  expect(passing(ids, { op: 'between', to: '9007199254740993' }, 'number')).toEqual(ids.slice(0, 3));
  expect(passing(ids, { op: 'in', values: ['n/a', null] }, 'number')).toEqual(ids.slice(4));
  expect(passing([0.1, '0.10', -0, Infinity], { op: 'between', from: 0, to: 0.1 }, 'number')).toEqual([
    0.1,
    '0.10',
    -0,
  ]);
});

test('decimals order as the integers that they are scaled from, and have one form each', () => {
  const scaled = fc.tuple(fc.bigInt(-(10n ** 22n), 10n ** 22n), fc.integer({ min: -25, max: 5 }));
  fc.assert(
    fc.property(scaled, scaled, ([a, aPower], [b, bPower]) => {
      const [left, right] = [`${a}e${aPower}`, `${b}e${bPower}`];
      const difference = a * 10n ** BigInt(aPower + 25) - b * 10n ** BigInt(bPower + 25);
      expect(compareDecimals(left, right)).toBe(Math.sign(Number(difference)));
      expect(compareDecimals(String(canonicalDecimal(left)), left)).toBe(0);
      expect(canonicalDecimal(`${a * 100n}e${aPower - 2}`)).toBe(canonicalDecimal(left));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('dates are whole days in the zone of their column, and text without an offset never shifts', () => {
  const dates = [new Date('2024-06-15T06:59:59.999Z'), '2024-06-15T07:00:00Z', '2024-06-15', '2024-06-15 23:59', null];
  const on15th = { op: 'between', from: '2024-06-15', to: '2024-06-15' };
  expect(passing(dates, on15th, 'date', 'America/Los_Angeles')).toEqual(dates.slice(1, 4));
  expect(passing(dates, on15th, 'date', 'UTC')).toEqual(dates.slice(0, 4));
  expect(dates.map(filterValueReader({ kind: 'date', timeZone: 'Pacific/Honolulu' }))).toEqual([
    '2024-06-14',
    '2024-06-14',
    '2024-06-15',
    '2024-06-15',
    null,
  ]);
});

test.each(['America/Sao_Paulo', 'Pacific/Apia', 'Asia/Kathmandu'])('days in %s are those of Intl', (timeZone) => {
  const [dayOf, format] = [dayReader(timeZone), new Intl.DateTimeFormat('sv-SE', { timeZone })];
  const times = Array.from({ length: 6000 }, (_, step) => Date.UTC(2011, 9, 1) + step * 2_220_000);
  expect(times.map((time) => formatDay(dayOf(time)))).toEqual(times.map((time) => format.format(time)));
});

test.each([
  [null, 'text', 'filter must be an object with an op, not null.'],
  [{ op: 'contains', value: '1' }, 'number', /^filter.op must be one of lessThan, .* number column, not "contains"/],
  [{ op: 'between', min: 1 }, 'number', 'filter has "min", but "between" takes from and to.'],
  [{ op: 'atMost', value: '1,5' }, 'number', /^filter.value must be a finite number, .* not "1,5"/],
  [{ op: 'equals', value: '2025-02-30' }, 'date', 'filter.value must be a day such as "2025-04-23", not "2025-02-30".'],
  [{ op: 'or', filters: [{ op: 'in', values: [new Date()] }] }, 'date', /^filter.filters\[0].values\[0] .* a Date/],
  [{ op: 'and', filters: [] }, 'text', 'filter.filters must be a list of one or more filters, not an empty list.'],
])('a bad filter is refused with its place: %j', (filter, kind, message) => {
  expect(() => checkFilter(filter, kind)).toThrow(message);
});
