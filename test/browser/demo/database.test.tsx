import { render } from '@testing-library/react/pure';
import { expect, test } from 'vitest';
import { page } from 'vitest/browser';
import { DatabasePage } from '../../../demo/pages/database/page.js';
import '../../../demo/shell/shell.js';
import { header, texts } from '../support/page.js';
import { edit, expectAccessible, expectStatus } from './support.js';

const firstRowCell = (column) => page.getByRole('row').nth(1).getByRole('gridcell').nth(column);

test('PostgreSQL sorts, filters, stores one write and refuses another', { timeout: 180_000 }, async () => {
  const { container } = render(
    <div style={{ display: 'grid', height: 600 }}>
      <DatabasePage rowCount={2000} />
    </div>,
  );
  await expect.poll(() => texts(0)[0], { timeout: 120_000 }).toBe('1');
  await expectStatus('2,000 rows');
  await header('No.').click();
  await header('No.').click();
  await expect.poll(() => texts(0).slice(0, 2)).toEqual(['2000', '1999']);

  await edit(firstRowCell(1), '100% felt');
  await page.getByRole('searchbox', { name: 'Filter' }).fill('%');
  await expect.poll(() => texts(1)).toEqual(['100% felt']);

  const stock = texts(3);
  await edit(firstRowCell(3), '-5');
  await expect.element(page.getByRole('alert')).toHaveTextContent('stock_is_not_negative');
  await expect.poll(() => texts(3)).toEqual(stock);
  await expectAccessible(container);
});
