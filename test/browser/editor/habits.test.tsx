import { describe, expect, it } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { boxOf, cell, frames, isInSight } from '../support/page.js';
import {
  button,
  catchDownloads,
  choose,
  chord,
  column,
  dialog,
  expectColumn,
  expectSelected,
  expectText,
  findBox,
  grid,
  mountExpanded,
  pick,
  press,
  status,
  textOf,
  upload,
} from './support.js';

const LOAF = '@(\n\tflour 500\n)\n';
const alt = (key) => chord('Alt', 'Shift', key);
const insert = () => chord('Control', '{Enter}');
const field = (name) => page.getByRole('textbox', { name });

function mountAt(source, ...path) {
  const shown = mountExpanded(source);
  shown.ref.current.goTo(path);
  return shown;
}

async function paste(text) {
  await navigator.clipboard.writeText(text);
  await userEvent.paste();
}

it('a commented configuration with a reference is made from nothing by keyboard alone', async () => {
  const downloaded = catchDownloads();
  const shown = mountAt('#()');
  await alt('N');
  await expect.poll(() => textOf(shown.doc)).toBe('@(\n)\n');
  await expect.element(page.getByText(/This document is empty\. Press Ctrl\+Enter/)).toBeVisible();
  const add = async (keys, ...modifiers) => {
    await chord('Control', ...modifiers, '{Enter}');
    await press(keys);
  };
  const prompt = async (key, keys) => {
    await alt(key);
    await press(keys);
  };

  await add('host{Enter}localhost{Enter}');
  await add('port{Enter}8080{Enter}');
  await prompt('M', 'behind the proxy{Enter}');
  await add('limits{Enter}{Enter}');
  await alt('4');
  await prompt('L', 'usual{Enter}');
  await prompt('M', 'What one client may ask for{Enter}');
  await add('timeout{Enter}30{Enter}', 'Shift');
  await prompt('M', 'seconds{Enter}');
  await add('retries{Enter}3{Enter}');
  await chord('Control', '/');
  await press('{ArrowUp}{ArrowUp}');
  await add('greeting{Enter}Hello there{Enter}');
  await prompt('H', '--- sites ---{Enter}');
  await prompt('R', '{Enter}');
  await expect.element(field('Key')).toHaveValue('usual');
  await press('shop{Enter}');
  await prompt('T', 'The web server{Enter}');
  await chord('Control', 's');

  expect(await (await downloaded()).text()).toBe(`; The web server

@(
\thost localhost
\tport 8080 ; behind the proxy
\t; What one client may ask for
\tlimits [usual]@(
\t\ttimeout 30 ; seconds
\t\t;retries 3
\t)

\t; --- sites ---
\tgreeting "Hello there"
\tshop *[usual]
)
`);
});

describe('a new entry', () => {
  it('is one undo step, and keeps asking for a key while that is taken', async () => {
    const { doc } = mountAt(LOAF, 'flour');
    await insert();
    await press('flour{Enter}');
    await expect.element(field('Key')).toBeInvalid();
    await press('2{Enter}50{Enter}');
    await expectText(doc, '@(\n\tflour 500\n\tflour2 50\n)\n');
    await chord('Control', 'z');
    expect([textOf(doc), doc.canUndo]).toEqual([LOAF, false]);
  });

  it.each(['{Escape}', 'salt{Enter}9{Escape}', 'salt{Tab}{Escape}'])('leaves nothing after %s', async (keys) => {
    const { doc } = mountAt(LOAF, 'flour');
    doc.set(['flour'], 600);
    doc.undo();
    await insert();
    await press(keys);
    await expectSelected('flour');
    expect([textOf(doc), doc.modified, doc.canUndo, document.activeElement]).toEqual([LOAF, false, false, grid()]);
    doc.redo();
    expect(textOf(doc)).toBe(LOAF.replace('500', '600'));
  });

  it('with nothing to type is taken back by Escape, if that is the next key', async () => {
    const source = '#(@(flour 500))';
    const { doc } = mountAt(source, 0);
    await insert();
    await expectSelected('1');
    await press('{Escape}');
    expect([textOf(doc), doc.canUndo]).toEqual([source, false]);
    await insert();
    await expectSelected('1');
    await press('{ArrowUp}{ArrowDown}{Escape}');
    expect(textOf(doc)).toBe('#(@(flour 500) @())');
  });

  it('can follow straight from a value that is being typed', async () => {
    const { doc } = mountAt(LOAF, 'flour');
    await insert();
    await press('salt{Enter}9');
    await insert();
    await press('water{Enter}350{Enter}');
    await expectText(doc, '@(\n\tflour 500\n\tsalt 9\n\twater 350\n)\n');
  });

  it('does not take the application’s edit back with it, and is not new for long', async () => {
    const { doc } = mountAt(LOAF, 'flour');
    await insert();
    doc.set(['flour'], 600);
    await press('{Escape}');
    await expectText(doc, LOAF.replace('500', '600'));
    await insert();
    await press('salt');
    await findBox().click();
    await userEvent.dblClick(cell('salt'));
    await press('{Escape}');
    expect(doc.root.toJS()).toEqual({ flour: '600', salt: null });
  });
});

