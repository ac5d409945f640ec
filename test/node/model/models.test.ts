import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ArrayModel, IconText, IndexListModel, ListStore, TreeStore, VirtualListModel } from 'wexview';
import { node, pantry } from '../../support/tree-model.js';
import { startEngine } from '../engine/harness.js';

describe('notifiers', () => {
  test('plurals and singulars stand in for each other, and false is passed on', () => {
    const model = pantry();
    const [itemAdded, itemsDeleted] = [vi.fn((_, item) => item !== 'b'), vi.fn()];
    model.addNotifier({ itemAdded, itemsDeleted });
    expect(model.itemsAdded(null, ['a', 'b', 'c'])).toBe(false);
    expect(model.itemDeleted(null, 'a')).toBe(true);
    expect(itemAdded.mock.calls).toEqual([
      [null, 'a'],
      [null, 'b'],
    ]);
    expect(itemsDeleted.mock.calls).toEqual([[null, ['a']]]);
  });

  test('one that throws, or removes itself, does not starve the others', () => {
    const model = pantry();
    const cleared = vi.fn();
    const remove = model.addNotifier({
      cleared() {
        remove();
        throw new Error('mine');
      },
    });
    model.addNotifier({ cleared });
    expect(() => model.cleared()).toThrow('mine');
    model.afterReset();
    expect(cleared).toHaveBeenCalledTimes(2);
  });

  test('changeValue announces only what was stored', () => {
    const model = new ArrayModel([{ a: 1 }], [{ field: 'a', set: (_, value) => value > 0 }]);
    const valueChanged = vi.fn();
    model.addNotifier({ valueChanged });
    const [row] = model.getChildren(null);
    expect([model.changeValue(-1, row, 0), model.changeValue(1, row, 0)]).toEqual([false, true]);
    expect(valueChanged.mock.calls).toEqual([[row, 0]]);
  });
});

