import { describe, expect, test } from 'vitest';
import { node, TreeModel } from '../../support/tree-model.js';
import { nextTask, randomSource, startEngine } from './harness.js';

const BY_SIZE = [{ column: 1, ascending: true }];

function shuffled(count, random, Model = TreeModel) {
  return new Model(Array.from({ length: count }, (_, index) => node(`n${index}`, random(5000))));
}

/** Makes each slice do one step, as on a very slow machine, so that the model can change in every pause. */
async function withShortSlices(run) {
  const { now } = performance;
  let time = 0;
  performance.now = () => (time += 100);
  try {
    await run();
  } finally {
    performance.now = now;
  }
}

async function churnUntil(done, change) {
  let isDone = false;
  let rounds = 0;
  void done.then(() => (isDone = true));
  for (await nextTask(); !isDone; await nextTask(), rounds++) change();
  return rounds;
}

class OwnCompare extends TreeModel {
  compare(a, b) {
    return this.getValue(a, 1) - this.getValue(b, 1);
  }
}

describe.each([
  ['extracted keys', TreeModel],
  ['an overridden compare', OwnCompare],
])('a sort by %s', (_, Model) => {
  test.each([false, true])('ends right while the model keeps changing (filtered: %s)', (isFiltered) =>
    withShortSlices(async () => {
      const random = randomSource(9);
      const model = shuffled(12_000, random, Model);
      const { view, rows } = startEngine(model);
      const keeps = (item) => !isFiltered || model.getValue(item, 1) % 3 > 0;
      const any = () => model.top[random(model.top.length)];
      if (isFiltered) void view.filterBy(keeps);
      const rounds = await churnUntil(view.sortBy(BY_SIZE), () => {
        model.delete(any());
        model.add(null, node('new', random(5000)), random(model.top.length));
        for (let changes = 0; changes < 20; changes++) model.changeValue(random(5000), any(), 1);
      });
      expect(rounds).toBeGreaterThan(5);
      const expected = model.top.filter(keeps).sort((a, b) => a.size - b.size);
      expect(rows().findIndex((item, row) => item !== expected[row])).toBe(-1);
      expect(rows()).toHaveLength(expected.length);
    }),
  );
});

test('a small sort has finished when the call returns, however slow the machine', () =>
  withShortSlices(() => {
    const { view, rows } = startEngine(shuffled(2000, randomSource(1)));
    void view.sortBy(BY_SIZE);
    const sizes = rows().map((item) => item.size);
    expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
  }));

test('every frame of a long sort is busy, until the one that has the new order', () =>
  withShortSlices(async () => {
    const { view, frame } = startEngine(shuffled(20_000, randomSource(2)));
    const seen = new Set();
    const look = () => seen.add(`busy ${frame().status.isBusy}, sorted ${frame().rows[0].item.size === 0}`);
    const sorted = view.sortBy(BY_SIZE);
    look();
    await churnUntil(sorted, look);
    look();
    seen.delete('busy true, sorted true');
    expect([...seen]).toEqual(['busy true, sorted false', 'busy false, sorted true']);
  }));

test('a long sort shows progress, is superseded by the next, and Cancel returns to the last finished one', () =>
  withShortSlices(async () => {
    const model = shuffled(20_000, randomSource(2));
    const { engine, view, frame } = startEngine(model);
    const first = view.sortBy(BY_SIZE);
    expect(frame().status.progress.label).toBe('Sorting');
    expect(view.getItemAtRow(0)).toBe(model.top[0]);
    void view.sortBy([{ column: 1, ascending: false }]);
    await first;
    expect(view.getItemAtRow(0).size).toBe(4999);

    const cancelled = view.sortBy(BY_SIZE);
    engine.jobs.cancel();
    await cancelled;
    expect(view.getSortingColumns()).toEqual([{ column: 1, ascending: false }]);
    expect(view.getItemAtRow(0).size).toBe(4999);
    expect(frame().status.progress).toBeNull();
  }));

test('one changed value costs a logarithm of reads, and changes one row of the frame', async () => {
  const model = shuffled(50_000, randomSource(3));
  const { view, frame } = startEngine(model);
  await view.sortBy([{ column: 0, ascending: true }]);
  const before = frame().rows;
  const { getValue } = model;
  let reads = 0;
  model.getValue = (item, column) => (reads++, getValue(item, column));
  model.changeValue(-1, model.top[3], 1);
  expect(
    frame()
      .rows.filter((row, at) => row !== before[at])
      .map((row) => row.item),
  ).toEqual([model.top[3]]);
  expect(reads).toBeLessThan(50);
});

