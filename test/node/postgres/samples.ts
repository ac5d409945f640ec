// A table of awkward values, and random requests for it.
import { PostgresTable } from 'wexview/postgres';
import { filterValueReader } from '../../../src/model/filters/filter-value.js';

const INSTANTS = [
  '2024-03-10T07:59:59.999Z',
  '2024-03-10T08:00:00Z',
  '2024-03-31T22:30:00Z',
  '2023-12-31T23:30:00.000001Z',
  '2024-01-01T09:00:00Z',
];
const DAYS = ['2023-12-31', '2024-01-01', '2024-03-09', '2024-03-10', '2024-03-31', '2024-04-01'];
const NUMBERS = [0, -1, 0.1, 1.5, 7, '7.00', '0.10000000000000000001', '9007199254740993', 9007199254740992, 1e21];
const TEXTS = ['o', 'ORLÉ', 'ss', 'ß', '%', '_', '\\', "'", 'й', 'и', 'σ', 'か', 'fi', 'i', 'orleans', 'strasse', ''];

/** By field: the type, the values in the table, and the operands of filters. */
export const FIELDS = {
  id: { type: 'bigint', kind: 'number', operands: NUMBERS },
  town: {
    type: 'text',
    kind: 'text',
    values: ['Orléans', 'orleans', 'STRAẞE', '100%', 'a_b\\c', 'O’Neil', 'Йошкар', 'ΟΔΌΣ', 'がか', 'ﬁn', 'İz', ''],
    operands: TEXTS,
  },
  'odd "name"': { type: 'text', kind: 'text', values: ['constructor', 'b', "x'; --"], operands: TEXTS },
  stock: { type: 'integer', kind: 'number', values: [-1, 0, 7, 2147483647], operands: NUMBERS },
  serial: { type: 'bigint', kind: 'number', values: [7, '9007199254740992', '9007199254740993'], operands: NUMBERS },
  price: {
    type: 'numeric',
    kind: 'number',
    values: ['0.1', '0.10000000000000000001', '7', '7.00', '-1.50', 'NaN'],
    operands: NUMBERS,
  },
  weight: { type: 'double precision', kind: 'number', values: [0.1, 1.5, 7, '-0', 'NaN'], operands: NUMBERS },
  ratio: { type: 'real', kind: 'number', values: [0.1, 1.5, -1], operands: NUMBERS },
  sold: { type: 'boolean', kind: 'boolean', values: [true, false], operands: [true, false] },
  made: { type: 'date', kind: 'date', values: DAYS, operands: DAYS },
  seen: { type: 'timestamptz', kind: 'date', values: INSTANTS, operands: DAYS },
  opens: { type: 'timestamp', kind: 'date', values: INSTANTS.map((text) => text.slice(0, -1)), operands: DAYS },
};
export const NAMES = Object.keys(FIELDS);
export const ZONES = ['UTC', 'America/Los_Angeles', 'Europe/Berlin', 'Pacific/Kiritimati'];

const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

/** Makes the table, half of it another tenant's, and returns the first tenant's view of it. */
export async function createSamples(postgres, random, rowCount) {
  const pick = (list) => list[random(list.length)];
  const definitions = NAMES.map(
    (name) => `${quoted(name)} ${FIELDS[name].type} ${FIELDS[name].type === 'text' ? 'COLLATE "und-x-icu"' : ''}`,
  );
  await postgres.query(`CREATE TABLE samples (${definitions.join()}, tenant integer, secret text, PRIMARY KEY (id))`);
  const rows = Array.from({ length: rowCount * 2 }, (_, at) => ({
    ...Object.fromEntries(NAMES.slice(1).map((name) => [name, pick([...FIELDS[name].values, null])])),
    id: String(9007199254740900n + BigInt(at)),
    tenant: at % 2,
    secret: 'hidden',
  }));
  await postgres.query('INSERT INTO samples SELECT * FROM json_populate_recordset(NULL::samples, $1::text::json)', [
    JSON.stringify(rows),
  ]);
  return new PostgresTable({
    query: (text, values) => postgres.query(text, values),
    table: ['public', 'samples'],
    key: 'id',
    columns: Object.fromEntries(NAMES.map((name) => [name, FIELDS[name].type])),
    where: { text: 'samples.tenant = $1 -- ours', values: [0] },
  });
}

export function randomRequests(random, records) {
  const pick = (list) => list[random(list.length)];
  const some = (most, make) => Array.from({ length: random(most + 1) }, make);
  const distinct = (most) => [...new Set(some(most, () => pick(NAMES)))];
  const reference = (field) => ({ column: NAMES.indexOf(field), field });

  function filterFor(field, timeZone, depth = 0) {
    const { kind, operands } = FIELDS[field];
    const own = {
      text: ['contains', 'notContains', 'startsWith', 'endsWith'],
      boolean: [],
    }[kind] ?? ['lessThan', 'atMost', 'greaterThan', 'atLeast', 'between'];
    const nested = depth < 2 ? ['and', 'or'] : [];
    const op = pick([...own, ...own, ...nested, 'equals', 'notEquals', 'in', 'notIn', 'blank', 'notBlank']);
    const held = () => filterValueReader({ kind, timeZone })(pick(records)[field]);
    if (op === 'blank' || op === 'notBlank') return { op };
    if (op === 'between') return { op, from: pick([...operands, null]), to: pick([...operands, undefined]) };
    if (op === 'in' || op === 'notIn') return { op, values: [...some(3, held), ...some(2, () => pick(operands))] };
    if (op === 'and' || op === 'or') return { op, filters: [0, 1].map(() => filterFor(field, timeZone, depth + 1)) };
    return { op, value: pick(operands) };
  }

  const filters = (most) =>
    distinct(most).map((field) => {
      const timeZone = pick(ZONES);
      return { ...reference(field), filter: filterFor(field, timeZone), timeZone };
    });
  const aggregatesOf = { number: ['sum', 'mean', 'min', 'max', 'count'], boolean: ['count'] };
  return {
    pick,
    filters,
    text: () => (random(4) === 0 ? pick(TEXTS) : ''),
    sort: () => distinct(3).map((field) => ({ ...reference(field), ascending: random(2) === 0 })),
    groups: () =>
      [...new Set([pick(NAMES.slice(1)), ...distinct(1)])].map((field) => ({
        ...reference(field),
        period: pick(['day', 'month', 'year']),
        timeZone: pick(ZONES),
      })),
    aggregates: () =>
      distinct(4).map((field) => ({
        ...reference(field),
        aggregate: pick(aggregatesOf[FIELDS[field].kind] ?? ['min', 'max', 'count']),
      })),
  };
}
