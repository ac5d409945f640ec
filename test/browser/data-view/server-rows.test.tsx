import { expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { PagedModel } from 'wexview';
import { cell, expanderOf, mountDataView, rowOf, selectedTexts, texts } from '../support/page.js';

const columns = [
  { id: 'name', title: 'Name', modelColumn: 0, width: 300 },
  { id: 'note', title: 'Note', modelColumn: 1, editable: true },
];
const retry = () => page.getByRole('button', { name: 'Retry' });

test('a tree pages the children of each node, shows a failure on its row, and retries there', async () => {
  let isDown = true;
  const model = new PagedModel({
    fields: ['name', 'note'],
    getKey: ({ name }) => name,
    hasChildren: ({ name }) => name.length === 1,
    async fetchRows({ parent, start, end }) {
      if (parent === null) return { rows: [{ name: 'a' }, { name: 'b' }], total: 2 };
      if (parent === 'b' && isDown) throw new Error('The disk is offline.');
      const total = parent === 'a' ? 2 : 5e7;
      return { rows: Array.from({ length: end - start }, (_, at) => ({ name: `${parent}${start + at}` })), total };
    },
  });
  const { scroller } = mountDataView({ model, columns });
  await cell('a').click();
  await userEvent.keyboard('{ArrowRight}');
  await expect.poll(() => texts()).toEqual(['a', 'a0', 'a1', 'b']);
  expect([scroller.role, rowOf('a1').ariaLevel, rowOf('a1').ariaPosInSet, rowOf('a1').ariaSetSize]).toEqual([
    'treegrid',
    '2',
    '2',
    '2',
  ]);

  await userEvent.click(expanderOf('b'));
  await expect.element(page.getByRole('row').filter({ hasText: 'The disk is offline.' })).toBeVisible();
  isDown = false;
  await retry().click();
  await cell('b0').click();
  isDown = true;
  await userEvent.keyboard('{Control>}{End}{/Control}');
  await expect.element(page.getByRole('alert')).toHaveTextContent('The disk is offline.');
  isDown = false;
  await retry().click();
  await cell('b49999999').click();
  await userEvent.keyboard('{ArrowLeft}{ArrowLeft}');
  await expect.poll(() => [texts(), selectedTexts()]).toEqual([['a', 'a0', 'a1', 'b'], ['b']]);
});

test('typing goes on in an editor whose record a refresh has moved, and is written to that record', async () => {
  const table = ['bolt', 'nut', 'washer'].map((name) => ({ name, note: `${name}s` }));
  const written = [];
  const model = new PagedModel({
    fields: ['name', 'note'],
    getKey: ({ name }) => name,
    fetchRows: async () => ({ rows: structuredClone(table), total: table.length }),
    writeRows: async ({ changes }) => void written.push(...changes),
  });
  mountDataView({ model, columns });
  await cell('nuts').dblClick();
  await userEvent.keyboard('{Control>}a{/Control}he');
  table.unshift({ name: 'axle', note: '' }, { name: 'pin', note: '' });
  model.refresh();
  await expect.poll(() => texts()).toEqual(['axle', 'pin', 'bolt', 'nut', 'washer']);
  await userEvent.keyboard('x{Enter}');
  await expect.poll(() => written).toEqual([{ key: 'nut', values: { note: 'hex' }, previous: { note: 'nuts' } }]);
  expect([texts(1)[3], selectedTexts()]).toEqual(['hex', ['nut']]);
});
