import { render } from '@testing-library/react/pure';
import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import tutorial from '../../../docs/tutorial.md?raw';
import { expectNoViolations } from '../features/column-tools.js';
import { cell } from '../support/page.js';
import { Films } from './films.js';
import source from './films.tsx?raw';

const sum = (text) => page.getByText(text, { exact: true });
const mountFilms = () =>
  render(
    <main>
      <Films />
    </main>,
  );

test('the tutorial ends with the program that runs here', () => {
  expect(tutorial).toContain(source);
});

test('the sums of a group and of the table follow an edit and its undo', async () => {
  mountFilms();
  await expect.element(sum('$1,650.00')).toBeVisible();
  await expect.element(sum('$2,450.00')).toBeVisible();
  await expectNoViolations();

  await cell('$1,200.00').dblClick();
  await userEvent.keyboard('2,500{Enter}');
  await expect.element(sum('$2,950.00')).toBeVisible();
  await expect.element(sum('$3,750.00')).toBeVisible();

  await userEvent.keyboard('{Control>}z{/Control}');
  await expect.element(sum('$1,650.00')).toBeVisible();
  await expect.element(sum('$2,450.00')).toBeVisible();
});
