import { expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { ArrayModel, CustomRenderer, VirtualListModel } from 'wexview';
import { pantry } from '../../support/tree-model.js';
import { cell, frames, header, mountList, texts } from '../support/page.js';

const COLUMNS = [{ title: 'Name', sortable: true }, { title: 'Kind' }];
const checks = (view) => Array.from({ length: view.getItemCount() }, (_, index) => view.isItemChecked(index));

function mountLetters(props) {
  const mounted = mountList({ columns: COLUMNS, ...props });
  for (const label of 'abc') mounted.view.insertItem(Infinity, { text: [label, `kind ${label}`] });
  return mounted;
}

test('a change of selection is told even if it ends at the same index as before', async () => {
  const onSelectionChanged = vi.fn();
  const { view } = mountLetters({ onSelectionChanged });
  await cell('a').click();
  await view.sortBy([{ column: 0, ascending: false }]);
  await cell('c').click();
  view.deleteItem(0);
  await frames();
  expect(onSelectionChanged.mock.calls.map(([{ count }]) => count)).toEqual([1, 1, 0]);
});

test('checks follow keyed copies, and the rows of a virtual model', () => {
  const rows = (...ids) => ids.map((id) => ({ id }));
  const array = new ArrayModel(rows(1, 2), ['id'], { getKey: (row) => row.id });
  const virtual = new (class extends VirtualListModel {
    getColumnCount = () => 1;
    getColumnType = () => 'long';
    getValueByRow = (row) => row;
  })(2);
  const views = [array, virtual].map((model) => mountList({ model, checkboxes: true }).view);
  for (const view of views) view.checkItem(0);
  array.setRows(rows(0, 1, 2));
  virtual.rowPrepended();
  expect(views.map(checks)).toEqual([
    [false, true, false],
    [false, true, false],
  ]);
});

test('a renderer of stored items is given their indices', async () => {
  const { view } = mountLetters({
    columns: [
      { title: 'Name', renderer: new CustomRenderer({ render: ({ item, value }) => `${item}${value}` }) },
      { title: 'Kind' },
    ],
  });
  view.deleteItem(0);
  await frames();
  expect(texts()).toEqual(['0b', '1c']);
});

test('a sorted list stays so after a rename, and a new item has no state', () => {
  const { view } = mountLetters({ sorted: 'ascending' });
  view.setItemState(-1, { cut: true });
  view.setItemText(0, 'z');
  const index = view.insertItem(0, 'd');
  expect([index, view.getItemText(3), view.getItemState(index).cut, view.getItemState(3).cut]).toEqual([
    2,
    'z',
    false,
    true,
  ]);
});

test('columns, the filter, keys and an open label editor outlast a switch of view', async () => {
  const { view, rerender } = mountLetters({ editLabels: true, checkboxes: true, filter: 'kind' });
  await cell('kind b').click();
  await userEvent.keyboard('{ArrowRight}');
  rerender({ view: 'icon' });
  view.setColumnWidth(1, 222);
  await view.restoreViewState(view.saveViewState());
  await userEvent.keyboard(' {F2}bee');
  rerender({ view: 'report' });
  await expect.element(page.getByRole('textbox')).toHaveValue('bee');
  await userEvent.keyboard('{Enter}');
  expect([texts(), checks(view), view.getColumnWidth(1)]).toEqual([['a', 'bee', 'c'], [false, true, false], 222]);
  await expect.element(header('Kind')).toBeVisible();
});

test('moving the first icon in sight does not scroll', () => {
  const { view } = mountList({ view: 'icon', itemCount: 500, onGetItemText: String });
  view.scrollList(0, 860);
  const [top, next] = [view.getTopItem(), view.getItemRect(view.getTopItem() + 1)];
  view.setItemPosition(top, { x: 0, y: 1010 });
  expect(view.getItemRect(top + 1)).toEqual(next);
});

test('a column fitted before any render has room for checkbox and image', async () => {
  const { view } = mountList({ columns: COLUMNS, checkboxes: true, imageLists: { small: [<svg />] } });
  view.insertItem(0, 'a rather long label', 0);
  view.setColumnWidth(0, 'content');
  await frames();
  const label = page.getByText('a rather long label').element();
  expect(label.scrollWidth).toBeLessThanOrEqual(label.clientWidth);
});

test('a list goes on showing a parent that is moved', async () => {
  const model = pantry();
  const { view } = mountList({ model, parent: model.named('berries') });
  model.move(model.named('berries'), null, 0);
  expect(view.getItemCount()).toBe(2);
});
