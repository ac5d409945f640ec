import { describe, expect, test, vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { createPortal } from 'react-dom';
import { CustomRenderer, TextRenderer } from 'wexview';
import { node, numbered, pantry } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import {
  cell,
  drag,
  frames,
  header,
  isInSight,
  mountDataView,
  pause,
  pointIn,
  recorder,
  selectedTexts,
  texts,
  wheel,
} from '../support/page.js';

const withButton = (grid) => (
  <>
    {grid}
    <button>Elsewhere</button>
  </>
);
const mount = (model, props) => mountDataView({ model, columns: nameAndSize(), ...props }, withButton);
const keys = userEvent.keyboard;
const editor = page.getByRole('textbox');
const elsewhere = page.getByRole('button', { name: 'Elsewhere' });

test.each([
  ['F2', () => keys('{F2}')],
  ['Enter', () => keys('{Enter}')],
  ['a double click', () => cell('salt').dblClick()],
  ['a slow second click', () => pause(600).then(() => cell('salt').click())],
])('%s opens the editor with its text selected', async (_, open) => {
  const model = pantry();
  const { scroller } = mount(model);
  await cell('salt').click();
  await open();
  await expect.element(editor).toHaveFocus();
  await keys('soda{Enter}');
  expect([model.top[1].name, texts()[1], document.activeElement]).toEqual(['soda', 'soda', scroller]);
});

test('events come in order; Escape and a veto store nothing', async () => {
  const model = pantry();
  const names = [
    'onItemActivated',
    'onItemStartEditing',
    'onItemEditingStarted',
    'onItemEditingDone',
    'onItemValueChanged',
  ];
  const { handlers, take } = recorder(names, ({ item, value, cancelled, veto }) => {
    if (value === 13) veto();
    return `${item.size}${cancelled ? ' cancelled' : ''}`;
  });
  mount(model, handlers);
  await cell('7').dblClick();
  await keys('8{Enter}');
  expect(take()).toEqual([
    'ItemActivated 7',
    'ItemStartEditing 7',
    'ItemEditingStarted 7',
    'ItemEditingDone 7',
    'ItemValueChanged 8',
  ]);
  await keys('{F2}9{Escape}{F2}13{Enter}');
  expect(take().filter((line) => !line.includes('Start'))).toEqual([
    'ItemEditingDone 8 cancelled',
    'ItemEditingDone 8',
  ]);
  expect([model.named('salt').size, editor.query()]).toEqual([8, null]);
});

test('no editor opens after a veto, on a disabled cell, or where the renderer has none', async () => {
  const model = Object.assign(pantry(), { isEnabled: (item) => item.name !== 'grain' });
  const noEditor = new CustomRenderer({ mode: 'editable', render: ({ value }) => value });
  mount(model, {
    columns: nameAndSize({}, { renderer: noEditor }),
    onItemStartEditing: ({ item, veto }) => item.name === 'salt' && veto(),
  });
  for (const name of ['salt', 'grain', '100']) await cell(name).dblClick();
  expect(editor.query()).toBeNull();
  await keys('{ArrowUp}');
  expect(selectedTexts()).toEqual(['grain']);
});

test('Tab commits and moves on, across rows, to what was next before the commit sorted the row away', async () => {
  const model = numbered(3);
  mount(model);
  await header('Size').click();
  await cell('item 0').dblClick();
  await keys('a{Tab}50{Tab}b{Shift>}{Tab}{/Shift}{Escape}');
  expect([texts(), texts(1)]).toEqual([
    ['b', 'item 2', 'a'],
    ['1', '2', '50'],
  ]);
});

test('leaving commits, and the focus goes where the user sent it', async () => {
  const model = pantry();
  mount(model);
  await cell('salt').dblClick();
  await keys('soda');
  await elsewhere.click();
  await expect.element(elsewhere).toHaveFocus();
  await cell('honey').dblClick();
  await keys('syrup');
  await cell('grain').click();
  await keys('{ArrowUp}');
  expect([texts(), selectedTexts()]).toEqual([['fruit', 'soda', 'grain', 'syrup'], ['soda']]);
});

describe('a refused value keeps the editor open, with the reason beside it', () => {
  test('when it is not of the type, whatever the user tries next', async () => {
    const model = numbered(10);
    const { scroller } = mount(model);
    await cell('9').dblClick();
    await keys('12abc{Enter}{Tab}');
    await cell('item 1').click();
    await expect.element(editor).toHaveFocus();
    await expect.element(editor).toHaveAccessibleDescription('Enter a whole number, not “12abc”.');
    expect([isInSight(page.getByRole('alert'), scroller), model.top[9].size, selectedTexts()]).toEqual([
      true,
      9,
      ['item 9'],
    ]);
    await keys('{Backspace>3/}{Enter}');
    expect(model.top[9].size).toBe(12);
  });

  test('when validate or the model refuses it', async () => {
    const model = pantry();
    model.setValue = () => {
      throw new Error('The pantry is locked.');
    };
    const renderer = new TextRenderer({ mode: 'editable', validate: (value) => value.length > 1 || 'Too short.' });
    mount(model, { columns: nameAndSize({ renderer }) });
    await cell('salt').dblClick();
    await keys('x{Enter}');
    await expect.element(page.getByRole('alert')).toHaveTextContent('Too short.');
    await keys('y{Enter}');
    await expect.element(page.getByRole('alert')).toHaveTextContent('The pantry is locked.');
    await expect.element(editor).toHaveValue('xy');
  });
});

test('a draft and its caret survive scrolling, sorting, model changes and new inline columns', async () => {
  const model = numbered(5000);
  const item = model.top[2];
  const { view, scroller, rerender } = mount(model);
  await cell('item 2').dblClick();
  await keys('ac{ArrowLeft}');
  await wheel(scroller, 0, 3000);
  await drag(pointIn(scroller, 0.987, 0.1), pointIn(scroller, 0.987, 0.6));
  await expect.poll(() => view.getTopItem().size).toBeGreaterThan(1000);
  await view.sortBy([{ column: 1, ascending: false }]);
  model.add(null, node('new', 9999));
  model.changeValue(4000, item, 1);
  rerender({ columns: nameAndSize() });
  await frames();
  await keys('b');
  expect(isInSight(editor, scroller)).toBe(true);
  await keys('{Enter}');
  expect(item.name).toBe('abc');
});

test('a draft whose row is deleted is shown to the user', async () => {
  const model = pantry();
  const { scroller } = mount(model);
  await cell('salt').dblClick();
  await keys('sea salt');
  model.delete(model.named('salt'));
  await expect.element(page.getByRole('alert')).toHaveTextContent('You had typed: sea salt');
  expect(document.activeElement).toBe(scroller);
});

test('keys during composition belong to the input method', async () => {
  const model = pantry();
  mount(model);
  await cell('salt').dblClick();
  await commands.devtools('Input.imeSetComposition', { text: 'しお', selectionStart: 2, selectionEnd: 2 });
  for (const [key, windowsVirtualKeyCode] of [
    ['Escape', 27],
    ['Enter', 13],
  ]) {
    await commands.devtools('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode });
  }
  await commands.devtools('Input.insertText', { text: '塩' });
  // What Safari sends just after the composition has ended.
  await commands.devtools('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 });
  await expect.element(editor).toHaveValue('塩');
  await keys('{Enter}');
  expect(model.top[1].name).toBe('塩');
});

test('line breaks in a value, and their kind, survive an edit', async () => {
  const model = numbered(1);
  model.top[0].name = 'one\r\ntwo';
  const { view } = mount(model);
  view.editItem(model.top[0], 0);
  await expect.element(editor).toHaveFocus();
  await keys('{ControlOrMeta>}{End}{/ControlOrMeta}{Shift>}{Enter}{/Shift}three{Enter}');
  expect(model.top[0].name).toBe('one\r\ntwo\r\nthree');
});

test("a custom editor's portal counts as inside it", async () => {
  const model = pantry();
  const onItemEditingDone = vi.fn();
  const renderer = new CustomRenderer({
    render: ({ value }) => value,
    renderEditor: ({ draft, setDraft, commit, inputProps }) => (
      <>
        <input {...inputProps} value={draft} readOnly />
        {createPortal(
          <div>
            <p onClick={() => setDraft('pepper')}>Pepper</p>
            <button onClick={commit}>Done</button>
          </div>,
          document.body,
        )}
      </>
    ),
  });
  const { scroller } = mount(model, { columns: nameAndSize({ renderer }), onItemEditingDone });
  await cell('salt').dblClick();
  await page.getByText('Pepper', { exact: true }).click();
  await expect.element(editor).toHaveValue('pepper');
  await page.getByRole('button', { name: 'Done' }).click();
  expect([model.top[1].name, onItemEditingDone.mock.calls.length, document.activeElement]).toEqual([
    'pepper',
    1,
    scroller,
  ]);
});
