import { describe, expect, it } from 'vitest';
import { page } from 'vitest/browser';
import { drag, pointIn } from '../support/page.js';
import { button, chord, expectText, grid, mountEditor, pick, press, status, textOf } from './support.js';

const cell = (name) => page.getByRole('gridcell', { name, exact: true });
const selectedCells = () =>
  [...grid().querySelectorAll('[role=gridcell][aria-selected=true]')].map((each) => each.textContent);

async function openTable(source, props) {
  const { doc } = mountEditor(source, props);
  await button('Table').click();
  await expect.element(page.getByRole('grid')).toBeVisible();
  return doc;
}

describe('cells in a table of records', () => {
  const RECORDS = '#(@(a p b q c r) @(a s b t c u) @(a v b w c x))';

  it('are cleared by Delete, as one step of the document', async () => {
    const doc = await openTable(RECORDS);
    await drag(pointIn(cell('p')), pointIn(cell('t')));
    expect(selectedCells()).toEqual(['p', 'q', 's', 't']);
    await press('{Delete}');
    await expectText(doc, '#(@(c r) @(c u) @(a v b w c x))');
    expect(status()).toBe('Cleared 4 cells');
    await chord('Control', 'z');
    expect([textOf(doc), doc.canUndo]).toEqual([RECORDS, false]);
  });

  it('give way to whole records in the first column, which are deleted and dragged', async () => {
    const doc = await openTable(RECORDS);
    await pick(cell('0'));
    await chord('Shift', '{ArrowDown}');
    expect(selectedCells()).toEqual(['0', 'p', 'q', 'r', '1', 's', 't', 'u']);
    await press('{Control>}');
    await pick(cell('0'));
    await press('{/Control}{Delete}');
    await expectText(doc, '#(@(a p b q c r) @(a v b w c x))');
    await pick(cell('0'));
    await drag(pointIn(cell('0')), pointIn(cell('1')));
    await expectText(doc, '#(@(a v b w c x) @(a p b q c r))');
  });

  it('are copied as a spreadsheet reads them, and pasted back with their types', async () => {
    const doc = await openTable('#(@(a "=1" b null) @(a #(1 2)) @(a y b z) @(a v b w))');
    await pick(cell('=1'));
    await chord('Shift', '{ArrowDown}{ArrowRight}');
    await chord('Control', 'c');
    expect((await navigator.clipboard.readText()).split(/\r?\n/)).toEqual(["'=1\tnull", '#(1 2)\t']);
    await pick(cell('y'));
    await chord('Control', 'v');
    await expectText(doc, '#(@(a "=1" b null) @(a #(1 2)) @(a "=1" b null) @(a #(1 2)))');
  });

  it('take a block from a spreadsheet in the sorted order, with new records for what goes past the end', async () => {
    const doc = await openTable('#(@(a z b 1) @(a y b 2))');
    await page.getByRole('columnheader', { name: 'a', exact: true }).click();
    await navigator.clipboard.writeText('k\t7\textra\r\nl\t8\r\n');
    await pick(cell('z'));
    await chord('Control', 'v');
    await expectText(doc, '#(@(a k b 7) @(a y b 2) @(a l b 8))');
    expect(status()).toBe('Pasted into 4 cells. 1 value had no cell to go to.');
    doc.undo();
    expect(doc.canUndo).toBe(false);
  });

  it('are typed over and filled, and a fill never stores the preview of a container', async () => {
    const doc = await openTable('#(@(n 80 m #(x)) @(n 5 m y) @(m z))');
    await pick(cell('5'));
    await press('9{Enter}');
    await expectText(doc, '#(@(n 80 m #(x)) @(n 9 m y) @(m z))');
    await pick(cell('80'));
    await chord('Shift', '{ArrowDown}{ArrowDown}');
    await chord('Control', 'd');
    await expectText(doc, '#(@(n 80 m #(x)) @(n 80 m y) @(m z n 80))');
    await press('{ArrowRight}');
    await chord('Shift', '{ArrowDown}');
    await chord('Control', 'd');
    await expect.element(page.getByText('Only text and numbers can be filled').first()).toBeVisible();
    await chord('Control', 'z');
    await expectText(doc, '#(@(n 80 m #(x)) @(n 9 m y) @(m z))');
  });

  it.each([
    ['7', '"8"'],
    ['"7"', '8'],
    ['true', '"true"'],
  ])('stay %s when they are filled or pasted over %s', async (source, target) => {
    const doc = await openTable(`#(@(n ${source}) @(n ${target}) @(m z))`);
    await pick(cell(source));
    await chord('Shift', '{ArrowDown}{ArrowDown}');
    await chord('Control', 'd');
    await expectText(doc, `#(@(n ${source}) @(n ${source}) @(m z n ${source}))`);
    doc.undo();
    await pick(cell(source));
    await chord('Control', 'c');
    await press('{ArrowDown}');
    await chord('Control', 'v');
    await expectText(doc, `#(@(n ${source}) @(n ${source}) @(m z))`);
  });

  it('continue a series from the handle', async () => {
    const doc = await openTable('#(@(n 1.5) @(n 3) @(n x) @(n y))');
    await drag(pointIn(cell('1.5')), pointIn(cell('3').first()));
    await drag(pointIn(page.elementLocator(grid().querySelector('.wxv-fill-handle'))), pointIn(cell('y')));
    await expectText(doc, '#(@(n 1.5) @(n 3) @(n 4.5) @(n 6))');
  });

  it('cannot be changed in a read-only editor', async () => {
    const doc = await openTable(RECORDS, { readOnly: true });
    await drag(pointIn(cell('p')), pointIn(cell('t')));
    await chord('Control', 'd');
    await press('{Delete}');
    await chord('Control', 'x');
    await chord('Control', 'c');
    await expect.poll(status).toBe('Copied 4 cells');
    expect(doc.canUndo).toBe(false);
  });
});
