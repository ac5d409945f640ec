import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { parse } from 'wexview/wexpr';
import { selectedTexts } from '../support/page.js';
import { button, catchDownloads, chooseFile, expectAccessible, expectStatus, openPage } from './support.js';

test('a label, a check and the selection show in every view', async () => {
  await openPage('views');
  await page.getByRole('listbox').getByRole('option').nth(2).click();
  await userEvent.keyboard(' {F2}');
  await userEvent.keyboard('{Control>}a{/Control}Shim{Enter}');
  for (const name of ['List', 'Small icons']) {
    await page.getByRole('radio', { name, exact: true }).click();
    await expect.element(page.getByRole('option', { name: 'Shim', selected: true })).toBeVisible();
  }
  await page.getByRole('radio', { name: 'Report' }).click();
  await expect.poll(selectedTexts).toEqual(['Shim']);
  await expect.element(page.getByRole('row', { selected: true }).getByRole('checkbox')).toBeChecked();
  await expectAccessible();
});

test('stored items go to a Wexpr file and come back', async () => {
  const lastDownload = catchDownloads();
  await openPage('views');
  await button('Export Wexpr').click();
  const { name, text } = await lastDownload();
  await chooseFile('bad.wexpr', '#(@(part Shim) @(colour red))');
  await expectStatus('Nothing was added from bad.wexpr. The columns option has no column “colour” (at [1,"colour"]).');
  await chooseFile(name, text);
  await expectStatus('Added 240 items');
  await button('Export Wexpr').click();
  expect(parse((await lastDownload()).text)).toEqual([...parse(text), ...parse(text)]);
});
