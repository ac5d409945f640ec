import { describe, expect, test, vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { node, numbered, pantry } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import {
  activeElementOf,
  cell,
  clickAt,
  expanderOf,
  frames,
  header,
  mountDataView,
  pause,
  pointIn,
  recorder,
  rowOf,
  selectedTexts,
  texts,
  typeAhead,
} from '../support/page.js';

const mount = (model, props) => mountDataView({ model, columns: nameAndSize(), multiple: true, ...props });
const keys = userEvent.keyboard;

describe('the mouse', () => {
  test('selects, toggles with Ctrl, and stretches and shrinks a range with Shift', async () => {
    const onSelectionChanged = vi.fn();
    mount(numbered(9), { onSelectionChanged });
    await cell('item 1').click();
    await cell('item 3').click({ modifiers: ['ControlOrMeta'] });
    await cell('item 6').click({ modifiers: ['Shift'] });
    expect(selectedTexts()).toEqual(['item 1', 'item 3', 'item 4', 'item 5', 'item 6']);
    await cell('item 4').click({ modifiers: ['Shift'] });
    await cell('item 1').click({ modifiers: ['ControlOrMeta'] });
    expect(selectedTexts()).toEqual(['item 3', 'item 4']);
    await cell('item 4').click();
    expect(selectedTexts()).toEqual(['item 4']);
    expect(onSelectionChanged).toHaveBeenCalledTimes(6);
  });

  test('selects one row at a time unless told otherwise, and clears on blank space', async () => {
    const { scroller } = mount(numbered(4), { multiple: false });
    await cell('item 0').click();
    await cell('item 2').click({ modifiers: ['Shift'] });
    await keys('{Control>}a{/Control}');
    expect(selectedTexts()).toEqual(['item 2']);
    await clickAt(pointIn(scroller, 0.5, 0.9));
    expect(selectedTexts()).toEqual([]);
  });

  test('opens and closes by the expander without selecting, with events in order', async () => {
    const { handlers, take } = recorder(
      ['onItemExpanding', 'onItemExpanded', 'onItemCollapsing', 'onItemCollapsed', 'onSelectionChanged'],
      ({ item }) => item.name,
    );
    mount(pantry(), handlers);
    await userEvent.click(expanderOf('fruit'));
    expect([texts().slice(0, 3), selectedTexts()]).toEqual([['fruit', 'pear', 'apple'], []]);
    await cell('apple').click();
    await userEvent.click(expanderOf('fruit'));
    expect(take()).toEqual([
      'ItemExpanding fruit',
      'ItemExpanded fruit',
      'SelectionChanged apple',
      'ItemCollapsing fruit',
      'SelectionChanged fruit',
      'ItemCollapsed fruit',
    ]);
  });

  test('a veto keeps a row closed, or open', async () => {
    const model = pantry();
    const { view } = mount(model, {
      onItemExpanding: ({ item, veto }) => item.name === 'grain' && veto(),
      onItemCollapsing: ({ veto }) => veto(),
    });
    for (const name of ['grain', 'fruit', 'fruit']) await userEvent.click(expanderOf(name));
    expect(['fruit', 'grain'].map((name) => view.isExpanded(model.named(name)))).toEqual([true, false]);
  });

  test('a right click keeps a selection that it is in, and asks for a menu; so does the menu key', async () => {
    const { handlers, take } = recorder(['onItemContextMenu'], ({ item, column }) => `${item?.name} ${column}`);
    const { scroller, view } = mount(numbered(4), handlers);
    view.selectAll();
    await cell('2').click({ button: 'right' });
    expect(selectedTexts()).toHaveLength(4);
    await keys('{Shift>}{F10}{/Shift}');
    await clickAt(pointIn(scroller, 0.5, 0.9), 'right');
    expect(take()).toEqual(['ItemContextMenu item 2 1', 'ItemContextMenu item 2 1', 'ItemContextMenu undefined -1']);
  });
});

describe('the keyboard', () => {
  test('is one tab stop, which makes the first row current without selecting it', async () => {
    const after = (grid) => (
      <>
        <button>Before</button>
        {grid}
        <button>After</button>
      </>
    );
    const { scroller } = mountDataView({ model: pantry(), columns: nameAndSize() }, after);
    await page.getByRole('button', { name: 'Before' }).click();
    await userEvent.tab();
    expect([activeElementOf(scroller), selectedTexts()]).toEqual([rowOf('fruit'), []]);
    await userEvent.tab();
    await expect.element(page.getByRole('button', { name: 'After' })).toHaveFocus();
  });

  test('selects all on a keyboard of another alphabet', async () => {
    const { view } = mount(numbered(4));
    await cell('item 0').click();
    const CONTROL = 2;
    for (const type of ['keyDown', 'keyUp'])
      await commands.devtools('Input.dispatchKeyEvent', { type, key: 'ф', code: 'KeyA', modifiers: CONTROL });
    expect(view.getSelectedItemCount()).toBe(4);
  });

  test('moves, extends and toggles', async () => {
    const { view } = mount(numbered(100));
    await cell('item 0').click();
    await keys('{ArrowDown}{Shift>}{ArrowDown}{ArrowDown}{ArrowUp}{/Shift}{Control>}{ArrowDown}{ArrowDown} {/Control}');
    expect(selectedTexts()).toEqual(['item 1', 'item 2', 'item 4']);
    await keys('{PageDown}');
    expect(selectedTexts()).toEqual(['item 13']);
    await keys('{Control>}{End}{/Control}');
    expect([view.getCurrentItem().name, view.getSelection().name, texts().at(-1)]).toEqual([
      'item 99',
      'item 13',
      'item 99',
    ]);
    await keys('{Home}{Shift>}{End}{/Shift}');
    expect(view.getSelectedRanges()).toEqual([{ start: 0, end: 100 }]);
  });

  test('follows the treegrid pattern through rows, cells and the header', async () => {
    const { scroller } = mount(pantry());
    const at = () => `${activeElementOf(scroller).role} ${activeElementOf(scroller).textContent}`;
    const trail = [];
    scroller.focus();
    for (const key of [
      'ArrowRight',
      'ArrowRight',
      'End',
      'ArrowDown',
      'Home',
      'ArrowLeft',
      'ArrowLeft',
      'ArrowRight',
      'ArrowUp',
      'ArrowRight',
    ]) {
      await keys(`{${key}}`);
      trail.push(at());
    }
    expect(trail).toEqual([
      'row fruit30',
      'gridcell fruit',
      'gridcell 30',
      'gridcell 3',
      'gridcell pear',
      'row pear3',
      'row fruit30',
      'gridcell fruit',
      'columnheader Name',
      'columnheader Size',
    ]);
    await keys('{Enter}');
    await expect.element(header('Size')).toHaveAttribute('aria-sort', 'ascending');
    await keys('{ArrowDown}');
    expect(at()).toBe('gridcell 20');
  });

  test('opens everything beneath with *, and closes with Left and -', async () => {
    mount(pantry());
    await cell('fruit').click();
    await keys('*');
    expect(texts()).toContain('goji');
    await keys('{ArrowLeft}');
    expect(texts()).not.toContain('pear');
    await keys('+');
    expect(texts()).toContain('goji');
    await keys('-');
    expect(texts()).toHaveLength(4);
  });

  test('types ahead, and steps through a repeated letter', async () => {
    const model = numbered(3000);
    for (const [name, index] of [
      ['Zinc plate', 2900],
      ['zinc bar', 2000],
      ['Zebra', 1000],
    ])
      model.add(null, node(name), index);
    const { view } = mount(model);
    await cell('item 1').click();
    await typeAhead('zinc p');
    await expect.poll(() => view.getSelection().name).toBe('Zinc plate');
    await pause(600);
    await keys('z');
    await expect.poll(selectedTexts).toEqual(['Zebra']);
    await keys('z');
    await expect.poll(selectedTexts).toEqual(['zinc bar']);
  });
});

test('the hierarchy and true counts are in the accessibility tree, and follow a filter', async () => {
  const model = pantry();
  const { view, scroller, rerender } = mount(model);
  await view.expandChildren(null);
  await frames();
  const facts = ({ ariaLevel, ariaExpanded, ariaPosInSet, ariaSetSize, ariaRowIndex }) => [
    ariaLevel,
    ariaExpanded,
    ariaPosInSet,
    ariaSetSize,
    ariaRowIndex,
  ];
  expect([scroller.role, scroller.ariaRowCount, facts(rowOf('berries'))]).toEqual([
    'treegrid',
    '12',
    ['2', 'true', '3', '3', '5'],
  ]);
  view.collapseChildren(null);
  rerender({ filter: 'GOJ' });
  expect([texts(), scroller.ariaRowCount, facts(rowOf('goji'))]).toEqual([
    ['fruit', 'berries', 'goji'],
    '4',
    ['3', null, '1', '1', '4'],
  ]);
  rerender({ filter: 'nothing' });
  await expect.element(page.getByText('Nothing matches the filter')).toBeVisible();
  rerender({ filter: '' });
  expect(texts()).toHaveLength(4);
});

test('two views of one model stay in step, each with its own sort, expansion and selection', async () => {
  const model = pantry();
  const [left, right] = [mount(model), mount(model)];
  await left.view.sortBy([{ column: 0, ascending: false }]);
  right.view.select(model.named('oat'));
  model.add(null, node('yeast'));
  model.add(model.named('grain'), node('spelt'), 0);
  model.changeValue('alum', model.named('salt'), 0);
  await frames();
  expect(texts(0, left.scroller)).toEqual(['grain', 'fruit', 'yeast', 'honey', 'alum']);
  expect(texts(0, right.scroller)).toEqual(['fruit', 'alum', 'grain', 'spelt', 'rye', 'oat', 'honey', 'yeast']);
  expect([selectedTexts(left.scroller), selectedTexts(right.scroller)]).toEqual([[], ['oat']]);
});

test('a click lands on the item that was painted there, though the model has moved on', async () => {
  const model = numbered(5);
  const { view, scroller } = mount(model);
  scroller.addEventListener('mousedown', () => model.delete(model.top[0]), { capture: true });
  await cell('item 2').click();
  expect(view.getSelection().name).toBe('item 2');
});

test('each lazy parent has its own loading, failed and retry state', async () => {
  const model = pantry();
  const loads = new Map();
  model.loadChildren = (parent) =>
    parent ? new Promise((resolve, reject) => loads.set(parent.name, { resolve, reject })) : undefined;
  mount(model);
  for (const name of ['grain', 'fruit']) await userEvent.click(expanderOf(name));
  expect(page.getByRole('img', { name: 'Loading…' }).elements()).toHaveLength(2);
  loads.get('fruit').reject(new Error('offline'));
  loads.get('grain').resolve();
  await expect.element(cell('rye')).toBeVisible();
  await expect.element(page.getByRole('gridcell', { name: /Could not load: offline/ })).toBeVisible();
  await page.getByRole('button', { name: 'Retry' }).click();
  loads.get('fruit').resolve();
  await expect.element(cell('pear')).toBeVisible();
});

test('Ctrl+C and Ctrl+V go through the real clipboard', async () => {
  const model = numbered(4);
  model.top[0].name = '=two\nlines';
  const { view } = mount(model);
  await cell('0').click();
  await keys('{Shift>}{ArrowDown}{/Shift}{ControlOrMeta>}c{/ControlOrMeta}');
  expect((await navigator.clipboard.readText()).replaceAll('\r', '')).toBe(`"'=two\nlines"\t0\nitem 1\t1`);
  await cell('item 2').click();
  await keys('{ControlOrMeta>}v{/ControlOrMeta}');
  expect(model.top.slice(2).map(({ name, size }) => [name, size])).toEqual([
    ['=two\nlines', 0],
    ['item 1', 1],
  ]);
  expect(view.getRowCount()).toBe(4);
});
