import { fireEvent } from '@testing-library/react/pure';
import { describe, expect, it, vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { parse } from 'wexview/wexpr';
import { cell, clickAt, drag, frames, pointIn } from '../support/page.js';
import {
  button,
  chord,
  dialog,
  expectColumn,
  expectSelected,
  expectText,
  findBox,
  grid,
  mountEditor,
  pick,
  press,
  status,
  textOf,
} from './support.js';

const SETTINGS =
  '@(\n\tdb @(\n\t\thost h\n\t\tdebug on\n\t\tpass p\n\t)\n\tweb @(\n\t\tport 80\n\t\tdebug on\n\t)\n\tname n\n)\n';

describe('under a filter', () => {
  async function mountFiltered() {
    const editor = mountEditor(SETTINGS);
    await userEvent.fill(findBox(), 'debug');
    await button('Show only matches').click();
    await expectColumn(0, ['db', 'debug', 'web', 'debug']);
    await pick(cell('db'));
    return editor;
  }

  it('every command that takes whole entries says how many are hidden, and Cancel changes nothing', async () => {
    const { doc } = await mountFiltered();
    const attempts = [
      [() => drag(pointIn(cell('db')), pointIn(cell('web'))), '2 entries'],
      [() => chord('Control', 'a').then(() => press('{Delete}')), '3 entries'],
      [() => chord('Control', 'x'), '3 entries'],
      [() => chord('Alt', 'Shift', '2'), '3 entries'],
      [() => chord('Alt', 'Shift', '3'), '3 entries'],
    ];
    for (const [attempt, count] of attempts) {
      await attempt();
      await expect.element(dialog()).toHaveTextContent(`The filter hides ${count}`);
      await press('{Escape}');
    }
    expect(doc.canUndo).toBe(false);
  });

  it('Delete takes the matches alone or everything, as the user chooses, and does not ask about a match', async () => {
    const { doc, ref } = await mountFiltered();
    await press('{Delete}');
    await button('Delete only the match').click();
    await expectText(doc, SETTINGS.replace('\t\tdebug on\n', ''));
    await pick(cell('web'));
    await press('{Delete}');
    await button('Delete anyway').click();
    await expect.poll(() => parse(doc.save())).toEqual({ db: { host: 'h', pass: 'p' }, name: 'n' });
    await chord('Control', 'z');
    ref.current.goTo(['web', 'debug']);
    await press('{Delete}');
    await expect.poll(() => parse(doc.save()).web).toEqual({ port: '80' });
  });

  it('an answer is void if the application edited meanwhile, and an undo that removes shows everything', async () => {
    const { doc } = await mountFiltered();
    await press('{Delete}');
    await expect.element(dialog()).toBeVisible();
    doc.insert(['db', 'user'], 'u');
    await button('Delete anyway').click();
    await expect.element(page.getByRole('alert')).toHaveTextContent('changed in the meantime');
    await chord('Control', 'z');
    await expect.element(cell('name')).toBeVisible();
    expect(textOf(doc)).toBe(SETTINGS);
  });
});

describe('the pointer', () => {
  it('edits the cell that it double-clicks, or nothing', async () => {
    const { doc } = mountEditor('#(\n\t80 ; old note\n\t@(a 1)\n\t@(a 2)\n)');
    const doubleClickAndType = async (target) => {
      await page.elementLocator(target.element()).dblClick({ force: true });
      await press('{F2}x');
      expect(document.querySelector('.wxv-editor')).toBe(null);
    };
    await cell('0').dblClick({ force: true });
    expect(document.querySelector('.wxv-editor')).toBe(null);
    await doubleClickAndType(cell('Number'));
    await cell('old note').dblClick();
    await expect.element(page.getByRole('textbox', { name: 'Comment' })).toHaveValue('old note');
    await press('{Escape}');
    await button('Table').click();
    const blankField = cell('80').element().previousElementSibling;
    await doubleClickAndType(page.elementLocator(blankField));
    expect(doc.canUndo).toBe(false);
    await pick(cell('0'));
    await press('{Enter}81{Enter}');
    expect(textOf(doc)).toContain('81 ; old note');
  });

  it('pastes nothing with the middle button, and the keys still do', async () => {
    const { doc } = mountEditor('#(a)');
    await navigator.clipboard.writeText('b');
    await pick(cell('a'));
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'selected elsewhere');
    const pasteAsX11 = () =>
      grid().dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    addEventListener('mouseup', pasteAsX11, { once: true });
    await pick(cell('a'), 'middle');
    await chord('Control', 'v');
    await expectText(doc, '#(a b)');
  });

  it('presses no button with Ctrl on a Mac', async () => {
    vi.spyOn(navigator, 'platform', 'get').mockReturnValue('MacIntel');
    const { doc } = mountEditor('#([n] a *[n])');
    await pick(cell('1'));
    for (const name of ['Delete', '*[n]']) {
      button(name)
        .element()
        .dispatchEvent(new MouseEvent('click', { ctrlKey: true, bubbles: true }));
    }
    await frames();
    await expectSelected('1');
    expect(doc.canUndo).toBe(false);
  });

  it('keeps the drop hint while a file moves between elements, though the browser names no next element', () => {
    mountEditor('#(a)');
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([''], 'a.wexpr'));
    const send = (type, target) => {
      fireEvent(target.element(), new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      return page.getByText('Drop a file').query() !== null;
    };
    expect(send('dragenter', button('File'))).toBe(true);
    send('dragenter', button('Edit'));
    expect(send('dragleave', button('File'))).toBe(true);
    expect(send('dragleave', button('Edit'))).toBe(false);
  });
});

