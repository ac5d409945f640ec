import { describe, expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { boxOf, drag, frames, isInSight, mountList, option, pointIn, scrollEnd, wheel } from '../support/page.js';

const keys = userEvent.keyboard;
const VIEWS = [['report'], ['list'], ['icon'], ['smallIcon'], ['icon', 'left']];
const imageLists = { small: [<svg />], normal: [<svg />] };
const labelOf = (index) => page.getByText(`Row ${index}`, { exact: true });
const itemOf = (index) => labelOf(index).element().closest('[role=row], [role=option]');

const mount = (itemCount, props) =>
  mountList({
    itemCount,
    onGetItemText: (item) => `Row ${item}`,
    onGetItemImage: () => 0,
    imageLists,
    columns: [{ title: 'Name', width: 200 }],
    ...props,
  });

describe.each(VIEWS)('a billion items in the %s view (%s)', (view, align) => {
  const scrollsSideways = view === 'list' || align === 'left';

  test('are selected, counted, sized and reached without being visited', async () => {
    const onGetItemText = vi.fn((item) => `Row ${item}`);
    const { view: list, scroller, rerender } = mount(1e9, { view, align, onGetItemText });
    await labelOf(2).click();
    await keys('{Shift>}{End}{/Shift}');
    expect([list.getSelectedItemCount(), isInSight(itemOf(1e9 - 1), scroller)]).toEqual([1e9 - 2, true]);
    await keys('{Control>}{Home}a{End}{/Control}');
    list.setColumnWidth(0, 'auto');
    list.refreshItems(0, 1e9 - 1);
    rerender({ itemCount: 2e9 });
    expect([list.getSelectedItemCount(), list.getNextItem(5e8, { state: 'selected' })]).toEqual([1e9, 5e8 + 1]);
    expect(onGetItemText.mock.calls.length).toBeLessThan(3000);
  });

  test('end with the last item whole, and move 100 px for 100 px of wheel', async () => {
    const { view: list, scroller } = mount(1e9, { view, align });
    scroller.scrollTo(scroller.scrollWidth, scroller.scrollHeight);
    await scrollEnd(scroller);
    const edge = scrollsSideways ? 'right' : 'bottom';
    expect(boxOf(itemOf(1e9 - 1))[edge]).toBe(boxOf(scroller)[edge]);
    list.ensureVisible(5e8);
    await scrollEnd(scroller);
    const before = boxOf(itemOf(5e8))[edge];
    await wheel(scroller, ...(scrollsSideways ? [-100, 0] : [0, -100]));
    expect(boxOf(itemOf(5e8))[edge] - before).toBe(100);
  });
});

test.each(VIEWS)('in the %s view (%s), rectangles and hit tests agree with the page', async (view, align) => {
  const { view: list, scroller } = mount(1000, { view, align, checkboxes: true });
  list.ensureVisible(500);
  await frames();
  expect(itemOf(500).ariaChecked).toBe(view === 'report' ? null : 'false');
  const origin = boxOf(scroller);
  const drawn = (element) => ({
    x: boxOf(element).left - origin.left,
    y: boxOf(element).top - origin.top,
    width: boxOf(element).width,
    height: boxOf(element).height,
  });
  const [icon, box] = ['svg', '[role=checkbox]'].map((selector) => itemOf(500).querySelector(selector));
  expect([list.getItemRect(500), list.getItemRect(500, 'icon')]).toEqual([drawn(itemOf(500)), drawn(icon)]);
  const hit = (target) => list.hitTest({ clientX: pointIn(target)[0], clientY: pointIn(target)[1] });
  expect([icon, labelOf(500), box].map(hit)).toEqual(
    ['onIcon', 'onLabel', 'onStateIcon'].map((where) => ({ index: 500, column: 0, where })),
  );
  expect(
    [
      [5, -1],
      [5, 400],
      [-1, 50],
      [700, 50],
    ].map(([x, y]) => list.hitTest({ x, y }).where),
  ).toEqual(['above', 'below', 'toLeft', 'toRight']);
  expect(list.findItemAtPoint({ clientX: pointIn(icon)[0], clientY: pointIn(icon)[1] })).toBe(500);
});

test('a search of a billion stops short, and says so', async () => {
  const onStoppedShort = vi.fn();
  const { view } = mount(1e9, { onStoppedShort });
  expect([view.findItem(7e8, 'row 700000123'), view.findItem(-1, 'absent')]).toEqual([700_000_123, -1]);
  await labelOf(1).click();
  await keys('q');
  await expect.poll(() => onStoppedShort.mock.calls.length).toBe(2);
  await expect.element(page.getByRole('alert')).toHaveTextContent('The search stopped after 200,000 rows');
});

test('switching views keeps the selection and the focus, and the focused item in sight', async () => {
  const { view, scroller, rerender } = mount(1e6);
  view.setItemState(3, { selected: true });
  view.setItemState(654_321, { selected: true, focused: true });
  for (const [name, role] of [
    ['icon', 'listbox'],
    ['list', 'listbox'],
    ['smallIcon', 'listbox'],
    ['report', 'grid'],
  ]) {
    rerender({ view: name });
    await scrollEnd(scroller);
    expect([
      scroller.role,
      view.getSelectedItemCount(),
      itemOf(654_321).ariaSelected,
      isInSight(itemOf(654_321), scroller),
    ]).toEqual([role, 2, 'true', true]);
  }
});

test.each([
  ['icon', [1, 6, 5, 0, 10], 15],
  ['list', [10, 11, 1, 0, 10], 20],
])('arrows and pages move by geometry in the %s view', async (view, trail, perPage) => {
  const { view: list } = mount(100, { view });
  await option('Row 0').click();
  const visited = [];
  for (const key of ['ArrowRight', 'ArrowDown', 'ArrowLeft', 'ArrowUp', 'PageDown']) {
    await keys(`{${key}}`);
    visited.push(list.getFocusedItem());
  }
  expect([visited, list.getCountPerPage()]).toEqual([trail, perPage]);
});

test('getNextItem goes by geometry and state across a billion, and scrollList by columns in the list view', () => {
  const { view, rerender } = mount(1e9, { view: 'icon' });
  for (const index of [2, 8, 900_000_001, 900_000_002]) view.setItemState(index, { selected: true });
  const next = (index, geometry) => view.getNextItem(index, { geometry, state: 'selected' });
  expect([
    next(2, 'below'),
    next(900_000_002, 'above'),
    next(5, 'right'),
    next(8, 'below'),
    view.getNextItem(7, { geometry: 'above' }),
  ]).toEqual([900_000_002, 2, 8, -1, 2]);
  rerender({ view: 'list' });
  view.scrollList(3, 0);
  expect(view.getTopItem()).toBe(30);
});

test('a rubber band selects what it touches, lets go again, and scrolls', async () => {
  const { view, scroller } = mount(1000, { view: 'icon' });
  const blank = pointIn(scroller, 0.93, 0.1);
  await drag(blank, pointIn(option('Row 8')));
  expect(view.getSelectedRanges()).toEqual([
    { start: 3, end: 5 },
    { start: 8, end: 10 },
  ]);
  const beforeRelease = () => expect.poll(() => view.getTopItem()).toBeGreaterThan(20);
  await drag(blank, pointIn(scroller, 0.8, 1.05), { beforeRelease });
  expect([3, 4, 34].map((index) => view.getItemState(index).selected)).toEqual([false, true, true]);
});

test('icons are dragged anywhere, found there by the arrows, snapped and arranged', async () => {
  const { view, rerender } = mount(4, { view: 'icon' });
  const [x, y] = pointIn(option('Row 0'));
  await drag([x, y], [x + 220, y + 150]);
  expect([view.getItemPosition(0), view.hitTest({ x: 40, y: 40 }).where]).toEqual([{ x: 220, y: 150 }, 'nowhere']);
  await keys('{ArrowUp}');
  expect(view.getFocusedItem()).toBe(2);
  view.setItemPosition(1, { x: 200, y: 160 });
  view.arrange('snapToGrid');
  expect([view.getItemPosition(0), view.getItemPosition(1), view.getViewRect().height]).toEqual([
    { x: 208, y: 172 },
    { x: 208, y: 86 },
    258,
  ]);
  view.arrange('left');
  expect(view.getItemPosition(1)).toEqual({ x: 0, y: 86 });
  rerender({ autoArrange: true });
  expect(() => view.setItemPosition(0, { x: 1, y: 1 })).toThrow('without autoArrange');
});
