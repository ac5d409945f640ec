import { fireEvent } from '@testing-library/react/pure';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { ArrayModel, columnFilters, DataViewCtrl } from 'wexview';
import { activeElementOf, header, option, texts } from '../support/page.js';
import { button, expectNoViolations, mountStock, STOCK_COLUMNS } from './column-tools.js';

const field = (name) => page.getByRole('textbox', { name, exact: true });
const expectNames = (...names) => expect.poll(() => texts()).toEqual(names);

test('conditions and values from the header, marked, and cleared from an empty view', async () => {
  const { scroller } = mountStock({ features: [columnFilters({ columns: { kind: 'values' } })], locale: 'de-DE' });
  await page.getByTitle('Filter Price').click();
  await page.getByRole('combobox', { name: 'Operator' }).selectOptions('is between');
  await button('Apply').click();
  await expect.element(page.getByRole('alert')).toHaveTextContent('Enter a value.');
  await field('From').fill('3,5');
  await expectNoViolations();
  await userEvent.keyboard('{Enter}');
  await expectNames('Apple', 'Pear');
  await expect.element(header('Price (filtered: is at least 3,5)')).toBeVisible();
  expect(document.activeElement).toBe(scroller);

  await page.getByTitle('Filter Kind').click();
  await expect.element(option('Fruit 2')).toBeVisible();
  expect(option('Vegetable 1').query()).toBeNull();
  await option('Fruit 2').click();
  await expectNoViolations();
  await button('Apply').click();
  await expect.element(page.getByText('Nothing matches the filter')).toBeVisible();
  await button('Clear all filters').click();
  await expectNames('Apple', 'Leek', 'Pear', 'Salt');

  await page.getByTitle('Filter Kind').click();
  await userEvent.keyboard('veg{Enter}');
  await expectNames('Leek');
  await page.getByTitle('Filter Kind').click();
  await option('(Blanks) 1').click();
  await userEvent.keyboard('{Enter}');
  await expectNames('Leek', 'Salt');
});

test('the filter row by keyboard', async () => {
  const { scroller, view } = mountStock({ features: [columnFilters({ filterRow: true })] });
  await userEvent.keyboard('{Tab}{ArrowRight}{ArrowUp}{ArrowDown}');
  await expect.element(field('Filter Name')).toHaveFocus();
  await userEvent.keyboard('e');
  await expectNames('Apple', 'Leek', 'Pear');
  await userEvent.keyboard('{Tab}{Tab}>x{Enter}');
  await expect.element(page.getByRole('alert')).toHaveTextContent('Price: Enter a number, not “x”.');
  await expect.element(field('Filter Price')).toBeInvalid();
  await userEvent.keyboard('{Backspace}10{Escape}');
  await expectNames('Apple', 'Pear');
  expect(activeElementOf(scroller).textContent).toContain('Price');
  await expectNoViolations();

  await userEvent.keyboard('{Control>}{Enter}{/Control}');
  await expect.element(field('Value')).toHaveValue('10');
  await button('Add a condition').click();
  await button('Apply').click();
  await expect.element(page.getByRole('dialog')).toHaveTextContent('Enter a value.');
  await page.getByRole('combobox', { name: 'Combine with' }).selectOptions('or');
  await field('Value').nth(1).fill('3');
  await userEvent.keyboard('{Enter}');
  await expect.element(field('Filter Price')).toHaveValue('is more than 10 or is 3');
  await userEvent.keyboard('{ArrowDown}{ArrowDown}');
  expect(activeElementOf(scroller).role).toBe('gridcell');
  await view.feature(columnFilters).clear();
  await expect.element(field('Filter Name')).toHaveValue('');
});

test('no filter hides rows unseen when its column, the model or the feature changes', async () => {
  const features = () => [columnFilters({ summary: false })];
  const { view, rerender } = mountStock({ features: features() });
  await view.feature(columnFilters).set('kind', { op: 'equals', value: 'fruit' });
  rerender({ features: features(), columns: STOCK_COLUMNS.map((one) => ({ ...one, hidden: one.id === 'kind' })) });
  await expect.element(page.getByRole('group', { name: 'Filters' })).toHaveTextContent('Kind (hidden) is “fruit”');

  const rows = [
    { name: 'Fig', kind: 'Fruit', price: 1 },
    { name: 'Rye', kind: 'Grain', price: 2 },
  ];
  const model = new ArrayModel(rows, ['name', 'kind', 'price']);
  rerender({ model });
  await expectNames('Fig');
  rerender({ model, columns: STOCK_COLUMNS.slice(0, 1) });
  await expectNames('Fig', 'Rye');
  await expect.element(page.getByRole('alert')).toHaveTextContent('The filter of Kind was cleared');

  await view.feature(columnFilters).set('name', { op: 'contains', value: 'y' });
  await expectNames('Rye');
  rerender({ model, features: [] });
  await expectNames('Fig', 'Rye');
  const onServer = (
    <DataViewCtrl model={model} columns={STOCK_COLUMNS} features={[columnFilters({ filterRow: true })]} />
  );
  expect(renderToString(onServer)).toContain('aria-label="Filter Kind"');
});

test("a day is picked from the browser's calendar, which opens at the one that was typed", async () => {
  const model = new ArrayModel(
    ['2024-03-01', '2024-03-02'].map((day) => ({ day })),
    [{ field: 'day', type: 'date' }],
  );
  mountStock({
    model,
    columns: [{ title: 'Day', modelColumn: 0, width: 200 }],
    features: [columnFilters()],
    locale: 'de-DE',
  });
  await page.getByTitle('Filter Day').click();
  await userEvent.keyboard('1.3.2024');
  await expectNoViolations();
  // The calendar is a window of the browser's, and gives no sign of when it is ready for keys.
  const showPicker = vi.spyOn(HTMLInputElement.prototype, 'showPicker').mockImplementation(() => {});
  await userEvent.keyboard('{Tab}{Enter}');
  const [calendar] = showPicker.mock.contexts;
  expect(calendar.value).toBe('2024-03-01');
  fireEvent.change(calendar, { target: { value: '2024-03-02' } });
  await expect.element(field('Value')).toHaveValue('2.3.2024');
  await button('Apply').click();
  await expect.poll(() => texts()).toEqual([expect.stringMatching(/^0?2\.0?3\.2024/)]);
});