describe('pasting', () => {
  it.each([
    ['salt 9', 'salt 9'],
    ['salt 9 ; grams\nwater 350', 'salt 9 ; grams\n\twater 350'],
    ['"salt": 9,', 'salt 9'],
    ['"tin": {\n  "cm": "20"\n}', 'tin @(\n\t\tcm "20"\n\t)'],
    ['https://example.org/a?b=1;c', 'key "https://example.org/a?b=1;c"'],
  ])('%j makes entries', async (text, expected) => {
    const { doc } = mountAt(LOAF, 'flour');
    await paste(text);
    await expectText(doc, `@(\n\tflour 500\n\t${expected}\n)\n`);
  });

  it('in another tab gets the key and the comment of what was cut, and so does a new document', async () => {
    const shown = mountAt('@(\n\tsalt "9" ; grams\n)', 'salt');
    await userEvent.cut();
    await expect.poll(() => navigator.clipboard.readText()).toBe('salt "9" ; grams');
    await chord('Control', 'z');
    await alt('V');
    await expect.poll(() => textOf(shown.doc)).toBe('@(\n\tsalt "9" ; grams\n)\n');
  });
});

describe('types', () => {
  it.each([
    ['</wD+>', '5'],
    ['@(\n\t\ta "1" ; one\n\t)', '4'],
  ])('%s comes back from a trip through text', async (value, key) => {
    const source = `@(\n\tx ${value}\n)`;
    const { doc } = mountAt(source, 'x');
    await alt('1');
    await expect.poll(() => doc.get(['x']).type).toBe('value');
    await alt(key);
    await expectText(doc, source);
  });

  it('look different, and change only when asked', async () => {
    const downloaded = catchDownloads();
    const { doc } = mountAt('@(a 7 b "7" c true d seven)', 'a');
    await expectColumn(1, ['7', '"7"', 'true', 'seven']);
    await expectColumn(2, ['Number', 'Text', 'Boolean', 'Text']);
    const colours = ['7', 'true', 'seven'].map((name) => getComputedStyle(cell(name).element().lastChild).color);
    expect(new Set(colours).size).toBe(3);
    await chord('Control', 'e');
    await press('{Backspace}{Enter}');
    await chord('Control', 'e');
    await press('8{Enter}');
    await choose('File', 'Save a copy as', 'Compact text');
    expect(await (await downloaded()).text()).toContain('a 8 b "7" c true');
    await pick(cell('a'));
    await alt('1');
    await press('{ArrowDown}');
    await alt('6');
    await expectText(doc, '@(a "8" b 7 c true d seven)');
    await press('{End}');
    await alt('6');
    await expect.element(page.getByRole('alert')).toHaveTextContent('“seven” is not a number');
  });

  it('are kept from JSON with comments, and from JSON Lines', async () => {
    const shown = mountExpanded('#()');
    await upload('// Loaf\n{"salt": "9", /* ml */ "water": 350,}', 'loaf.jsonc');
    await expectColumn(0, ['Loaf', 'salt', 'water']);
    expect([column(1), column(3)]).toEqual([
      ['', '"9"', '350'],
      ['', '', 'ml'],
    ]);
    await upload('{"salt":9}\n', 'log.jsonl');
    await expect.poll(() => shown.doc.root.toJS()).toEqual([{ salt: '9' }]);
    await expect.element(page.getByText('log.wexpr', { exact: true })).toBeVisible();
  });
});

describe('what is shown', () => {
  it('includes white space, and a warning about a no-break space in a word', async () => {
    mountAt('@(a "x " b " x y" c "a  b" "d " "a\\tb" e a\u00a0b)');
    await expectColumn(0, ['a', 'b', 'c', 'd·', 'e']);
    await expectColumn(1, ['x·', '·x y', 'a··b', 'a→b', 'a°b']);
    await button('1 warning').click();
    await expect.element(dialog()).toHaveTextContent('no-break space');
  });

  it('is all of a small file but its references, and the top of a large one', async () => {
    mountExpanded('@(a [n]@(b #(c)) d *[n])');
    await expectColumn(0, ['a', 'b', '0', 'd']);
    await upload(`@(a #(${'x '.repeat(300)}))`, 'large.wexpr');
    await expect.poll(status).toBe('Opened large.wexpr');
    await expectColumn(0, ['a']);
  });

  it('is all of a long value while it is edited', async () => {
    mountAt(`@(a "${'knead and rest '.repeat(15)}")`, 'a');
    await chord('Control', 'e');
    const area = field('Value').element();
    expect(area.clientHeight).toBeGreaterThan(50);
    expect([area.scrollWidth, area.scrollHeight]).toEqual([area.clientWidth, area.clientHeight]);
  });

  it('marks a found row as strongly as a focused one', async () => {
    mountAt(LOAF, 'flour');
    await frames();
    const background = () => getComputedStyle(cell('flour').element().parentElement).backgroundColor;
    const focused = background();
    await findBox().click();
    await press('500{Enter}');
    await expect.poll(background).toBe(focused);
  });

  it('includes a deep key and its value on a phone', async () => {
    mountExpanded('@(a @(b @(c @(proofing_minutes 90 ; or overnight\n))))', { style: { width: 390, height: 400 } });
    await expect.poll(() => page.getByRole('columnheader', { name: 'Type' }).query()).toBeNull();
    const key = cell('proofing_minutes').element().querySelector('bdi');
    expect(key.scrollWidth).toBeLessThanOrEqual(Math.ceil(boxOf(key).width));
    expect(isInSight(cell('90'), grid())).toBe(true);
  });
});
