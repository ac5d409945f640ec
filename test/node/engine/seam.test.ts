import { expect, test, vi } from 'vitest';
import { ListStore } from 'wexview';
import { defineFeature } from '../../../src/controls/feature/feature.js';
import { numbered, pantry } from '../../support/tree-model.js';
import { startEngine } from './harness.js';

const created = vi.fn();
const connections = [];

function counter(options = {}) {
  return defineFeature(counter, options, (_host, latest) => {
    created();
    let count = 0;
    return {
      api: { add: () => (count += latest().step ?? 1) },
      connect: () => (connections.push('on'), () => connections.push('off')),
      viewState: {
        name: 'counter',
        save: () => count,
        isValid: Number.isInteger,
        restore: (saved) => void (count = saved),
      },
    };
  });
}

test('a feature keeps its state from render to render, gets the latest options, and stops when it is left out', () => {
  const { view, configure } = startEngine(numbered(3), { features: [counter()] });
  view.feature(counter).add();
  configure({ features: [counter({ step: 10 })] });
  expect([view.feature(counter).add(), created.mock.calls.length]).toEqual([11, 1]);
  configure({ features: [] });
  expect(connections).toEqual(['on', 'off']);
  expect(() => view.feature(counter)).toThrow('The feature counter is not on');
  expect(() => configure({ features: [counter(), counter()] })).toThrow('lists counter twice');
  expect(() => configure({ features: [counter] })).toThrow('features[0] is not a feature');
});

test('a feature’s part of the view state comes back, and a damaged one refuses the whole', async () => {
  const first = startEngine(numbered(3), { features: [counter({ step: 5 })] });
  first.view.feature(counter).add();
  first.view.setColumnHidden(1, true);
  const state = JSON.parse(JSON.stringify(first.view.saveViewState()));
  const { view } = startEngine(numbered(3), { features: [counter()] });
  await expect(view.restoreViewState({ ...state, features: { counter: 'five' } })).rejects.toThrow('"counter" part');
  expect(view.isColumnHidden(1)).toBe(false);
  await view.restoreViewState(state);
  expect([view.feature(counter).add(), view.isColumnHidden(1)]).toEqual([6, true]);
});

test('one event tells of each frame in which the view state changed, and of no other', async () => {
  const model = pantry();
  const states = [];
  const { view, frame } = startEngine(model, { onViewStateChanged: ({ state }) => states.push(state) });
  const eventsOf = async (act) => {
    frame();
    states.length = 0;
    await act();
    frame();
    return states.length;
  };
  expect(await eventsOf(() => model.changeValue(8, model.named('salt'), 1))).toBe(0);
  expect(await eventsOf(() => view.expand(model.named('fruit')))).toBe(1);
  expect(await eventsOf(() => view.select(model.named('pear')))).toBe(1);
  expect(await eventsOf(() => view.filterBy('r'))).toBe(1);
  expect(await eventsOf(() => (view.setColumnWidth(0, 99), view.sortBy([{ column: 1, ascending: true }])))).toBe(1);
  expect(states).toEqual([view.saveViewState()]);
});

test('a frame that only scrolls leaves features alone, but still reports the view state', async () => {
  const [beforeFrame, onViewStateChanged] = [vi.fn(), vi.fn()];
  const watcher = () => defineFeature(watcher, {}, () => ({ api: null, beforeFrame }));
  const { engine, view, frame } = startEngine(numbered(100), { features: [watcher()], onViewStateChanged });
  frame();
  const atTop = view.saveViewState();
  beforeFrame.mockClear();
  engine.runScroll(() => engine.viewport.follow({ x: 0, y: 400 }));
  expect(beforeFrame).not.toHaveBeenCalled();
  await expect.poll(() => onViewStateChanged.mock.calls.length, { timeout: 30_000 }).toBe(1);
  expect(onViewStateChanged.mock.calls[0][0].state).not.toEqual(atTop);
  view.selectAll();
  frame();
  expect(beforeFrame).toHaveBeenCalledOnce();
});

test('a batch is reported once with both values, and one that the model refuses is taken back', () => {
  const store = new ListStore(['string', 'long']);
  for (const name of 'abc') store.appendItem([name, 1]);
  const setValueByRow = store.setValueByRow.bind(store);
  store.setValueByRow = (value, ...cell) => value !== 13 && setValueByRow(value, ...cell);
  const onCellsChanged = vi.fn();
  const { view, rows, frame, engine } = startEngine(store, { events: { onCellsChanged } });
  const [a, b] = rows();
  view.select(a);
  expect(view.pasteText('x\t1\nb\t2')).toBe(2);
  expect(onCellsChanged.mock.calls.map(([{ cause, changes }]) => [cause, changes])).toEqual([
    [
      'paste',
      [
        { item: a, column: 0, columnId: '0', oldValue: 'a', newValue: 'x' },
        { item: b, column: 1, columnId: '1', oldValue: 1, newValue: 2 },
      ],
    ],
  ]);

  expect(view.pasteText('y\t5\nz\t13')).toBe(0);
  expect(rows().map((item) => `${store.getValue(item, 0)}${store.getValue(item, 1)}`)).toEqual(['x1', 'b2', 'c1']);
  expect(frame().status.warning.text).toContain('row 2, Column 1');

  const stores = vi.spyOn(store, 'setValueByRow');
  view.editItem(a, 0);
  engine.editing.commit();
  expect([stores.mock.calls.length, onCellsChanged.mock.calls.length]).toEqual([1, 1]);
});

test('one more letter of a filter tests only the rows that passed, and sorts nothing again', async () => {
  const model = Object.assign(numbered(300), { isListModel: () => true });
  const { view, rows } = startEngine(model);
  await view.sortBy([{ column: 1, ascending: false }]);
  await view.filterBy('item 2');
  const passed = new Set(rows());
  const reads = vi.spyOn(model, 'getValue');
  await view.filterBy('item 29');
  expect(rows().map((item) => item.size)).toEqual([299, 298, 297, 296, 295, 294, 293, 292, 291, 290, 29]);
  expect(reads.mock.calls.filter(([item]) => !passed.has(item))).toEqual([]);

  model.changeValue('item 291b', model.top[5], 0);
  await view.filterBy('item 291');
  expect(rows().map((item) => item.name)).toEqual(['item 291', 'item 291b']);
});
