import { describe, expect, it } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { cell, header, option } from '../support/page.js';
import {
  button,
  catchDownloads,
  chord,
  column,
  dialog,
  expectColumn,
  expectSelected,
  findBox,
  GARDEN,
  grid,
  mountEditor,
  pick,
  press,
  status,
  textOf,
} from './support.js';

describe('the tree', () => {
  it('shows keys, values, types and comments, and tells null from the text "null"', async () => {
    mountEditor('@(a null ; none\nb "null"\nc "two\\nlines"\nd #(x y)\ne <AP8=>)');
    await expectColumn(0, ['a', 'b', 'c', 'd', 'e']);
    expect(column(1)).toEqual(['null', '"null"', 'two ↵ lines', '2 entries x, y', '2 bytes 00 ff']);
    expect(column(2)).toEqual(['Null', 'Text', 'Text', 'Array', 'Binary']);
    expect(column(3)[0]).toBe('none');
  });

  it('jumps from a reference to its definition, by pointer and by key', async () => {
    const { ref } = mountEditor();
    ref.current.goTo(['beds', 0, 'soil']);
    await button('*[loam]').click();
    await expect.element(page.getByRole('row', { selected: true })).toHaveTextContent('soil[loam]');
    ref.current.goTo(['beds', 0, 'soil', 'ph']);
    await expect.element(page.getByRole('list', { name: 'Location' })).toHaveTextContent('Documentbeds0soilph');
    await chord('Control', 'b');
    await expect.element(page.getByRole('list', { name: 'Location' })).toHaveTextContent('Documentsoilph');
  });

  it('shows and downloads binary data', async () => {
    const downloaded = catchDownloads();
    mountEditor();
    await pick(cell('4 bytes 00 01 02 ff'));
    await press('{Enter}');
    await expect.element(dialog()).toHaveTextContent('0000 00 01 02 ff');
    await button('Download').click();
    expect([...new Uint8Array(await (await downloaded()).arrayBuffer())]).toEqual([0, 1, 2, 255]);
  });

  it('finds inside closed branches, filters, and says when nothing matches', async () => {
    mountEditor();
    await userEvent.fill(findBox(), 'FENN');
    await press('{Enter}');
    await expect.poll(status).toBe('Found at beds[2].plant');
    await button('Show only matches').click();
    await expectColumn(0, ['beds', '2', 'plant']);
    await userEvent.fill(findBox(), '(');
    await press('{Enter}');
    await expect.poll(status).toBe('No match was found for “(”');
  });

  it('finds what a person would type', async () => {
    mountEditor('@(city Orléans Straße 1 none nil)');
    for (const [text, path] of [
      ['orleans', 'city'],
      ['STRASSE', 'Straße'],
      ['null', 'none'],
    ]) {
      await userEvent.fill(findBox(), text);
      await press('{Enter}');
      await expect.poll(status).toBe(`Found at ${path}`);
    }
  });

  it('shows the whole of a long text and of large binary data', async () => {
    const text = `${Array.from({ length: 30_000 }, (_, line) => `line ${line}`).join('\n')}${'😀'.repeat(3000)} end`;
    const { doc, ref } = mountEditor('@(text a bytes b)');
    doc.set(['text'], text);
    doc.set(['bytes'], new Uint8Array(5 << 20).fill(0x21, -2));
    const expectLastLine = (name, ending) =>
      expect
        .poll(() => {
          const list = dialog().getByRole('group', { name }).element();
          list.scrollTop = list.scrollHeight;
          return list.textContent.slice(-ending.length);
        })
        .toBe(ending);
    ref.current.goTo(['text']);
    await chord('Alt', '{Enter}');
    await expectLastLine('Value', '😀 end');
    await button('Copy').click();
    await expect.poll(async () => (await navigator.clipboard.readText()) === text).toBe(true);
    await press('{Escape}{ArrowDown}{Enter}');
    await page.getByRole('combobox', { name: 'Part' }).selectOptions('Part 2 of 2');
    await expectLastLine('Binary', `4ffff0  ${'00 '.repeat(14)}21 21  ${'·'.repeat(14)}!!`);
  });

  it('goes to a path, explains a wrong one, and copies one', async () => {
    mountEditor();
    await pick(cell('name'));
    await chord('Control', 'g');
    await press('beds.7{Enter}');
    await expect.element(dialog()).toHaveTextContent('There is no “7” in beds.');
    await press('{Backspace}1.height{Enter}');
    await expectSelected('height');
    await chord('Alt', 'Shift', 'C');
    await expect.poll(() => navigator.clipboard.readText()).toBe('beds[1].height');
  });

  it('lists warnings, which lead to their place', async () => {
    mountEditor('@(a @(\nx 1\nx 2))');
    await button('1 warning').click();
    await dialog().getByRole('option', { name: 'Line 3 · a.x' }).click();
    await expectSelected('x');
    expect(document.activeElement).toBe(grid());
  });
});

describe('the flat views', () => {
  async function openBeds() {
    const editor = mountEditor();
    await pick(cell('beds'));
    await button('Table').click();
    await expectColumn(1, ['sage', 'thyme', 'fennel']);
    return editor;
  }

  it('sort a table by value, fill a missing key, and apply the order with its comments', async () => {
    const { doc } = await openBeds();
    await header('height').click();
    await expectColumn(2, ['9', '60', '150']);
    await cell('9').dblClick();
    await press('{Tab}{ArrowRight}low{Enter}');
    expect(textOf(doc)).toBe(GARDEN.replace('height 9', 'height 9 note low'));
    await button('Apply order').click();
    await expectColumn(0, ['0', '1', '2']);
    expect(textOf(doc)).toContain('#(\n\t\t@(plant thyme height 9 note low) ; creeping\n\t\t@(plant sage');
    await chord('Alt', '1');
    await chord('Control', 'z');
    await chord('Control', 'z');
    expect(textOf(doc)).toBe(GARDEN);
  });

  it('go in and out of containers, and find a table sorted as it was left', async () => {
    await openBeds();
    await header('plant').click();
    await button('Icons').click();
    await page.getByRole('option', { name: 'thyme' }).dblClick();
    await expect.element(option('height 9')).toBeVisible();
    await press('{Backspace}');
    await chord('Alt', '2');
    await expectColumn(1, ['fennel', 'sage', 'thyme']);
    await expectSelected('1');
    await button('Document').click();
    await button('List').click();
    await expect.element(option('name Long Border')).toBeVisible();
  });

  it('search their own rows first, and then the whole document', async () => {
    await openBeds();
    await userEvent.fill(findBox(), 'tall');
    await press('{Enter}');
    await expectSelected('2');
    await userEvent.fill(findBox(), 'spade');
    await press('{Enter}');
    await expect.element(page.getByRole('treegrid').getByRole('row', { selected: true })).toHaveTextContent('spade');
  });

  it('follow edits from code, and leave a container that has gone', async () => {
    const { doc } = await openBeds();
    doc.insert(['beds', 0], { plant: 'mint', spreads: 'yes' });
    await expectColumn(0, ['0', '1', '2', '3']);
    await expect.element(header('spreads')).toBeVisible();
    doc.remove(['beds']);
    await expectColumn(0, ['name', 'keeper', 'soil', 'tools', 'plan']);
    expect(document.activeElement).toBe(grid());
    doc.set([], 'only a word');
    await expectColumn(0, ['The garden', 'Document']);
    await expectColumn(1, ['', 'only a word']);
  });
});
