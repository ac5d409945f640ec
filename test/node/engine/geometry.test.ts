import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FlowLayout } from '../../../src/engine/geometry/flow-layout.js';
import { intersects } from '../../../src/engine/geometry/layout.js';
import { RowLayout } from '../../../src/engine/geometry/row-layout.js';
import { domOffsetFor, MAX_DOM_EXTENT, offsetAfterScroll } from '../../../src/engine/geometry/scroll-map.js';
import { node, numbered } from '../../support/tree-model.js';
import { startEngine } from './harness.js';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 300 });
const between = (min, max) => fc.integer({ min, max });
const area = fc.record({ x: between(-50, 400), y: between(-50, 900), width: between(1, 300), height: between(1, 300) });
const upTo = (count) => Array.from({ length: count }, (_, row) => row);

test('rows of mixed heights lie end to end, and an area finds those that it touches', () => {
  check(fc.nat(10), fc.array(between(5, 60)), fc.nat(10), area, (first, heights, after, probe) => {
    const all = [...Array(first).fill(20), ...heights, ...Array(after).fill(20)];
    const layout = new RowLayout(all.length, 1000, 20, { first, heights });
    const top = (row) => all.slice(0, row).reduce((sum, height) => sum + height, 0);
    expect(upTo(all.length).map((row) => layout.rect(row))).toEqual(
      all.map((height, row) => ({ x: 0, y: top(row), width: 1000, height })),
    );
    expect(layout.height).toBe(top(all.length));
    expect([...layout.rowsIn(probe)]).toEqual(
      upTo(all.length).filter((row) => intersects(layout.rect(row), { ...probe, x: 0 })),
    );
  });
});

test('a flow finds the items that an area touches, moved ones too', () => {
  const moves = fc.array(fc.tuple(fc.nat(29), fc.record({ x: fc.nat(400), y: fc.nat(400) })), { maxLength: 4 });
  check(
    between(30, 60),
    fc.constantFrom('x', 'y'),
    between(10, 400),
    moves,
    area,
    (count, axis, room, moved, probe) => {
      const layout = new FlowLayout(
        count,
        axis,
        { width: 50, height: 40 },
        { width: room, height: room },
        new Map(moved),
      );
      expect([...layout.rowsIn(probe)]).toEqual(upTo(count).filter((row) => intersects(layout.rect(row), probe)));
    },
  );
});

test('arrows in a flow stop at its edges and reach a short last line', () => {
  const layout = new FlowLayout(8, 'y', { width: 50, height: 40 }, { width: 160, height: 100 });
  const around = (row) => ['up', 'down', 'left', 'right'].map((direction) => layout.neighbour(row, direction));
  expect([0, 2, 4, 5, 6, 7].map(around)).toEqual([
    [-1, 3, -1, 1],
    [-1, 5, 1, -1],
    [1, 7, 3, 5],
    [2, 7, 4, -1],
    [3, -1, -1, 7],
    [4, -1, 6, -1],
  ]);
});

describe('the scroll mapping', () => {
  const range = fc.constantFrom(4_000_100, 4e7, 2.8e10);
  const axis = (range, offset) => {
    const state = { range, offset, domRange: MAX_DOM_EXTENT, viewport: 600, domOffset: 0 };
    return { ...state, domOffset: Math.round(domOffsetFor(state)) };
  };
  const scrolledTo = (state, domOffset, gesture) =>
    offsetAfterScroll({ ...state, domOffset }, state.domOffset, gesture);

  test('moves a wheel step its true distance from anywhere, up to the ends', () => {
    const place = fc.oneof(between(-3000, 3000), between(0, 4e6));
    check(range, place, between(-5000, 5000), (range, distance, step) => {
      const state = axis(range, distance < 0 ? range + distance : distance);
      const domOffset = Math.max(0, Math.min(state.domOffset + step, MAX_DOM_EXTENT));
      expect(scrolledTo(state, domOffset, true)).toBe(Math.max(0, Math.min(state.offset + step, range)));
    });
  });

  test('maps the thumb in proportion, and exactly at both ends', () => {
    const state = axis(2.8e10, 1234);
    expect([0, 1e6, 2e6, 4e6].map((domOffset) => scrolledTo(state, domOffset, false))).toEqual([
      0, 7e9, 1.4e10, 2.8e10,
    ]);
  });
});

describe('the viewport', () => {
  test('keeps its top item through inserts, deletes and sorts above it', async () => {
    const model = numbered(100);
    const { engine, view } = startEngine(model);
    engine.viewport.scrollTo({ y: 50 * 20 + 7 });
    model.add(null, node('first', -1), 0);
    model.delete(model.top[10]);
    model.delete(model.top[10]);
    expect([view.getTopItem().name, engine.viewport.offset.y]).toEqual(['item 50', 49 * 20 + 7]);
    await view.sortBy([{ column: 1, ascending: false }]);
    expect(view.getTopItem().name).toBe('item 50');
  });

  test('does not chase a top item whose own value takes it elsewhere', async () => {
    const model = numbered(100);
    const { engine, view } = startEngine(model);
    await view.sortBy([{ column: 1, ascending: true }]);
    engine.viewport.scrollTo({ y: 50 * 20 });
    model.changeValue(1000, model.top[50], 1);
    expect(view.getTopItem().name).toBe('item 51');
  });

  test('stays at the very top, so that new first rows show', () => {
    const model = numbered(100);
    const { view } = startEngine(model);
    const first = model.add(null, node('first'), 0);
    expect(view.getTopItem()).toBe(first);
  });

  test('reveals any row exactly when each has its own height', () => {
    const model = numbered(20_000);
    const heightOf = (item) => 15 + (item.size % 7) * 10;
    const { view } = startEngine(model, { layout: { kind: 'rows', rowHeight: 20, headerHeight: 0, heightOf } });
    for (const index of [19_999, 7003, 12_499, 0, 1500]) {
      view.ensureVisible(model.top[index]);
      const { y, height } = view.getItemRect(model.top[index]);
      expect([height, y === 0 || y + height === 200]).toEqual([heightOf(model.top[index]), true]);
    }
  });
});
