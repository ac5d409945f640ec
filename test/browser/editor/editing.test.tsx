import { describe, expect, it, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { WexprTreeModel } from 'wexview';
import { parse, WexprDocument } from 'wexview/wexpr';
import { cell, drag, frames, header, pointIn } from '../support/page.js';
import {
  button,
  choose,
  chord,
  column,
  expectColumn,
  expectSelected,
  expectText,
  findBox,
  GARDEN,
  mountEditor,
  pick,
  press,
  status,
  textOf,
} from './support.js';

describe('cells', () => {
  it('take values of several lines, the text "null", and new keys', async () => {
    const { doc } = mountEditor('@(a 1 b null)');
    await cell('1').dblClick();
    await press('x{Shift>}{Enter}{/Shift}y{Tab}c{Tab}null{Enter}');
    expect(textOf(doc)).toBe('@(a "x\\ny" c "null")');
  });

  it('change nothing if left untouched, and refuse a key that is taken', async () => {
    const { doc } = mountEditor('@(a nil b 2)');
    await cell('null').dblClick();
    await press('{Tab}a{Enter}');
    await expect.element(page.getByRole('alert')).toHaveTextContent('The map already has the key "a"');
    await chord('Control', 's');
    await expect.element(page.getByRole('textbox', { name: 'Key' })).toHaveFocus();
    expect(doc.canUndo).toBe(false);
  });
});

describe('commands', () => {
  it('act on a multiple selection, each as one undo step', async () => {
    const { doc } = mountEditor('#(a b c)');
    await pick(cell('a'));
    await chord('Shift', '{ArrowDown}');
    const steps = [
      [() => chord('Alt', '{ArrowDown}'), '#(c a b)'],
      [() => chord('Control', 'd'), '#(c a a b b)'],
      [() => choose('Edit', 'Change type', 'Array'), '#(c a #(a) b #(b))'],
      [() => press('{Delete}'), '#(c a b)'],
    ];
    for (const [act, text] of steps) {
      await act();
      await expectText(doc, text);
    }
    await header('Value').click();
    for (const text of [
      ...steps
        .map(([, text]) => text)
        .slice(0, -1)
        .reverse(),
      '#(a b c)',
    ]) {
      await chord('Control', 'z');
      await expectText(doc, text);
    }
    await chord('Control', 'Shift', 'Z');
    await expectText(doc, '#(c a b)');
  });

  it('build a document from nothing by keyboard, and empty it again', async () => {
    const { doc } = mountEditor('@()');
    await pick(cell('Document'));
    await press('{Insert}port{Tab}80{Enter}');
    await chord('Control', '{Enter}');
    await press('hosts{Enter}{Enter}');
    await chord('Alt', 'Shift', '3');
    await chord('Control', 'Shift', '{Enter}');
    await press('one{Enter}');
    expect(parse(doc.save())).toEqual({ port: '80', hosts: ['one'] });
    expect(textOf(doc)).toBe('@(\n\tport 80\n\thosts #(\n\t\tone\n\t)\n)');
    await chord('Control', 'a');
    await press('{Delete}');
    await expectColumn(0, ['Document']);
  });

  it('show a new entry that the filter would hide', async () => {
    mountEditor('#(a b)');
    await userEvent.fill(findBox(), 'b');
    await button('Show only matches').click();
    await expectColumn(1, ['b']);
    await pick(cell('b'));
    await chord('Alt', '{ArrowUp}');
    await expect.poll(status).toContain('The view is filtered');
    await press('{Insert}c{Enter}');
    await expectColumn(1, ['a', 'b', 'c']);
  });

  it('cut, copy and paste entries with their keys and comments', async () => {
    const { doc } = mountEditor('@(\n\ta 1 ; one\n\tb #(2)\n\tc 3\n)');
    await pick(cell('a'));
    await chord('Shift', '{ArrowDown}');
    await chord('Control', 'x');
    await expectSelected('c');
    expect(await navigator.clipboard.readText()).toBe('a 1 ; one\nb #(2)');
    await chord('Control', 'v');
    await expectText(doc, '@(\n\tc 3\n\ta 1 ; one\n\tb #(2)\n)');
    await navigator.clipboard.writeText('[1e400]');
    await choose('Edit', 'Paste inside');
    await expect.poll(() => parse(doc.save()).b).toEqual(['2', ['1e400']]);
  });

  it('explain a paste that is not Wexpr', async () => {
    const { doc } = mountEditor();
    await pick(cell('name'));
    await navigator.clipboard.writeText('#(a\n"b)');
    await chord('Control', 'v');
    await expect.element(page.getByRole('alert')).toHaveTextContent(/Paste failed.*line 2/);
    expect(doc.modified).toBe(false);
    await press('{Delete}');
    await expect.element(page.getByRole('alert')).not.toBeInTheDocument();
  });

  it('go to what an undo changes outside the view', async () => {
    const { doc, ref } = mountEditor('@(a 1 list #(x) table #(y))');
    doc.insert(['list', 1], 'added');
    doc.set(['a'], 2);
    ref.current.goTo(['table']);
    await chord('Alt', '2');
    await chord('Control', 'z');
    await expectSelected('a');
    await chord('Alt', '1');
    await chord('Control', 'z');
    await expectSelected('list');
  });

  it('mean the cell with the cursor in a table, if they are about one value', async () => {
    const { doc } = mountEditor('#(@(a [n] x b y) @(a *[n]))');
    await button('Table').click();
    await pick(cell('y'));
    await pick(cell('y'), 'right');
    await page.getByRole('menuitem', { name: 'Edit value' }).click();
    await press('z{Enter}{ArrowUp}');
    await chord('Alt', 'Shift', 'C');
    await expect.poll(() => navigator.clipboard.readText()).toBe('[0].b');
    await chord('Control', 'a');
    await chord('Alt', 'Shift', '2');
    await expectText(doc, '#(@(a [n] x b null) @(a *[n] b null))');
    await pick(cell('*[n] x'));
    await chord('Control', 'b');
    await expectColumn(1, ['[n]x', 'null']);
  });

  it('refuse to change the type of a container that is too long for it', async () => {
    const { doc } = mountEditor(`@(long #(${'a '.repeat(20_001)}))`);
    await pick(cell('long'));
    await chord('Alt', 'Shift', '4');
    await expect.element(page.getByRole('alert')).toHaveTextContent('up to 20,000 entries');
    expect(doc.modified).toBe(false);
  });

  it('are in a context menu that works by keyboard', async () => {
    const { doc } = mountEditor('#(a b)');
    await pick(cell('b'));
    await chord('Shift', '{F10}');
    await press('m{ArrowRight}{Enter}');
    await expectText(doc, '#(b a)');
    await header('Value').click();
    await pick(cell('a'), 'right');
    await page.getByRole('menuitem', { name: 'Move' }).click();
    await page.getByRole('menuitem', { name: 'Up', exact: true }).click();
    await expect.poll(status).toContain('The view is sorted');
  });

  it('apply the order of the tree to the container of the selection', async () => {
    const { doc, ref } = mountEditor('@(z #(10 9) a 1)');
    await header('Value').click();
    ref.current.goTo(['z', 0]);
    await button('Apply order').click();
    await expectText(doc, '@(z #(9 10) a 1)');
  });
});

describe('dragging', () => {
  it('moves entries between rows and into containers', async () => {
    const { doc } = mountEditor('@(a 1 b 2 c #())');
    await pick(cell('b'));
    await drag(pointIn(cell('b')), pointIn(cell('a'), 0.5, 0.1));
    await expectColumn(0, ['b', 'a', 'c']);
    await drag(pointIn(cell('b')), pointIn(cell('c')));
    await expectText(doc, '@(a 1 c #(2))');
  });

  it('moves the rows of a table', async () => {
    const { doc } = mountEditor('#(a b c)');
    await button('Table').click();
    await drag(pointIn(cell('a')), pointIn(cell('c')));
    await expectText(doc, '#(b c a)');
  });
});

describe('the application', () => {
  it('hears of edits, but not of saves', async () => {
    const onChange = vi.fn(({ cause, paths }) => [cause, paths]);
    const { doc } = mountEditor(GARDEN, { onChange });
    await cell('Long Border').dblClick();
    await press('x{Enter}');
    doc.markSaved();
    expect(onChange.mock.results.map(({ value }) => value)).toEqual([['edit', [['name']]]]);
  });

  it('can forbid editing, while its own edits still show', async () => {
    const { doc } = mountEditor('#(a)', { readOnly: true });
    await cell('a').dblClick();
    await expect.element(page.getByRole('dialog').getByRole('group', { name: 'Value' })).toHaveTextContent('a');
    await press('{Escape}{F2}{Delete}{Insert}');
    for (const key of 'dxv') await chord('Control', key);
    expect(doc.canUndo).toBe(false);
    doc.insert([0], 'b');
    await expectColumn(1, ['b', 'a']);
    await chord('Control', 'z');
    expect(textOf(doc)).toBe('#(b a)');
  });

  it('sees on screen what a fresh model reads, after any edits from code', async () => {
    let seed = 6;
    const anyOf = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
    const values = ['x', null, [], ['y', ['z']], { k: { l: 'm' } }];
    const shown = (model, parent = null) =>
      Array.from(model.getChildren(parent)).flatMap((item) => [item, ...shown(model, item)]);
    const { doc } = mountEditor('#([r] #(a b) *[r] @(c d))', { style: { width: 900, height: 3000 } });
    const model = new WexprTreeModel(doc);
    await pick(cell('1'));
    for (let step = 0; step < 40; step++) {
      const kind = anyOf(['set', 'insert', 'insert', 'remove', 'move', 'undo']);
      const [from, to] = [0, 1].map(() => model.getPath(anyOf(shown(model))));
      try {
        if (kind === 'move') doc.move(from, to);
        else doc[kind](from, anyOf(values));
      } catch (error) {
        expect(error.name).toBe('WexprError');
      }
      await chord('Alt', 'Shift', '{ArrowDown}');
      await frames();
      const fresh = new WexprTreeModel(WexprDocument.open(doc.save()));
      await expectColumn(
        0,
        shown(fresh).map((item) => fresh.getValue(item, 0) || 'Document'),
      );
      shown(fresh).forEach((item, row) => expect(column(1)[row]).toContain(fresh.getValue(item, 1) ?? 'null'));
    }
  });
});
