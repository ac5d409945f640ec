import { describe, expect, it, vi } from 'vitest';
import { page } from 'vitest/browser';
import { parse, WexprDocument } from 'wexview/wexpr';
import { cell, expanderOf, header } from '../support/page.js';
import {
  button,
  catchDownloads,
  choose,
  chord,
  column,
  dialog,
  expectColumn,
  expectSelected,
  fileOnDisk,
  GARDEN,
  grid,
  mountEditor,
  pick,
  press,
  status,
  textOf,
  upload,
  wouldAskBeforeLeaving,
} from './support.js';

const modifiedMark = () => page.getByText('Modified', { exact: true });
const bytesOf = async (file) => new Uint8Array(await file.arrayBuffer());

async function retype(old, text) {
  await cell(old).dblClick();
  await press(`${text}{Enter}`);
}

describe('the whole trip', () => {
  it('opens, expands, sorts, edits and saves, changing only the edited bytes', async () => {
    const original = `\ufeff${GARDEN.replaceAll('\n', '\r\n')}`;
    const encode = (text) => new TextEncoder().encode(text);
    const downloaded = catchDownloads();
    mountEditor('#()');
    await upload(original, 'trip.wexpr');
    await expect.poll(status).toBe('Opened trip.wexpr');
    await choose('View', 'Collapse all');
    await page.elementLocator(expanderOf('tools')).click();
    await header('Key').click();
    await header('Key').click();
    await expectColumn(0, ['tools', '2', '1', '0', 'soil', 'beds', 'plan', 'name', 'keeper', 'The garden']);
    await button('Save').click();
    expect(await bytesOf(await downloaded())).toEqual(encode(original));

    await cell('hoe').dblClick();
    await press('dutch hoe');
    await chord('Control', 's');
    const file = await downloaded();
    expect([file.name, await bytesOf(file)]).toEqual(['trip.wexpr', encode(original.replace('hoe', '"dutch hoe"'))]);
    await expect.element(modifiedMark()).not.toBeInTheDocument();
  });
});

describe('opening', () => {
  it('shows a broken line with a caret, and keeps the open document with its edits', async () => {
    const editor = mountEditor();
    await retype('Long Border', 'Edited');
    await upload('@(\n\ta "x\\qy"\n)', 'broken.wexpr');
    await expect.element(page.getByRole('alert')).toHaveTextContent(/Could not open broken.wexpr.*line 2, column 6/);
    expect(document.querySelector('.wxe-problem pre').textContent).toBe('a "x\\qy"a "x^');
    expect(textOf(editor.doc)).toBe(GARDEN.replace('Long Border', 'Edited'));
  });

  it('asks before it replaces unsaved work', async () => {
    const downloaded = catchDownloads();
    mountEditor('#(a)');
    await retype('a', 'b');
    await upload('#(next)', 'next.wexpr');
    await dialog().getByRole('button', { name: 'Cancel' }).click();
    await expectColumn(1, ['b']);
    await upload('#(next)', 'next.wexpr');
    await dialog().getByRole('button', { name: 'Save' }).click();
    expect(await (await downloaded()).text()).toBe('#(b)');
    await retype('next', 'c');
    await choose('File', 'New');
    await button('Discard changes').click();
    await expectColumn(0, ['Document']);
    expect(document.activeElement).toBe(grid());
  });

  it('takes a dropped binary file and pasted text', async () => {
    const editor = mountEditor();
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([WexprDocument.open('@(dropped 1)').save({ format: 'binary' })], 'a.bwexpr'));
    grid().dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    await expectColumn(0, ['dropped']);
    expect(editor.doc.format).toBe('binary');
    await navigator.clipboard.writeText('@(pasted 1)');
    await page.getByText('a.bwexpr', { exact: true }).click();
    await chord('Control', 'v');
    await expectColumn(0, ['pasted']);
  });

  it('does not take a paste after a click on Save, or of its own entries, for a new document', async () => {
    const editor = mountEditor('#(a)', { onSave: () => {} });
    await pick(cell('a'));
    await navigator.clipboard.writeText('b');
    await button('Save').click();
    await chord('Control', 'v');
    await expectColumn(1, ['a', 'b']);
    await button('Save').click();
    await chord('Control', 'c');
    await page.getByText('garden.wexpr', { exact: true }).click();
    await chord('Control', 'v');
    await expect.poll(() => textOf(editor.doc)).toBe('#(a b b)');
  });

  it('offers another encoding, and shows how it reads', async () => {
    const { ref } = mountEditor();
    const file = new File(['#(', Uint8Array.of(0xe4, 0xe0), ')'], 'old.wexpr');
    void ref.current.open(file);
    await button('Cancel').click();
    await expect.element(page.getByRole('alert')).toHaveTextContent('The text is not UTF-8 (line 1, column 3)');
    void ref.current.open(file);
    await page.getByRole('combobox', { name: 'Encoding' }).selectOptions('windows-1251');
    await expect.element(dialog()).toHaveTextContent('#(да)');
    await button('Reopen').click();
    await expectColumn(1, ['да']);
  });

  it('shows progress, and can be cancelled', async () => {
    const { ref } = mountEditor('#(kept)');
    const file = new File([`#(${'a '.repeat(3_000_000)})`], 'slow.wexpr');
    const { promise: gate, resolve: openGate } = Promise.withResolvers();
    file.slice = (start, end) => ({
      arrayBuffer: async () => (start > 0 && (await gate), Blob.prototype.slice.call(file, start, end).arrayBuffer()),
    });
    const opening = ref.current.open(file);
    await expect.element(page.getByRole('progressbar', { name: 'Opening' })).toBeVisible();
    await button('Cancel').click();
    openGate();
    expect(await opening).toBe(null);
    await expectColumn(1, ['kept']);
  });

  it('imports JSON, and never saves Wexpr over it', async () => {
    const downloaded = catchDownloads();
    const disk = await fileOnDisk('ids.json', '{"2": 9007199254740993, "1": true}');
    mountEditor();
    await button('Open…').click();
    await expectColumn(1, ['9007199254740993', 'true']);
    await button('Save').click();
    expect((await downloaded()).name).toBe('ids.wexpr');
    expect(await disk.read()).toBe('{"2": 9007199254740993, "1": true}');
  });
});

