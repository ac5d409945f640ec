import { expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { columnFilters, columnMenu } from 'wexview';
import { catchDownloads } from '../demo/support.js';
import { activeElementOf, cell, frames, header, option, texts } from '../support/page.js';
import { button, expectNoViolations, menuItem, mountStock, STOCK_COLUMNS } from './column-tools.js';

const titles = () => [...document.querySelectorAll('[role=columnheader]')].map((one) => one.textContent);

test('sort, pin, filter, hide and choose columns', async () => {
  const onColumnSorted = vi.fn();
  const { scroller } = mountStock({ features: [columnMenu(), columnFilters()], onColumnSorted });
  await page.getByTitle('Menu of Price').click();
  await expectNoViolations();
  await menuItem('Sort descending').click();
  await expect.poll(() => texts()).toEqual(['Apple', 'Pear', 'Leek', 'Salt']);
  expect(onColumnSorted).toHaveBeenCalledOnce();
  await header('Kind').click({ button: 'right' });
  await menuItem('Pin').click();
  await menuItem('At the start').click();
  await expect.poll(titles).toEqual(['Kind', 'Name', 'Price']);

  await cell('Apple').click();
  await userEvent.keyboard('{ArrowRight}{ArrowUp}{Home}{ArrowRight}');
  await userEvent.keyboard('{Alt>}{ArrowDown}{/Alt}f{Enter}');
  await expect.element(page.getByRole('dialog', { name: 'Filter Name' })).toBeVisible();
  await userEvent.keyboard('{Escape}{Alt>}{ArrowDown}{/Alt}h{Enter}');
  await expect.poll(titles).toEqual(['Kind', 'Price']);
  expect([document.activeElement, activeElementOf(scroller).textContent]).toEqual([scroller, 'Price']);

  await userEvent.keyboard('{Alt>}{ArrowDown}{/Alt}{End}{Enter}');
  await option('Kind').click();
  await option('Price').click();
  await expect.element(page.getByRole('alert')).toHaveTextContent('One column must stay.');
  await expectNoViolations();
  await page.getByRole('searchbox').fill('NAM');
  await button('Show all').click();
  await expect.poll(titles).toEqual(['Name', 'Price']);
  await button('Reset').click();
  await expect.poll(titles).toEqual(['Name', 'Kind', 'Price']);
});

test('buttons leave a title its room, and a locked column is not offered', async () => {
  const columns = STOCK_COLUMNS.map((one) => ({ ...one, width: 60, flex: 0, hidden: one.id === 'kind' }));
  const { view } = mountStock({ features: [columnFilters(), columnMenu({ locked: ['kind'] })], columns });
  await userEvent.hover(cell('Salt'));
  const label = header('Name').getByText('Name').element();
  expect(label.scrollWidth).toBe(label.clientWidth);
  await header('Name').hover();
  await page.getByTitle('Menu of Name').click();
  await menuItem('Fit to content').click();
  await frames();
  await expect.element(page.getByTitle('Filter Name')).toBeVisible();
  view.feature(columnMenu).openChooser();
  await expect.element(option('Name')).toBeVisible();
  expect(option('Kind').query()).toBeNull();
});

test('the rows copy, paste, export and run an item of the application', async () => {
  const lastDownload = catchDownloads();
  const opened = [];
  const menu = columnMenu({
    fileName: 'stock',
    exports: [{ label: 'Broken', extension: 'bin', create: () => Promise.reject(new Error('No room.')) }],
    rowItems: ({ item, columnId }) => [{ label: 'Open', onSelect: () => opened.push([item.name, columnId]) }],
  });
  const { rows } = mountStock({ features: [menu] });
  const choose = async (name, ...labels) => {
    await cell(name).click({ button: 'right' });
    for (const label of labels) await menuItem(label).click();
  };
  await choose('Leek', 'Copy');
  await expect.poll(() => navigator.clipboard.readText()).toBe('Leek\tVegetable\t3');
  await navigator.clipboard.writeText('7');
  await choose('40', 'Paste');
  await expect.poll(() => rows[2].price).toBe(7);
  await choose('Salt', 'Open');
  expect(opened).toEqual([['Salt', 'name']]);
  await choose('Salt', 'Export', 'CSV');
  await vi.waitFor(lastDownload);
  expect(await lastDownload()).toEqual({ name: 'stock.csv', text: expect.stringContaining('Pear,Fruit,7') });
  await choose('Salt', 'Export', 'Broken');
  await expect.element(page.getByRole('alert')).toHaveTextContent('No room.');
  vi.spyOn(navigator.clipboard, 'readText').mockRejectedValue(new DOMException('', 'NotAllowedError'));
  await choose('Salt', 'Paste');
  await expect.element(page.getByRole('alert')).toHaveTextContent('Press Ctrl+V instead.');
});
