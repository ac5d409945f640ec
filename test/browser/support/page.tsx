import { render } from '@testing-library/react/pure';
import { createRef } from 'react';
import { vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { DataViewCtrl, ListCtrl } from 'wexview';

export const frames = async (count = 2) => {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
};
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

function mount(Control, props, wrap = (element) => element) {
  const ref = createRef();
  const element = (changes) =>
    wrap(<Control ref={ref} aria-label="Things" style={{ width: 600, height: 312 }} {...props} {...changes} />);
  const { rerender, unmount, container } = render(element());
  return {
    view: ref.current,
    scroller: container.querySelector('[aria-label=Things]'),
    rerender: (changes) => rerender(element(changes)),
    unmount,
  };
}

/** By default a control is ten rows tall. */
export const mountDataView = (props, wrap) => mount(DataViewCtrl, props, wrap);
export const mountList = (props, wrap) => mount(ListCtrl, props, wrap);

export const cell = (name) => page.getByRole('gridcell', { name, exact: true });
export const option = (name) => page.getByRole('option', { name, exact: true });
export const header = (name) => page.getByRole('columnheader', { name, exact: true });
export const rowOf = (name) => cell(name).element().closest('[role=row]');
export const expanderOf = (name) => cell(name).element().querySelector('.wxv-expander');
export const boxOf = (target) => (target.element?.() ?? target).getBoundingClientRect();

const rowElements = (root) => [...root.querySelectorAll('[role=row][aria-selected], [role=option]')];
const textOf = (row, column) => row.children[column].textContent;

/** One column of the drawn rows, in DOM order. */
export const texts = (column = 0, root = document) => rowElements(root).map((row) => textOf(row, column));
export const selectedTexts = (root = document) =>
  rowElements(root)
    .filter((row) => row.ariaSelected === 'true')
    .map((row) => textOf(row, 0));
export const activeElementOf = (scroller) => document.getElementById(scroller.getAttribute('aria-activedescendant'));

/** A point at fractions of an element's box. */
export function pointIn(target, across = 0.5, down = 0.5) {
  const { left, top, width, height } = boxOf(target);
  return [left + width * across, top + height * down];
}

/** Types as if with no pause between the keys, since on a busy machine type-ahead would take one for a new word. */
export async function typeAhead(text) {
  const clock = vi.spyOn(Event.prototype, 'timeStamp', 'get').mockReturnValue(performance.now());
  await userEvent.keyboard(text);
  clock.mockRestore();
}

export async function clickAt(point, button) {
  await commands.mouseMove(...point);
  await commands.mouseDown(button);
  await commands.mouseUp(button);
}

export async function drag(from, to, { beforeRelease, button } = {}) {
  await commands.mouseMove(...from);
  await commands.mouseDown(button);
  try {
    await commands.mouseMove(...to, 4);
    await commands.mouseMove(...to);
    await beforeRelease?.();
  } finally {
    await commands.mouseUp(button);
  }
  await frames();
}

export async function wheel(target, dx, dy) {
  await commands.mouseMove(...pointIn(target));
  await commands.mouseWheel(dx, dy);
  await scrollEnd(target);
}

/** Waits until the scroller has been still for long enough to be put right. */
export async function scrollEnd(scroller) {
  for (let last = null, now; (now = `${scroller.scrollTop} ${scroller.scrollLeft}`) !== last; last = now)
    await pause(220);
  await frames();
}

/** Whether an element lies wholly inside the part of a scroller that shows rows. */
export function isInSight(target, scroller) {
  const [inner, outer] = [boxOf(target), boxOf(scroller.querySelector('.wxv-body'))];
  return (
    inner.top >= outer.top - 1 &&
    inner.bottom <= outer.bottom + 1 &&
    inner.left >= outer.left - 1 &&
    inner.right <= outer.right + 1
  );
}

/** Handlers that write each event into `log` as `describe` spells it. */
export function recorder(names, describe) {
  const log = [];
  const handlers = Object.fromEntries(
    names.map((name) => [name, (event) => void log.push(`${name.slice(2)} ${event ? describe(event) : ''}`.trim())]),
  );
  return { handlers, take: () => log.splice(0) };
}
