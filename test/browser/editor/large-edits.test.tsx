import { fireEvent } from '@testing-library/react/pure';
import { expect, test } from 'vitest';
import { page } from 'vitest/browser';
import { button, chord, column, grid, mountExpanded, press, selected, status, textOf } from './support.js';

/** More than a command takes in one go. */
const COUNT = 20_500;
const lines = Array.from({ length: COUNT }, (_, at) => `\t@(n ${COUNT - at})${at % 5000 === 1 ? ' ; note' : ''}\n`);
const textFrom = (entries: string[]) => `#(\n${entries.join('')})`;
const TEXT = textFrom(lines);

test('a long table stores its order, loses all its rows and gets them back, each in one undo step', async () => {
  const { doc } = mountExpanded(TEXT);
  await button('Table').click();
  await page.getByRole('columnheader', { name: 'n', exact: true }).click();
  await button('Apply order').click();
  await expect.poll(status).toMatch(/order/i);
  const ordered = textFrom(lines.toReversed());
  expect(textOf(doc) === ordered).toBe(true);

  await chord('Control', '{Home}');
  await chord('Control', 'a');
  await press('{Delete}');
  await expect.poll(status).toMatch(/20,500.*comments/);
  expect(textOf(doc)).toBe('#()');

  await chord('Control', 'z');
  await expect.poll(() => selected().at(-1)).toBe('999');
  expect(textOf(doc) === ordered).toBe(true);
  await chord('Control', 'z');
  expect([textOf(doc) === TEXT, doc.canUndo]).toEqual([true, false]);
});

test('an edit while a long deletion is being prepared stops it, and says so', async () => {
  const { doc } = mountExpanded(TEXT);
  grid().focus();
  await chord('Control', 'a');
  fireEvent.keyDown(grid(), { key: 'Delete' });
  doc.set([0], 'kept');
  await expect.element(page.getByRole('alert')).toHaveTextContent(/changed/);
  expect([doc.root.count, column(1)[0]]).toEqual([COUNT, 'kept']);
});
