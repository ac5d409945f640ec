import { Profiler, useState } from 'react';
import { expect, test, vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { render } from '@testing-library/react/pure';
import * as wexview from 'wexview';
import { numbered, pantry } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import { cell, frames, header, mountDataView, selectedTexts, texts } from '../support/page.js';

const { CheckIconText, CustomRenderer, IconText, ListStore } = wexview;
const DOT = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>';
const keys = userEvent.keyboard;
const onlyCell = page.getByRole('gridcell');

function mountCell(type, value, renderer) {
  const model = new ListStore([type]);
  model.appendItem([value]);
  const { view } = mountDataView({ model, columns: [{ title: 'Value', modelColumn: 0, renderer, editable: true }] });
  return { view, stored: () => model.getValueByRow(0, 0) };
}

test('a toggle takes one click on its box, Space, Enter or a double click beside it', async () => {
  const { stored } = mountCell('bool', false);
  const box = page.getByRole('checkbox', { name: 'Value' });
  const seen = [];
  for (const act of [
    () => box.click(),
    () => keys(' '),
    () => keys('{Enter}'),
    () => onlyCell.dblClick(),
    () => box.dblClick(),
    () => onlyCell.click(),
  ]) {
    await act();
    seen.push(stored());
  }
  expect(seen).toEqual([true, false, true, false, false, false]);
});

test('a toggle answers to validate', async () => {
  const validate = (value) => value === true || 'A signed form stays signed.';
  const { stored } = mountCell('bool', false, new wexview.ToggleRenderer({ mode: 'activatable', validate }));
  await page.getByRole('checkbox').click();
  await keys(' ');
  await expect.element(page.getByRole('alert')).toHaveTextContent('A signed form stays signed.');
  expect(stored()).toBe(true);
});

test('an inert toggle is greyed and stays', async () => {
  const { stored } = mountCell('bool', true, new wexview.ToggleRenderer());
  await page.getByRole('checkbox', { checked: true, disabled: true }).click({ force: true });
  await keys(' ');
  expect(stored()).toBe(true);
});

test('a three-state checkbox goes round', async () => {
  mountCell(
    'checkicontext',
    new CheckIconText('nuts', DOT),
    new wexview.CheckIconTextRenderer({ allowThirdState: true }),
  );
  const box = page.getByRole('checkbox');
  for (const state of ['true', 'mixed', 'false']) {
    await box.click();
    await expect.element(box).toHaveAttribute('aria-checked', state);
  }
});

test('editing icon-text keeps the icon', async () => {
  const { stored } = mountCell('icontext', new IconText('old', DOT));
  await onlyCell.dblClick();
  await keys('new{Enter}');
  expect([stored(), onlyCell.element().querySelector('img').getAttribute('src')]).toEqual([
    new IconText('new', DOT),
    DOT,
  ]);
});

test('progress is clamped, and a bitmap is described by its text', async () => {
  mountCell('long', 140, new wexview.ProgressRenderer());
  mountCell('icontext', new IconText('A dot', DOT), new wexview.BitmapRenderer());
  await expect.element(page.getByRole('progressbar')).toHaveAttribute('aria-valuenow', '100');
  await expect.element(page.getByRole('img', { name: 'A dot' })).toBeVisible();
});

test('a spin steps within its range, and refuses what is typed outside it', async () => {
  const { stored } = mountCell('long', 8, new wexview.SpinRenderer({ min: 0, max: 10 }));
  await onlyCell.dblClick();
  await keys('{ArrowUp>5/}{ArrowDown}{Enter}');
  expect(stored()).toBe(9);
  await keys('{F2}11{Enter}');
  await expect.element(page.getByRole('alert')).toHaveTextContent('Enter a number from 0 to 10.');
});

test.each([
  ['ChoiceRenderer', 'string', 'red', 'blue'],
  ['ChoiceByIndexRenderer', 'long', 0, 1],
])('%s offers its choices, and takes no others from a paste', async (name, type, before, after) => {
  const { view, stored } = mountCell(type, before, new wexview[name]({ choices: ['red', 'blue'] }));
  await cell('red').dblClick();
  await keys('{ArrowDown}{Tab}');
  expect([stored(), texts(), view.getSelectionText(), view.pasteText('green')]).toEqual([after, ['blue'], 'blue', 0]);
});

test('a date is shown for a locale, and picking another day keeps the time', async () => {
  const { stored } = mountCell('datetime', new Date(2030, 0, 2, 9, 30), new wexview.DateRenderer({ locale: 'de' }));
  await cell('02.01.2030').dblClick();
  await page.getByLabelText('Value').fill('2031-05-06');
  await keys('{Enter}');
  expect(stored()).toEqual(new Date(2031, 4, 6, 9, 30));
});

test("a user's own type displays, sorts and edits", async () => {
  class Length extends wexview.VariantData {
    constructor(millimetres) {
      super();
      this.millimetres = millimetres;
    }
    getType = () => 'length';
    toString() {
      return this.millimetres < 1000 ? `${this.millimetres} mm` : `${this.millimetres / 1000} m`;
    }
    compare(other) {
      return this.millimetres - other.millimetres;
    }
    read = (text) => (/^\d+ m$/.test(text) ? new Length(parseInt(text) * 1000) : undefined);
  }
  const model = new ListStore(['length']);
  for (const millimetres of [2000, 30, 500]) model.appendItem([new Length(millimetres)]);
  mountDataView({ model, columns: [{ title: 'Length', modelColumn: 0, sortable: true, editable: true }] });
  await header('Length').click();
  await cell('30 mm').dblClick();
  await keys('1 m{Enter}');
  expect(texts()).toEqual(['500 mm', '1 m', '2 m']);
});

test('a custom renderer gets its state, keeps its hooks through new closures, and is activated', async () => {
  const onActivate = vi.fn();
  function Counter({ state }) {
    const [count, setCount] = useState(0);
    const flags = Object.keys(state).filter((flag) => state[flag]);
    return <span onClick={() => setCount(count + 1)}>{[count, ...flags].join(' ')}</span>;
  }
  const columns = () => nameAndSize({ renderer: new CustomRenderer({ render: Counter, onActivate }) });
  const { rerender } = mountDataView({ model: numbered(1), columns: columns() });
  await page.getByText(/^0/).first().click();
  rerender({ columns: columns() });
  expect(texts()).toEqual(['1 selected focused prelit']);
  await keys(' ');
  expect(onActivate.mock.calls).toMatchObject([[{ value: 'item 0', column: 0 }]]);
});

test('what throws spoils only its cell, and markup stays text', async () => {
  const model = numbered(4);
  model.top[0].name = '<img src=x>';
  const { getValue } = model;
  const failOn = (name, value) => {
    if (value === name) throw new Error('broken');
    return value;
  };
  model.getValue = (item, column) => failOn('item 1', getValue(item, column));
  const renderer = new CustomRenderer({ render: ({ value }) => failOn('item 2', value) });
  const format = (value) => String(failOn(3, value));
  mountDataView({ model, columns: nameAndSize({ renderer }, { renderer: new wexview.TextRenderer({ format }) }) });
  expect([texts(), texts(1)]).toEqual([
    ['<img src=x>', 'Cannot be shown', 'Cannot be shown', 'item 3'],
    ['0', '1', '2', 'Cannot be shown'],
  ]);
  expect(globalThis.takeConsoleComplaints().join()).toContain('broken');
  model.changeValue('mended', model.top[2], 0);
  await expect.element(cell('mended')).toBeVisible();
});

test('attributes style a cell, and selection overrides their colours', async () => {
  const attr = {
    color: 'rgb(1, 2, 3)',
    backgroundColor: 'rgb(250, 240, 230)',
    bold: true,
    italic: true,
    strikethrough: true,
  };
  mountDataView({ model: Object.assign(pantry(), { getAttr: () => attr }), columns: nameAndSize() });
  const look = () => getComputedStyle(cell('salt').element());
  expect(look()).toMatchObject({
    color: attr.color,
    backgroundColor: attr.backgroundColor,
    fontWeight: '600',
    fontStyle: 'italic',
    textDecorationLine: 'line-through',
  });
  await cell('salt').click();
  expect([look().color === attr.color, look().fontStyle]).toEqual([false, 'italic']);
});

test('a middle ellipsis keeps the end of the text in sight', () => {
  mountCell('string', `${'long '.repeat(60)}name.txt`, new wexview.TextRenderer({ ellipsize: 'middle' }));
  const [tail, box] = [page.getByText('name.txt', { exact: true }).element(), onlyCell.element()];
  expect(tail.getBoundingClientRect().right).toBeLessThanOrEqual(box.getBoundingClientRect().right);
});

test('a burst of announcements makes one render, of the rows that it touched', async () => {
  const model = numbered(100);
  const [drawn, onRender] = [new Set(), vi.fn()];
  const renderer = new CustomRenderer({ render: ({ item, value }) => (drawn.add(item), value) });
  const profiled = (grid) => (
    <Profiler id="grid" onRender={onRender}>
      {grid}
    </Profiler>
  );
  await commands.mouseMove(900, 700);
  mountDataView({ model, columns: nameAndSize({ renderer }) }, profiled);
  await frames();
  drawn.clear();
  onRender.mockClear();
  for (let size = 0; size < 50; size++) await model.changeValue(size, model.top[size % 2 ? 3 : 80], 1);
  await frames();
  expect([onRender.mock.calls.length, [...drawn], texts(1)[3]]).toEqual([1, [model.top[3]], '49']);
});

test('useArrayModel shows React state, and an open editor outlasts new copies of the rows', async () => {
  let replace;
  function Parts() {
    const [rows, setRows] = useState([
      { id: 1, name: 'nut', stock: 5 },
      { id: 2, name: 'bolt', stock: 7 },
    ]);
    replace = () => setRows((old) => old.map((row) => ({ ...row, stock: row.stock + 1 })).reverse());
    const rename = (row, name) => setRows((old) => old.map((other) => (other === row ? { ...row, name } : other)));
    const table = wexview.useArrayModel(rows, [{ field: 'name', editable: true, set: rename }, 'stock'], {
      getKey: (row) => row.id,
    });
    return <wexview.DataViewCtrl {...table} aria-label="Parts" style={{ height: 200 }} />;
  }
  render(<Parts />);
  await cell('nut').dblClick();
  await keys('wing ');
  replace();
  await expect.poll(() => texts(1)).toEqual(['8', '6']);
  await keys('nut{Enter}');
  expect([page.getByRole('grid').element().ariaRowCount, texts(), selectedTexts()]).toEqual([
    '3',
    ['bolt', 'wing nut'],
    ['wing nut'],
  ]);
});
