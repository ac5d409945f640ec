import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { option, selectedTexts } from '../support/page.js';
import { expectStatus, openPage, submit } from './support.js';

test('the last item stays in sight through the four views', async () => {
  await openPage('billion');
  await submit('Row number', '1000000000');
  await expect.poll(selectedTexts).toEqual(['1,000,000,000']);
  for (const name of ['List', 'Icons', 'Small icons']) {
    await page.getByRole('radio', { name, exact: true }).click();
    await expect.element(option('1,000,000,000')).toBeInViewport();
  }
  await option('1,000,000,000').click();
  await userEvent.keyboard('{Control>}a{/Control}');
  await expectStatus('1,000,000,000 of 1,000,000,000 items selected');
});
