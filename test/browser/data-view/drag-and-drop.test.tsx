import { expect, test, vi } from 'vitest';
import { numbered, pantry } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import { cell, drag, frames, mountDataView, pointIn, rowOf, selectedTexts, texts } from '../support/page.js';

async function mount(model, props) {
  const drops = [];
  const onItemDrop = ({ items, parent, index, position }) => {
    drops.push(`${items.map((item) => item.name)} ${position} ${parent?.name ?? 'root'} ${index}`);
    const next = model.listOf(parent)[index];
    for (const item of items) {
      model.delete(item);
      model.add(parent, item, next ? model.listOf(parent).indexOf(next) : Infinity);
    }
  };
  const mounted = mountDataView({
    model,
    columns: nameAndSize(),
    multiple: true,
    onItemDrop,
    style: { height: 420 },
    ...props,
  });
  await mounted.view.expandChildren(null);
  await frames();
  return { ...mounted, drops };
}

const dragRow = (name, target, down, options) => drag(pointIn(cell(name)), pointIn(cell(target), 0.5, down), options);

test.each([
  ['salt', 'apple', 0.1, 'salt before fruit 1'],
  ['salt', 'apple', 0.6, 'salt after fruit 2'],
  ['pear', 'grain', 0.5, 'pear onto grain -1'],
  ['pear', 'grain', 0.9, 'pear after grain 0'],
])('%s dropped on %s at %d of its height', async (name, target, down, expected) => {
  const { drops } = await mount(pantry());
  const beforeRelease = () => expect.poll(() => rowOf(target).dataset.drop).toBe(expected.split(' ')[1]);
  await dragRow(name, target, down, { beforeRelease });
  expect([drops, selectedTexts(), document.querySelector('[data-drop]')]).toEqual([[expected], [name], null]);
});

test('a selection moves together, without what is inside it, and stays selected and open', async () => {
  const model = pantry();
  const { view, scroller, drops } = await mount(model);
  view.setSelections(['pear', 'berries', 'goji'].map(model.named));
  await drag(pointIn(cell('pear')), pointIn(scroller, 0.3, 0.95));
  expect(drops).toEqual(['pear,berries after root 4']);
  expect([texts().slice(-4), selectedTexts()]).toEqual([
    ['pear', 'berries', 'sloe', 'goji'],
    ['pear', 'berries'],
  ]);
});

test('nothing is dropped into itself, or past a veto', async () => {
  const onItemBeginDrag = vi.fn(({ items, veto }) => items[0].name === 'honey' && veto());
  const { drops } = await mount(pantry(), {
    onItemBeginDrag,
    onItemDropPossible: ({ parent, veto }) => parent?.name === 'grain' && veto(),
  });
  await dragRow('fruit', 'sloe', 0.1);
  await dragRow('salt', 'rye', 0.1);
  await dragRow('honey', 'pear', 0.1);
  expect([drops, onItemBeginDrag.mock.calls.length]).toEqual([[], 3]);
});

test('a drag scrolls at the edge, and can end far from where it began', async () => {
  const model = numbered(200);
  const { view, scroller } = await mount(model);
  const beforeRelease = () => expect.poll(() => view.getTopItem().size).toBeGreaterThan(30);
  await drag(pointIn(cell('item 1')), pointIn(scroller, 0.3, 0.99), { beforeRelease });
  expect(model.top.findIndex((item) => item.name === 'item 1')).toBeGreaterThan(40);
});

test('another control takes a drop through its data', async () => {
  await mount(numbered(2), {
    style: { height: 120 },
    onItemBeginDrag: ({ items, dataTransfer }) => dataTransfer.setData('text/plain', items[0].name),
  });
  const received = [];
  const onItemDrop = ({ items, target, dataTransfer }) =>
    received.push([items, target.name, dataTransfer.getData('text/plain')]);
  await mount(pantry(), { onItemDropPossible: () => undefined, onItemDrop });
  await dragRow('item 1', 'salt', 0.5);
  expect(received).toEqual([[[], 'salt', 'item 1']]);
});

test('an item that is deleted while it is dragged is not dropped', async () => {
  const model = numbered(5);
  const { view, drops } = await mount(model);
  view.setSelections(model.top.slice(3));
  await dragRow('item 3', 'item 0', 0.1, { beforeRelease: () => model.delete(model.top[4]) });
  expect(drops).toEqual(['item 3 before root 0']);
});
