import { render } from '@testing-library/react/pure';
import axe from 'axe-core';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { page } from 'vitest/browser';
import { WexprEditor } from 'wexview';
import { WexprDocument } from 'wexview/wexpr';
import { boxOf, cell } from '../support/page.js';
import { button, chord, dialog, expectColumn, GARDEN, mountEditor, pick, press, upload } from './support.js';

afterEach(() => document.documentElement.removeAttribute('style'));

describe('in a host page, the editor', () => {
  it.each(['light', 'dark'])('gives axe nothing to report in %s', async (scheme) => {
    document.documentElement.style.colorScheme = scheme;
    const check = async () => {
      const { violations } = await axe.run('.wxe');
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
      ).toEqual([]);
    };
    const { ref } = mountEditor();
    await upload('#(', 'broken.wexpr');
    ref.current.goTo(['beds', 0, 'soil']);
    await expect.element(page.getByRole('alert')).toBeVisible();
    await check();
    for (const keys of [
      ['Alt', '2'],
      ['Alt', '4'],
      ['Control', 'g'],
    ]) {
      await chord(...keys);
      await check();
    }
    await press('{Escape}');
    await button('Edit').click();
    await check();
  });

  it('gives every command a key of its own, or a menu that a key opens', async () => {
    mountEditor();
    const items = (menu) => [...menu.element().querySelectorAll(':scope > [role^=menuitem]')];
    const keyOf = (item) => item.getAttribute('aria-keyshortcuts');
    const keys = [];
    for (const name of ['File', 'Edit', 'View']) {
      await pick(cell('name'));
      await button(name).click();
      for (const item of items(page.getByRole('menu'))) {
        if (item.ariaHasPopup && !keyOf(item)) {
          await page.elementLocator(item).click();
          keys.push(...items(page.getByRole('menu', { name: item.textContent })).map(keyOf));
        } else keys.push(keyOf(item));
      }
      await button(name).click();
    }
    expect(keys.length).toBeGreaterThan(40);
    expect(keys).not.toContain(null);
    expect(keys).toEqual([...new Set(keys)]);
  });

  it('hydrates what a server rendered', async () => {
    const element = <WexprEditor document={WexprDocument.open(GARDEN)} style={{ height: 400 }} />;
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = renderToString(element);
    const onRecoverableError = vi.fn();
    const root = hydrateRoot(container, element, { onRecoverableError });
    onTestFinished(() => (root.unmount(), container.remove()));
    await button('Icons').click();
    await expect.element(page.getByRole('listbox')).toBeVisible();
    expect(onRecoverableError).not.toHaveBeenCalled();
    expect(button('Open…').query()).toBe(null);
  });

  it('gives its rows the room, even without a height', () => {
    render(<WexprEditor document={WexprDocument.open(GARDEN)} />);
    expect(boxOf(page.getByRole('treegrid')).height).toBeGreaterThan(350);
  });

  it('leaves no listener on its document', async () => {
    const doc = WexprDocument.open(GARDEN);
    let listening = 0;
    const observe = doc.observeNodes.bind(doc);
    doc.observeNodes = (observer) => {
      const stop = observe(observer);
      listening++;
      return () => (listening--, stop());
    };
    const { unmount } = render(<WexprEditor document={doc} />);
    await button('Table').click();
    expect(listening).toBeGreaterThan(0);
    unmount();
    expect(listening).toBe(0);
  });

  it('fits a narrow right-to-left form, in its language, and never submits it', async () => {
    const onSubmit = vi.fn((event) => event.preventDefault());
    const strings = { find: 'بحث', keyColumn: 'مفتاح' };
    render(
      <form dir="rtl" style={{ width: 380 }} onSubmit={onSubmit}>
        <WexprEditor document={WexprDocument.open(GARDEN)} strings={strings} onOpen={() => {}} />
      </form>,
    );
    await page.getByRole('searchbox', { name: 'بحث' }).fill('hoe');
    await press('{Enter}');
    await pick(cell('fork'));
    await chord('Control', 'g');
    await press('{Enter}');
    await expect.element(dialog()).not.toBeInTheDocument();
    expect(onSubmit).not.toHaveBeenCalled();
    for (const bar of document.querySelectorAll('.wxe-bar')) expect(bar.scrollWidth).toBe(bar.clientWidth);
    expect(boxOf(button('File')).left).toBeGreaterThan(boxOf(button('Save')).left);
  });

  it('stays in step with another on the same document', async () => {
    const doc = WexprDocument.open('#(a)');
    render([0, 1].map((key) => <WexprEditor key={key} document={doc} style={{ height: 250 }} />));
    await pick(cell('a').last());
    await chord('Control', 'c');
    await chord('Control', 'v');
    await expectColumn(1, ['a', 'a']);
  });
});
