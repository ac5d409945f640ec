import axe from 'axe-core';
import { expect } from 'vitest';
import { page } from 'vitest/browser';
import { ArrayModel } from 'wexview';
import { mountDataView } from '../support/page.js';

export const STOCK_COLUMNS = ['Name', 'Kind', 'Price'].map((title, modelColumn) => ({
  ...{ title, modelColumn, id: title.toLowerCase() },
  ...{ width: 160, sortable: true, editable: true },
}));

export function mountStock(props) {
  const rows = [
    { name: 'Apple', kind: 'Fruit', price: 1200.5 },
    { name: 'Leek', kind: 'Vegetable', price: 3 },
    { name: 'Pear', kind: 'Fruit', price: 40 },
    { name: 'Salt', kind: null, price: null },
  ];
  const model = new ArrayModel(rows, ['name', 'kind', 'price']);
  return { rows, ...mountDataView({ model, columns: STOCK_COLUMNS, ...props }, (control) => <main>{control}</main>) };
}

export const button = (name) => page.getByRole('button', { name, exact: true });
export const menuItem = (name) => page.getByRole('menu').getByText(name, { exact: true });

export async function expectNoViolations() {
  const { violations } = await axe.run(document.querySelectorAll('main'));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}
