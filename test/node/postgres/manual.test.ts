import { once } from 'node:events';
import { PGlite } from '@electric-sql/pglite';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { columnFilters, grouping, totals, undoHistory } from 'wexview';
import { exampleModule, exampleStatements } from '../../scripts/server-example.js';
import { startEngine } from '../engine/harness.js';

const postgres = new PGlite();
vi.mock('pg', () => ({
  Pool: class {
    on = () => this;
    query = (text, values) => postgres.query(text, values);
  },
}));
let server, client;

beforeAll(async () => {
  for (const statement of exampleStatements()) await postgres.query(statement);
  await postgres.query(`INSERT INTO parts
    SELECT 9007199254740992 + n, 'part ' || n, 'steel', 1, CASE WHEN n > 1 THEN date '2025-04-01' END, n = 250
    FROM generate_series(0, 250) n`);
  vi.stubEnv('PORT', '0');
  ({ server } = await import(exampleModule('server')));
  if (!server.listening) await once(server, 'listening');
  const { fetch } = globalThis;
  vi.stubGlobal('fetch', (path, options) => fetch(`http://127.0.0.1:${server.address().port}${path}`, options));
  client = await import(exampleModule('createModel'));
}, 120_000);

afterAll(async () => {
  server.close();
  await postgres.close();
});

test("the manual's model and server, over HTTP, edit exactly the record and cell that were meant", async () => {
  const model = client.createModel();
  const { view, engine, frame } = startEngine(model, { columns: client.columns, features: client.features });
  const until = (read) => expect.poll(() => (frame(), read()), { timeout: 20_000 });
  const type = (row, column, text) => {
    view.editItem(row, column);
    engine.editing.setDraft(text);
    expect(view.commitEdit(), engine.editing.edit?.error).toBe(true);
  };
  const stored = async () =>
    (await postgres.query('SELECT id::text, name, price::text, added::text FROM parts ORDER BY id LIMIT 2')).rows;
  await until(() => view.getRowCount()).toBe(250);
  expect(model.getRowData(1)).toEqual({
    id: '9007199254740993',
    name: 'part 1',
    material: 'steel',
    price: '1.00',
    added: null,
  });

  type(1, 1, 'renamed');
  type(1, 3, '9999999999.99');
  type(1, 4, '2025-04-23');
  await until(stored).toEqual([
    { id: '9007199254740992', name: 'part 0', price: '1.00', added: null },
    { id: '9007199254740993', name: 'renamed', price: '9999999999.99', added: '2025-04-23' },
  ]);

  // The server stores 2.50, which undo must not take for someone else's change.
  type(1, 3, '2.5');
  await until(() => model.getValue(1, 3)).toBe('2.50');
  await view.sortBy([{ column: 0, ascending: false }]);
  await until(() => model.getValue(0, 1)).toBe('part 249');
  await view.feature(undoHistory).undo();
  expect((await stored())[1].price).toBe('9999999999.99');
  await view.sortBy([]);
  await until(() => model.getValue(0, 1)).toBe('part 0');

  await postgres.query(`UPDATE parts SET name = 'theirs' WHERE name = 'part 0'`);
  type(0, 1, 'mine');
  await until(() => frame().status.problem?.error.message).toContain('Someone else has changed the name');
  await until(() => model.getValue(0, 1)).toBe('theirs');

  await view.feature(grouping).setGroups(['added']);
  await until(() => frame().rows.map(({ cells }) => cells[3].value)).toEqual(['248', '9999999999.99', '1']);
  await view.feature(columnFilters).set('name', { op: 'startsWith', value: 'PART 24' });
  expect(await view.feature(totals).getTotals()).toEqual({ count: 11, values: { price: 11 } });
  await view.feature(columnFilters).set('name', null);
  await view.feature(grouping).setGroups([]);
  await until(() => model.getValue(1, 1)).toBe('renamed');

  view.selectAll();
  view.unselect(1);
  await client.archiveSelected(model);
  await until(() => [view.getRowCount(), model.getValue(0, 1), view.getSelections()]).toEqual([1, 'renamed', []]);
});

test("the manual's component renders its grid", () => {
  expect(renderToString(createElement(client.Parts))).toMatch(/aria-label="Parts".*Material/);
});

test('the server says what is wrong with a request', async () => {
  const post = async (path, body) => {
    const response = await fetch(path, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
    return [response.status, await response.text()];
  };
  expect(await post('/parts/rows', '{')).toEqual([400, 'The request is not JSON.']);
  expect(await post('/parts/values', '{"start":0,"end":9,"field":"archived"}')).toEqual([
    400,
    'request.field must be one of id, name, material, price, added, not "archived".',
  ]);
  expect((await post('/parts', '{}'))[0]).toBe(404);
});
