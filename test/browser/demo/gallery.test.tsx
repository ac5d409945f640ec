import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { drag, pointIn, texts } from '../support/page.js';
import { button, edit, expectAccessible, expectStatus, openPage } from './support.js';

const upper = page.getByRole('treegrid', { name: 'Every renderer' });
const lower = page.getByRole('treegrid', { name: 'The same model' });
const cellIn = (view, name) => view.getByRole('gridcell', { name, exact: true });
const names = () => texts(0, upper.element());

async function openStill() {
  await openPage('gallery');
  await page.getByRole('checkbox', { name: 'Live updates' }).click();
}

test('progress moves by itself', async () => {
  await openPage('gallery');
  const progress = () => upper.getByRole('progressbar').first().element().ariaValueNow;
  await expect.poll(progress).not.toBe(progress());
});

test('an edit shows in both views, and the custom editor stores its value', async () => {
  await openStill();
  await edit(cellIn(upper, names()[1]), 'Door stop');
  await expect.element(cellIn(lower, 'Door stop')).toBeVisible();
  const finish = upper.getByRole('row', { name: 'Door stop' }).getByRole('img', { name: 'of 5' });
  await finish.dblClick();
  await userEvent.keyboard('{End}{ArrowLeft}{Enter}');
  await expect.element(finish).toHaveAccessibleName('4 of 5');
});

test('a job is dragged within a queue and to another', async () => {
  await openStill();
  const [bench, a, b, c, d, large, e, f, ...remote] = names();
  await drag(pointIn(cellIn(upper, a)), pointIn(cellIn(upper, c), 0.5, 0.9));
  await expect.poll(names).toEqual([bench, b, c, a, d, large, e, f, ...remote]);
  await drag(pointIn(cellIn(upper, b)), pointIn(cellIn(upper, large)));
  await expectStatus('Moved 1 job to Large printer.');
  await expect.poll(names).toEqual([bench, c, a, d, large, e, f, b, ...remote]);
});

test('a queue that fails to load can be retried', async () => {
  await openStill();
  const rowCount = () => Number(upper.element().ariaRowCount);
  const before = rowCount();
  await cellIn(upper, 'Basement (fails once)').click();
  await userEvent.keyboard('{ArrowRight}');
  await expect.element(upper).toHaveTextContent('No answer');
  await expectAccessible();
  await button('Retry').click();
  await expect.poll(rowCount).toBe(before + 2);
});
