import { fireEvent, render } from '@testing-library/react/pure';
import { createRef, useState } from 'react';
import { expect, onTestFinished, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { WexprEditor } from 'wexview';
import { WexprDocument } from 'wexview/wexpr';
import { clickAt, pointIn } from '../support/page.js';

export const GARDEN = `; The garden
@(
\tname "Long Border" ; as on the gate
\tkeeper null
\tsoil [loam] @(ph 6.5)
\tbeds #(
\t\t@(plant sage height 60 soil *[loam])
\t\t@(plant thyme height 9) ; creeping
\t\t@(plant fennel height 150 note tall)
\t)
\ttools #(fork hoe spade)
\tplan <AAEC/w==>
)
`;

export const textOf = (doc) => new TextDecoder().decode(doc.save());
export const press = (keys) => userEvent.keyboard(keys);
/** Presses a key with modifiers held: `chord('Control', 'z')`. */
export function chord(...keys) {
  const held = keys.slice(0, -1);
  return press(held.map((key) => `{${key}>}`).join('') + keys.at(-1) + held.map((key) => `{/${key}}`).join(''));
}

export const expectText = (doc, text) => expect.poll(() => textOf(doc)).toBe(text);
export const wouldAskBeforeLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

export const button = (name) => page.getByRole('button', { name, exact: true });
export const dialog = () => page.getByRole('dialog');
export const findBox = () => page.getByRole('searchbox');
export const status = () => document.querySelector('.wxe-status [role=status]').textContent;
export const grid = () => document.querySelector('.wxe-pane:not([hidden]) .wxv-scroller');
const rows = () => [...grid().querySelectorAll('[role=row][aria-selected], [role=option]')];
export const column = (index) => rows().map((row) => row.children[index].textContent);
export const selected = () => column(0).filter((_, index) => rows()[index].ariaSelected === 'true');
export const expectColumn = (index, texts) => expect.poll(() => column(index)).toEqual(texts);
export const expectSelected = (...keys) => expect.poll(selected).toEqual(keys);

/** By the mouse alone, since a locator would wait for a cell that cannot be edited to become enabled. */
export async function pick(target, mouseButton) {
  await expect.element(target).toBeVisible();
  await clickAt(pointIn(target, 0.8), mouseButton);
}

export async function choose(menu, ...items) {
  await button(menu).click();
  for (const name of items) await page.getByRole('menu').getByText(name, { exact: true }).click();
}

/** Like `mountExpanded`, with only the top level showing, as for a large file. */
export function mountEditor(source = GARDEN, props = {}) {
  const shown = mountExpanded(source, props);
  // A command focuses the rows, and that would give them a cursor.
  const focus = vi.spyOn(grid(), 'focus').mockImplementation(() => {});
  fireEvent.keyDown(grid(), { key: 'ArrowUp', altKey: true, shiftKey: true });
  focus.mockRestore();
  return shown;
}

/** Mounts an editor under a host that takes the documents that it opens. */
export function mountExpanded(source = GARDEN, props = {}) {
  const shown = { doc: WexprDocument.open(source) };
  const ref = createRef();
  function Host() {
    const [file, setFile] = useState({ document: shown.doc, fileName: 'garden.wexpr' });
    const onOpen = (opened) => {
      shown.doc = opened.document;
      setFile(opened);
    };
    return <WexprEditor ref={ref} {...file} onOpen={onOpen} style={{ width: 900, height: 560 }} {...props} />;
  }
  const { unmount } = render(<Host />);
  return Object.assign(shown, { ref, unmount });
}

export const upload = (content, name) =>
  userEvent.upload(document.querySelector('input[type=file]'), new File([content], name));

/** Collects the files that the page offers as downloads, in place of the browser. */
export function catchDownloads() {
  const files = [];
  const addresses = vi.spyOn(URL, 'createObjectURL');
  vi.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => files.push(addresses.mock.lastCall[0]));
  return async () => {
    await expect.poll(() => files.length).toBeGreaterThan(0);
    return files.shift();
  };
}

/** A real file in the browser's private file system, which the pickers then choose. */
export async function fileOnDisk(name, content) {
  const folder = await navigator.storage.getDirectory();
  const handle = await folder.getFileHandle(name, { create: true });
  const write = async (text) => {
    const stream = await handle.createWritable();
    await stream.write(text);
    await stream.close();
  };
  await write(content);
  onTestFinished(() => folder.removeEntry(name));
  vi.spyOn(window, 'showOpenFilePicker').mockResolvedValue([handle]);
  vi.spyOn(window, 'showSaveFilePicker').mockResolvedValue(handle);
  // A file that is being replaced cannot be read for a moment.
  const read = () =>
    handle
      .getFile()
      .then((file) => file.text())
      .catch(() => null);
  return { handle, write, read };
}
