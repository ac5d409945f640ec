import { render } from '@testing-library/react/pure';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { ArrayModel, DataViewCtrl, IconTextRenderer, ListStore, SpinRenderer, TreeStore, useArrayModel } from 'wexview';
import { numbered } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import { cell, frames, header, mountDataView, selectedTexts, texts } from '../support/page.js';

const ROWS = [
  { a: 'x', b: 2, c: 1 },
  { a: 'y', b: 1, c: 2 },
];

function Table({ columns }) {
  return <DataViewCtrl {...useArrayModel(ROWS, columns)} aria-label="Table" style={{ height: 200 }} />;
}

test('a new get closure shows at once, and sorts again', async () => {
  const table = (factor) => <Table columns={[{ title: 'Product', get: (row) => row.b * factor }]} />;
  const { rerender } = render(table(1));
  await header('Product').click();
  rerender(table(10));
  expect(texts()).toEqual(['10', '20']);
  rerender(table(-1));
  await expect.poll(() => texts()).toEqual(['-2', '-1']);
});

test('the sort and the selection stay with their field and row when a column goes', async () => {
  const { rerender } = render(<Table columns={['a', 'b', 'c']} />);
  await cell('x').click();
  await header('b').click();
  rerender(<Table columns={['b', 'c']} />);
  await frames();
  expect([texts(), selectedTexts(), header('b').element().ariaSort]).toEqual([['1', '2'], ['2'], 'ascending']);
  rerender(<Table columns={['c']} />);
  await frames();
  expect([texts(), header('c').element().ariaSort]).toEqual([['1', '2'], 'none']);
});

test('the latest filter function serves a new model, and filter text follows the columns', async () => {
  const { view, rerender } = mountDataView({
    model: numbered(3),
    columns: nameAndSize(),
    filter: (item) => item.size === 0,
  });
  const filter = (item) => item.size === 2;
  rerender({ filter });
  rerender({ filter, model: numbered(4) });
  expect(texts()).toEqual(['item 2']);
  rerender({ filter: 'item' });
  view.setColumnHidden(0, true);
  expect(view.getRowCount()).toBe(0);
  view.setColumnHidden(0, false);
  expect(view.getRowCount()).toBe(3);
});

test('a value that throws troubles neither typing, fitting nor filtering', () => {
  const model = new ArrayModel([{}, { part: { name: 'nut' } }], [{ get: (row) => row.part.name }]);
  const columns = [{ title: 'Name', modelColumn: 0, width: 'auto' }];
  const { unmount } = mountDataView({ model, columns });
  expect(texts()).toEqual(['Cannot be shown', 'nut']);
  unmount();
  mountDataView({ model, columns, filter: 'n' });
  expect(texts()).toEqual(['nut']);
});

test('calls about a deleted item do nothing', () => {
  const model = new TreeStore();
  const item = model.appendItem(null, 'gone');
  const { view } = mountDataView({ model, columns: [{ title: 'Name', modelColumn: 0 }] });
  model.deleteItem(item);
  view.select(item);
  view.ensureVisible(item);
  expect([view.isSelected(item), view.getRowOfItem(item)]).toEqual([false, -1]);
});

test('editors keep to their column type, and a spin to every digit', async () => {
  const model = new ListStore(['longlong', 'long']);
  model.appendItem([1234567890123456789n, 5]);
  const renderers = [new SpinRenderer(), new IconTextRenderer({ mode: 'editable' })];
  mountDataView({
    model,
    columns: renderers.map((renderer, modelColumn) => ({ title: 'Value', modelColumn, renderer })),
  });
  await cell('1234567890123456789').dblClick();
  await userEvent.keyboard('{ArrowUp}{Tab}12abc{Enter}');
  expect([model.getValueByRow(0, 0), model.getValueByRow(0, 1)]).toEqual([1234567890123456790n, 5]);
});
