import readWorkbook from 'read-excel-file/browser';
import { expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { makeFilms } from '../../../demo/pages/films/films.js';
import source from '../../../demo/pages/films/page.tsx?raw';
import { cell, drag, header, pointIn, rowOf } from '../support/page.js';
import { button, expectStatus, openPage, PATIENTLY } from './support.js';

const LONG = { timeout: 240_000 };
const FILMS = makeFilms();
const ACTION = FILMS.filter((film) => film.genre === 'Action');
const grossOf = (films) => films.reduce((sum, film) => sum + (film.gross ?? 0), 0);
const dollars = (amount) => `$${amount.toLocaleString('en-US')}`;
const totalsText = () => [...document.querySelectorAll('[role=row]')].at(-1).textContent;
const expectTotals = (text) => expect.poll(totalsText, PATIENTLY).toContain(text);

async function openFilms() {
  await openPage('films');
  await expectTotals(dollars(grossOf(FILMS)));
  await expect.element(cell(dollars(grossOf(ACTION))), PATIENTLY).toBeVisible();
}

test('the screen takes under 40 lines, and no cast', () => {
  expect(source.split('\n').length).toBeLessThan(40);
  expect(source).not.toMatch(/\bas\b|\bany\b|@ts-/);
});

test('the totals follow typing, a fill and a paste, and an undo after a sort', LONG, async () => {
  await openFilms();
  const [first, second, third, fourth] = ACTION;
  expect(fourth.rating).toBeGreaterThan(8.5);
  expect(rowOf(dollars(fourth.gross))).toHaveClass('acclaimed');
  expect(rowOf(dollars(first.gross))).not.toHaveClass('acclaimed');
  const expectChanged = (films) => expectTotals(dollars(grossOf(FILMS) - grossOf(films) + 2500 * films.length));

  await cell(dollars(first.gross)).click();
  await userEvent.keyboard('2,500{Enter}');
  await expectChanged([first]);
  await cell('$2,500').click();
  await userEvent.copy();
  await drag(pointIn(cell('$2,500'), 0.99, 0.95), pointIn(cell(dollars(second.gross))));
  await expectChanged([first, second]);
  await cell(dollars(third.gross)).click();
  await userEvent.keyboard('{Shift>}{ArrowDown}{/Shift}');
  await userEvent.paste();
  await expectChanged([first, second, third, fourth]);

  await header('Gross').getByText('Gross').click();
  await expect.element(page.getByRole('treegrid'), PATIENTLY).not.toHaveAttribute('aria-busy', 'true');
  await userEvent.keyboard('{Control>}z{/Control}');
  await expectChanged([first, second]);
  await userEvent.keyboard('{Control>}zz{/Control}');
  await expectChanged([]);

  await page.getByRole('combobox', { name: 'Locale' }).selectOptions('German');
  await expectTotals(grossOf(FILMS).toLocaleString('de-DE'));
});

test('a workbook holds the rows that pass a filter, in the chosen columns', LONG, async () => {
  const click = vi.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => {});
  await openFilms();
  await page.getByTitle('Filter Gross').click();
  await page.getByRole('combobox', { name: 'Operator' }).selectOptions('is at least');
  await page.getByRole('textbox', { name: 'Value' }).fill('$99,900,000');
  await userEvent.keyboard('{Enter}');
  const hits = FILMS.filter((film) => film.gross >= 99_900_000);
  await expectTotals(dollars(grossOf(hits)));

  await button('Columns').click();
  await page.getByRole('dialog').getByText('Studio').click();
  await userEvent.keyboard('{Escape}');
  await button('Export to Excel').click();
  await expectStatus('films.xlsx');
  const [{ data }] = await readWorkbook(await (await fetch(click.mock.contexts.at(-1).href)).blob());
  expect(data[0]).toEqual(['Title', 'Genre', 'Released', 'Rating', 'Gross']);
  const grosses = data.slice(1).flatMap(([, genre, , , gross]) => (genre ? [gross] : []));
  expect(grosses.toSorted()).toEqual(hits.map((film) => film.gross).toSorted());
  expect(data.at(-1).at(-1)).toBe(grossOf(hits));
});
