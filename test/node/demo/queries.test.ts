import { PGlite } from '@electric-sql/pglite';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createTable } from '../../../demo/pages/database/create-table.js';
import { fetchParts, writePart } from '../../../demo/pages/database/queries.js';

const FIELDS = ['id', 'name', 'material', 'stock', 'price'];
const ODD_NAMES = ['100% wool pad', 'Tie_rod', 'Back\\plate', "Plumber's tape"];
const postgres = new PGlite();
const fetch = (request) =>
  fetchParts(postgres, { start: 0, end: 100, sort: [], filter: '', signal: new AbortController().signal, ...request });
let parts;

beforeAll(async () => {
  await createTable(postgres, 60);
  for (const [index, name] of ODD_NAMES.entries()) await writePart(postgres, { id: index + 1 }, 1, name);
  parts = (await postgres.query('SELECT * FROM parts ORDER BY id')).rows;
}, 120_000);
afterAll(() => postgres.close());

test('pages fit together into the sorted, filtered table', async () => {
  const key = fc.record({ column: fc.constantFrom(0, 2, 3, 4), ascending: fc.boolean() });
  const filters = fc.constantFrom('', 'STEEL', 'nut', 'r');
  await fc.assert(
    fc.asyncProperty(
      fc.array(key, { maxLength: 2 }),
      filters,
      fc.integer({ min: 7, max: 30 }),
      async (sort, filter, size) => {
        const keys = [...sort, { column: 0, ascending: sort.at(-1)?.ascending ?? true }];
        const order = (a, b) => {
          const { column, ascending } = keys.find(({ column }) => a[FIELDS[column]] !== b[FIELDS[column]]);
          return a[FIELDS[column]] < b[FIELDS[column]] === ascending ? -1 : 1;
        };
        const passes = (part) => `${part.name}\n${part.material}`.toLowerCase().includes(filter.toLowerCase());
        const expected = parts.filter(passes).sort(order);
        for (let start = 0; start <= expected.length; start += size) {
          const end = start + size;
          expect(await fetch({ sort, filter, start, end })).toEqual({
            rows: expected.slice(start, end),
            total: expected.length,
          });
        }
      },
    ),
    { seed: 1, numRuns: 30 },
  );
});

test.each(['%', '_', '\\', "'"])('%s in the filter is only text', async (filter) => {
  const { rows } = await fetch({ filter });
  expect(rows.map(({ name }) => name)).toEqual(ODD_NAMES.filter((name) => name.includes(filter)));
});

test('a column must be one of the list', async () => {
  await expect(fetch({ sort: [{ column: 9, ascending: true }] })).rejects.toThrow('no column 9');
  await expect(writePart(postgres, parts[0], -1, 0)).rejects.toThrow('no column -1');
});

test('a refused write says why and changes nothing', async () => {
  await expect(writePart(postgres, parts[0], 3, -1)).rejects.toThrow('stock_is_not_negative');
  await expect(writePart(postgres, parts[0], 4, NaN)).rejects.toThrow('price_is_from_0_to_10000');
  await expect(writePart(postgres, { id: 61 }, 3, 1)).rejects.toThrow('Part 61 is no longer');
  expect((await fetch()).rows).toEqual(parts);
});

test('an aborted request is not run', async () => {
  await expect(fetch({ signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});
