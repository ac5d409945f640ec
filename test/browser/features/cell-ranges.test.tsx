import { render } from '@testing-library/react/pure';
import axe from 'axe-core';
import { createRef, useState } from 'react';
import { expect, test } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { cellRanges, ChoiceRenderer, DataViewCtrl, undoHistory, useArrayModel } from 'wexview';
import { activeElementOf, cell, drag, frames, header, pointIn } from '../support/page.js';

const keys = userEvent.keyboard;
const shift = (text) => keys(`{Shift>}${text}{/Shift}`);
const ctrl = (text) => keys(`{Control>}${text}{/Control}`);
const COLUMNS = ['a', 'b', 'n'].map((field) => ({ field, editable: true, width: 120 }));
const makeRows = (count) => Array.from({ length: count }, (_, id) => ({ id, a: `a${id}`, b: `b${id}`, n: id * 10 }));

/** A grid over frozen React state. */
function mount({ rows = makeRows(5), columns = COLUMNS, options, modelOptions, dir, ...props } = {}) {
  const [ref, state] = [createRef(), { rows }];
  function Sheet() {
    const [current, setRows] = useState(() => rows.map(Object.freeze));
    Object.assign(state, { rows: current, setRows });
    const table = useArrayModel(current, columns, { getKey: (row) => row.id, onRowsChange: setRows, ...modelOptions });
    const features = [cellRanges(options), undoHistory()];
    return (
      <div dir={dir}>
        <button>before</button>
        <DataViewCtrl
          ref={ref}
          aria-label="Sheet"
          style={{ width: 400, height: 312 }}
          {...{ ...table, features, ...props }}
        />
        <button>after</button>
      </div>
    );
  }
  render(<Sheet />);
  const view = ref.current;
  const ranges = () =>
    view
      .feature(cellRanges)
      .getRanges()
      .map(({ start, end, columns }) => `${start}-${end} ${columns}`);
  const column = (field) => state.rows.map((row) => row[field]);
  return { view, state, ranges, column, scroller: document.querySelector('.wxv-scroller') };
}

const highlighted = () =>
  [...document.querySelectorAll('[role=gridcell][aria-selected=true]')].map((one) => one.textContent).sort();
const handle = () => document.querySelector('.wxv-fill-handle');
const announced = () => document.querySelector('[aria-live]').textContent;

async function copied(key = 'c') {
  let data;
  const note = ({ clipboardData }) =>
    (data = { text: clipboardData.getData('text/plain'), html: clipboardData.getData('text/html') });
  for (const type of ['copy', 'cut']) window.addEventListener(type, note);
  await ctrl(key);
  for (const type of ['copy', 'cut']) window.removeEventListener(type, note);
  return data;
}

test('the pointer selects rectangles, adds and takes away, and whole rows and columns', async () => {
  const { view, ranges, scroller } = mount({ multiple: true });
  await drag(pointIn(cell('a1')), pointIn(cell('b2')));
  expect([highlighted(), announced()]).toEqual([['a1', 'a2', 'b1', 'b2'], '2 rows by 2 columns selected']);
  expect(view.getSelections().map(({ id }) => id)).toEqual([1, 2]);
  expect([cell('a0').element().ariaSelected, scroller.ariaMultiSelectable]).toEqual(['false', 'true']);
  expect((await axe.run('.wxv')).violations).toEqual([]);

  await cell('30').click({ modifiers: ['Shift'] });
  expect(ranges()).toEqual(['1-4 a,b,n']);
  await cell('b2').click({ button: 'right' });
  await cell('b2').click({ modifiers: ['Control'] });
  await cell('a0').click({ modifiers: ['Control'] });
  expect(highlighted()).toEqual(['10', '20', '30', 'a0', 'a1', 'a2', 'a3', 'b1', 'b3']);
  expect((await copied()).text).toBe('');
  await expect.element(page.getByRole('alert')).toHaveTextContent('Nothing was copied');

  await cell('b4').click({ modifiers: ['Alt'] });
  expect(ranges()).toEqual(['4-5 a,b,n']);
  await header('b').click({ modifiers: ['Control'] });
  expect([ranges(), header('b').element().ariaSort ?? 'none']).toEqual([['0-5 b'], 'none']);
  await header('n').click();
  expect(highlighted()).toEqual(['b0']);
});

