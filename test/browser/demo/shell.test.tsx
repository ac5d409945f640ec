import { cleanup, render } from '@testing-library/react/pure';
import { expect, onTestFinished, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { PAGES } from '../../../demo/shell/pages.js';
import { Shell } from '../../../demo/shell/shell.js';
import { button, expectAccessible, openPage } from './support.js';

// The database page is checked with its own flow, which spares a second start of PostgreSQL.
test.each(PAGES.map(({ id }) => id).filter((id) => id !== 'database'))(
  'the %s page passes axe, and fits a narrow screen',
  async (id) => {
    await openPage(id);
    await expectAccessible();
    await page.viewport(400, 800);
    onTestFinished(() => page.viewport(1200, 800));
    for (const element of [document.documentElement, page.getByRole('main').element()]) {
      await expect.poll(() => element.scrollWidth).toBeLessThanOrEqual(400);
    }
  },
);

test('links are real, and a wrong address says so', async () => {
  render(<Shell pageId="<b>attic</b>" />);
  await expect.element(page.getByRole('main')).toHaveTextContent('There is no page called “<b>attic</b>”.');
  await expect.element(page.getByRole('link', { name: 'Gallery' })).toHaveAttribute('href', '?page=gallery');
});

test('the theme outlasts the page', async () => {
  onTestFinished(() => localStorage.clear());
  render(<Shell pageId="attic" />);
  await page.getByRole('combobox', { name: 'Theme' }).selectOptions('Dark');
  cleanup();
  delete document.documentElement.dataset.theme;
  render(<Shell pageId="attic" />);
  expect(getComputedStyle(document.documentElement).colorScheme).toBe('dark');
});

test('a page shows its source, and keeps its state meanwhile', async () => {
  await openPage('billion');
  await page.getByRole('radio', { name: 'List' }).click();
  await button('Source').click();
  await expect.element(page.getByRole('dialog')).toHaveTextContent('export function BillionPage');
  await page.getByRole('combobox', { name: 'File' }).selectOptions('kit/parts.ts');
  await expect.element(page.getByRole('dialog')).toHaveTextContent('export const KINDS');
  await expectAccessible();
  await userEvent.keyboard('{Escape}');
  await expect.element(button('Source')).toHaveFocus();
  await expect.element(page.getByRole('radio', { name: 'List' })).toBeChecked();
});
