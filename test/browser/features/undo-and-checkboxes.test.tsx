import { render } from '@testing-library/react/pure';
import axe from 'axe-core';
import { createRef, useState } from 'react';
import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { ArrayModel, cellRanges, DataViewCtrl, exportXlsx, rowCheckboxes, undoHistory, useArrayModel } from 'wexview';
import {
  cell,
  clickAt,
  frames,
  mountDataView,
  mountList,
  option,
  pointIn,
  rowOf,
  selectedTexts,
  texts,
} from '../support/page.js';

const ticks = () => [...document.querySelectorAll('[role=checkbox]')].map((box) => box.ariaChecked[0]).join('');
const boxCellOf = (name) => rowOf(name).firstElementChild;

test('keys and a toolbar undo edits and steps of the application, over frozen rows', async () => {
  const view = createRef();
  function Films() {
    const [films, setFilms] = useState(Object.freeze(['b', 'a'].map((title) => Object.freeze({ id: title, title }))));
    const [{ canUndo }, setHistory] = useState({ canUndo: false });
    const table = useArrayModel(films, [{ field: 'title', editable: true }], {
      getKey: (film) => film.id,
      onRowsChange: setFilms,
    });
    const empty = () => {
      setFilms([]);
      view.current.feature(undoHistory).add({ undo: () => setFilms(structuredClone(films)), redo: () => setFilms([]) });
    };
    return (
      <>
        <button onClick={empty}>Empty</button>
        <button disabled={!canUndo} onClick={() => view.current.feature(undoHistory).undo()}>
          Undo
        </button>
        <DataViewCtrl
          ref={view}
          {...table}
          aria-label="Films"
          style={{ height: 200 }}
          features={[undoHistory({ onChange: setHistory })]}
        />
      </>
    );
  }
  render(<Films />);
  const undo = page.getByRole('button', { name: 'Undo' });
  await expect.element(undo).toBeDisabled();
  await cell('a').click();
  await userEvent.keyboard('{F2}z{Enter}');
  await view.current.sortBy([{ column: 0, ascending: true }]);
  await userEvent.keyboard('{Control>}z{/Control}');
  await expect.poll(texts).toEqual(['a', 'b']);
  await userEvent.keyboard('{Control>}y{/Control}');
  await expect.poll(texts).toEqual(['b', 'z']);
  await page.getByRole('button', { name: 'Empty' }).click();
  const history = view.current.feature(undoHistory);
  expect(await Promise.all([history.undo(), history.undo()])).toEqual([true, true]);
  await expect.poll(texts).toEqual(['a', 'b']);
  view.current.focus();
  await userEvent.keyboard('{Control>}{Shift>}z{/Shift}{/Control}');
  await expect.poll(texts).toEqual(['b', 'z']);
  await undo.click();
  await expect.element(undo).toBeDisabled();
});

test('boxes tick by pointer and keys, and no near miss clears them', async () => {
  const model = new ArrayModel(
    [...'abcde'].map((name) => ({ name })),
    ['name'],
  );
  const { view, scroller, rerender } = mountDataView(
    { model, columns: [{ title: 'Name', modelColumn: 0 }], features: [rowCheckboxes()] },
    (control) => <main>{control}</main>,
  );
  await clickAt(pointIn(boxCellOf('a'), 0.05, 0.1));
  await userEvent.click(boxCellOf('c'), { modifiers: ['Shift'] });
  await cell('e').click();
  await clickAt(pointIn(scroller, 0.5, 0.9));
  expect(ticks()).toBe('mtttff');
  await userEvent.keyboard('{ArrowUp} {ArrowUp} ');
  expect(ticks()).toBe('mttftf');
  expect((await axe.run('main')).violations).toEqual([]);

  await view.filterBy(({ name }) => name < 'd');
  await page.getByRole('checkbox', { name: 'Select all rows' }).click();
  await view.filterBy(null);
  await expect.poll(ticks).toBe('mtttff');
  await userEvent.click(boxCellOf('a'));
  expect(ticks()).toBe('mfttff');
  await userEvent.keyboard(' ');
  expect(ticks()).toBe('mtttff');
  await userEvent.keyboard('{ArrowRight}{ArrowLeft}{ArrowUp} ');
  expect(ticks()).toBe('tttttt');
  await userEvent.keyboard('{Enter}');
  expect(ticks()).toBe('ffffff');

  rerender({ features: [] });
  await cell('b').click();
  expect([ticks(), selectedTexts()]).toEqual(['', ['b']]);
});

test('with cell ranges, Ctrl+A selects cells, and among the boxes ticks the rows', async () => {
  const model = new ArrayModel([{ name: 'a' }, { name: 'b' }], ['name']);
  mountDataView({ model, columns: [{ title: 'Name', modelColumn: 0 }], features: [cellRanges(), rowCheckboxes()] });
  await cell('a').click();
  await userEvent.keyboard('{Control>}a{/Control}');
  expect(ticks()).toBe('fff');
  await userEvent.click(boxCellOf('a'));
  await userEvent.keyboard('{Control>}a{/Control}');
  expect(ticks()).toBe('ttt');
});

test('Escape dismisses the notice of a write that failed, and a declared number is at the end of its cell', async () => {
  const set = () => Promise.reject(new Error('Offline'));
  const model = new ArrayModel([{ size: 7 }], [{ field: 'size', type: 'number', set }]);
  mountDataView({ model, columns: [{ title: 'Size', modelColumn: 0, editable: true }], features: [cellRanges()] });
  await cell('7').click();
  expect(getComputedStyle(cell('7').element()).textAlign).toBe('end');
  await userEvent.keyboard('8{Enter}');
  await expect.element(page.getByRole('alert')).toHaveTextContent('Offline');
  await userEvent.keyboard('{Escape}');
  await expect.element(page.getByRole('alert')).not.toBeInTheDocument();
});

test('a ListCtrl has boxes in its report view only, and exports', async () => {
  const props = {
    columns: [{ title: 'Name' }],
    itemCount: 3,
    onGetItemText: (item) => `n${item}`,
    features: [rowCheckboxes()],
  };
  const { view, rerender } = mountList({ ...props, view: 'report' });
  await userEvent.click(boxCellOf('n1'));
  expect(ticks()).toBe('mftf');
  expect(await (await exportXlsx(view)).slice(0, 2).text()).toBe('PK');
  rerender({ view: 'list' });
  await frames();
  await option('n2').click();
  expect([ticks(), selectedTexts()]).toEqual(['', ['n2']]);
});