test('the keys do the same, mirrored in right-to-left text, and the grid stays one tab stop', async () => {
  const { ranges, scroller } = mount({ dir: 'rtl' });
  await page.getByRole('button', { name: 'before' }).click();
  await keys('{Tab}{ArrowDown}');
  await shift('{ArrowLeft}{ArrowDown}');
  expect(ranges()).toEqual(['1-3 a,b']);
  expect(activeElementOf(document.activeElement)).toBe(activeElementOf(scroller));
  expect(activeElementOf(scroller).textContent).toBe('a1');
  await shift('{Control>}{ArrowDown}{/Control} ');
  expect(ranges()).toEqual(['1-5 a,b,n']);
  await keys('{ArrowLeft}');
  await ctrl(' ');
  await shift('{F8}');
  await keys('{ArrowLeft}');
  await shift('{ArrowDown}');
  expect(ranges()).toEqual(['0-5 b', '1-3 n']);
  await ctrl('a');
  expect(ranges()).toEqual(['0-5 a,b,n']);
  await shift('{Tab}');
  expect(document.activeElement.textContent).toBe('before');
  await keys('{Tab}{Tab}');
  expect(document.activeElement.textContent).toBe('after');
});

test('a drag scrolls, from a pinned column across those that are not drawn', async () => {
  const columns = [
    { field: 'a', pinned: 'start' },
    ...Array.from({ length: 25 }, (_, at) => ({ id: `c${at}`, title: `c${at}`, get: () => at, width: 60 })),
  ];
  const { view, scroller } = mount({ rows: makeRows(20), columns });
  const corner = () =>
    view
      .feature(cellRanges)
      .getRanges()
      .map(({ start, end, columns }) => [start, end, columns.length]);
  await drag(pointIn(cell('a1')), pointIn(scroller, 1.1, 1.1), {
    beforeRelease: () => expect.poll(corner, { timeout: 30_000 }).toEqual([[1, 20, 26]]),
  });
});

test('copy, cut, paste, Delete and undo, with text that stays text', async () => {
  const rows = makeRows(5).with(0, { id: 0, a: '<i>&"\tx', b: '=1+1', n: 0 });
  const { column, ranges } = mount({ rows });
  await cell('=1+1').click();
  await shift('{ArrowLeft}');
  const { text, html } = await copied('x');
  const table = new DOMParser().parseFromString(html, 'text/html');
  expect([text, [...table.querySelectorAll('td')].map((one) => one.textContent)]).toEqual([
    '"<i>&""\tx"\t\'=1+1',
    ['<i>&"\tx', "'=1+1"],
  ]);
  await expect.poll(() => column('b')[0]).toBe('');

  await drag(pointIn(cell('a2')), pointIn(cell('b3')));
  await ctrl('v');
  await expect.poll(() => column('b')).toEqual(['', 'b1', '=1+1', '=1+1', 'b4']);
  expect([column('a')[3], ranges()]).toEqual(['<i>&"\tx', ['2-4 a,b']]);
  await shift(' ');
  await keys('{Delete}');
  await expect.poll(() => column('n')).toEqual([0, 10, null, null, 40]);
  for (let step = 0; step < 3; step++) await ctrl('z');
  await expect.poll(() => [column('a'), column('n')]).toEqual([rows.map(({ a }) => a), [0, 10, 20, 30, 40]]);
});

