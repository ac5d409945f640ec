import { render } from '@testing-library/react/pure';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { page } from 'vitest/browser';
import { deleteDraft, listDrafts } from '../../../demo/pages/editor/draft-store.js';
import { EditorPage } from '../../../demo/pages/editor/page.js';
import { cell } from '../support/page.js';
import { button, catchDownloads, press } from './support.js';

const visit = () =>
  render(
    <div style={{ width: 900, height: 600 }}>
      <EditorPage />
    </div>,
  );
const expectDrafts = (count) => expect.poll(async () => (await listDrafts()).length).toBe(count);

async function editSample() {
  const view = visit();
  await cell('1974').dblClick();
  await press('1875{Enter}');
  return view;
}

afterEach(async () => {
  for (const { id } of await listDrafts()) await deleteDraft(id);
});

describe('the front page', () => {
  it('offers unsaved work on the next visit, and forgets it once it is saved', async () => {
    const downloaded = catchDownloads();
    const first = await editSample();
    await expectDrafts(1);
    first.unmount();
    visit();
    await button('Restore').click();
    await expect.element(cell('1875')).toBeVisible();
    await expect.element(page.getByRole('treegrid')).toHaveFocus();
    await expect.element(page.getByText('Modified', { exact: true })).toBeVisible();
    await expectDrafts(1);
    await button('Save').click();
    expect(await (await downloaded()).text()).toContain('founded 1875');
    await expectDrafts(0);
  });

  it('keeps an offered draft apart from new work, until it is discarded', async () => {
    const first = await editSample();
    await expectDrafts(1);
    first.unmount();
    visit();
    await expect.element(button('Restore')).toBeVisible();
    await cell('2140').dblClick();
    await press('1{Enter}');
    await expectDrafts(2);
    await button('Discard draft').click();
    await expectDrafts(1);
  });

  it('offers no draft that another tab is still keeping', async () => {
    const first = await editSample();
    await expectDrafts(1);
    visit();
    await expect.poll(async () => (await navigator.locks.query()).pending.length).toBe(1);
    expect(button('Restore').query()).toBe(null);
    first.unmount();
    await expect.element(button('Restore')).toBeVisible();
  });

  it.each([
    { version: 1, id: '1-2-3-4', keptAt: 1_750_000_000_000, file: new File(['@(kept é) ; note'], 'old.wexpr') },
    {
      version: 2,
      id: '5-6-7-8',
      keptAt: 1_750_000_000_000,
      name: 'old.wexpr',
      bytes: new TextEncoder().encode('@(kept é) ; note').buffer,
    },
  ])('restores a stored draft of version $version, whole', async (record) => {
    const downloaded = catchDownloads();
    const request = indexedDB.open('wexview-demo', 1);
    request.onupgradeneeded = () => request.result.createObjectStore('drafts', { keyPath: 'id' });
    await new Promise((resolve) => (request.onsuccess = resolve));
    const transaction = request.result.transaction('drafts', 'readwrite');
    transaction.objectStore('drafts').put(record);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    request.result.close();
    visit();
    await button('Restore').click();
    await expect.element(cell('é')).toBeVisible();
    await button('Save').click();
    const file = await downloaded();
    expect([file.name, await file.text()]).toEqual(['old.wexpr', '@(kept é) ; note']);
  });

  it('keeps a draft where the browser stores no File', async () => {
    const { put } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (record) {
      const request = put.call(this, record);
      if (Object.values(record).some((value) => value instanceof Blob)) this.transaction.abort();
      return request;
    });
    await editSample();
    await expectDrafts(1);
    expect(await (await listDrafts())[0].file.text()).toContain('founded 1875');
    expect(page.getByRole('alert').query()).toBe(null);
  });

  it('says so when it cannot keep a draft', async () => {
    vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    });
    await editSample();
    await expect.element(page.getByRole('alert')).toHaveTextContent(/cannot keep a draft.*The disk is full/);
  });
});
