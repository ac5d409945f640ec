import { describe, expect, test } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { ArrayModel } from 'wexview';
import { numbered } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import {
  boxOf,
  cell,
  drag,
  frames,
  header,
  isInSight,
  mountDataView,
  pause,
  pointIn,
  rowOf,
  scrollEnd,
  selectedTexts,
  texts,
  wheel,
} from '../support/page.js';

const keys = userEvent.keyboard;
const THUMB_TRACK = 0.987;
const million = Array.from({ length: 1e6 }, (_, id) => ({ id, size: (id * 7919) % 1_000_003 }));

function mountRows(count, props) {
  const rows = million.slice(0, count);
  const model = new ArrayModel(rows, [{ get: (row) => `row ${row.id}` }, 'size']);
  const mounted = mountDataView({ model, columns: nameAndSize(), rowHeight: 40, ...props });
  /** The true offset, read from what is painted. */
  const painted = () => {
    const id = Number(texts().at(-1).slice(4));
    return Math.round(id * 40 + boxOf(mounted.scroller).top + 30 - boxOf(rowOf(`row ${id}`)).top);
  };
  return { ...mounted, rows, painted };
}

describe('a million rows of 40 px', () => {
  const endsAtLastRow = (scroller) => {
    expect(Math.round(boxOf(rowOf('row 999999')).bottom)).toBe(Math.round(boxOf(scroller).bottom));
    expect(texts().length).toBeLessThan(13);
  };

  test('the thumb maps in proportion and reaches both ends', async () => {
    const { scroller, painted } = mountRows(1e6);
    await drag(pointIn(scroller, THUMB_TRACK, 0.08), pointIn(scroller, THUMB_TRACK, 0.5));
    await scrollEnd(scroller);
    expect(painted() / 4e7).toBeCloseTo(0.5, 1);
    await drag(pointIn(scroller, THUMB_TRACK, 0.5), pointIn(scroller, THUMB_TRACK, 1.1));
    await scrollEnd(scroller);
    endsAtLastRow(scroller);
    await drag(pointIn(scroller, THUMB_TRACK, 0.92), pointIn(scroller, THUMB_TRACK, 0));
    await scrollEnd(scroller);
    expect(painted()).toBe(0);
  });

  test('the keys and ensureVisible reach the last row, and the thumb follows', async () => {
    const { view, scroller, rows } = mountRows(1e6);
    await cell('row 1').click();
    await keys('{Control>}{End}{/Control}');
    endsAtLastRow(scroller);
    expect(scroller.scrollTop).toBe(scroller.scrollHeight - scroller.clientHeight);
    await keys('{Control>}{Home}{/Control}');
    expect([selectedTexts(), scroller.scrollTop]).toEqual([['row 0'], 0]);
    view.ensureVisible(rows.at(-1));
    await scrollEnd(scroller);
    endsAtLastRow(scroller);
  });

  test('sorting lets the page answer, shows progress, and ends in order', async () => {
    const { view } = mountRows(1e6);
    const sorted = view.sortBy([{ column: 1, ascending: false }]);
    await frames(1);
    expect(page.getByRole('progressbar', { name: 'Sorting' }).query()).not.toBeNull();
    await sorted;
    await frames();
    expect(texts(1).slice(0, 2)).toEqual(['1000002', '1000001']);
    await header('Name').click();
    await page.getByRole('button', { name: 'Cancel' }).click();
    await expect.element(header('Size')).toHaveAttribute('aria-sort', 'descending');
  });
});

test.each([100, 1e6])('a wheel step moves its true distance among %d rows, wherever it starts', async (count) => {
  const { view, scroller, rows, painted } = mountRows(count);
  for (const start of [0, count / 2, count - 10]) {
    view.ensureVisible(rows[start]);
    await scrollEnd(scroller);
    const before = painted();
    await wheel(scroller, 0, 100);
    await wheel(scroller, 0, -30);
    expect(painted() - before).toBe(70);
  }
});

