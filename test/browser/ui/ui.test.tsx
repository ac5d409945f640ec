import { render } from '@testing-library/react/pure';
import axe from 'axe-core';
import { useRef, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import { CustomRenderer, ListStore } from 'wexview';
import { Dialog } from '../../../src/ui/dialog.js';
import { Button } from '../../../src/ui/form.js';
import { MeasuredList } from '../../../src/ui/measured-list.js';
import { Menu } from '../../../src/ui/menu.js';
import { Popover } from '../../../src/ui/popover.js';
import { HoverTooltip } from '../../../src/ui/tooltip.js';
import { activeElementOf, boxOf, clickAt, frames, mountDataView, pointIn } from '../support/page.js';

const press = (keys) => userEvent.keyboard(keys);
const opener = () => page.getByRole('button', { name: 'Open' });
const named = (name) => page.getByText(name, { exact: true });
const focused = () => document.activeElement.firstChild.textContent;
const expectGone = (role) => expect.element(page.getByRole(role)).not.toBeInTheDocument();

async function expectAccessibleAndInWindow(role) {
  await frames();
  for (const popup of page.getByRole(role).elements()) {
    const { left, top, right, bottom } = boxOf(popup);
    expect(Math.min(left, top, innerWidth - right, innerHeight - bottom)).toBeGreaterThanOrEqual(0);
    expect((await axe.run(popup)).violations.map(({ id }) => id)).toEqual([]);
  }
}

/** A button that opens a popup, in a frame that clips as a grid does, in a form. Returns the events that get out. */
function mountOpener(popup, dir = 'ltr') {
  const escaped = vi.fn((event) => event.type === 'submit' && event.preventDefault());
  function Host() {
    const [anchor, setAnchor] = useState(null);
    return (
      <form dir={dir} onSubmit={escaped} style={{ contain: 'strict', height: 40, transform: 'translateY(9px)' }}>
        <Button onClick={({ currentTarget }) => setAnchor(currentTarget)}>Open</Button>
        <div onKeyDown={escaped} onPointerDown={escaped}>
          {anchor && popup({ anchor, onClose: () => setAnchor(null) })}
        </div>
        <button>Submit</button>
      </form>
    );
  }
  render(<Host />);
  return escaped;
}

afterEach(async () => {
  document.documentElement.removeAttribute('style');
  await page.viewport(1200, 800);
});

describe('a menu', () => {
  function mountMenu(dir, props) {
    const chosen = [];
    const item = (label, more) => ({ label, onSelect: () => chosen.push([label, focused()]), ...more });
    const pins = [item('Start', { radio: true, checked: true }), item('Nowhere', { radio: true })];
    const entries = [
      'separator',
      item('Copy', { shortcut: 'Mod+C' }),
      item('Paste', { disabled: true }),
      'separator',
      'separator',
      item('Pin', { entries: pins }),
      item('Wrap', { checked: true }),
      'separator',
    ];
    return {
      chosen,
      escaped: mountOpener((open) => <Menu label="Column" entries={entries} {...open} {...props} />, dir),
    };
  }

  it.each([
    ['ltr', '{ArrowRight}', '{ArrowLeft}', 1200],
    ['rtl', '{ArrowLeft}', '{ArrowRight}', 390],
  ])('works by keyboard, %s', async (dir, inwards, outwards, width) => {
    await page.viewport(width, 800);
    if (dir === 'rtl') document.documentElement.style.colorScheme = 'dark';
    const { chosen, escaped } = mountMenu(dir);
    await opener().click();
    expect(page.getByRole('separator').elements()).toHaveLength(1);
    const steps = [
      ['{ArrowUp}', 'Wrap'],
      ['{ArrowDown}{ArrowDown}{Enter}', 'Paste'],
      [`p${inwards}`, 'Start'],
      [outwards, 'Pin'],
      [' {End}', 'Nowhere'],
      ['{Escape}{Home}', 'Copy'],
      [`pp${inwards}n`, 'Nowhere'],
    ];
    for (const [keys, label] of steps) {
      await press(keys);
      expect(focused(), keys).toBe(label);
    }
    await expect.element(page.getByRole('menuitemradio', { name: 'Start' })).toBeChecked();
    await expectAccessibleAndInWindow('menu');
    await press('{Enter}');
    await expectGone('menu');
    expect(chosen).toEqual([['Nowhere', 'Open']]);
    expect(escaped).not.toHaveBeenCalled();
  });

  it('opens submenus under the pointer, and closes on a press of its button or outside', async () => {
    const { chosen } = mountMenu();
    await opener().click();
    await named('Pin').hover();
    await expect.element(named('Start')).toBeVisible();
    expect(boxOf(named('Start')).left).toBeGreaterThan(boxOf(named('Pin')).right);
    await named('Start').click();
    expect(chosen).toEqual([['Start', 'Open']]);
    for (const close of [() => opener().click(), () => clickAt([600, 600])]) {
      await opener().click();
      await expect.element(page.getByRole('menu')).toBeVisible();
      await close();
      await expectGone('menu');
    }
  });

  it('stays inside the window at a point in its corner', async () => {
    mountMenu('ltr', { anchor: { clientX: 1195, clientY: 795 } });
    await opener().click();
    await press('pp{Enter}');
    await expectAccessibleAndInWindow('menu');
    expect(boxOf(page.getByRole('menu').first()).right).toBe(1195);
  });
});

function Checklist({ count }) {
  const [checked, setChecked] = useState(new Set([1]));
  return (
    <MeasuredList
      label="Values"
      count={count}
      renderItem={(index) => `Value ${index}${index % 3 === 2 ? ', with words that wrap'.repeat(3) : ''}`}
      isChecked={(index) => checked.has(index)}
      onActivate={(index) => setChecked(checked.symmetricDifference(new Set([index])))}
    />
  );
}

describe('a popover and a dialog', () => {
  const form = <input className="wxu-input" aria-label="Text" data-autofocus />;
  it.each([
    ['popover', (props) => <Popover label="Filter" {...props} children={form} />],
    [
      'dialog',
      ({ onClose, onSubmit }) => (
        <Dialog title="Filter" cancelLabel="Cancel" onCancel={onClose} onSubmit={onSubmit} children={form} />
      ),
    ],
  ])('%s: Enter submits and Escape closes, unless they belong to an input method', async (_, popup) => {
    const onSubmit = vi.fn();
    const escaped = mountOpener((open) => popup({ ...open, onSubmit }));
    await opener().click();
    await expect.element(page.getByRole('textbox')).toHaveFocus();
    await expectAccessibleAndInWindow('dialog');
    // Safari ends the composition first, and marks the key only by its code.
    for (const key of ['Enter', 'Escape']) {
      await commands.devtools('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, windowsVirtualKeyCode: 229 });
    }
    await press('a{Enter}');
    expect(onSubmit).toHaveBeenCalledOnce();
    await press('{Escape}');
    await expectGone('dialog');
    await expect.element(opener()).toHaveFocus();
    expect(escaped).not.toHaveBeenCalled();
  });

  it('a popover in a cell of a grid is not clipped, and keeps its keys and clicks from the grid', async () => {
    function Opener() {
      const [anchor, setAnchor] = useState(null);
      return (
        <>
          <Button onClick={({ currentTarget }) => setAnchor(currentTarget)}>Open</Button>
          {anchor && (
            <Popover label="Filter" anchor={anchor} onClose={() => setAnchor(null)}>
              {form}
              <Checklist count={50} />
            </Popover>
          )}
        </>
      );
    }
    const model = new ListStore(['string']);
    for (const text of ['a', 'b']) model.appendItem([text]);
    const renderer = new CustomRenderer({ render: ({ value }) => (value === 'a' ? <Opener /> : value) });
    const { view } = mountDataView({ model, columns: [{ title: 'Name', modelColumn: 0, renderer }] });
    await opener().click();
    const selection = view.getSelections();
    await press('b c{ArrowDown}');
    await named('Value 4').click();
    await press('{ArrowDown}');
    await expect.element(page.getByRole('textbox')).toHaveValue('b c');
    await expect.element(page.getByRole('option', { name: 'Value 4' })).toBeChecked();
    expect(view.getSelections()).toEqual(selection);
  });

  it('a popover closes when the focus leaves it, and lets it go', async () => {
    mountOpener((open) => <Popover label="Filter" {...open} children={form} />);
    await opener().click();
    await press('{Tab}');
    await expectGone('dialog');
    expect(focused()).toBe('Submit');
  });
});

describe('the measured list', () => {
  it('is a checklist of 100,000 entries of different heights', async () => {
    mountOpener((open) => <Popover label="Filter" {...open} children={<Checklist count={100_000} />} />);
    await opener().click();
    const list = page.getByRole('listbox').element();
    const cursorInSight = () => {
      const [item, frame] = [boxOf(activeElementOf(list)), boxOf(list)];
      return item.top >= frame.top - 1 && item.bottom <= frame.bottom + 1 && activeElementOf(list).ariaPosInSet;
    };
    await press('{End}{ArrowUp} ');
    await expect.poll(cursorInSight).toBe('99999');
    expect(activeElementOf(list).ariaChecked).toBe('true');
    await press('{PageUp}{PageUp}');
    await expect.poll(() => Number(cursorInSight())).toBeGreaterThan(99_970);
    await expectAccessibleAndInWindow('dialog');
    const boxes = page.getByRole('option').elements().map(boxOf);
    expect(boxes.length).toBeLessThan(25);
    expect(new Set(boxes.map(({ height }) => height)).size).toBeGreaterThan(1);
    boxes.slice(1).forEach(({ top }, at) => expect(top).toBeCloseTo(boxes[at].bottom, 0));

    const cursor = activeElementOf(list);
    list.scrollTop = 0;
    await named('Value 1').hover();
    expect(cursor.isConnected).toBe(true);
    await named('Value 1').click();
    await expect.poll(cursorInSight).toBe('2');
    expect(activeElementOf(list).ariaChecked).toBe('false');
  });

  it('has its first items on a server, and follows a smaller count', async () => {
    expect(renderToString(<Checklist count={1000} />)).toContain('Value 4');
    const { rerender } = render(<Checklist count={1000} />);
    await named('Value 0').click();
    await press('{End}');
    rerender(<Checklist count={2} />);
    await expect.poll(() => activeElementOf(page.getByRole('listbox').element()).textContent).toBe('Value 1');
    rerender(<Checklist count={0} />);
    await press('{ArrowDown} ');
    await expectGone('option');
  });
});

it('a tooltip shows under a resting pointer, can be hovered, and goes with Escape', async () => {
  function Host() {
    const container = useRef(null);
    const tipFor = (anchor) => (anchor.matches('button') ? { anchor, content: 'Opens the thing' } : null);
    return (
      <div ref={container} style={{ position: 'fixed', right: 0, bottom: 0 }}>
        <Button>Open</Button>
        <HoverTooltip container={container} tipFor={tipFor} />
      </div>
    );
  }
  render(<Host />);
  await opener().hover();
  await expect.element(page.getByRole('tooltip')).toHaveTextContent('Opens the thing');
  await commands.mouseMove(...pointIn(page.getByRole('tooltip')));
  await expectAccessibleAndInWindow('tooltip');
  expect(boxOf(page.getByRole('tooltip')).bottom).toBeLessThan(boxOf(opener()).top);
  opener()
    .element()
    .dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
  await expectGone('tooltip');
});
