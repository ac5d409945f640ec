import { render } from '@testing-library/react/pure';
import { strFromU8, unzipSync } from 'fflate';
import { createRef, useState } from 'react';
import { describe, expect, onTestFinished, test } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { cellRanges, columnFilters, columnMenu, DataViewCtrl, grouping, rowCheckboxes, totals } from 'wexview';
import { exportXlsx, undoHistory, useArrayModel } from 'wexview';
import { activeElementOf, boxOf, cell, clickAt, header, isInSight, pointIn, rowOf } from '../support/page.js';
import { expectNoViolations, menuItem } from './column-tools.js';

const SALES = [
  ['Apple', 'Fruit', '2024-01-31', 1200.5, 4],
  ['Leek', 'Vegetable', '2024-02-01', 3, 0],
  ['Pear', 'Fruit', '2023-02-01', 40, null],
  ['Salt', null, null, null, 2],
].map(([name, kind, day, price, score]) => ({ name, kind, day, price, score }));
const COLUMNS = [
  { field: 'name', title: 'Name' },
  { field: 'kind', title: 'Kind' },
  { field: 'day', title: 'Day', type: 'date' },
  { field: 'price', title: 'Price', format: { style: 'currency', currency: 'USD' }, aggregate: 'sum' },
  { field: 'score', title: 'Score', aggregate: 'mean' },
].map((column) => ({ ...column, editable: true }));
const BY_KIND = { by: ['kind'], openLevels: 1 };

function mount(features, { rows = SALES, columns = COLUMNS, width = 900, dir } = {}) {
  const ref = createRef();
  function Sales() {
    const [sales, setSales] = useState(rows);
    const table = useArrayModel(sales, columns, { getKey: (sale) => sale.name, onRowsChange: setSales });
    const style = { width, height: 340 };
    return <DataViewCtrl ref={ref} {...table} {...{ features, style }} aria-label="Sales" locale="en-US" />;
  }
  const { container, unmount } = render(
    <main dir={dir}>
      <Sales />
    </main>,
  );
  return { view: ref.current, scroller: container.querySelector('[aria-label=Sales]'), unmount };
}

const lineOf = (row) => [...row.children].map(({ textContent }) => textContent).filter(Boolean);
const lines = () => [...document.querySelectorAll('[role=row]')].slice(1).map(lineOf);
const expectFirstCells = (...texts) => expect.poll(() => lines().map(([first]) => first)).toEqual(texts);
const expectFocus = (text) => expect.poll(() => document.activeElement.textContent).toBe(text);

async function choose(title, ...path) {
  await page.getByTitle(`Menu of ${title}`).click();
  for (const name of path) await menuItem(name).click();
}

test('groups show counts and aggregates that skip blanks, and open by keys', async () => {
  const { scroller } = mount([grouping({ by: ['kind'] }), totals()]);
  await expect.poll(lines).toEqual([
    ['Fruit 2', '$1,240.50', '4'],
    ['Vegetable 1', '$3.00', '0'],
    ['(Blanks) 1', '2'],
    ['Total 4', 'Sum $1,243.50', 'Mean 2'],
  ]);
  expect(scroller).toHaveAttribute('role', 'treegrid');
  await userEvent.keyboard('{Tab}{ArrowRight}{ArrowDown}');
  await expectFirstCells('Fruit 2', 'Apple', 'Pear', 'Vegetable 1', '(Blanks) 1', 'Total 4');
  expect([rowOf('Fruit 2').ariaExpanded, rowOf('Apple').ariaLevel, scroller.ariaRowCount]).toEqual(['true', '2', '7']);
  await userEvent.keyboard('{ArrowLeft}{ArrowLeft}v{Enter}');
  await expectFirstCells('Fruit 2', 'Vegetable 1', 'Leek', '(Blanks) 1', 'Total 4');
});

