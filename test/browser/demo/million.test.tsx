import { expect, test } from 'vitest';
import { page } from 'vitest/browser';
import { cell, header, selectedTexts, texts } from '../support/page.js';
import { button, catchDownloads, edit, expectStatus, openPage, PATIENTLY, submit } from './support.js';

test('go to the last row, edit it, sort, find, filter and export', { timeout: 180_000 }, async () => {
  const lastDownload = catchDownloads();
  await openPage('million');
  await submit('Row number', '1000001');
  await expectStatus('There is no row “1000001”');
  await submit('Row number', '1,000,000');
  await expect.poll(selectedTexts).toEqual(['1000000']);

  await edit(page.getByRole('row', { selected: true }).getByRole('gridcell').nth(1), 'Cotter pin');
  await header('No.').click();
  await header('No.').click();
  await expect.element(header('No.'), PATIENTLY).toHaveAttribute('aria-sort', 'descending');
  await expect.element(page.getByRole('grid'), PATIENTLY).not.toHaveAttribute('aria-busy');
  await submit('Row number', '999999');
  await expect.poll(selectedTexts, PATIENTLY).toEqual(['2']);
  await submit('Find', 'cotter');
  await expectStatus('Found in row 1.');

  await page.getByRole('searchbox', { name: 'Filter' }).fill('cotter');
  await expect.poll(() => texts(1), PATIENTLY).toEqual(['Cotter pin']);
  await expect.element(cell('1000000')).toBeVisible();
  await button('Export CSV').click();
  await expectStatus('Exported 1 row');
  expect((await lastDownload()).text).toMatch(/^No\.,Part,Material,Bin,In stock,Price\s+1000000,Cotter pin,/);
});
