import { expect, test, vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { ArrayModel, CustomRenderer } from 'wexview';
import { numbered, pantry } from '../../support/tree-model.js';
import {
  activeElementOf,
  cell,
  clickAt,
  drag,
  frames,
  header,
  mountDataView,
  mountList,
  pointIn,
  rowOf,
  selectedTexts,
  texts,
} from '../support/page.js';

const keys = (text) => userEvent.keyboard(text);
const columns = [
  { id: 'name', title: 'Name', modelColumn: 0, width: 200, editable: true, sortable: true },
  { id: 'size', title: 'Size', modelColumn: 1, editable: true, sortable: true },
];
const valuesOf = (model) => model.top.map(({ name, size }) => `${name} ${size}`);

test('the cell with the keyboard’s cursor is copied alone, and a clicked row looks and is copied whole', async () => {
  const model = numbered(3);
  mountDataView({ model, columns });
  await cell('item 1').click();
  const [clicked, beside] = [cell('item 1'), cell('1')].map((target) => getComputedStyle(target.element()));
  expect([clicked.background, clicked.outlineStyle]).toEqual([beside.background, 'none']);
  await keys('{Control>}c{/Control}');
  expect(await navigator.clipboard.readText()).toBe('item 1\t1');

  await keys('{ArrowRight}{Control>}c{/Control}{ArrowDown}{Control>}v{/Control}');
  await expect.poll(() => valuesOf(model)).toEqual(['item 0 0', 'item 1 1', 'item 2 1']);
});

test('the paste that X11 sends for the middle button is ignored, and the next real one is not', async () => {
  const model = numbered(3);
  const { scroller } = mountDataView({ model, columns });
  await cell('item 1').click();
  await navigator.clipboard.writeText('wanted');
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', 'stray');
  const paste = () => scroller.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  scroller.addEventListener('mouseup', paste, { once: true });
  // Chromium would send a second one, if an earlier test has selected any text.
  scroller.addEventListener('mouseup', (event) => event.preventDefault(), { once: true });
  await clickAt(pointIn(cell('item 2')), 'middle');
  expect(valuesOf(model)).toEqual(['item 0 0', 'item 1 1', 'item 2 2']);
  await keys('{Control>}v{/Control}');
  await expect.poll(() => model.top[1].name).toBe('wanted');
});

test('on a Mac, Ctrl+click is a right click, in the rows and in the header', async () => {
  vi.spyOn(navigator, 'platform', 'get').mockReturnValue('MacIntel');
  const { view } = mountDataView({ model: numbered(4), columns, multiple: true });
  await cell('item 0').click();
  await cell('item 2').click({ modifiers: ['Control'] });
  expect(selectedTexts()).toEqual(['item 2']);
  await cell('item 3').click({ modifiers: ['Meta'] });
  await cell('item 2').click({ modifiers: ['Control'] });
  expect(selectedTexts()).toEqual(['item 2', 'item 3']);
  await header('Size').click({ modifiers: ['Control'] });
  expect(view.getSortingColumns()).toEqual([]);
});

test('the contextmenu event that Windows sends after the Menu key opens no second menu', async () => {
  const onItemContextMenu = vi.fn();
  mountDataView({ model: numbered(3), columns, onItemContextMenu });
  await cell('item 1').click();
  await keys('{ContextMenu>}');
  const late = new MouseEvent('contextmenu', { bubbles: true, cancelable: true });
  document.body.dispatchEvent(late);
  await keys('{/ContextMenu}');
  expect([late.defaultPrevented, onItemContextMenu.mock.calls.length]).toEqual([true, 1]);
  await cell('2').click({ button: 'right' });
  expect(onItemContextMenu).toHaveBeenLastCalledWith(expect.objectContaining({ column: 1, columnId: 'size' }));
});

test('the active descendant is another id in each cell, and only the first sort key has aria-sort', async () => {
  const { scroller, view } = mountDataView({ model: numbered(3), columns });
  await cell('item 0').click();
  const seen = [];
  for (const key of ['ArrowRight', 'ArrowLeft', 'ArrowUp', 'ArrowRight']) {
    await keys(`{${key}}`);
    seen.push([scroller.getAttribute('aria-activedescendant'), activeElementOf(scroller).textContent]);
  }
  expect(seen.map(([, text]) => text)).toEqual(['0', 'item 0', 'Name', 'Size']);
  expect(new Set(seen.map(([id]) => id)).size).toBe(4);

  await view.sortBy([
    { column: 1, ascending: false },
    { column: 0, ascending: true },
  ]);
  await expect
    .poll(() => [header('Name'), header('Size')].map((one) => one.element().ariaSort))
    .toEqual([null, 'descending']);
});

test('elastic scrolling beyond an end is followed to the end, and not written back', async () => {
  const { scroller, view } = mountDataView({ model: numbered(200), columns });
  scroller.scrollTop = 50;
  await expect.poll(() => view.getTopItem().name).toBe('item 1');
  const write = vi.fn();
  for (const offset of [-10, -40, -15]) {
    Object.defineProperty(scroller, 'scrollTop', { get: () => offset, set: write, configurable: true });
    scroller.dispatchEvent(new Event('scroll'));
    await frames();
  }
  expect([view.getTopItem().name, write.mock.calls]).toEqual(['item 0', []]);
});

test('a drop line shows its depth, and outlasts the dragleave that WebKit sends between cells', async () => {
  const model = pantry();
  const { view, scroller } = mountDataView({ model, columns, onItemDrop: () => undefined });
  view.expand(model.named('fruit'));
  const indentOf = (name) => parseFloat(getComputedStyle(rowOf(name), '::after').insetInlineStart);
  await expect.element(cell('apple')).toBeVisible();
  await drag(pointIn(cell('honey')), pointIn(cell('apple'), 0.5, 0.1), {
    async beforeRelease() {
      await expect.poll(() => rowOf('apple').dataset.drop).toBe('before');
      const inner = indentOf('apple');
      const [clientX, clientY] = pointIn(cell('apple'));
      scroller.dispatchEvent(new DragEvent('dragleave', { bubbles: true, clientX, clientY }));
      await frames();
      expect(rowOf('apple').dataset.drop).toBe('before');
      await commands.mouseMove(...pointIn(cell('salt'), 0.5, 0.9), 3);
      await expect.poll(() => rowOf('salt').dataset.drop).toBe('after');
      expect(inner - indentOf('salt')).toBe(16);
    },
  });
});

test('handlers get the current object when rows are replaced during a drag, an edit or a pause', async () => {
  let rows = ['a', 'b', 'c'].map((name) => ({ name }));
  const model = new ArrayModel(rows, ['name'], { getKey: (row) => row.name[0] });
  const replace = () => model.setRows((rows = rows.map((row) => ({ ...row }))));
  const [onItemDrop, onItemEditingDone] = [vi.fn(), vi.fn()];
  let changeLater;
  const renderer = new CustomRenderer({ render: ({ value, changeValue }) => ((changeLater ??= changeValue), value) });
  mountDataView({
    model,
    columns: [columns[0], { ...columns[0], id: 'again', renderer }],
    onItemDrop,
    onItemEditingDone,
  });

  await drag(pointIn(cell('a').first()), pointIn(cell('c').first(), 0.5, 0.9), { beforeRelease: replace });
  const [{ items, target }] = onItemDrop.mock.lastCall;
  expect([rows.indexOf(items[0]), rows.indexOf(target)]).toEqual([0, 2]);

  await cell('b').first().dblClick();
  replace();
  await keys('bb{Enter}');
  expect(rows.indexOf(onItemEditingDone.mock.lastCall[0].item)).toBe(1);
  changeLater('aa');
  expect(rows.map((row) => row.name)).toEqual(['aa', 'bb', 'c']);
});

test('a null model is an empty control, and loading says so with and without rows', async () => {
  const { rerender, scroller } = mountDataView({ model: null, columns });
  await expect.element(page.getByText('No items')).toBeVisible();
  rerender({ loading: true });
  await expect.element(page.getByText('Loading…')).toBeVisible();
  const model = numbered(2);
  rerender({ loading: true, model });
  await expect.element(page.getByRole('status')).toHaveTextContent('Loading…');
  expect([texts(), scroller.ariaBusy]).toEqual([['item 0', 'item 1'], 'true']);
  rerender({ model });
  await expect.poll(() => scroller.ariaBusy).toBeNull();
});

test('a column of buttons has its own header, and copy, paste and export pass over it', async () => {
  const model = numbered(2);
  const [onRemove, onHelp] = [vi.fn(), vi.fn()];
  const render = (_value, item) => <button onClick={() => onRemove(item.name)}>Remove {item.size}</button>;
  const actions = { id: 'actions', title: 'Actions', modelColumn: -1, width: 120, render };
  const name = { ...columns[0], header: <button onClick={onHelp}>About names</button> };
  const { view } = mountDataView({ model, columns: [name, actions, { ...columns[1], flex: 0 }] });
  await page.getByRole('button', { name: 'Remove 1' }).click();
  await page.getByRole('button', { name: 'About names' }).click();
  expect([onRemove.mock.calls, onHelp.mock.calls.length, view.getSortingColumns()]).toEqual([[['item 1']], 1, []]);
  expect(header('Size').element().offsetWidth).toBe(80);

  view.select(model.top[1]);
  expect([view.getSelectionText(), await view.exportCsv({ header: false })]).toEqual([
    'item 1\t1',
    'item 0,0\r\nitem 1,1\r\n',
  ]);
  view.pasteText('nut\t9');
  expect(valuesOf(model)).toEqual(['item 0 0', 'nut 9']);
});

test('class names reach rows and cells, and give way to the selection', async () => {
  const classed = [{ ...columns[0], cellClassName: (item) => (item.size === 1 ? 'low' : undefined) }];
  const rowClassName = (item) => (item.size > 0 ? 'low' : undefined);
  mountDataView({ model: numbered(3), columns: classed, rowClassName }, (control) => (
    <>
      <style>{'.low { background: rgb(255, 0, 0) }'}</style>
      {control}
    </>
  ));
  const isRed = (element) => getComputedStyle(element).backgroundColor === 'rgb(255, 0, 0)';
  const look = () => [rowOf('item 0'), rowOf('item 1'), cell('item 1').element(), rowOf('item 2')].map(isRed);
  expect(look()).toEqual([false, true, true, true]);
  await cell('item 1').click();
  expect(look()).toEqual([false, false, false, true]);
});

test('the full text of a cut-off cell shows on hover and under the keyboard’s cursor', async () => {
  const model = numbered(2);
  const long = 'a name that is much too long for the column that it is in';
  model.top[1].name = long;
  mountDataView({ model, columns });
  await cell(long).hover();
  await expect.element(page.getByRole('tooltip')).toHaveTextContent(long);
  await cell('0').click();
  await expect.element(page.getByRole('tooltip')).not.toBeInTheDocument();
  await keys('{ArrowRight}{ArrowLeft}{ArrowDown}');
  await expect.element(page.getByRole('tooltip')).toHaveTextContent(long);
  await keys('{ArrowRight}');
  await expect.element(page.getByRole('tooltip')).not.toBeInTheDocument();
});

test('a row that takes over the element of another does not inherit its components’ state', async () => {
  const render = (value) => <input aria-label={value} tabIndex={-1} />;
  const { view } = mountDataView({ model: numbered(500), columns: [{ ...columns[0], render }] });
  page.getByRole('textbox', { name: 'item 3', exact: true }).element().value = 'left behind';
  await view.sortBy([{ column: 1, ascending: false }]);
  await expect.element(page.getByRole('textbox', { name: 'item 499' })).toBeVisible();
  expect(
    new Set(
      page
        .getByRole('textbox')
        .elements()
        .map((input) => input.value),
    ),
  ).toEqual(new Set(['']));
});

test('a list sorts again when `sorted` changes, reports the widths it has, and asks for attributes', async () => {
  const onGetItemAttr = (index) => (index === 0 ? { bold: true } : null);
  const { view: list, rerender } = mountList({ sorted: 'ascending', onGetItemAttr });
  list.appendColumn({ title: 'Name', width: 100 });
  list.appendColumn('Other');
  for (const label of 'ace') list.insertItem(0, label);
  rerender({ sorted: 'descending' });
  for (const label of 'bdf') list.insertItem(0, label);
  await expect.poll(() => texts().join('')).toBe('fedcba');
  expect([list.getItemAttr(0), list.getItem(0).attr, list.getItemAttr(1)]).toEqual([
    { bold: true },
    { bold: true },
    null,
  ]);

  const [x, y] = pointIn(header('Name'), 0.98);
  await drag([x, y], [x + 50, y]);
  expect(list.getColumn(0).width).toBe(150);
  list.setColumn(0, { width: 100 });
  await expect.poll(() => header('Name').element().offsetWidth).toBe(100);
});