test('more changes than are placed one by one lead to a fresh sort', async () => {
  const model = shuffled(9000, randomSource(4));
  const { engine, view, rows } = startEngine(model);
  await view.sortBy(BY_SIZE);
  for (const [index, item] of model.top.entries()) item.size = -index;
  model.itemsChanged(model.top);
  engine.call(() => undefined);
  await engine.sorter.finished();
  expect(rows().map((item) => item.name)).toEqual(model.top.map((item) => item.name).reverse());
});

test('find and expand-all ask nothing of branches that are deleted during their pauses', () =>
  withShortSlices(async () => {
    const leaves = () => Array.from({ length: 700 }, () => node('hay'));
    const model = new TreeModel(Array.from({ length: 60 }, () => node('stack', 0, [node('bale', 0, leaves())])));
    const needle = model.add(model.top.at(-1).children[0], node('needle'));
    const { view, rows } = startEngine(model);
    const deleteFirst = () => model.top.length > 20 && model.delete(model.top[0]);
    const found = view.find('needle');
    await churnUntil(found, deleteFirst);
    expect(await found).toBe(needle);

    await churnUntil(view.expandChildren(null), () => model.top.length > 5 && model.delete(model.top[0]));
    expect(rows()).toHaveLength(model.all().length);
  }));

test('a sort whose compare throws rejects, says why, and leaves the rows usable', async () => {
  class Broken extends TreeModel {
    compare() {
      throw new Error('no order today');
    }
  }
  const model = shuffled(10, randomSource(5), Broken);
  const { view, frame, rows } = startEngine(model);
  await expect(view.sortBy(BY_SIZE)).rejects.toThrow('no order today');
  expect(frame().status.warning.text).toBe('no order today');
  model.add(null, node('later'));
  expect(rows()).toEqual(model.top);
  await view.sortBy([]);
});

test('a tree ten thousand levels deep opens and selects without recursion', async () => {
  const model = {
    getChildren: (parent) => (parent === 10_000 ? [] : [(parent ?? 0) + 1]),
    getParent: (item) => (item === 1 ? null : item - 1),
    isContainer: (item) => item < 10_000,
    getValue: (item) => item,
  };
  const { view } = startEngine(Object.assign(new TreeModel([]), model));
  await view.expandChildren(null);
  view.select(10_000);
  expect([view.getRowCount(), view.getRowOfItem(10_000), view.getSelections()]).toEqual([10_000, 9999, [10_000]]);
});

test('a stream of resorts does not keep a sort from resolving', () =>
  withShortSlices(async () => {
    const model = shuffled(20_000, randomSource(6));
    const { view } = startEngine(model);
    await churnUntil(view.sortBy(BY_SIZE), () => model.resort());
    expect(view.getItemAtRow(0).size).toBe(0);
  }));

test('Cancel never leaves a sort or filter claimed that is not applied', () =>
  withShortSlices(async () => {
    const model = shuffled(20_000, randomSource(7));
    const stops = [];
    const { engine, view, frame } = startEngine(model, {
      events: { onStoppedShort: ({ action }) => stops.push(action) },
    });
    await view.sortBy(BY_SIZE);
    model.resort();
    frame();
    engine.jobs.cancel();
    expect([view.getSortingColumns(), view.getItemAtRow(0)]).toEqual([[], model.top[0]]);
    await nextTask();
    void view.filterBy('n1');
    engine.jobs.cancel();
    expect([stops, view.getRowCount(), frame().status.warning.text]).toEqual([
      ['filter'],
      20_000,
      expect.stringContaining('cancelled'),
    ]);
  }));

test('a change that leaves an item in its sorted place moves no row', async () => {
  const model = shuffled(1000, randomSource(8));
  const { engine, view } = startEngine(model);
  await view.sortBy(BY_SIZE);
  const { version } = engine.tree;
  model.changeValue('renamed', model.top[5], 0);
  engine.call(() => undefined);
  expect(engine.tree.version).toBe(version);
});
