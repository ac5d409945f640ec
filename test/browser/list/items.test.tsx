import { describe, expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { PagedModel } from 'wexview';
import { node, pantry } from '../../support/tree-model.js';
import { cell, frames, header, isInSight, mountList, option, selectedTexts, texts } from '../support/page.js';

const COLUMNS = [
  { title: 'Name', width: 200 },
  { title: 'Kind', width: 100 },
];
const labels = (view) => Array.from({ length: view.getItemCount() }, (_, index) => view.getItemText(index));

function mountWith(names, props) {
  const mounted = mountList({ columns: COLUMNS, ...props });
  for (const name of names) mounted.view.insertItem(Infinity, name);
  return mounted;
}

describe('stored items', () => {
  test('calls take effect at once, with no render between them', async () => {
    const { view, scroller } = mountWith([]);
    for (let index = 0; index < 5000; index++) view.insertItem(index, { text: [`part ${index}`, 'bolt'] });
    view.setItemState(4000, { selected: true, focused: true });
    view.insertItem(0, 'first');
    view.deleteItem(10);
    view.deleteItem(10);
    view.ensureVisible(3999);
    expect([view.getItemCount(), view.getItemText(3999, 1), view.getItemState(3999), view.isVisible(3999)]).toEqual([
      4999,
      'bolt',
      { selected: true, focused: true, cut: false, dropHighlighted: false },
      true,
    ]);
    await frames();
    expect([selectedTexts(), isInSight(cell('part 4000'), scroller)]).toEqual([['part 4000'], true]);
  });

  test('the focus passes from a deleted item to the next, or the previous, unselected', () => {
    const { view } = mountWith(['a', 'b', 'c']);
    view.setItemState(1, { selected: true, focused: true });
    view.deleteItem(1);
    expect([view.getFocusedItem(), view.getSelectedItemCount()]).toEqual([1, 0]);
    view.deleteItem(1);
    expect(view.getFocusedItem()).toBe(0);
  });

  test('sortItems is stable and keeps the selection; sorted insertion needs no call', () => {
    const { view } = mountWith(['d', 'c', 'b', 'a']);
    [2, 1, 2, 1].forEach((data, index) => view.setItemData(index, data));
    view.setItemState(0, { selected: true });
    view.sortItems((a, b) => a - b);
    expect([labels(view), view.getNextItem(-1, { state: 'selected' }), view.findItemByData(-1, 2)]).toEqual([
      ['c', 'a', 'd', 'b'],
      2,
      2,
    ]);
    const sorted = mountWith(['x10', 'X9', 'a'], { sorted: 'descending' }).view;
    expect([sorted.insertItem(0, 'm'), labels(sorted)]).toEqual([2, ['x10', 'X9', 'm', 'a']]);
  });

  test('findItem includes its start, ignores case and does not wrap; getNextItem excludes its start', () => {
    const { view } = mountWith(['Label', 'lab', 'other']);
    const found = [
      [-1, 'LAB'],
      [-1, 'lab', { partial: true }],
      [1, 'lab'],
      [2, 'lab'],
      [-1, ''],
    ].map((query) => view.findItem(...query));
    expect(found).toEqual([1, 0, 1, -1, -1]);
    view.setItemState(0, { selected: true });
    view.setItemState(2, { cut: true });
    expect([-1, 0, 2].map((index) => view.getNextItem(index, { state: ['selected', 'cut'] }))).toEqual([0, 2, -1]);
  });

  test('columns come and go by the handle, and texts, widths and the indicator stay with theirs', async () => {
    const { view } = mountWith(['nut'], { columns: undefined });
    view.appendColumn('Name');
    view.appendColumn({ title: 'Stock', width: 60 });
    view.setItemText(0, '5', 1);
    view.setColumnWidth(1, 90);
    view.showSortIndicator(1, false);
    view.insertColumn(1, 'Kind');
    view.setColumnsOrder([2, 0, 1]);
    await frames();
    expect([view.getItem(0).text, view.getColumnWidth(2), texts()]).toEqual([['nut', '', '5'], 90, ['5']]);
    await expect.element(header('Stock')).toHaveAttribute('aria-sort', 'descending');
    view.deleteColumn(0);
    expect([view.getColumnCount(), view.getItem(0).text]).toEqual([2, ['', '5']]);
  });

  test('images, colours and states are drawn', async () => {
    const imageLists = {
      small: [<svg data-testid="small" />],
      normal: [<svg data-testid="large" />],
      state: [<svg data-testid="state" />],
    };
    const { view, rerender } = mountWith([], { imageLists });
    view.insertItem(0, { text: ['nut', 'steel'], image: 0, stateImage: 0, attr: { color: 'rgb(9, 9, 200)' } });
    view.setItemImage(0, 0, 1);
    view.setItemState(0, { cut: true, dropHighlighted: true });
    await frames();
    expect(['small', 'state'].map((id) => page.getByTestId(id).elements().length)).toEqual([2, 1]);
    expect(getComputedStyle(cell('nut').element())).toMatchObject({ color: 'rgb(9, 9, 200)', outlineStyle: 'solid' });
    expect(getComputedStyle(page.getByText('nut').element()).opacity).toBe('0.5');
    rerender({ view: 'icon' });
    expect(page.getByTestId('large').element().getBoundingClientRect().width).toBe(32);
  });
});

test('misuse says what to change', () => {
  const virtual = mountList({ itemCount: 5, onGetItemText: String, columns: COLUMNS }).view;
  expect(() => virtual.insertItem(0, 'x')).toThrow(
    'insertItem cannot be used on a virtual list: change your data, then itemCount',
  );
  expect(() => virtual.getItemText(5)).toThrow('There is no item 5: use a whole number from 0 to 4.');
  expect(() => virtual.insertColumn(0, 'x')).toThrow('has a columns prop');
  expect(() => mountWith([]).view.insertItem(-1, 'x')).toThrow('There is no item -1');
});

test('a virtual list hints its range, asks only about it, and asks again on refreshItems', async () => {
  let suffix = '';
  const [asked, onCacheHint] = [new Set(), vi.fn()];
  const { view } = mountList({
    itemCount: 1e9,
    onGetItemText: (item) => (asked.add(item), `${item}${suffix}`),
    onCacheHint,
    columns: COLUMNS,
  });
  await frames();
  asked.clear();
  view.ensureVisible(5e8);
  await frames();
  const { from, to } = onCacheHint.mock.lastCall[0];
  expect([Math.min(...asked), Math.max(...asked), to - from < 15]).toEqual([from, to, true]);
  suffix = '!';
  view.refreshItems(5e8, 1e9 - 1);
  await frames();
  expect(texts().filter((text) => text.endsWith('!'))).toEqual(texts().slice(texts().indexOf('500000000!')));
  expect(texts()[0]).toBe(String(from));
});

test("a model's container is shown, sorted, edited and left when it is deleted", async () => {
  const model = pantry();
  const onItemActivated = vi.fn();
  const columns = [{ title: 'Name' }, { title: 'Size', sortable: true, editable: true }];
  const { view, rerender } = mountList({
    model,
    parent: model.named('fruit'),
    columns,
    editLabels: true,
    onItemActivated,
  });
  await header('Size').click();
  model.add(model.named('fruit'), node('fig', 4));
  await cell('12').dblClick();
  await userEvent.keyboard('1{Enter}');
  expect([texts(), view.getModelItem(1).size]).toEqual([['berries', 'apple', 'pear', 'fig'], 1]);
  rerender({ view: 'icon' });
  await option('berries').dblClick();
  expect([onItemActivated.mock.lastCall[0].item, page.getByRole('textbox').query()]).toEqual([
    model.named('berries'),
    null,
  ]);
  model.delete(model.named('fruit'));
  await expect.element(page.getByText('No items')).toBeVisible();
});

test('a paged model shows placeholders, a failure with Retry, and a write that is rolled back', async () => {
  let isOnline = true;
  const model = new PagedModel({
    fields: ['name'],
    async fetchRows({ start, end }) {
      if (!isOnline) throw new Error('offline');
      return { total: 1e6, rows: Array.from({ length: end - start }, (_, at) => ({ name: `row ${start + at}` })) };
    },
    writeValue: () => Promise.reject(new Error('read-only')),
  });
  const { view } = mountList({ model, columns: [{ title: 'Name' }], editLabels: true });
  await cell('row 1').dblClick();
  await userEvent.keyboard('mine{Enter}');
  await expect.element(page.getByRole('alert')).toHaveTextContent('The change was undone: read-only');
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect.element(cell('row 1')).toBeVisible();

  isOnline = false;
  view.ensureVisible(5050);
  await expect.element(page.getByRole('alert')).toHaveTextContent('Could not load: offline');
  expect(page.getByRole('row').elements().at(-1).ariaBusy).toBe('true');
  isOnline = true;
  await page.getByRole('button', { name: 'Retry' }).click();
  await expect.element(cell('row 5050')).toBeVisible();
});