test('the menu groups and aggregates by keys, and the view state brings both back', async () => {
  const features = () => [columnMenu(), grouping(), totals()];
  const { view, unmount } = mount(features());
  await userEvent.keyboard(
    '{Tab}{ArrowRight}{ArrowRight}{ArrowRight}{ArrowUp}{Alt>}{ArrowDown}{/Alt}g{ArrowRight}{Enter}',
  );
  await expectFirstCells('2023 1', '2024 2', '(Blanks) 1', 'Total 4');
  await choose('Price', 'Aggregate', 'Max');
  await choose('Price', 'Sort descending');
  await cell('2024 2').dblClick();
  await expectFirstCells('2024 2', 'Apple', 'Leek', '2023 1', '(Blanks) 1', 'Total 4');
  const [shown, state] = [lines(), JSON.stringify(view.saveViewState())];
  expect(shown.at(-1)).toContain('Max $1,200.50');

  unmount();
  await mount(features()).view.restoreViewState(JSON.parse(state));
  await expect.poll(lines).toEqual(shown);
});

describe.each([
  ['without ranges', () => []],
  ['with ranges', () => [cellRanges()]],
])('%s', (_, more) => {
  test('an edited key moves its row to a closed group out of sight, and the cursor follows', async () => {
    const fruits = Array.from({ length: 40 }, (_, at) => ({ ...SALES[2], name: `Plum ${at}` }));
    const { view, scroller } = mount([...more(), undoHistory(), grouping({ by: ['kind'] }), totals()], {
      rows: [...SALES, ...fruits],
    });
    await cell('Fruit 42').dblClick();
    await cell('Fruit').first().dblClick();
    await userEvent.keyboard('{Control>}a{/Control}Vegetable{Enter}');
    await expect.element(cell('Vegetable 2')).toBeInTheDocument();
    expect(view.getCurrentItem()).toMatchObject({ name: 'Apple', kind: 'Vegetable' });
    await expect.poll(() => isInSight(cell('Apple'), scroller)).toBe(true);
    expect(lineOf(rowOf('Vegetable 2'))).toContain('$1,203.50');

    await userEvent.keyboard('{Control>}z{/Control}');
    await expect
      .poll(() =>
        lines()
          .map(([first]) => first)
          .slice(0, 3),
      )
      .toEqual(['Fruit 42', 'Apple', 'Pear']);
    expect(view.getCurrentItem()).toMatchObject({ name: 'Apple', kind: 'Fruit' });
    expect(isInSight(cell('Apple'), scroller)).toBe(true);
  });

  test('an edited value leaves its row in place', async () => {
    const { view } = mount([...more(), grouping(BY_KIND), totals()]);
    await cell('$1,200.50').dblClick();
    await userEvent.keyboard('{Control>}a{/Control}1{Enter}');
    await expect.element(cell('Sum $44.00')).toBeVisible();
    expect(lines().slice(0, 2).join()).toMatch(/^Fruit 2,\$41.00,4,Apple/);
    expect(view.getCurrentItem().name).toBe(more().length > 0 ? 'Pear' : 'Apple');
  });

  test('Down from the last row reaches the totals, which copy in full', async () => {
    const { view, scroller } = mount([...more(), totals()], { width: 390 });
    await cell('Leek').click();
    await userEvent.keyboard('{ArrowDown}{ArrowDown}{ArrowDown}');
    await expectFocus('Total 4');
    await userEvent.keyboard('{End}{ArrowRight}{ArrowLeft}');
    await expectFocus('Sum $1,243.50');
    await expect.poll(() => boxOf(document.activeElement).right).toBeLessThan(boxOf(scroller).right);
    await userEvent.copy();
    expect(await navigator.clipboard.readText()).toBe('1243.5');
    await expectNoViolations();
    await userEvent.keyboard('{Delete}{ArrowUp}');
    expect(view.getSelections()).toEqual([SALES[3]]);
    await userEvent.keyboard('{ArrowUp}');
    expect(view.getCurrentItem()).toBe(SALES[2]);
    if (more().length > 0)
      expect(view.feature(cellRanges).getRanges()).toEqual([{ start: 2, end: 3, columns: ['price'] }]);
  });
});

