import axe from 'axe-core';
import { describe, expect, it, vi } from 'vitest';
import { page } from 'vitest/browser';
import { WexprDocument, WexprSchema } from 'wexview/wexpr';
import {
  button,
  catchDownloads,
  chord,
  dialog,
  expectSelected,
  expectText,
  fileOnDisk,
  findBox,
  GARDEN,
  mountEditor,
  press,
  status,
  textOf,
  upload,
  wouldAskBeforeLeaving,
} from './support.js';

const textBox = () => page.getByRole('textbox', { name: 'Source text' });
const within = (selector) => [
  ...[...document.querySelectorAll('.wxe-text')].at(-1).shadowRoot.querySelectorAll(selector),
];
const textsOf = (selector) => within(selector).map((element) => element.textContent);
const shownText = () => textsOf('.cm-line').join('\n');
const alert = () => page.getByRole('alert');

async function showSource({ ref }, path) {
  ref.current.goTo(path);
  await chord('Alt', '5');
  await expect.element(textBox()).toBeVisible();
  await expect.poll(() => within(':focus').length).toBe(1);
}

describe('the source view', () => {
  it('shares the cursor and the undo history with the tree', async () => {
    const editor = mountEditor();
    const { doc } = editor;
    doc.set(['keeper'], 'Ann');
    const first = textOf(doc);
    await showSource(editor, ['tools']);
    expect([shownText(), textsOf('.cm-activeLine')]).toEqual([first, ['\ttools #(fork hoe spade)']]);
    expect((await axe.run('.wxe')).violations).toEqual([]);

    // These keys are commands among the rows.
    await press('{Delete}{Delete}{Delete}{Delete}{Delete}kitt{Backspace}{End}{Enter}gate #({Enter}oak{Enter})');
    const typed = first.replace('tools #(fork hoe spade)', 'kit #(fork hoe spade)\n\tgate #(\n\t\toak\n\t)');
    await expectText(doc, typed);
    await press('{ArrowUp}{End}');
    await expect.element(page.getByRole('list', { name: 'Location' })).toHaveTextContent('Documentgate0');
    await chord('Alt', '1');
    await expectSelected('0');
    await press('{Delete}');
    await chord('Control', 'u');
    await expect.poll(shownText).not.toContain('oak');

    await chord('Control', 'z');
    expect(shownText()).toBe(typed);
    while (doc.canUndo) await chord('Control', 'z');
    expect([shownText(), doc.modified]).toEqual([GARDEN, false]);
    await chord('Control', 'y');
    expect(shownText()).toBe(first);
    doc.set(['name'], 'Short');
    await expect.poll(shownText).toContain('name "Short"');
  });

  it('colours, folds, finds and underlines', async () => {
    const schema = WexprSchema.from(
      '@(rootType R $types @(R @(type Map mapProperties @(a @(type Array) n @(type Integer)))))',
    );
    const editor = mountEditor('@(\n\ta #( ; (\n\t\t"é)" ;(-- ) --)\n\t)\n\tn many\n\tother 1\n)', { schema });
    await showSource(editor, ['a']);
    await expect.poll(() => textsOf('.cm-lintRange-error')).toEqual(['many', 'other']);
    const colourOf = (text) =>
      getComputedStyle(within('.cm-line span').findLast((span) => span.textContent === text)).color;
    expect(new Set(['a', '; (', '"é)"', '1'].map(colourOf)).size).toBe(4);

    await page.elementLocator(within('.cm-foldGutter [title=Fold]').at(-1)).click();
    expect(shownText()).toBe('@(\n\ta #(…)\n\tn many\n\tother 1\n)');
    await findBox().fill('E');
    await press('{Enter}');
    await expect.poll(() => textsOf('.cm-match')).toEqual(['é', 'e']);
    await expect.element(page.getByText('1 of 2')).toBeVisible();
    await press('{Escape}{F8}');
    await expect.poll(() => textsOf('.cm-activeLine')).toEqual(['\tn many']);
  });

  it('neither saves nor loses a text that does not parse', async () => {
    const [onSave, onUnparsedText, nextDownload] = [vi.fn(), vi.fn(), catchDownloads()];
    const editor = mountEditor(GARDEN, { onSave, onUnparsedText });
    const broken = GARDEN.replace('plan <', '"plan <');
    await showSource(editor, ['plan']);
    await press('"');
    await chord('Control', 's');
    await expect.element(alert()).toHaveTextContent('This quote is never closed (line 12, column 2)');
    expect([onSave.mock.calls, onUnparsedText.mock.calls]).toEqual([[], [[broken]]]);
    expect(textsOf('.cm-lintRange-error')).toEqual(['"plan']);
    expect([editor.ref.current.commitEdit(), wouldAskBeforeLeaving(), editor.doc.modified]).toEqual([
      false,
      true,
      false,
    ]);
    await button('Download the text').click();
    expect(await (await nextDownload()).text()).toBe(broken);

    await button('Tree').click();
    await upload('#(other)', 'other.wexpr');
    expect([shownText(), textOf(editor.doc)]).toEqual([broken, GARDEN]);
    await button('Discard typing').click();
    expect([shownText(), wouldAskBeforeLeaving(), onUnparsedText.mock.lastCall]).toEqual([GARDEN, false, [null]]);
    await chord('Control', 'z');
    expect(shownText()).toBe(broken);

    await press('a b" 1 ');
    await chord('Control', 's');
    await expect.poll(status).toBe('Saved garden.wexpr');
    expect(await onSave.mock.lastCall[0].text()).toBe(GARDEN.replace('plan <', '"a b" 1 plan <'));
  });

  it('keeps the encoding and every line end, and stores the last keys when it goes', async () => {
    const utf16 = (text) =>
      new Uint8Array(Uint16Array.from(`\ufeff${text}`.split(''), (unit) => unit.charCodeAt(0)).buffer);
    const editor = mountEditor(utf16('@(\r\n  a "😀\n"\r  b 2\n)\r\n'));
    await showSource(editor, ['b']);
    await press('{End}{Enter}c 3');
    editor.unmount();
    expect(editor.doc.save()).toEqual(utf16('@(\r\n  a "😀\n"\r  b 2\r\n  c 3\n)\r\n'));
  });

  it('replaces, cuts and pastes as text, and lets the keyboard leave', async () => {
    const editor = mountEditor('@(\n  a 1\n  b #(x y)\n)');
    await showSource(editor, ['a']);
    await chord('Shift', '{End}');
    await chord('Control', 'x');
    await press('c ; ');
    await chord('Control', 'v');
    await press('{Enter}{Tab}3{Escape}{Tab}');
    expect(within(':focus')).toEqual([]);
    await expectText(editor.doc, '@(\n  c ; a 1\n    3\n  b #(x y)\n)');

    await findBox().fill('x');
    await chord('Control', 'h');
    await press('q r');
    await chord('Control', '{Enter}');
    await expect.poll(shownText).toContain('#("q r" y)');
  });

  it('underlines each problem at its place, and follows the typing', async () => {
    const schema = WexprSchema.from(`@(rootType R $types @(
      R @(type Map mapAllProperties @(type P))
      P @(type Map mapProperties @(n @(type Integer)))))`);
    const validate = () => [{ path: ['d', 'n'], message: 'Too small' }];
    const editor = mountEditor('@(\r\n"😀" @(n é)\r\nb @()\r\nc [it] @(n 1 "ü ü" 2)\r\nd @(n 0)\r\ne *[it]\r\n)', {
      schema,
      validate,
    });
    const underlined = () => textsOf('.cm-lintRange-error');
    await showSource(editor, ['😀', 'n']);
    await expect.poll(underlined).toEqual(['é', 'b @(', '"ü ü"', '0', '*[it]']);
    await press('{End}{ArrowLeft}{Backspace}5');
    await expect.poll(underlined).toEqual(['b @(', '"ü ü"', '0', '*[it]']);
    await page.elementLocator(within('.cm-lintRange-error')[2]).hover();
    await expect.poll(() => textsOf('.cm-diagnostic')).toEqual(['Too small']);
  });

  it('takes no typing when read-only', async () => {
    await showSource(mountEditor(GARDEN, { readOnly: true }), ['name']);
    await press('x{Delete}{Enter}');
    expect(shownText()).toBe(GARDEN);
  });

  it.each([
    ['A binary file has no text', () => WexprDocument.open(GARDEN).save({ format: 'binary' })],
    ['larger than 2 MB', () => `#(${'word '.repeat(430_000)})`],
  ])('says why it is not offered: %s', async (reason, make) => {
    mountEditor(make());
    await button('Source').click();
    await expect.element(alert()).toHaveTextContent(reason);
  });

  it('shows the changes since the last save', async () => {
    const { doc, ref } = mountEditor();
    doc.set(['keeper'], 'Ann');
    doc.markSaved();
    ref.current.focus();
    await chord('Alt', 'Shift', 'D');
    await expect.element(dialog()).toHaveTextContent('The text is the same as in the saved file.');
    await press('{Escape}');
    doc.set(['keeper'], 'Bo');
    await chord('Alt', 'Shift', 'D');
    await expect.element(page.getByRole('textbox', { name: 'Changes since the last save' })).toBeVisible();
    expect([textsOf('.cm-deletedLine'), textsOf('.cm-changedLine')]).toEqual([['\tkeeper Ann'], ['\tkeeper Bo']]);
  });

  it('repairs a file that fails to open, and saves it in place', async () => {
    const disk = await fileOnDisk('broken.wexpr', '@(\r\n\ta 1\r\n\tb\r\n)\r\n');
    const editor = mountEditor();
    await button('Open…').click();
    await button('Repair…').click();
    await expect.element(dialog()).toHaveTextContent('This key has no value (line 3, column 2)');
    await expect.element(button('Open')).toBeDisabled();
    await press('{End} 2{Escape}');
    await expect.element(dialog()).toHaveTextContent('Your corrections will be lost.');
    expect(wouldAskBeforeLeaving()).toBe(true);
    await button('Keep editing').click();
    await button('Open').click();
    await expect.poll(status).toBe('Opened broken.wexpr');
    expect(editor.doc.modified).toBe(true);

    editor.ref.current.focus();
    await chord('Alt', 'Shift', 'D');
    await expect.poll(() => document.querySelector('.wxe-text') && textsOf('.cm-changedLine')).toEqual(['\tb 2']);
    await press('{Escape}');
    await chord('Control', 's');
    await expect.poll(disk.read).toBe('@(\r\n\ta 1\r\n\tb 2\r\n)\r\n');
  });

  it('repairs JSON, which is then imported', async () => {
    const editor = mountEditor();
    await upload('{"a": [1, 2}', 'data.json');
    await button('Repair…').click();
    await expect.element(dialog()).toHaveTextContent('line 1');
    await press(']');
    await button('Open').click();
    await expect.poll(() => editor.doc.root.toJS()).toEqual({ a: ['1', '2'] });
  });
});
