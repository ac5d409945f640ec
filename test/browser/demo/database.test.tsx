import { render } from '@testing-library/react/pure';
import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { DatabasePage } from '../../../demo/pages/database/page.js';
import { MATERIALS } from '../../../demo/kit/parts.js';
import '../../../demo/shell/shell.js';
import { header, texts } from '../support/page.js';
import { button, edit, expectAccessible, expectStatus, PATIENTLY } from './support.js';

const [NUMBER, PART, MATERIAL, STOCK] = [0, 1, 2, 3];
const SLOWLY = { timeout: 240_000 };

const cellAt = (row, column) =>
  page
    .getByRole('row')
    .nth(row + 1)
    .getByRole('gridcell')
    .nth(column);
const numberIn = (text) => Number(text.replace(/\D/g, ''));
const sumOf = (column) => texts(column).reduce((sum, text) => sum + numberIn(text), 0);
const totalOf = (column) =>
  numberIn(
    page
      .getByRole('row', { name: /^Total/ })
      .getByRole('gridcell')
      .nth(column)
      .element().textContent,
  );
const expectSoon = (read) => expect.poll(read, PATIENTLY);

async function paste(text) {
  await navigator.clipboard.writeText(text);
  await userEvent.keyboard('{Control>}v{/Control}');
}

async function openDatabase(rowCount) {
  const { container } = render(
    <div style={{ display: 'grid', height: 600 }}>
      <DatabasePage rowCount={rowCount} />
    </div>,
  );
  await expect.poll(() => texts(NUMBER)[0], { timeout: 120_000 }).toBe('1');
  return container;
}

test('PostgreSQL sorts, filters, groups and totals, stores one write and refuses another', SLOWLY, async () => {
  const container = await openDatabase(3000);
  await expectStatus('The table has 3,000 rows.');
  await expectSoon(() => totalOf(NUMBER)).toBe(3000);
  await header('No.').click();
  await header('No.').click();
  await expectSoon(() => texts(NUMBER).slice(0, 2)).toEqual(['3000', '2999']);

  const search = page.getByRole('searchbox', { name: 'Filter' });
  await edit(cellAt(0, PART), '100% felt');
  await search.fill('%');
  await expectSoon(() => texts(PART)).toEqual(['100% felt']);
  await edit(cellAt(0, STOCK), '7001');
  await expectSoon(() => [totalOf(NUMBER), totalOf(STOCK)]).toEqual([1, 7001]);
  await edit(cellAt(0, STOCK), '-5');
  await expect.element(page.getByRole('alert'), PATIENTLY).toHaveTextContent('stock_is_not_negative');
  await expectSoon(() => texts(STOCK)).toEqual(['7,001']);
  await button('Dismiss').click();
  await search.fill('');
  await expectSoon(() => totalOf(NUMBER)).toBe(3000);

  await page.getByTitle('Menu of Material').click();
  await page.getByRole('menuitemcheckbox', { name: 'Group by Material' }).click();
  await expectSoon(() => texts(NUMBER).map((text) => text.replace(/\s*\d+$/, ''))).toEqual(MATERIALS);
  expect([sumOf(NUMBER), sumOf(STOCK)]).toEqual([3000, totalOf(STOCK)]);
  const [brassCount, brassStock] = [NUMBER, STOCK].map((column) => numberIn(texts(column)[1]));

  await page.getByTitle('Filter Material').click();
  await expect.element(page.getByRole('option', { name: `Brass ${brassCount}` }), PATIENTLY).toBeVisible();
  await userEvent.keyboard('brass');
  await expectSoon(() => page.getByRole('option', { name: /Nylon/ }).query()).toBeNull();
  await expect.element(page.getByRole('option', { name: `Brass ${brassCount}` }), PATIENTLY).toBeVisible();
  await button('Apply').click();
  await expectSoon(() => [texts().length, totalOf(NUMBER), totalOf(STOCK)]).toEqual([1, brassCount, brassStock]);

  await cellAt(0, NUMBER).click();
  await userEvent.keyboard('{ArrowLeft}{ArrowRight}');
  await expectSoon(() => texts(MATERIAL).slice(1, 4)).toEqual(['Brass', 'Brass', 'Brass']);
  const stock = numberIn(texts(STOCK)[1]);
  const readStocks = () => [numberIn(texts(STOCK)[1]), numberIn(texts(STOCK)[0]), totalOf(STOCK)];
  await edit(cellAt(1, STOCK), String(stock + 10));
  await expectSoon(readStocks).toEqual([stock + 10, brassStock + 10, brassStock + 10]);
  await userEvent.keyboard('{Control>}z{/Control}');
  await expectSoon(readStocks).toEqual([stock, brassStock, brassStock]);

  const stocks = texts(STOCK).slice(1, 3);
  await paste('11\n-1');
  await expect.element(page.getByRole('alert'), PATIENTLY).toHaveTextContent('stock_is_not_negative');
  expect(texts(STOCK).slice(1, 3)).toEqual(stocks);
  await paste('11\n12');
  await expectSoon(() => totalOf(STOCK)).toBe(brassStock - numberIn(stocks[0]) - numberIn(stocks[1]) + 23);
  expect(texts(STOCK).slice(1, 3)).toEqual(['11', '12']);
  await expectAccessible(container);
});

test('rows can be read and edited while the rest are being made', SLOWLY, async () => {
  // Too many for any machine to finish during the test.
  await openDatabase(2_000_000_000);
  await edit(cellAt(0, PART), 'Early bird');
  const before = totalOf(NUMBER);
  await expectSoon(() => totalOf(NUMBER)).toBeGreaterThan(before);
  expect(texts(PART)[0]).toBe('Early bird');
  await expectStatus(/^Made [\d,]+ of 2,000,000,000 rows…$/);
});
