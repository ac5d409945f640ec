import axe from 'axe-core';
import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { DataViewCtrl, ListCtrl } from 'wexview';
import { numbered, pantry, TreeModel } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import {
  boxOf,
  cell,
  drag,
  frames,
  header,
  mountDataView,
  mountList,
  option,
  pointIn,
  rowOf,
  scrollEnd,
  selectedTexts,
  wheel,
} from '../support/page.js';

const BILLION = { itemCount: 1e9, onGetItemText: (item) => `Row ${item}`, columns: [{ title: 'Name' }] };

function attachContainer() {
  const container = document.body.appendChild(document.createElement('div'));
  onTestFinished(() => container.remove());
  return container;
}

test('server markup hydrates cleanly, keeps its elements, and comes alive', async () => {
  const application = () => (
    <StrictMode>
      <DataViewCtrl model={numbered(500)} columns={nameAndSize()} aria-label="Parts" style={{ height: 300 }} />
      <ListCtrl {...BILLION} view="icon" aria-label="Rows" style={{ height: 300 }} />
    </StrictMode>
  );
  const container = attachContainer();
  container.innerHTML = renderToString(application());
  const served = rowOf('item 3');
  const { top } = boxOf(served);
  const root = hydrateRoot(container, application(), { onRecoverableError: console.error });
  onTestFinished(() => root.unmount());
  await cell('item 3').click();
  await option('Row 2').click();
  expect([rowOf('item 3'), boxOf(served).top, selectedTexts()]).toEqual([served, top, ['item 3', 'Row 2']]);
});

test('a thousand mounts leave no notifier, listener or element behind', async () => {
  const model = pantry();
  const notifiers = new Set();
  model.addNotifier = (notifier) => (notifiers.add(notifier), TreeModel.prototype.addNotifier.call(model, notifier));
  model.removeNotifier = (notifier) => (
    notifiers.delete(notifier),
    TreeModel.prototype.removeNotifier.call(model, notifier)
  );
  const root = createRoot(attachContainer());
  const survivors = [];
  const watch = (handle) => void (handle && survivors.push(new WeakRef(handle)));
  const shared = { model, ref: watch, style: { height: 60 } };
  for (let mount = 0; mount < 1000; mount++) {
    const control =
      mount % 2 ? (
        <DataViewCtrl key={mount} {...shared} columns={nameAndSize()} />
      ) : (
        <ListCtrl key={mount} {...shared} view="list" />
      );
    flushSync(() => root.render(<StrictMode>{control}</StrictMode>));
    survivors.push(new WeakRef(document.querySelector('.wxv')));
    expect(notifiers.size).toBe(mount % 2 ? 1 : 2);
  }
  root.unmount();
  await frames();
  await commands.devtools('HeapProfiler.collectGarbage');
  expect(notifiers.size).toBe(0);
  expect(survivors.filter((survivor) => survivor.deref()).length).toBeLessThan(10);
}, 180_000);

test.each([1.25, 3])('at a CSS zoom of %d, a billion rows end whole and a resize follows the pointer', async (zoom) => {
  const zoomed = (list) => <div style={{ zoom }}>{list}</div>;
  const columns = [{ title: 'Name', width: 150 }, { title: 'Rest' }];
  const { view, scroller } = mountList({ ...BILLION, columns, style: { width: 350, height: 200 } }, zoomed);
  scroller.scrollTop = scroller.scrollHeight;
  await scrollEnd(scroller);
  expect(Math.abs(boxOf(page.getByRole('row').last()).bottom - boxOf(scroller).bottom)).toBeLessThanOrEqual(zoom);
  await expect.element(page.getByRole('row').last()).toHaveAttribute('aria-rowindex', '1000000001');
  const [x, y] = pointIn(header('Name'), 0.99);
  await drag([x, y], [x + 20 * zoom, y]);
  expect(view.getColumnWidth(0)).toBe(170);
});

test('a control works inside a shadow root', async () => {
  const shadow = attachContainer().attachShadow({ mode: 'open' });
  shadow.append(...Array.from(document.querySelectorAll('style'), (style) => style.cloneNode(true)));
  const root = createRoot(shadow.appendChild(document.createElement('div')));
  onTestFinished(() => root.unmount());
  const model = numbered(1000);
  root.render(<DataViewCtrl model={model} columns={nameAndSize()} style={{ height: 300 }} />);
  await cell('item 2').dblClick();
  await wheel(shadow.querySelector('[role=treegrid]'), 0, 500);
  await userEvent.keyboard('shade{Enter}');
  expect(model.top[2].name).toBe('shade');
});

test('built-in strings can be translated', async () => {
  const strings = { empty: 'Leer', cannotConvert: (text) => `„${text}“ geht nicht` };
  const { rerender } = mountDataView({ model: numbered(1), columns: nameAndSize(), strings });
  await cell('0').dblClick();
  await userEvent.keyboard('x{Enter}');
  await expect.element(page.getByRole('alert')).toHaveTextContent('„x“ geht nicht');
  await userEvent.keyboard('{Escape}');
  rerender({ model: numbered(0) });
  await expect.element(page.getByText('Leer')).toBeVisible();
});

test('a selection stays visible in forced colours', async () => {
  await commands.emulateMedia({ forcedColors: 'active' });
  onTestFinished(() => commands.emulateMedia({ forcedColors: null }));
  mountDataView({ model: pantry(), columns: nameAndSize() });
  await cell('salt').click();
  const [selected, plain] = ['salt', 'honey'].map((name) => getComputedStyle(rowOf(name)));
  expect(selected.backgroundColor).not.toBe(plain.backgroundColor);
  expect(selected.color).not.toBe(selected.backgroundColor);
});

describe.each(['light', 'dark'])('axe finds nothing in %s colours', (colorScheme) => {
  const themed = (control) => <main style={{ colorScheme }}>{control}</main>;
  const findings = async () => {
    await frames();
    const { violations } = await axe.run(document.querySelectorAll('main'));
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  };

  test('in a tree with a selection and a refused edit', async () => {
    const { view } = mountDataView({ model: pantry(), columns: nameAndSize(), multiple: true, stripes: true }, themed);
    await view.expandChildren(null);
    await cell('12').dblClick();
    await userEvent.keyboard('x{Enter}');
    expect(await findings()).toEqual([]);
  });

  test.each(['report', 'list', 'icon', 'smallIcon'])('in the %s view: full and empty', async (view) => {
    const { rerender } = mountList({ ...BILLION, view, checkboxes: true }, themed);
    await page.getByText('Row 1', { exact: true }).click();
    expect(await findings()).toEqual([]);
    rerender({ itemCount: 0 });
    expect(await findings()).toEqual([]);
  });
});
