import { expect, test } from 'vitest';
import { ArrayModel } from 'wexview';
import { numbered, pantry } from '../../support/tree-model.js';
import { startEngine } from './harness.js';

const names = (items) => items.map((item) => item.name);
const throughJson = (view) => JSON.parse(JSON.stringify(view.saveViewState()));

test('version 1, as released, restores whole', async () => {
  const stored = `{"version":1,"columns":[{"id":"1","width":55,"pinned":"start"},{"id":"0","hidden":false}],
    "sort":[{"column":1,"ascending":false,"id":"1"}],"filter":"r",
    "rows":[{"selected":[2],"top":0},{"parent":0,"name":0,"selected":[0],"current":0}]}`;
  const { view, rows } = startEngine(pantry());
  await view.restoreViewState(JSON.parse(stored));
  expect(names(rows())).toEqual(['fruit', 'berries', 'apple', 'pear', 'grain']);
  expect(names(view.getSelections())).toEqual(['pear', 'grain']);
  expect([view.getCurrentItem().name, view.getColumnsOrder(), view.getColumnWidth(1), view.getColumnPinned(1)]).toEqual(
    ['pear', [1, 0], 55, 'start'],
  );
});

test('what is saved comes back in another view, scroll position too', async () => {
  const first = startEngine(numbered(200));
  await first.view.sortBy([{ column: 1, ascending: false }]);
  first.view.setColumnHidden(0, true);
  first.view.setSelections([first.rows()[90], first.rows()[95]]);
  first.view.ensureVisible(first.rows()[95]);
  const { view } = startEngine(numbered(200));
  await view.restoreViewState(throughJson(first.view));
  expect(view.saveViewState()).toEqual(first.view.saveViewState());
  expect([view.getTopItem().name, view.isColumnHidden(0)]).toEqual(['item 113', true]);
});

test('keyed items are found where they now are, and missing ones are skipped', async () => {
  const modelOf = (...ids) =>
    new ArrayModel(
      ids.map((id) => ({ id })),
      ['id'],
      { getKey: (row) => row.id },
    );
  const first = startEngine(modelOf('a', '__proto__', 7, '7'));
  first.view.setSelections(first.rows().slice(0, 3));
  const { view } = startEngine(modelOf('7', 7, 'b', '__proto__'));
  await view.restoreViewState(throughJson(first.view));
  expect(view.getSelections()).toEqual([{ id: 7 }, { id: '__proto__' }]);
});

test.each([
  [null, 'version undefined'],
  [{ version: 2 }, 'version 2'],
  [{ version: 1, sort: [{ column: 0, ascending: true }], rows: [{ selected: 'all' }] }, '"rows" part'],
  [{ version: 1, columns: [{ id: '0', width: 'wide' }] }, '"columns" part'],
])('%j is refused, and nothing changes', async (state, message) => {
  const { view } = startEngine(pantry());
  const before = view.saveViewState();
  await expect(view.restoreViewState(state)).rejects.toThrow(message);
  expect(view.saveViewState()).toEqual(before);
});
