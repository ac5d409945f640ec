import { expect, test } from 'vitest';
import { ArrayModel, grouping, rowCheckboxes, VirtualListModel } from '../../../src/index.js';
import { nextTask, randomSource, startEngine } from '../engine/harness.js';

function start(model, others = []) {
  const counts = [];
  const events = { onSelectionChanged: ({ count }) => counts.push(count) };
  const started = startEngine(model, { features: [rowCheckboxes(), ...others], multiple: false, events });
  const { cursor, tree } = started.engine;
  const press = (row, how = 'toggle') => started.engine.run(() => cursor.moveTo(tree.addressAt(row), how, 'user'));
  const boxes = () => started.frame().rows.map((row) => row.cells[0].decoration.before.props.tick);
  return { ...started, counts, press, boxes };
}

const asTree = (rows) =>
  new ArrayModel(rows, ['name'], { getChildren: (row) => row.children, getKey: (row) => row.id });
const leaf = (name) => ({ id: name, name });
const folder = (name, ...children) => ({ id: name, name, children });
const names = (items) => items.map((item) => item.name).join(' ');

test.each([1, 2, 3])('ticks agree with a set of leaves, whatever is open or filtered (seed %i)', async (seed) => {
  const random = randomSource(seed);
  let id = 0;
  const grow = (depth) => ({
    id: id++,
    name: 'abcdef'[random(6)],
    children: depth > 0 && random(4) ? Array.from({ length: 1 + random(3) }, () => grow(depth - 1)) : undefined,
  });
  let data = [grow(3), grow(2), grow(2)];
  const model = asTree(data);
  const { view, press, rows, frame, counts } = start(model);
  let [filter, ticked] = ['', new Set()];
  const passing = (items, isInside = !filter) =>
    items.flatMap((item) => {
      const isMatch = isInside || item.name === filter;
      const beneath = passing(item.children ?? [], isMatch);
      return isMatch || beneath.length > 0 ? [item, ...beneath] : [];
    });
  const all = (item) => [item, ...(item.children ?? []).flatMap(all)];
  const leavesOf = (item) => all(item).filter((one) => !one.children && passing(data).includes(one));
  const tickOf = (item) => {
    const ticks = new Set(leavesOf(item).map((one) => ticked.has(one.id)));
    return ticks.size > 1 ? 'mixed' : ticks.has(true);
  };
  let previous = '';
  for (let turn = 0; turn < 100; turn++) {
    const [action, row] = [random(9), random(view.getRowCount())];
    const item = rows()[row];
    if (action < 3 && item) {
      const method = tickOf(item) === true ? 'delete' : 'add';
      for (const one of leavesOf(item)) ticked[method](one.id);
      press(row);
    } else if (action < 6 && item) view[view.isExpanded(item) ? 'collapse' : 'expand'](item);
    else if (action === 6) await view.filterBy((filter = random(2) ? 'abc'[random(3)] : ''));
    else if (action === 7) await view.sortBy([{ column: 0, ascending: !random(2) }]);
    else if (action === 8) model.setRows((data = structuredClone(data)));
    ticked = new Set(passing(data).flatMap((one) => (ticked.has(one.id) ? one.id : [])));

    const expected = passing(data).filter((one) => tickOf(one) === true);
    expect(view.getSelections().toSorted((a, b) => a.id - b.id)).toEqual(expected);
    for (const drawn of frame().rows) {
      const tick = tickOf(drawn.item);
      expect([drawn.cells[0].decoration.before.props.tick, drawn.selected]).toEqual([tick, tick === true]);
    }
    const now = expected.map((one) => one.id).join();
    expect(counts.splice(0).slice(-1)).toEqual(now === previous ? [] : [expected.length]);
    previous = now;
  }
});

test('the calls of the handle answer for rows beneath a closed parent', () => {
  const data = [folder('f', leaf('a'), leaf('b')), leaf('c')];
  const [a, b] = data[0].children;
  const { view, press, boxes, engine, counts } = start(asTree(data));
  press(0);
  press(1, 'only');
  expect([names(view.getSelections()), view.isSelected(a), view.getSelection()]).toEqual(['f a b', true, null]);
  view.unselect(a);
  expect([boxes(), view.getSelection(), view.getSelectedItemCount()]).toEqual([['mixed', false], b, 1]);
  engine.run(() => engine.cursor.unselectAll('user'));
  expect([boxes(), counts]).toEqual([
    [false, false],
    [3, 0],
  ]);
  view.setSelections([a]);
  expect(boxes()).toEqual(['mixed', true, false, false]);
  view.selectAll();
  expect(names(view.getSelections())).toBe('f a b c');
});

test('a range that ends inside a parent ticks only its rows', () => {
  const data = [leaf('a'), folder('f', leaf('b'), leaf('c'))];
  const { view, press, boxes } = start(asTree(data));
  view.expand(data[1]);
  press(0);
  press(2, 'extend');
  press(2, 'extend');
  expect(boxes()).toEqual([true, 'mixed', true, false]);
});

test('children that load later inherit a tick, and those that are added do not', async () => {
  const data = [folder('f')];
  const model = asTree(data);
  model.loadChildren = (parent) => parent && nextTask().then(() => parent.children.push(leaf('a'), leaf('b')));
  const { view, press, boxes } = start(model);
  press(0);
  await view.expandChildren(data[0]);
  expect(names(view.getSelections())).toBe('f a b');
  view.collapse(data[0]);
  const [a, b] = data[0].children;
  data[0].children = [b, leaf('c')];
  model.itemDeleted(data[0], a);
  model.itemAdded(data[0], data[0].children[1]);
  expect([names(view.getSelections()), boxes()]).toEqual(['b', ['mixed']]);
});

test('a tree without end is refused, and a billion rows are not read', () => {
  const endless = new ArrayModel([leaf('a')], [{ field: 'name', type: 'string' }]);
  Object.assign(endless, { isListModel: () => false, isContainer: () => true, getParent: () => null });
  const top = endless.getChildren(null);
  endless.getChildren = (parent) => (parent ? [leaf('x')] : top);
  const tree = start(endless);
  tree.press(0);
  expect([tree.boxes(), tree.engine.messages.warning.text]).toEqual([[false], expect.stringContaining('too many')]);

  let reads = 0;
  class Billion extends VirtualListModel {
    getColumnCount = () => 1;
    getColumnType = () => 'long';
    getValueByRow = () => reads++;
  }
  const { view, press, boxes } = start(new Billion(1e9));
  view.selectAll();
  press(1);
  expect([boxes().slice(0, 3), view.getSelectedItemCount(), reads < 100]).toEqual([[true, false, true], 1e9 - 1, true]);
});

test('a closed group ticks its rows that pass the filter, and a row keeps its tick in another group', async () => {
  const rows = ['ax', 'bx', 'bz', 'cy'].map((name) => ({ name, kind: name < 'c' ? 'one' : 'two' }));
  const model = new ArrayModel(rows, ['name', 'kind']);
  const { view, press, boxes } = start(model, [grouping({ by: ['1'] })]);
  await view.filterBy(({ name }) => name !== 'bz');
  view.collapseChildren(null);
  press(0);
  expect([names(view.getSelections()), view.getSelectedItemCount(), boxes()]).toEqual(['ax bx', 2, [true, false]]);
  await view.filterBy(null);
  view.collapseChildren(null);
  expect([names(view.getSelections()), boxes()]).toEqual(['ax bx', ['mixed', false]]);
  model.changeValue('two', rows[0], 1);
  await nextTask();
  expect([names(view.getSelections()), boxes()]).toEqual(['bx ax', ['mixed', 'mixed']]);
});
