import { describe, expect, it } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { cell } from '../support/page.js';
import {
  button,
  chord,
  dialog,
  expectSelected,
  expectText,
  mountEditor,
  pick,
  press,
  status,
  textOf,
} from './support.js';

const BAKES = '@(\n\tusual [hot]@(\n\t\ttop 220 ; degrees\n\t)\n\trye *[hot]\n\tbuns *[hot]\n)\n';
const MOVED = '@(\n\trye [hot]@(\n\t\ttop 220 ; degrees\n\t)\n\tusual *[hot]\n\tbuns *[hot]\n)\n';
const alt = (letter) => chord('Alt', 'Shift', letter);

function mountAt(source, ...path) {
  const shown = mountEditor(source);
  shown.ref.current.goTo(path);
  return shown;
}

describe('a name', () => {
  it('is changed with its uses, and refused while it is invalid or taken', async () => {
    const { doc } = mountAt(BAKES.replace('top 220', 'top [t]220'), 'usual');
    await alt('L');
    await press('very hot{Enter}');
    await expect.element(page.getByRole('alert')).toHaveTextContent('very hot');
    await page.getByRole('textbox', { name: 'Name' }).fill('t');
    await press('{Enter}');
    await expect.element(page.getByRole('alert')).toHaveTextContent('already named');
    await press('in{Enter}');
    await expectText(doc, BAKES.replace('top 220', 'top [t]220').replaceAll('[hot]', '[tin]'));
  });

  it('is removed only after a question that counts its uses', async () => {
    const { doc } = mountAt(BAKES, 'usual');
    await alt('K');
    await expect.element(dialog()).toHaveTextContent('This unlinks 2 references');
    await press('{Escape}');
    expect(doc.canUndo).toBe(false);
    await alt('K');
    await button('Remove the name anyway').click();
    await expect.poll(() => textOf(doc)).not.toContain('[');
    expect(doc.root.toJS().buns).toEqual({ top: '220' });
  });

  it('lists its uses, from the definition or from one of them', async () => {
    mountAt(BAKES, 'rye');
    await alt('U');
    await expect.element(page.getByRole('listbox', { name: '2 uses of hot' })).toHaveFocus();
    await press('{ArrowDown}{Enter}');
    await expectSelected('buns');
  });
});

describe('a reference', () => {
  it('is chosen among the names above its place, and can be unlinked', async () => {
    const { doc, ref } = mountAt('@(\n\tfirst 0\n\ta [low]"1"\n\tb 5 ; note\n\tc [high]9\n)', 'first');
    await alt('R');
    await expect.poll(status).toMatch(/No value above/);
    ref.current.goTo(['b']);
    await alt('E');
    await expect.element(page.getByRole('listbox', { name: 'Refer to' })).toHaveTextContent(/^low a: 1$/);
    await press('{Enter}');
    await expect.poll(() => textOf(doc)).toContain('b *[low] ; note');
    await alt('J');
    await expect.poll(() => textOf(doc)).toContain('b "1" ; note');
  });

  it('stays a link when its definition is moved, sorted, deleted, or cut and pasted', async () => {
    const { doc, ref } = mountAt(BAKES, 'usual');
    const undo = async () => {
      await chord('Control', 'z');
      await expectText(doc, BAKES);
      ref.current.goTo(['usual']);
    };
    await chord('Alt', '{ArrowDown}');
    await expectText(doc, MOVED);
    await undo();
    await press('{Delete}');
    await expectText(doc, MOVED.replace('\tusual *[hot]\n', ''));
    expect(status()).toBe('Deleted 1 entry. The definition has moved to rye');
    await undo();
    await page.getByRole('columnheader', { name: 'Key' }).click();
    await button('Apply order').click();
    await expectText(doc, '@(\n\tbuns [hot]@(\n\t\ttop 220 ; degrees\n\t)\n\trye *[hot]\n\tusual *[hot]\n)\n');
    await undo();
    await chord('Control', 'x');
    await expectSelected('rye');
    await chord('Control', 'v');
    await expectText(doc, MOVED);
  });

  it('asks whether an edit inside it means the definition', async () => {
    const { doc, ref } = mountAt(BAKES, 'buns', 'top');
    await chord('Control', 'e');
    await expect.element(button('Edit the definition')).toHaveFocus();
    await press('{Enter}');
    await expect.element(page.getByRole('textbox', { name: 'Value' })).toHaveFocus();
    await press('230{Enter}');
    await expectText(doc, BAKES.replace('220', '230'));
    ref.current.goTo(['buns', 'top']);
    await chord('Control', 'e');
    await button('Edit only here').click();
    await expect.element(page.getByRole('textbox', { name: 'Value' })).toHaveFocus();
    await press('190{Enter}');
    await expect.poll(() => doc.root.toJS().buns.top).toBe('190');
    expect(textOf(doc)).toContain('rye *[hot]');
  });

  it('is not overwritten in a table without a question', async () => {
    const source = '#(\n\t@(top [t]220)\n\t@(top *[t])\n)';
    const { doc } = mountAt(source, 0);
    await chord('Alt', '2');
    await pick(cell('*[t] 220'));
    await press('9');
    await expect.element(dialog()).toHaveTextContent('*[t]');
    await press('{Escape}');
    await navigator.clipboard.writeText('9');
    await userEvent.paste();
    await expect.element(dialog()).toHaveTextContent('This unlinks 1 reference');
    expect(textOf(doc)).toBe(source);
    await button('Paste anyway').click();
    await expectText(doc, source.replace('*[t]', '9'));
  });
});

it('a repeated key is dropped only after a question', async () => {
  const { doc } = mountAt('@(\n\tsalt 1\n\tyeast 2\n\tsalt 3\n)', 'salt');
  await press('{Delete}');
  await expect.element(dialog()).toHaveTextContent('This drops 1 repeated key');
  expect(doc.canUndo).toBe(false);
  await button('Delete anyway').click();
  await expectText(doc, '@(\n\tyeast 2\n)');
});
