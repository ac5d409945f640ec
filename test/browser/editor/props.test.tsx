import { render } from '@testing-library/react/pure';
import { Activity } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { page } from 'vitest/browser';
import { WexprEditor } from 'wexview';
import { WexprDocument } from 'wexview/wexpr';
import { cell } from '../support/page.js';
import {
  button,
  choose,
  dialog,
  expectColumn,
  fileOnDisk,
  pick,
  press,
  textOf,
  wouldAskBeforeLeaving,
} from './support.js';

function mountFirstOfTwo(props = {}) {
  const [first, second] = [WexprDocument.open('#(a)'), WexprDocument.open('#(z)')];
  const { rerender, unmount } = render(<WexprEditor document={first} {...props} />);
  const change = (changes) => rerender(<WexprEditor document={first} {...props} {...changes} />);
  return { first, second, change, unmount };
}

describe('when the application passes another document', () => {
  it.each(['Tree', 'Table'])('what was being typed in the %s is stored in the old one', async (view) => {
    const [onChange, onNextChange] = [vi.fn(), vi.fn()];
    const { first, second, change } = mountFirstOfTwo({ onChange });
    await button(view).click();
    await cell('a').dblClick();
    await press('typed');
    change({ document: second, onChange: onNextChange });
    await expectColumn(1, ['z']);
    expect([textOf(first), onChange.mock.calls.length, onNextChange.mock.calls.length]).toEqual(['#(typed)', 1, 0]);
  });

  it('a save that was waiting its turn still goes to the old onSave', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const [onSave, onNextSave] = [vi.fn(() => promise), vi.fn()];
    const { second, change } = mountFirstOfTwo({ onSave });
    await button('Save').click();
    await button('Save').click();
    change({ document: second, onSave: onNextSave });
    resolve();
    await expect.poll(() => onSave.mock.calls.length).toBe(2);
    expect(onNextSave).not.toHaveBeenCalled();
  });

  it('a file that is being made is still saved', async () => {
    const onSave = vi.fn();
    const { first, second, change } = mountFirstOfTwo({ onSave });
    const saving = first.saving.bind(first);
    let isHeld = true;
    first.saving = function* (options) {
      while (isHeld) yield 0.5;
      return yield* saving(options);
    };
    await button('Save').click();
    await expect.element(page.getByRole('progressbar')).toBeVisible();
    change({ document: second });
    await expectColumn(1, ['z']);
    isHeld = false;
    await expect.poll(() => onSave.mock.lastCall?.[0].text()).toBe('#(a)');
  });

  it('a picker that was open asks about the unsaved work of the new one', async () => {
    const { handle } = await fileOnDisk('late.wexpr', '#(late)');
    const { promise, resolve } = Promise.withResolvers();
    window.showOpenFilePicker.mockReturnValue(promise);
    const onOpen = vi.fn();
    const { second, change } = mountFirstOfTwo({ onOpen });
    await button('Open…').click();
    second.set([0], 'unsaved');
    change({ document: second, fileName: 'second.wexpr' });
    resolve([handle]);
    await expect.element(dialog()).toHaveTextContent('Save the changes to second.wexpr?');
    expect(onOpen).not.toHaveBeenCalled();
  });
});

describe('when the editor is unmounted', () => {
  it('what was being typed is stored', async () => {
    const { first, unmount } = mountFirstOfTwo();
    await cell('a').dblClick();
    await press('typed');
    unmount();
    expect(textOf(first)).toBe('#(typed)');
  });
});

describe('when an Activity hides the editor', () => {
  it('unsaved work still warns of leaving, until the editor is unmounted', async () => {
    const doc = WexprDocument.open('@(list #(a) other b)');
    const inMode = (mode) => <Activity mode={mode} children={<WexprEditor document={doc} />} />;
    const { rerender, unmount } = render(inMode('visible'));
    await pick(cell('list'));
    await button('Table').click();
    rerender(inMode('hidden'));
    expect(wouldAskBeforeLeaving()).toBe(false);
    rerender(inMode('visible'));
    await cell('a').dblClick();
    await press('typed');
    rerender(inMode('hidden'));
    expect([wouldAskBeforeLeaving(), textOf(doc)]).toEqual([true, '@(list #(typed) other b)']);
    doc.remove(['list']);
    rerender(inMode('visible'));
    await expectColumn(0, ['other']);
    rerender(inMode('hidden'));
    unmount();
    expect(wouldAskBeforeLeaving()).toBe(false);
  });
});

describe('when the editor turns read-only', () => {
  it('an open cell takes no more typing', async () => {
    const { first, change } = mountFirstOfTwo();
    await cell('a').dblClick();
    await press('before');
    change({ readOnly: true });
    await press('after{Enter}');
    expect(textOf(first)).toBe('#(before)');
  });

  it('a paste that was waiting for the clipboard is dropped', async () => {
    const { promise, resolve } = Promise.withResolvers();
    vi.spyOn(navigator.clipboard, 'readText').mockReturnValue(promise);
    const { first, change } = mountFirstOfTwo();
    await pick(cell('a'));
    await choose('Edit', 'Paste');
    change({ readOnly: true });
    resolve('b');
    await expect.element(page.getByText('Read-only')).toBeVisible();
    expect(first.modified).toBe(false);
  });
});