test('the fill handle by pointer and by key, and Ctrl+D', async () => {
  const { column, ranges } = mount({ rows: makeRows(6).map((row) => ({ ...row, n: row.id === 1 ? 0.1 : row.n })) });
  await drag(pointIn(cell('0')), pointIn(cell('0.1')));
  await drag(pointIn(handle()), pointIn(cell('30')));
  expect([column('n'), ranges()]).toEqual([[0, 0.1, 0.2, 0.3, 40, 50], ['0-4 n']]);
  await drag(pointIn(handle()), pointIn(cell('50')), { beforeRelease: () => keys('{Escape}') });
  expect(column('n')[5]).toBe(50);
  await userEvent.dblClick(handle());
  await expect.poll(() => column('n')).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5]);

  await cell('a3').click();
  await shift('{ArrowDown}{ArrowDown}');
  await ctrl('d');
  await expect.poll(() => column('a')).toEqual(['a0', 'a1', 'a2', 'a3', 'a3', 'a3']);
  await cell('a2').click();
  await shift('{Alt>}{ArrowDown}{ArrowDown}{ArrowDown}{ArrowUp}{/Alt}');
  expect(announced()).toBe('Press Enter to fill 2 cells.');
  await keys('{Enter}');
  await expect.poll(() => column('a')).toEqual(['a0', 'a1', 'a2', 'a3', 'a4', 'a3']);
});

test('typing edits, and Enter and Tab move on', async () => {
  const columns = COLUMNS.with(1, { field: 'b', renderer: new ChoiceRenderer({ choices: ['b0', 'oak', 'olive'] }) });
  const { state, ranges } = mount({ columns });
  await cell('a0').click();
  await keys('new name{Tab}ol{Tab}-5{Enter}x{Enter}');
  await expect.element(page.getByRole('alert')).toHaveTextContent('not “x”');
  await keys('{Escape}7');
  await shift('{Enter}');
  expect([state.rows[0], state.rows[1].n, ranges()]).toEqual([
    { id: 0, a: 'new name', b: 'olive', n: -5 },
    7,
    ['0-1 n'],
  ]);
});

test('an input method composes from the first key', async () => {
  const { column, ranges } = mount();
  const compose = (text) =>
    commands.devtools('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await cell('a1').click();
  await compose('しお');
  await commands.devtools('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'ArrowDown',
    windowsVirtualKeyCode: 229,
  });
  expect([document.activeElement.value, getComputedStyle(document.activeElement).opacity, ranges()]).toEqual([
    'しお',
    '1',
    ['1-2 a'],
  ]);
  await commands.devtools('Input.insertText', { text: '塩' });
  await expect.element(page.getByRole('textbox', { name: 'a', exact: true })).toHaveValue('塩');
  await keys('{Enter}');
  await compose('さ');
  await cell('b4').click();
  await expect.poll(() => column('a')).toEqual(['a0', '塩', 'さ', 'a3', 'a4']);
  expect(ranges()).toEqual(['4-5 b']);
});

test('draggable rows are dragged only when they are selected whole', async () => {
  const drops = [];
  const { ranges } = mount({ multiple: true, onItemDrop: ({ items }) => drops.push(items.map(({ id }) => id)) });
  await drag(pointIn(cell('a0')), pointIn(cell('b1')));
  expect([ranges(), drops]).toEqual([['0-2 a,b'], []]);
  await shift(' ');
  await drag(pointIn(cell('b1')), pointIn(cell('b4')));
  expect(drops).toEqual([[0, 1]]);
  await cell('b1').click();
  expect(ranges()).toEqual(['1-2 b']);
});

test('in a tree, ranges cross levels, and Left from the first column reaches the row', async () => {
  const [top, child, last] = makeRows(3);
  const { state, view } = mount({
    rows: [{ ...top, parts: [child] }, last],
    modelOptions: { getChildren: (row) => row.parts },
  });
  await cell('a0').click();
  await keys('{ArrowLeft}{ArrowRight}');
  expect([view.getRowCount(), highlighted()]).toEqual([3, ['0', 'a0', 'b0']]);
  await drag(pointIn(cell('b0')), pointIn(cell('b2')));
  await ctrl('d');
  await frames();
  expect([state.rows[0].parts[0].b, highlighted()]).toEqual(['b0', ['b0', 'b0', 'b0']]);
});
