import { describe, expect, it } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { WexprDocument } from 'wexview/wexpr';
import { cell, drag, pointIn } from '../support/page.js';
import {
  button,
  choose,
  chord,
  dialog,
  expectColumn,
  expectSelected,
  expectText,
  findBox,
  mountEditor,
  pick,
  press,
  status,
  textOf,
} from './support.js';

const OVEN = `; Bakery oven
@(
\tfan @( ; set by the fitter
\t\tspeed 3
\t\t;reverse on
\t)

\t; --- heat ---

\ttop 220 ; degrees
\tbottom 180
)
; end
`;
const ROWS = [
  'Bakery oven',
  'fan',
  'set by the fitter',
  'speed',
  'reverse onCommented out',
  '--- heat ---',
  'top',
  'bottom',
  'end',
];
const row = (text) => page.getByRole('gridcell').filter({ hasText: text }).first();

async function mountOven(props) {
  const shown = mountEditor(OVEN, props);
  shown.ref.current.goTo(['fan', 'speed']);
  await expectColumn(0, ROWS);
  return shown;
}

describe('an entry’s comment', () => {
  it('is added where the file has none, changed and removed', async () => {
    const { doc, ref } = mountEditor('@(\n\ttop 220\n\tbottom 180\n)\n');
    ref.current.goTo(['top']);
    await chord('Alt', 'Shift', 'M');
    await press('degrees ) "x{Enter}');
    await expectText(doc, '@(\n\ttop 220 ; degrees ) "x\n\tbottom 180\n)\n');
    await userEvent.dblClick(cell('degrees ) "x'));
    await press('hot{Shift>}{Enter}{/Shift}side 1{Enter}');
    await expect.poll(() => doc.getComment(['top'])).toBe('hot\nside 1');
    expect(WexprDocument.open(doc.save()).get(['side'])).toBeUndefined();
    await choose('Edit', 'Comments', 'Remove comment');
    await expectText(doc, '@(\n\ttop 220\n\tbottom 180\n)\n');
  });

  it('is asked for in a view that has no cell for it', async () => {
    const { doc, ref } = mountEditor('#(\n\trye\n\tspelt\n)');
    ref.current.goTo([1]);
    await chord('Alt', '3');
    await chord('Control', ';');
    await expect.element(page.getByRole('textbox', { name: 'Comment' })).toHaveFocus();
    await press('Fridays{Enter}');
    await expectText(doc, '#(\n\trye\n\tspelt ; Fridays\n)');
  });

  it('is not said to have gone while another entry on its line keeps it', async () => {
    const { doc, ref } = mountEditor('@(\n\ttop 220 bottom 180 ; degrees\n)');
    ref.current.goTo(['bottom']);
    await press('{Delete}');
    await expect.poll(status).toBe('Deleted 1 entry');
    expect(doc.getComment(['top'])).toBe('degrees');
  });

  it('is not offered for a binary file', async () => {
    mountEditor(WexprDocument.open('@(a 1)').save({ format: 'binary' }));
    await button('Edit').click();
    await expect.element(page.getByRole('menuitem', { name: /Rename/ })).toBeVisible();
    expect(page.getByRole('menuitem', { name: 'Comments' }).query()).toBeNull();
  });
});