describe.each([
  ['IndexListModel', IndexListModel],
  ['VirtualListModel', VirtualListModel],
])('%s', (_, Base) => {
  class Letters extends Base {
    data = [];
    getColumnCount = () => 1;
    getColumnType = () => 'long';
    getValueByRow = (row) => this.data[row];
  }

  test('keeps a view, its selection and its frame in step with an array', () => {
    const step = fc.tuple(
      fc.constantFrom('insert', 'insert', 'delete', 'select'),
      fc.array(fc.nat(50), { minLength: 1, maxLength: 3 }),
    );
    const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
      const model = new Letters();
      const { view, rows, frame } = startEngine(model);
      const selected = new Set();
      for (const [serial, [kind, numbers]] of steps.entries()) {
        const existing = model.data.length > 0 ? numbers.map((number) => number % model.data.length) : [];
        if (kind === 'insert') {
          const row = numbers[0] % (model.data.length + 1);
          model.data.splice(row, 0, serial);
          model.rowInserted(row);
        } else if (kind === 'delete') {
          model.data = model.data.filter((_value, row) => !existing.includes(row));
          model.rowsDeleted(existing);
        } else {
          for (const row of existing) view.select(model.getItem(row));
          for (const row of existing) selected.add(model.data[row]);
        }
        const values = (items) => items.map((item) => model.getValue(item, 0));
        expect(values(rows())).toEqual(model.data);
        expect(values(view.getSelections())).toEqual(model.data.filter((value) => selected.has(value)));
        for (const { row, cells } of frame().rows) expect(cells[0].value).toBe(model.data[row]);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });

  test('names a bad row', () => {
    expect(() => new Letters(3).getItem(3)).toThrow('There is no row 3: use a whole number from 0 to 2.');
    expect(() => new Letters(-1)).toThrow('row count');
  });
});

test('a ListStore keeps data and values with their items, and refuses a row of the wrong length', () => {
  const store = new ListStore(['string']);
  const second = store.appendItem(['b'], 'data');
  store.prependItem(['a']);
  store.prependColumn('long');
  expect([
    store.getRow(second),
    store.getItemData(second),
    store.getValue(second, 0),
    store.getValue(second, 1),
  ]).toEqual([1, 'data', null, 'b']);
  expect(() => store.appendItem(['c'])).toThrow('Row 2 has 1 values, but the store has 2 columns.');
  store.deleteItem(1);
  expect([store.getRow(second), store.getItemCount()]).toEqual([-1, 1]);
});

test('a TreeStore inserts after a sibling, announces, and forgets whole subtrees', async () => {
  const store = new TreeStore();
  const { view, rows } = startEngine(store);
  const box = store.appendContainer(null, 'box', { icon: 'shut.svg', expandedIcon: 'open.svg' });
  const nut = store.appendItem(box, 'nut', { data: 4 });
  store.appendItem(box, 'washer');
  store.insertItem(box, nut, 'bolt');
  store.setItemText(box, 'crate');
  await view.expandChildren(null);
  expect(rows().map((item) => store.getItemText(item))).toEqual(['crate', 'nut', 'bolt', 'washer']);
  expect(store.getValue(box, 0)).toEqual(new IconText('crate', 'shut.svg', 'open.svg'));
  expect([store.getItemData(nut), store.getChildCount(box), store.getNthChild(box, 3)]).toEqual([4, 3, null]);
  expect(() => store.appendItem(nut, 'x')).toThrow('is a leaf');
  store.deleteItem(box);
  expect(rows()).toEqual([]);
  expect(() => store.getItemText(nut)).toThrow('no item');
});

test('an ArrayModel hands selection, expansion and an open edit to new copies of its rows', () => {
  const data = (label) => [
    { id: 1, label, parts: [{ id: 'constructor', label }] },
    { id: 2, label },
  ];
  const model = new ArrayModel(data('old'), ['label'], { getKey: (row) => row.id, getChildren: (row) => row.parts });
  const { engine, view, rows } = startEngine(model);
  const part = model.getChildren(null)[0].parts[0];
  view.select(part);
  view.editItem(part, 0);
  engine.editing.setDraft('typed');
  const next = data('new').reverse();
  model.setRows(next);
  expect(view.commitEdit()).toBe(true);
  expect(rows().map((row) => row.label)).toEqual(['new', 'new', 'typed']);
  expect(view.getSelection()).toBe(next[1].parts[0]);
});

describe('a view', () => {
  test('reads children once, on first expansion, and ignores news from unopened parents', () => {
    const model = pantry();
    const onItemValueChanged = vi.fn();
    const { view, rows } = startEngine(model, { events: { onItemValueChanged } });
    const [fruit] = model.top;
    const fig = model.add(fruit, node('fig'));
    model.itemChanged(fig);
    view.expand(fruit);
    view.collapse(fruit);
    view.expand(fruit);
    expect(model.childReads).toEqual([null, 'fruit']);
    expect(rows().filter((item) => item === fig)).toHaveLength(1);
    expect(onItemValueChanged).not.toHaveBeenCalled();
  });

  test('reports the loss of selected rows once, and closes a parent that is emptied', () => {
    const model = pantry();
    const onSelectionChanged = vi.fn();
    const { view } = startEngine(model, { events: { onSelectionChanged } });
    const grain = model.named('grain');
    view.setSelections(grain.children);
    for (const child of [...grain.children]) model.delete(child);
    expect([view.getSelections(), view.isExpanded(grain), view.getCurrentItem()]).toEqual([[], false, grain]);
    expect(onSelectionChanged).toHaveBeenCalledTimes(1);
  });

  test('shows nothing between beforeReset and afterReset, then starts afresh with the same sort', async () => {
    const model = pantry();
    const { view, rows } = startEngine(model);
    await view.sortBy([{ column: 1, ascending: true }]);
    view.select(model.named('rye'));
    model.beforeReset();
    expect(rows()).toEqual([]);
    model.afterReset();
    expect([rows().map((item) => item.name), view.getSelections()]).toEqual([['grain', 'fruit', 'salt', 'honey'], []]);
  });

  test('uses the default compare only while no column is sorted', async () => {
    const model = Object.assign(pantry(), {
      hasDefaultCompare: () => true,
      compare: (a, b, column) => (column < 0 ? a.name.length - b.name.length : b.size - a.size),
    });
    const { view, rows } = startEngine(model);
    expect(rows()[0].name).toBe('salt');
    await view.sortBy([{ column: 1, ascending: true }]);
    expect(rows()[0].name).toBe('honey');
  });

  test('takes 0 and the empty string for items, and a typed array for children', () => {
    const model = Object.assign(pantry(), {
      getChildren: (parent) => (parent === null ? [0, ''] : parent === 0 ? Int32Array.of(5, 6) : ['x']),
      getParent: (item) => (item === 'x' ? '' : item ? 0 : null),
      isContainer: (item) => !item,
      getValue: (item) => item,
    });
    const { view, rows } = startEngine(model);
    view.setSelections([6, 'x', 0]);
    expect([rows(), view.getSelections(), view.getCurrentItem()]).toEqual([[0, 5, 6, '', 'x'], [0, 6, 'x'], 0]);
  });
});

test('an ArrayModel finds parents without walking further than it must, and follows moves', () => {
  const leaf = {};
  const rows = [{ parts: [{ parts: [leaf] }] }, { parts: [] }];
  const getChildren = vi.fn((row) => row.parts);
  const model = new ArrayModel(rows, [], { getChildren });
  expect([model.getParent(rows[1]), getChildren.mock.calls.flat()]).toEqual([null, rows]);
  expect(model.getParent(leaf)).toBe(rows[0].parts[0]);
  rows[1].parts.push(rows[0].parts[0].parts.pop());
  model.itemAdded(rows[1], leaf);
  expect(model.getParent(leaf)).toBe(rows[1]);
});