describe('the clipboard in a table', () => {
  it('takes the cell where a cell looks selected, and otherwise the rows', async () => {
    const { doc } = mountEditor('#(@(a "x y" b 1) @(a z))');
    const selectedCells = () => [...document.querySelectorAll('.wxv-range')].map((each) => each.textContent);
    await button('Table').click();
    await pick(cell('x y'));
    expect(selectedCells()).toEqual(['x y']);
    await chord('Control', 'c');
    expect(await navigator.clipboard.readText()).toBe('x y');
    await press('{ArrowDown}');
    await chord('Control', 'v');
    await expectText(doc, '#(@(a "x y" b 1) @(a "x y"))');

    await navigator.clipboard.writeText('p;q\r\n');
    await press('{ArrowRight}');
    await chord('Control', 'v');
    await press('{ArrowUp}');
    await chord('Control', 'x');
    await expectText(doc, '#(@(a "x y") @(a "x y" b "p;q"))');

    await pick(cell('0'));
    expect(selectedCells()).toEqual(['0', 'x y', '']);
    await chord('Control', 'c');
    await pick(cell('p;q'));
    await chord('Control', 'v');
    await expectText(doc, '#(@(a "x y") @(a "x y" b "p;q") @(a "x y"))');
    await pick(cell('p;q'));
    await chord('Control', 'a');
    expect(selectedCells()).toHaveLength(9);
    await chord('Control', 'c');
    await expect.poll(status).toBe('Copied 3 entries');
  });
});

describe('the keyboard', () => {
  it('leaves Enter and Escape in the find box to an input method, as Safari sends them', async () => {
    mountEditor('#(a)');
    await userEvent.fill(findBox(), 'a');
    for (const key of ['Enter', 'Escape']) {
      await commands.devtools('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode: 229 });
    }
    await frames();
    await expect.element(findBox()).toHaveFocus();
    expect(status()).toBe('');
  });

  it("keeps the browser's menu away when Windows asks for it on the Menu key's release", async () => {
    mountEditor('#(a)');
    await clickAt(pointIn(cell('a')));
    await press('{ContextMenu}');
    await expect.element(page.getByRole('menu')).toBeVisible();
    const request = new MouseEvent('contextmenu', { bubbles: true, cancelable: true });
    document.activeElement.dispatchEvent(request);
    expect(request.defaultPrevented).toBe(true);
    await press('{Escape}');
    expect(document.activeElement).toBe(grid());
  });
});