test('the number of rows goes in the first column without an aggregate', async () => {
  mount([totals()], { columns: COLUMNS.toReversed() });
  await expect.poll(() => lines().at(-1)).toEqual(['Mean 2', 'Sum $1,243.50', 'Total 4']);
});

test('the keys reach a total whose column is not drawn yet', async () => {
  const filler = Array.from({ length: 40 }, (_, at) => ({ id: `copy ${at}`, field: 'kind' }));
  mount([totals()], { columns: COLUMNS.toSpliced(1, 0, ...filler) });
  await cell('Salt').click();
  await userEvent.keyboard('{ArrowDown}{End}');
  await expectFocus('Mean 2');
});

test('fitting a column leaves room for its total', async () => {
  const rows = Array.from({ length: 200 }, (_, at) => ({ ...SALES[0], name: `Apple ${at}`, price: 9e11 }));
  mount([columnMenu(), totals()], { rows });
  await choose('Price', 'Fit to content');
  const parts = [...cell('Sum $180,000,000,000,000.00').element().children];
  await expect.poll(() => parts.map((part) => part.scrollWidth - part.clientWidth)).toEqual([0, 0]);
});

test.each(['ltr', 'rtl'])('at 390 px, %s, with every feature, in light and dark', async (dir) => {
  const features = [cellRanges(), rowCheckboxes(), columnFilters(), columnMenu(), grouping(BY_KIND), totals()];
  const { view, scroller } = mount(features, { width: 390, dir });
  const [start, inwards, outwards] = dir === 'rtl' ? ['right', 'Left', 'Right'] : ['left', 'Right', 'Left'];
  const { style } = document.documentElement;
  onTestFinished(() => void (style.cssText = ''));
  for (const scheme of ['light', 'dark']) {
    style.cssText = `color-scheme: ${scheme}; background: Canvas`;
    await page.getByTitle('Filter Name').click();
    await expectNoViolations();
    await userEvent.keyboard('{Escape}');
  }
  await cell('Fruit 2').click();
  await userEvent.keyboard(`{Home}${`{Arrow${outwards}}`.repeat(2)}`);
  await expect.poll(() => rowOf('Fruit 2').ariaExpanded).toBe('false');
  expect(activeElementOf(scroller)).toBe(rowOf('Fruit 2'));

  await cell('Salt').click();
  await userEvent.keyboard(`{ArrowDown}${`{Arrow${inwards}}`.repeat(3)}`);
  await expectFocus('Sum $1,243.50');
  await expect.poll(() => boxOf(cell('Sum $1,243.50'))[start]).toBe(boxOf(header('Price'))[start]);

  // A header's button that has scrolled beneath the pinned column must not take its clicks.
  const box = page.getByRole('columnheader').first();
  const button = page.getByTitle('Menu of Kind');
  await commands.mouseMove(...pointIn(cell('Sum $1,243.50')));
  await commands.mouseWheel(pointIn(button)[0] - pointIn(box)[0], 0);
  await expect.poll(() => Math.abs(pointIn(button)[0] - pointIn(box)[0])).toBeLessThan(2);
  await clickAt(pointIn(box));
  await expect.poll(() => view.getSelectedItemCount()).toBe(4);
});

test('a workbook of a right-to-left view is mirrored, with its indentation', async () => {
  const { view } = mount([grouping(BY_KIND), totals()], { dir: 'rtl' });
  const files = unzipSync(new Uint8Array(await (await exportXlsx(view)).arrayBuffer()));
  expect(strFromU8(files['xl/worksheets/sheet1.xml'])).toContain('rightToLeft="1"');
  expect(strFromU8(files['xl/styles.xml'])).toContain('horizontal="right" indent="1"');
});

test('strings are translated', async () => {
  mount([
    grouping({ by: ['kind'], strings: { blank: '(Leer)' } }),
    totals({ strings: { total: 'Alle', sum: 'Summe' } }),
  ]);
  await expectFirstCells('Fruit 2', 'Vegetable 1', '(Leer) 1', 'Alle 4');
  await expect.element(cell('Summe $1,243.50')).toBeVisible();
});