test('a finger scrolls a true distance, and selects nothing', async () => {
  const { view, scroller, rows, painted } = mountRows(1e6);
  view.ensureVisible(rows[500_000]);
  await scrollEnd(scroller);
  const before = painted();
  const touch = (type, y) =>
    commands.devtools('Input.dispatchTouchEvent', { type, touchPoints: y ? [{ x: 200, y }] : [] });
  await touch('touchStart', 280);
  for (let y = 260; y >= 80; y -= 20) await touch('touchMove', y);
  // A finger that rests before it lifts does not fling.
  await pause(300);
  await touch('touchEnd');
  await scrollEnd(scroller);
  expect(Math.abs(painted() - before - 200)).toBeLessThan(25);
  expect(view.getSelectedItemCount()).toBe(0);
});

test('no frame is blank, even before the rows of a far jump are drawn', async () => {
  const { scroller } = mountRows(1e6);
  for (const fraction of [0.3, 0.9, 0.1, 1]) {
    scroller.scrollTop = fraction * scroller.scrollHeight;
    expect(document.elementFromPoint(...pointIn(scroller)).role).toBe('gridcell');
    await frames(1);
    expect(document.elementFromPoint(...pointIn(scroller)).role).toBe('gridcell');
  }
});

test('the cursor outlasts being scrolled away, and an arrow key brings it back', async () => {
  const { scroller } = mountRows(1000);
  await cell('row 2').click();
  await wheel(scroller, 0, 5000);
  expect(isInSight(rowOf('row 2'), scroller)).toBe(false);
  await keys('{ArrowDown}');
  expect([selectedTexts(), isInSight(rowOf('row 3'), scroller), window.scrollY]).toEqual([['row 3'], true, 0]);
});

test('measured rows lie end to end; a far one is reached, and scrolling up from it moves true distances', async () => {
  const model = numbered(50_000);
  for (const item of model.top) item.name += '\nmore'.repeat(item.size % 4);
  const { view, scroller } = mountDataView({ model, columns: nameAndSize(), rowHeight: 'auto' });
  const rowWith = (size) => rowOf(String(size));
  expect([0, 1, 2].map((size) => boxOf(rowWith(size)).height)).toEqual([28, 46, 64]);
  expect(boxOf(rowWith(3)).top).toBe(boxOf(rowWith(2)).bottom);

  view.ensureVisible(model.top[30_003]);
  await scrollEnd(scroller);
  expect(boxOf(rowWith(30_003)).bottom).toBe(boxOf(scroller).bottom);
  for (let step = 0; step < 4; step++) {
    const top = view.getTopItem().size;
    const before = boxOf(rowWith(top)).top;
    await wheel(scroller, 0, -150);
    expect(boxOf(rowWith(top)).top - before).toBe(150);
  }
  scroller.scrollTop = scroller.scrollHeight;
  await scrollEnd(scroller);
  expect(boxOf(rowWith(49_999)).bottom).toBe(boxOf(scroller).bottom);
});

describe('the container', () => {
  test('may be hidden, shown and resized, and the place is kept', async () => {
    const { view, rows, scroller, rerender, painted } = mountRows(1e6, { style: { height: 312, display: 'none' } });
    rerender({ style: { height: 312 } });
    await frames();
    view.ensureVisible(rows[700_000]);
    await scrollEnd(scroller);
    const before = painted();
    rerender({ style: { height: 312, display: 'none' } });
    await frames();
    rerender({ style: { height: 700 } });
    await scrollEnd(scroller);
    await wheel(scroller, 0, 40);
    expect([painted() - before, texts().length > 17]).toEqual([40, true]);
  });

  test.each([undefined, { height: '100%' }])(
    'may have no height (%j): there is a default, and one warning',
    async (style) => {
      const { scroller } = mountRows(100, { style });
      await frames();
      expect([scroller.clientHeight, texts().length > 8]).toEqual([400, true]);
      expect(globalThis.takeConsoleComplaints()).toEqual([expect.stringContaining('has no height')]);
    },
  );
});
