import { expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { ArrayModel, cellRanges, columnFilters, columnMenu, exportXlsx, grouping } from 'wexview';
import { rowCheckboxes, totals, undoHistory } from 'wexview';
import { cell, mountDataView, mountList, selectedTexts, texts, typeAhead } from '../support/page.js';

const keys = userEvent.keyboard;
const COLUMNS = [
  { id: 'city', title: 'City', modelColumn: 0, width: 160, editable: true, sortable: true },
  { id: 'size', title: 'Size', modelColumn: 1, width: 160, editable: true, sortable: true, aggregate: 'sum' },
];
const allFeatures = (by = []) => [
  ...[cellRanges(), undoHistory(), columnFilters(), columnMenu(), rowCheckboxes()],
  ...[grouping({ by, openLevels: 1 }), totals()],
];

function brokenModel() {
  const rows = [
    { id: 1, city: 'Orléans', area: { size: -42 } },
    null,
    { id: 2, city: 'Łódź' },
    { id: 3, city: Object.create(null), area: { size: 2 } },
  ];
  return new ArrayModel(rows, ['city', { get: (row) => row.area.size }], { getKey: (row) => row.id });
}

test.each([[[]], [['city']], [['size']]])('broken rows stop no feature, grouped by %j', async (by) => {
  const { view } = mountDataView({ model: brokenModel(), columns: COLUMNS, multiple: true, features: allFeatures(by) });
  await expect.element(page.getByText('-40', { exact: true })).toBeVisible();
  await view.sortBy([{ column: 0, ascending: true }]);
  await cell('Orléans').click();
  await keys('{Control>}ac{/Control}');
  expect(await navigator.clipboard.readText()).toContain('Orléans\t-42');
  expect(await view.exportCsv()).toContain('Orléans,-42');
  expect((await exportXlsx(view)).size).toBeGreaterThan(0);
  await view.feature(columnFilters).set('size', { op: 'lessThan', value: 0 });
  await expect.element(cell('Łódź')).not.toBeInTheDocument();
  await view.feature(columnFilters).set('size', null);
  await page.getByTitle('Filter City').click();
  await page.getByRole('dialog').getByText('Values').click();
  await expect.element(page.getByRole('dialog').getByText('Łódź')).toBeVisible();
});

test.each(['report', 'list', 'icon'])('broken rows spoil only themselves in a list’s %s view', async (mode) => {
  const { view, scroller } = mountList({ model: brokenModel(), columns: COLUMNS, view: mode });
  await view.sortBy([{ column: 0, ascending: true }]);
  await expect.poll(() => texts().slice(1, 3)).toEqual(['Łódź', 'Orléans']);
  scroller.focus();
  await typeAhead('orle');
  expect(selectedTexts()).toEqual(['Orléans']);
  expect(view.findItem(-1, 'nowhere')).toBe(-1);
});

test('a null model is empty with every feature on, and in a list', async () => {
  const { rerender, unmount } = mountDataView({ model: null, columns: COLUMNS, features: allFeatures(['city']) });
  await expect.element(page.getByText('No items')).toBeVisible();
  rerender({ model: brokenModel() });
  await expect.element(cell('Orléans')).toBeVisible();
  rerender({ model: null });
  await expect.element(page.getByText('No items')).toBeVisible();
  unmount();
  mountList({ model: null, columns: COLUMNS });
  await expect.element(page.getByText('No items')).toBeVisible();
});

test('findItem ignores case in any language, but not accents', () => {
  const { view } = mountList({ view: 'list' });
  for (const label of ['Straße', 'İzmir', 'οδόσημο', 'résumé']) view.insertItem(Infinity, label);
  expect(['STRASSE', 'izmir', 'ΟΔΌΣ', 'resume'].map((text) => view.findItem(-1, text, { partial: true }))).toEqual([
    0, 1, 2, -1,
  ]);
});

test('in right-to-left text no minus follows its digits, in groups and totals either', async () => {
  mountDataView({ model: brokenModel(), columns: COLUMNS, features: allFeatures(['size']) }, (control) => (
    <div dir="rtl">{control}</div>
  ));
  await expect.element(page.getByText('-40', { exact: true })).toBeVisible();
  const drawn = [];
  const walker = document.createTreeWalker(document.querySelector('.wxv'), NodeFilter.SHOW_TEXT);
  for (let text; (text = walker.nextNode());) {
    if (!/^-\d/.test(text.data)) continue;
    const [minus, digit] = [0, 1].map((offset) => {
      const range = new Range();
      range.setStart(text, offset);
      range.setEnd(text, offset + 1);
      return range.getBoundingClientRect().left;
    });
    drawn.push(minus < digit ? text.data : `${text.data} backwards in ${text.parentElement.className}`);
  }
  expect(new Set(drawn)).toEqual(new Set(['-42', '-40']));
});

test('on a Mac, Cmd+Shift+Space toggles a row', async () => {
  vi.spyOn(navigator, 'platform', 'get').mockReturnValue('MacIntel');
  mountDataView({ model: brokenModel(), columns: COLUMNS, multiple: true });
  await cell('Orléans').click();
  await keys('{Meta>}{ArrowDown}{ArrowDown}{Shift>} {/Shift}{/Meta}');
  expect(selectedTexts()).toEqual(['Orléans', 'Łódź']);
});
