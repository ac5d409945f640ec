import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { page } from 'vitest/browser';
import { button, chord, dialog, expectSelected, expectText, findBox, mountEditor, press, status } from './support.js';

const TEXT = `@(
\thost Alpha ; the first host
\tport [hostPort] 80
\tspares #(
\t\t@(name alpha)
\t\t@(name beta note "after alpha")
\t)
)
`;

const count = () => document.querySelector('.wxe-match-count').textContent;
const marks = () => [...document.querySelectorAll('.wxe-pane:not([hidden]) mark')].map((mark) => mark.textContent);
const checkbox = (name) => page.getByRole('checkbox', { name });

async function startReplacing(query, replacement) {
  await findBox().fill(query);
  await chord('Control', 'h');
  await page.getByRole('textbox', { name: 'Replace with' }).fill(replacement);
}

describe('find and replace', () => {
  it('counts and highlights matches, in comments and names too', async () => {
    const { doc } = mountEditor(TEXT);
    await findBox().fill('HOST');
    await expect.poll(count).toBe('2 matches');
    expect(marks()).toEqual(['host', 'host', 'host']);
    await press('{Enter}{Enter}');
    await expect.poll(count).toBe('2 of 2');
    await expectSelected('port');
    await findBox().fill('first');
    await expect.poll(count).toBe('1 match');
    doc.setComment(['host'], null);
    await expect.poll(count).toBe('No matches');
  });

  it('replaces one entry at a time, and all in one undo step', async () => {
    const { doc, ref } = mountEditor(TEXT);
    await startReplacing('alpha', '$& 1');
    expect((await axe.run('.wxe')).violations).toEqual([]);
    await press('{Enter}');
    await expectSelected('host');
    expect(doc.modified).toBe(false);
    await press('{Enter}');
    await expectText(
      doc,
      TEXT.replace('Alpha', () => '"$& 1"'),
    );
    await expectSelected('name');
    doc.undo();

    await checkbox('Match case and accents').click();
    await startReplacing('alpha', 'gamma');
    await chord('Control', '{Enter}');
    await expectText(doc, TEXT.replaceAll('alpha', 'gamma'));
    expect(status()).toBe('Made 2 replacements');
    doc.undo();
    expect(doc.modified).toBe(false);

    await checkbox('Keys').click();
    await startReplacing('host', 'server');
    await button('Replace all').click();
    await expectText(doc, TEXT.replace('first host', 'first server'));
    await press('{Escape}');
    expect(button('Replace all').query()).toBe(null);
    expect(ref.current.commitEdit()).toBe(true);
  });

  it('refuses to make two keys the same, and asks before it changes what the view does not show', async () => {
    const { doc, ref } = mountEditor(TEXT);
    await startReplacing('note', 'name');
    await button('Replace all').click();
    await expect.element(page.getByRole('alert')).toHaveTextContent('The key of spares[1].note would become “name”');
    expect(doc.modified).toBe(false);

    ref.current.goTo(['spares']);
    await chord('Alt', '2');
    await startReplacing('alpha', 'gamma');
    await button('Replace all').click();
    await expect.element(dialog()).toHaveTextContent('1 match is not in this view');
    await button('Replace only the 2 in this view').click();
    await expectText(doc, TEXT.replaceAll('alpha', 'gamma'));
  });

  it('makes many replacements in slices, as one undo step', async () => {
    const text = `#(${'alpha '.repeat(12_000)})`;
    const { doc } = mountEditor(text);
    await startReplacing('alpha', 'beta');
    await chord('Control', '{Enter}');
    await expect.poll(status).toBe('Made 12,000 replacements');
    await expectText(doc, text.replaceAll('alpha', 'beta'));
    await expect.element(page.getByRole('textbox', { name: 'Replace with' })).toHaveFocus();
    await button('Undo').click();
    await expectText(doc, text);
    expect(doc.canUndo).toBe(false);
  });

  it('asks before a key stops being a reference', async () => {
    const { doc } = mountEditor('@(a [k] size b @(*[k] 1))');
    await startReplacing('size', 'width');
    await checkbox('Values').click();
    await button('Replace all').click();
    await expect.element(dialog()).toHaveTextContent('1 reference would become text');
    await button('Cancel').click();
    await checkbox('Values').click();
    await button('Replace all').click();
    await expectText(doc, '@(a [k] width b @(*[k] 1))');
  });
});
