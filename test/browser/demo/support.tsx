import { render } from '@testing-library/react/pure';
import axe from 'axe-core';
import { expect, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { Shell } from '../../../demo/shell/shell.js';

/** For what follows a lazy import, or work on a million rows, while the machine is busy. */
export const PATIENTLY = { timeout: 50_000 };

export async function openPage(id) {
  render(<Shell pageId={id} />);
  await expect.poll(() => document.querySelector('[role=gridcell], [role=option]'), PATIENTLY).not.toBeNull();
}

export const button = (name) => page.getByRole('button', { name, exact: true });
export const expectStatus = (text) => expect.element(page.getByRole('status'), PATIENTLY).toHaveTextContent(text);

export async function submit(label, text) {
  await page.getByRole('textbox', { name: label }).fill(text);
  await userEvent.keyboard('{Enter}');
}

export async function edit(cell, text) {
  await cell.dblClick();
  await userEvent.keyboard(`{Control>}a{/Control}${text}{Enter}`);
}

export function chooseFile(name, text) {
  return userEvent.upload(document.querySelector('input[type=file]'), new File([text], name));
}

/** Keeps downloads from the browser. The function that it returns gives the latest. */
export function catchDownloads() {
  const click = vi.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => {});
  return async () => {
    const { download, href } = click.mock.contexts.at(-1);
    return { name: download, text: await (await fetch(href)).text() };
  };
}

/** Runs every default rule of axe-core, in light and in dark. */
export async function expectAccessible(context = document) {
  const { dataset } = document.documentElement;
  const before = dataset.theme ?? 'system';
  for (const scheme of ['light', 'dark']) {
    dataset.theme = scheme;
    const { violations } = await axe.run(context, { resultTypes: ['violations'] });
    const findings = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${scheme} ${id}: ${html}`));
    expect(findings).toEqual([]);
  }
  dataset.theme = before;
}