describe('a comment that belongs to no entry', () => {
  it('is edited in its row, and undo goes back there', async () => {
    const { doc } = await mountOven();
    await pick(row('--- heat ---'));
    await press('{Enter}--- elements ---{Enter}');
    await expectText(doc, OVEN.replace('heat', 'elements'));
    await expectSelected('--- elements ---');
    await press('{Home}');
    await chord('Control', 'z');
    await expectSelected('--- heat ---');
    await chord('Alt', 'Shift', 'M');
    await press('{Backspace}{Enter}');
    await expectText(doc, OVEN.replace('\t; --- heat ---\n\n', ''));
  });

  it('is deleted by itself, outlives the entry below, and has new entries go beneath it', async () => {
    const { doc } = await mountOven();
    await pick(cell('top'));
    await press('{Delete}');
    await expect.poll(status).toBe('Deleted 1 entry and its comment');
    await pick(row('--- heat ---'));
    await chord('Control', '{Enter}');
    await press('grill{Tab}on{Enter}');
    await expectText(doc, OVEN.replace('top 220 ; degrees', 'grill on'));
    await pick(row('Bakery oven'));
    await press('{Delete}');
    await expect.poll(() => textOf(doc)).toMatch(/^@\(/);
    await expectSelected('fan');
  });

  it('is added as a heading, or at the top of the file', async () => {
    const { doc, ref } = mountEditor('@(\n\ttop 220\n\tsteam on\n)\n');
    ref.current.goTo(['steam']);
    await chord('Alt', 'Shift', 'H');
    await press('--- water ---{Enter}');
    await chord('Alt', 'Shift', 'T');
    await press('Deck one{Enter}');
    await expectColumn(0, ['Deck one', 'top', '--- water ---', 'steam']);
    expect(textOf(doc)).toBe('; Deck one\n\n@(\n\ttop 220\n\n\t; --- water ---\n\tsteam on\n)\n');
  });

  it('has a row in an empty document, and for a key that is repeated', async () => {
    const empty = mountEditor('; above\n@(\n\t; nothing yet\n)\n; below');
    empty.ref.current.goTo([]);
    await press('{ArrowRight}');
    await expectColumn(0, ['above', 'Document', 'nothing yet', 'below']);
    empty.doc.insert(['a'], 1);
    await expectColumn(0, ['above', 'nothing yet', 'a', 'below']);
    empty.unmount();
    mountEditor('@(\n\ta 1 ; first\n\ta 2\n)');
    await expectColumn(0, ['firstOf a repeated key', 'a']);
  });

  it('is found by the filter, and shown in full when read-only', async () => {
    await mountOven({ readOnly: true });
    await findBox().fill('FITTER');
    await button('Show only matches').click();
    await expectColumn(0, ['fan', 'set by the fitter', 'speed']);
    await pick(row('set by the fitter'));
    await press('{Enter}');
    await expect.element(dialog()).toHaveTextContent('set by the fitter');
  });

  it('does not count as a place when entries are dragged, or sorted', async () => {
    const { doc } = await mountOven();
    await pick(cell('bottom'));
    await drag(pointIn(cell('bottom')), pointIn(cell('top'), 0.5, 0.1));
    await expect.poll(() => Object.keys(doc.root.toJS())).toEqual(['fan', 'bottom', 'top']);
    await page.getByRole('columnheader', { name: 'Key' }).click();
    await page.getByRole('columnheader', { name: 'Key' }).click();
    await button('Apply order').click();
    await expect.poll(() => Object.keys(doc.root.toJS())).toEqual(['fan', 'top', 'bottom']);
  });
});

describe('commenting out', () => {
  it('and back in gives the same bytes, with the cursor on what changed', async () => {
    const { doc, ref } = await mountOven();
    ref.current.goTo(['top']);
    await press('{Shift>}{ArrowDown}{/Shift}');
    await chord('Control', '/');
    await expectText(doc, OVEN.replace('\ttop', '\t;top').replace('\tbottom', '\t;bottom'));
    await expectSelected('top 220 ; degreesCommented out', 'bottom 180Commented out');
    await chord('Control', '/');
    await expectText(doc, OVEN);
    await expectSelected('top', 'bottom');
    expect(status()).toBe('Uncommented 2 entries');
  });

  it('is not taken back where the key is in use', async () => {
    const source = '@(\n\t;top 200\n\ttop 220\n)';
    const { doc } = mountEditor(source);
    await pick(row('top 200'));
    await chord('Control', '/');
    await expect.element(page.getByRole('alert')).toHaveTextContent(/Comment out or in failed.*top/);
    expect(textOf(doc)).toBe(source);
  });
});
