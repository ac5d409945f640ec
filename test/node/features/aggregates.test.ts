import { expect, test, vi } from 'vitest';
import { ArrayModel, grouping, totals } from '../../../src/index.js';
import { randomSource, startEngine } from '../engine/harness.js';

function start(rows, aggregate, { by = ['kind'], getChildren, amount = 'amount' } = {}) {
  const model = new ArrayModel(rows, ['kind', amount], { getChildren });
  const columns = [
    { id: 'kind', title: 'Kind', modelColumn: 0 },
    { id: 'amount', title: 'Amount', modelColumn: 1, aggregate },
  ];
  const scene = startEngine(model, { columns, features: [grouping({ by }), totals()] });
  return { ...scene, model, total: async () => (await scene.view.feature(totals).getTotals()).values.amount };
}

test.each([
  ['sum', 12],
  ['mean', 3],
  ['min', -1],
  ['max', 10],
  ['count', 4],
  [(values) => values.toSorted((a, b) => a - b).join(), '-1,0,3,10'],
])('%s is of the rows that are not blank, and not of the groups', async (aggregate, expected) => {
  const amounts = { a: [10, null], b: [-1, 0, 3, NaN], c: [null] };
  const rows = Object.entries(amounts).flatMap(([kind, list]) => list.map((amount) => ({ kind, amount })));
  expect(await start(rows, aggregate).total()).toBe(expected);
});

test('the subtotals of a tree are not counted twice', async () => {
  const rows = [{ kind: 'all', amount: 3, parts: [1, 2].map((amount) => ({ kind: 'part', amount })) }];
  expect(await start(rows, 'sum', { by: [], getChildren: (row) => row.parts }).total()).toBe(3);
});

test('a sum does not drift, whatever values have passed through it', async () => {
  const rows = Array.from({ length: 100 }, (_, at) => ({ kind: `k${at % 3}`, amount: 0.1 }));
  const { model, total } = start(rows, 'sum');
  const random = randomSource(1);
  const set = (row, amount) => {
    row.amount = amount;
    model.valueChanged(row, 1);
    return total();
  };
  for (let round = 0; round < 2000; round++) {
    const row = rows[random(rows.length)];
    await set(row, [1e20, -1e-9, Infinity, 1 / 3, random(1e9) / 7][random(5)]);
    expect(await set(row, 0.1)).toBe(10);
  }
});

test.each(['sum', 'mean', 'max'])('one changed value reads at most its own group again (%s)', async (aggregate) => {
  const rows = Array.from({ length: 20_000 }, (_, at) => ({ kind: `k${at % 100}`, amount: at }));
  const get = vi.fn((row) => row.amount);
  const { model, total } = start(rows, aggregate, { amount: { get, type: 'double' } });
  await total();
  get.mockClear();
  Object.assign(rows.at(-1), { kind: 'k0', amount: -1 });
  model.itemChanged(rows.at(-1));
  const sum = rows.reduce((sum, { amount }) => sum + amount, 0);
  expect(await total()).toBe({ sum, mean: sum / rows.length, max: 19_998 }[aggregate]);
  expect(get.mock.calls.length).toBeLessThan(410);
});