describe('saving', () => {
  it('writes in place, and asks first if another program has', async () => {
    const disk = await fileOnDisk('own.wexpr', '#(a) ; mine');
    mountEditor();
    await button('Open…').click();
    await retype('a', 'b');
    await chord('Control', 's');
    await expect.poll(status).toBe('Saved own.wexpr');
    expect(await disk.read()).toBe('#(b) ; mine');

    await retype('b', 'c');
    await disk.write('#(theirs)');
    await chord('Control', 's');
    await expect.element(dialog()).toHaveTextContent('own.wexpr has changed on disk');
    expect(await disk.read()).toBe('#(theirs)');
    await button('Overwrite').click();
    await expect.poll(disk.read).toBe('#(c) ; mine');
  });

  it('goes to the file that Save as chose', async () => {
    const disk = await fileOnDisk('other.wexpr', '');
    mountEditor('#(a)');
    await choose('File', 'Save as…');
    await expect.poll(status).toBe('Saved other.wexpr');
    await retype('a', 'b');
    await button('Save').click();
    await expect.poll(disk.read).toBe('#(b)');
  });

  it('cannot be cancelled once Save as has emptied the file, and offers a download if it fails', async () => {
    const downloaded = catchDownloads();
    const disk = await fileOnDisk('own.wexpr', '');
    const { doc } = mountEditor('#(a)');
    const saving = doc.saving.bind(doc);
    let isHeld = true;
    doc.saving = function* (options) {
      while (isHeld) yield 0.5;
      return yield* saving(options);
    };
    vi.spyOn(disk.handle, 'createWritable').mockRejectedValue(new Error('The disk is full'));
    await choose('File', 'Save as…');
    await expect.element(page.getByRole('progressbar')).toBeVisible();
    expect([button('Cancel').query(), wouldAskBeforeLeaving()]).toEqual([null, true]);
    isHeld = false;
    await expect.element(page.getByRole('alert')).toHaveTextContent(/own.wexpr. The disk is full. The browser emptied/);
    expect(doc.modified).toBe(true);
    await button('Download').click();
    expect(await (await downloaded()).text()).toBe('#(a)');
    await expect.poll(wouldAskBeforeLeaving).toBe(false);
  });

  it('asks for leave to write before it makes the file', async () => {
    const disk = await fileOnDisk('own.wexpr', '#(a)');
    const editor = mountEditor();
    await button('Open…').click();
    await retype('a', 'b');
    const [asking, making] = [vi.spyOn(disk.handle, 'requestPermission'), vi.spyOn(editor.doc, 'saving')];
    await chord('Control', 's');
    await expect.poll(disk.read).toBe('#(b)');
    expect(asking).toHaveBeenCalledBefore(making);
  });

  it('does not count Save as for a save to the application', async () => {
    const disk = await fileOnDisk('other.wexpr', '');
    const onSave = vi.fn();
    const { doc } = mountEditor('#(a)', { onSave });
    await retype('a', 'b');
    await choose('File', 'Save as…');
    await expect.poll(status).toBe('Saved other.wexpr');
    expect([await disk.read(), doc.modified]).toEqual(['#(b)', true]);
    await button('Save').click();
    await expect.poll(() => onSave.mock.lastCall?.[0].name).toBe('garden.wexpr');
  });

  it('offers the formats of a copy by key', async () => {
    const downloaded = catchDownloads();
    mountEditor('#(1)');
    await pick(cell('1'));
    await chord('Alt', 'Shift', 'S');
    await press('j{Enter}');
    expect(JSON.parse(await (await downloaded()).text())).toEqual([1]);
    expect(document.activeElement).toBe(grid());
  });

  it('says why it failed, and leaves the document modified', async () => {
    const onSave = vi.fn().mockRejectedValueOnce(new Error('The server is full'));
    mountEditor('#(a)', { onSave });
    expect(wouldAskBeforeLeaving()).toBe(false);
    await retype('a', 'b');
    await button('Save').click();
    await expect.element(page.getByRole('alert')).toHaveTextContent('Could not save garden.wexpr. The server is full');
    await expect.element(modifiedMark()).toBeVisible();
    expect(wouldAskBeforeLeaving()).toBe(true);
    await button('Save').click();
    await expect.element(page.getByRole('alert')).not.toBeInTheDocument();
    expect(wouldAskBeforeLeaving()).toBe(false);
  });

  it('does not count an edit as saved that was made while storing', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const { doc } = mountEditor('#(a)', { onSave: () => promise });
    await button('Save').click();
    await retype('a', 'b');
    resolve();
    await expect.poll(status).toBe('Saved garden.wexpr');
    expect(doc.modified).toBe(true);
  });

  it('warns of what a converted copy drops', async () => {
    const downloaded = catchDownloads();
    const { doc } = mountEditor();
    await retype('Long Border', 'Edited');
    for (const [format, name] of [
      ['Compact text', 'garden.wexpr'],
      ['Binary Wexpr', 'garden.bwexpr'],
    ]) {
      await choose('File', 'Save a copy as', format);
      await expect.element(dialog()).toHaveTextContent(/Comments are dropped.*references are replaced/);
      await press('{Enter}');
      const file = await downloaded();
      expect([file.name, parse(await bytesOf(file))]).toEqual([name, doc.root.toJS()]);
    }
    expect(doc.modified).toBe(true);
  });
});

describe('a large document', () => {
  it('is sorted as a table, searched, edited and saved', async () => {
    const records = Array.from({ length: 60_000 }, (_, index) => `@(id r${index} size ${(index * 7919) % 60_000})\n`);
    const text = `#(\n${records.join('')})`;
    const onSave = vi.fn();
    mountEditor(text, { onSave });
    await button('Table').click();
    await header('size').click();
    await expect.poll(() => column(2).slice(0, 3)).toEqual(['0', '1', '2']);
    await chord('Control', 'f');
    await press('r59999{Enter}');
    await expectSelected('59999');
    await pick(cell('r59999'));
    await press('{F2}last');
    await chord('Control', 's');
    await expect.poll(status).toBe('Saved garden.wexpr');
    expect((await onSave.mock.lastCall[0].text()) === text.replace('r59999', 'last')).toBe(true);
  });
});
