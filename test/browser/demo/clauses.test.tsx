import { expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { cell, texts } from '../support/page.js';
import { button, catchDownloads, chooseFile, edit, expectStatus, openPage } from './support.js';

const RESOURCE = '#include "ids.h"\n#define ID_OK 1\nstatic char *a = "lamp(watts = 40).";';
const asksBeforeLeaving = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }));

test('open, edit, and export in each format under a new name', async () => {
  const lastDownload = catchDownloads();
  await openPage('clauses');
  await expect.element(page.getByRole('region', { name: 'Errors' })).toHaveTextContent('line 17, column 24');
  await chooseFile('lamp.wxr', RESOURCE);
  await expectStatus('Opened lamp.wxr: 1 clause, 0 errors.');
  await expect.element(button('Export')).toHaveAccessibleDescription(/the C code.*1 #define.*#include of ids\.h/);
  await edit(cell('40'), '60');

  for (const [format, name, text] of [
    ['Lisp', 'lamp.export.lisp', '(lamp (= watts 60))'],
    ['CLIPS', 'lamp.export.clp', '(deffacts fact-100 (lamp (watts 60) ))'],
    ['Wexpr', 'lamp.export.wexpr', '#( #( lamp @( watts 60 ) ) )'],
    ['Prolog', 'lamp.export.pl', 'lamp(watts = 60).'],
  ]) {
    expect(asksBeforeLeaving()).toBe(true);
    await page.getByRole('combobox', { name: 'Export format' }).selectOptions(format);
    await button('Export').click();
    const file = await lastDownload();
    expect([file.name, file.text.replace(/\s+/g, ' ').trim()]).toEqual([name, text]);
  }
  await expect.poll(asksBeforeLeaving).toBe(false);
});

test('edits outlast a file that is not clauses, and a refusal to discard them', async () => {
  const confirm = vi.spyOn(window, 'confirm').mockReturnValue(false);
  await openPage('clauses');
  await edit(cell('Greenhouse watering'), 'Orchard');
  await chooseFile('list.json', '{"a": 1}');
  await expectStatus(/list\.json was not opened.*line 1, column 1/);
  expect(confirm).not.toHaveBeenCalled();
  await chooseFile('lamp.wxr', RESOURCE);
  await expectStatus('Kept greenhouse.pl.');
  await expect.element(cell('Orchard')).toBeVisible();

  confirm.mockReturnValue(true);
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([RESOURCE], 'lamp.wxr'));
  document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  await expect.poll(() => texts(0)).toEqual(['lamp', 'watts']);
  expect(asksBeforeLeaving()).toBe(false);
});

test('clauses and values are added and deleted', async () => {
  await openPage('clauses');
  await cell('grid').click();
  await chooseFile('empty.pl', '');
  await expect.element(button('Delete')).toBeDisabled();
  await button('Add clause').click();
  await userEvent.keyboard('fan{Enter}');
  await button('Add value').click();
  await userEvent.keyboard('speed{Tab}high{Enter}');
  await expect.poll(() => texts(1)).toEqual(['speed = "high"', 'high']);
  await button('Delete').click();
  await expect.poll(() => texts(0)).toEqual(['fan']);
});
