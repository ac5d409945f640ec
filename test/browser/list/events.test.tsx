import { describe, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import {
  cell,
  clickAt,
  drag,
  header,
  mountList,
  pause,
  pointIn,
  recorder,
  selectedTexts,
  texts,
} from '../support/page.js';

const keys = userEvent.keyboard;
const SELECTION = ['onItemFocused', 'onItemSelected', 'onItemDeselected'];
const VIRTUAL = { itemCount: 6, onGetItemText: (item) => 'abcdef'[item] };
const [CTRL, SHIFT] = [{ modifiers: ['ControlOrMeta'] }, { modifiers: ['Shift'] }];

function mount(names, props = {}, describeEvent = ({ index }) => index) {
  const { handlers, take } = recorder(names, describeEvent);
  const mounted = mountList({ columns: [{ title: 'Name' }], ...handlers, ...props });
  if (!props.itemCount) for (const label of 'abcdef') mounted.view.insertItem(Infinity, label);
  take();
  const after = async (gesture) => (
    await gesture,
    take()
      .join(', ')
      .replace(/Items?/g, '')
  );
  return { ...mounted, after };
}

describe('selection events come in order', () => {
  test('for stored items', async () => {
    const { after, view, scroller } = mount(SELECTION);
    expect(await after(cell('b').click())).toBe('Focused 1, Selected 1');
    expect(await after(cell('d').click(CTRL))).toBe('Focused 3, Selected 3');
    expect(await after(cell('f').click(SHIFT))).toBe('Focused 5, Selected 4, Selected 5');
    expect(await after(cell('c').click(SHIFT))).toBe('Focused 2, Deselected 5, Deselected 4, Selected 2');
    expect(await after(cell('a').click())).toBe('Focused 0, Deselected 2, Deselected 1, Deselected 3, Selected 0');
    expect(await after(keys('{Control>}{ArrowDown}{/Control}'))).toBe('Focused 1');
    expect(await after(keys(' '))).toBe('Selected 1');
    expect(await after(cell('a').click())).toBe('Focused 0, Deselected 1');
    expect(await after(clickAt(pointIn(scroller, 0.5, 0.9)))).toBe('Deselected 0');
    expect(await after(view.setItemState(4, { selected: true }))).toBe('Selected 4');
  });

  test('and never by the item for a virtual range', async () => {
    const { after, view, scroller, rerender } = mount(SELECTION, VIRTUAL);
    expect(await after(cell('b').click())).toBe('Focused 1, Selected 1');
    expect(await after(cell('e').click(SHIFT))).toBe('Focused 4');
    expect(await after(cell('d').click(SHIFT))).toBe('Focused 3, Deselected -1');
    expect(await after(cell('f').click())).toBe('Focused 5, Deselected 3, Deselected -1, Selected 5');
    expect(await after(view.setItemState(-1, { selected: true }))).toBe('');
    expect(await after(rerender({ itemCount: 3 }))).toBe('Focused 2');
    rerender({ itemCount: 5 });
    expect(selectedTexts()).toEqual(['a', 'b', 'c']);
    expect(await after(clickAt(pointIn(scroller, 0.5, 0.9)))).toBe('Deselected 2');
  });

  test('with single selection', async () => {
    const { after, view } = mount([...SELECTION, 'onItemActivated'], { multiple: false });
    await after(cell('a').click());
    expect(await after(cell('c').click(SHIFT))).toBe('Focused 2, Deselected 0, Selected 2');
    expect(await after(keys(' '))).toBe('Activated 2');
    expect(await after(view.setItemState(4, { focused: true }))).toBe('Focused 4, Deselected 2');
  });
});

test('keys, buttons and activation', async () => {
  const { after } = mount([
    'onKeyDown',
    'onItemActivated',
    'onItemRightClick',
    'onItemMiddleClick',
    'onItemSelected',
    'onBeginRightDrag',
  ]);
  expect(await after(cell('b').dblClick())).toBe('Selected 1, Activated 1');
  expect(await after(keys('{Enter}{ArrowDown}'))).toBe('KeyDown 1, Activated 1, KeyDown 1, Selected 2');
  expect(await after(keys(' {Enter}'))).toBe('KeyDown 2, KeyDown -1');
  expect(await after(cell('e').click({ button: 'middle' }))).toBe('MiddleClick 4');
  expect(await after(drag(pointIn(cell('d')), pointIn(cell('a')), { button: 'right' }))).toBe(
    'Selected 3, RightClick 3, BeginRightDrag 3',
  );
});

test('insertion is told afterwards, and deletion before', async () => {
  const mounted = {};
  const withCount = (event) => `${event.index} of ${mounted.view?.getItemCount()}`;
  const { after, view } = mount(['onInsertItem', 'onDeleteItem', 'onDeleteAllItems', ...SELECTION], {}, withCount);
  mounted.view = view;
  expect(await after(view.insertItem(99, 'g'))).toBe('Insert 6 of 7');
  await after(view.setItemState(1, { selected: true, focused: true }));
  expect(await after(view.deleteItem(1))).toBe('Delete 1 of 7');
  expect(await after(view.deleteAllItems())).toBe('Focused -1 of 6, DeleteAll');
  expect(await after(view.deleteAllItems())).toBe('');
});

test('a checkbox leaves the selection alone, takes Space, and in a virtual list only asks', async () => {
  const { after, view, unmount } = mount(['onItemChecked', 'onItemUnchecked', ...SELECTION], { checkboxes: true });
  expect(await after(page.getByRole('checkbox', { name: 'c' }).click())).toBe('Checked 2');
  await after(page.getByText('c', { exact: true }).click());
  expect([view.isItemChecked(2), await after(keys(' ')), view.isItemChecked(2)]).toEqual([true, 'Unchecked 2', false]);
  unmount();
  const virtual = mount(['onItemChecked'], { ...VIRTUAL, checkboxes: true, onGetItemIsChecked: () => false });
  expect([
    await virtual.after(page.getByRole('checkbox', { name: 'a' }).click()),
    virtual.view.isItemChecked(0),
  ]).toEqual(['Checked 0', false]);
});

test.each(['report', 'icon'])('labels are edited in the %s view, and vetoes hold', async (view) => {
  const describeEvent = ({ index, label, cancelled, veto }) => {
    if (index === 3 || label === 'no') veto();
    return cancelled ? 'cancelled' : (label ?? index);
  };
  const { after, view: list } = mount(
    ['onBeginLabelEdit', 'onEndLabelEdit'],
    { view, editLabels: true },
    describeEvent,
  );
  await page.getByText('b', { exact: true }).click();
  await pause(600);
  await page.getByText('b', { exact: true }).click();
  await expect.element(page.getByRole('textbox')).toHaveFocus();
  expect(await after(keys('bee{Enter}'))).toBe('BeginLabelEdit 1, EndLabelEdit bee');
  expect(await after(keys('{F2}no{Enter}{F2}x{Escape}'))).toBe(
    'BeginLabelEdit 1, EndLabelEdit no, BeginLabelEdit 1, EndLabelEdit cancelled',
  );
  expect([list.editLabel(3), texts()[1]]).toEqual([false, 'bee']);
});

test('a header click only tells, and a drag from an item carries data', async () => {
  const { after } = mount(
    ['onColumnHeaderClick', 'onColumnHeaderRightClick', 'onBeginDrag'],
    {},
    ({ column, index }) => column ?? index,
  );
  expect(await after(header('Name').click())).toBe('ColumnHeaderClick 0');
  expect(await after(header('Name').click({ button: 'right' }))).toBe('ColumnHeaderRightClick 0');
  expect(await after(drag(pointIn(cell('c')), pointIn(cell('f'))))).toBe('BeginDrag 2');
  expect(texts().join('')).toBe('abcdef');
});
