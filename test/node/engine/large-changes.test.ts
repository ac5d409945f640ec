import { expect, test } from 'vitest';
import { DataViewModel } from 'wexview';
import { nextTask, randomSource, startEngine } from './harness.js';

/** Multiples of 1,000 are folders, each with its negative as the only child. */
class NumberModel extends DataViewModel<number> {
  items: number[] = [];
  isTyped = true;

  getChildren(parent) {
    const children = parent === null ? this.items : [-parent];
    return this.isTyped ? Int32Array.from(children) : children;
  }
  getParent(item) {
    return item < 0 ? -item : null;
  }
  isContainer(item) {
    return item > 0 && item % 1000 === 0;
  }
  getColumnCount() {
    return 1;
  }
  getColumnType() {
    return 'long';
  }
  getValue(item) {
    return (item * 7919) % 101;
  }
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'children in a typed array are followed as any others are, seed %i',
  async (seed) => {
    const random = randomSource(seed);
    let last = 0;
    const fresh = (length: number) => Array.from({ length }, () => ++last);
    let items = fresh(4000);
    const sides = [true, false].map((isTyped) => {
      const model = Object.assign(new NumberModel(), { items, isTyped });
      return { model, ...startEngine(model) };
    });
    const isSorted = seed % 2 === 0;
    if (isSorted) for (const { view } of sides) await view.sortBy([{ column: 0, ascending: true }]);
    const shuffle = (list: number[]) => {
      const keys = new Map(list.map((item) => [item, random(1e9)]));
      return list.toSorted((a, b) => keys.get(a)! - keys.get(b)!);
    };
    const changes = [
      () => shuffle(items),
      () => items.toReversed(),
      () => shuffle([...items.filter(() => random(10) > 0), ...fresh(3500)]),
      () => items.toSpliced(random(items.length), 10, ...fresh(3500)),
      () => items.filter(() => random(3) === 0),
      () => items.slice(0, random(2)),
    ];

    for (let round = 0; round < 6; round++) {
      const share = [2, 500][random(2)];
      const selected = items.filter(() => random(share) === 0);
      const opened = items.filter((item) => item % 1000 === 0 && random(2) === 0);
      items = items.length < 2 ? [...items, ...fresh(4000)] : changes[random(changes.length)]();
      const states = [];
      for (const { model, view, engine, rows } of sides) {
        for (const item of opened) view.expand(item);
        view.setSelections(selected);
        model.items = items;
        model.childrenChanged(null);
        while (view.getRowCount() >= 0 && engine.sorter.isRunning) await nextTask();
        const current = items.includes(selected.at(-1)!) ? view.getCurrentItem() : null;
        states.push({ rows: rows().join(), selected: view.getSelections().join(), current });
        const isSelected = new Set(selected);
        expect(view.getSelections().join()).toBe(
          rows()
            .filter((item) => isSelected.has(item))
            .join(),
        );
      }
      expect(states[0]).toEqual(states[1]);
    }
  },
);

test('one item that comes or goes in a sorted list takes its place, and the selection stays with its items', async () => {
  const random = randomSource(1);
  const model = Object.assign(new NumberModel(), { items: Array.from({ length: 60 }, (_, at) => at + 1) });
  const { view, rows } = startEngine(model);
  await view.sortBy([{ column: 0, ascending: false }]);
  for (let fresh = 100; fresh < 500; fresh++) {
    const selected = model.items.filter(() => random(4) === 0);
    view.setSelections(selected);
    if (model.items.length === 0 || random(5) < 3) {
      model.items.splice(random(model.items.length + 1), 0, fresh);
      model.itemAdded(null, fresh);
    } else {
      model.itemDeleted(null, model.items.splice(random(model.items.length), 1)[0]);
    }
    const expected = model.items.toSorted((a, b) => model.getValue(b) - model.getValue(a));
    expect(rows()).toEqual(expected);
    expect(view.getSelections()).toEqual(expected.filter((item) => selected.includes(item)));
  }
});

test('a shuffle leaves the view at the same rows, even if one item stays in its place', () => {
  const model = Object.assign(new NumberModel(), { items: Array.from({ length: 5001 }, (_, at) => at + 1) });
  const { view, frame } = startEngine(model);
  view.ensureVisible(500);
  frame();
  const top = view.getRowOfItem(view.getTopItem()!);
  model.items.reverse();
  model.childrenChanged(null);
  frame();
  expect(view.getRowOfItem(view.getTopItem()!)).toBe(top);
});
