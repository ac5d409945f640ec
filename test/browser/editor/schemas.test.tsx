import { render } from '@testing-library/react/pure';
import axe from 'axe-core';
import { useState } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { WexprEditor } from 'wexview';
import { WexprDocument, WexprSchema } from 'wexview/wexpr';
import { cell } from '../support/page.js';
import { button, chord, dialog, expectSelected, expectText, mountEditor, pick, press, status } from './support.js';

const RULES = `@(rootType Site $types @(
  Site @(type Map mapProperties @(
    name @(type Value description "What the site is called")
    live @(type Boolean)
    servers @(type Servers optional true)
    log @(type Log optional true description "Where messages go")
  ))
  Servers @(type Array arrayAllElements @(type Server))
  Server @(type Map mapProperties @(port @(type Integer) colour @(type Colour)))
  Colour @(type Value valueRegex "red|green")
  Log @(type Map mapProperties @(level @(type Integer) file @(type Value optional true)))
))`;
const schema = WexprSchema.from(RULES);
const FAULTY = '@(name Home live maybe servers #(@(port 80 colour red) @(port http)))';

const details = () => page.getByRole('group', { name: 'About this entry' });
const badges = () =>
  [...document.querySelectorAll('.wxe-pane:not([hidden]) [role=img]')]
    .filter((badge) => badge.checkVisibility())
    .map((badge) => badge.ariaLabel);

describe('with a schema, the editor', () => {
  it('marks, counts and lists problems, and goes from one to the next', async () => {
    const onProblems = vi.fn();
    const { doc } = mountEditor(FAULTY, { schema, onProblems });
    await expect.element(button('3 problems')).toBeVisible();
    expect(onProblems.mock.lastCall[0].map(({ code, path }) => [code, path])).toEqual([
      ['PatternMismatch', ['live']],
      ['MissingKey', ['servers', 1]],
      ['PatternMismatch', ['servers', 1, 'port']],
    ]);
    await pick(cell('name'));
    await expect.element(details()).toHaveTextContent('name What the site is called');
    await chord('Alt', 'Shift', '{ArrowUp}');
    await expect.poll(badges).toEqual([expect.stringContaining('"maybe"'), '2 problems inside']);
    expect((await axe.run('.wxe')).violations).toEqual([]);

    for (const [at, key] of ['live', '1', 'port', 'live'].entries()) {
      await press('{F8}');
      await expect.poll(status).toContain(`Problem ${(at % 3) + 1} of 3`);
      await expectSelected(expect.stringContaining(key));
    }
    await chord('Shift', '{F8}');
    await expect.element(details()).toHaveTextContent('"http"');
    expect(badges()).not.toContain('2 problems inside');

    await button('3 problems').click();
    await dialog().getByRole('option', { name: /maybe/ }).click();
    await expectSelected('live');
    await chord('Control', 'e');
    await userEvent.selectOptions(page.getByRole('combobox'), 'true');
    await press('{Enter}');
    await expectText(doc, FAULTY.replace('maybe', 'true'));
    await expect.element(button('2 problems')).toBeVisible();
    doc.remove(['servers']);
    await expect.element(page.getByText('No problems')).toBeVisible();
    expect(onProblems.mock.calls.map(([problems]) => problems.length)).toEqual([3, 2, 0]);
  });

  it('offers the missing keys, and creates required entries', async () => {
    const { doc, ref } = mountEditor('@(live true servers #(@(port 80 colour red)))', { schema });
    ref.current.goTo(['live']);
    await expect.element(details()).toHaveTextContent('Document: The key "name" is missing');
    await chord('Control', '{Enter}');
    const offers = () => dialog().getByRole('option').elements();
    await expect
      .poll(() => offers().map((offer) => offer.textContent))
      .toEqual(['name required What the site is called', 'log  Where messages go', 'Another key…']);
    await press('{Escape}');
    expect(doc.modified).toBe(false);

    await chord('Control', '{Enter}');
    await press('{Enter}');
    await expect.element(page.getByRole('textbox')).toHaveFocus();
    await press('Home{Enter}');
    await chord('Control', '{Enter}');
    await press('{Enter}');
    await expectSelected('log');
    ref.current.goTo(['servers', 0]);
    await chord('Control', '{Enter}');
    expect(doc.root.toJS()).toEqual({
      live: 'true',
      name: 'Home',
      log: { level: '0' },
      servers: [
        { port: '80', colour: 'red' },
        { port: '0', colour: 'red' },
      ],
    });
  });

  it('adds the key that is typed, offered or not, and goes to the top level for a key that the root lacks', async () => {
    const { doc, ref } = mountEditor('@(live true servers #(@(port 80 colour red)))', { schema });
    await expect.element(button('1 problem')).toBeVisible();
    ref.current.goTo(['servers', 0, 'port']);
    await press('{F8}');
    await expectSelected('live');
    await chord('Control', '{Enter}');
    await press('backup{Enter}daily{Enter}');
    await chord('Control', '{Enter}');
    await press('lo{ArrowDown}{Enter}');
    await expectSelected('log');
    await chord('Control', '{Enter}');
    await press('name{Enter}Home{Enter}');
    expect(doc.root.toJS()).toMatchObject({ backup: 'daily', log: { level: '0' }, name: 'Home' });
    expect(Object.keys(doc.root.toJS())).toHaveLength(5);
  });

  it('does not pass the quotes of an empty default on to what is typed', async () => {
    const { doc, ref } = mountEditor('@(live true)', { schema });
    await expect.element(button('1 problem')).toBeVisible();
    ref.current.goTo(['live']);
    await chord('Control', '{Enter}');
    await press('{Enter}');
    await expect.element(page.getByRole('textbox')).toHaveFocus();
    await press('Home{Enter}');
    await expectText(doc, '@(live true name Home)');
  });

  it('follows $schema through the resolver, and says why one is not in use', async () => {
    const resolveSchema = vi.fn(async (id) => (id === 'site' ? RULES : undefined));
    const { doc } = mountEditor('@($schema site name Home)', { resolveSchema, location: 'here' });
    await expect.element(button('1 problem')).toBeVisible();
    expect(resolveSchema.mock.calls).toEqual([['site', 'here']]);
    doc.set(['$schema'], 'other');
    await expect.element(details()).toHaveTextContent(/The schema is not in use.*other/);
    expect(button('1 problem').query()).toBe(null);
    doc.undo();
    await expect.element(button('1 problem')).toBeVisible();
  });

  it('saves an invalid document unless the application refuses, judging what would be written', async () => {
    const onSave = vi.fn();
    const canSave = vi.fn((problems) => problems.every(({ code }) => code !== 'Taken') || 'Choose another name.');
    const validate = async (doc) =>
      doc.get(['name']).toJS() === 'Shop' ? [{ code: 'Taken', message: 'That name is taken', path: ['name', 7] }] : [];
    const { doc, ref } = mountEditor(FAULTY, { schema, validate, canSave, onSave });
    ref.current.goTo(['name']);
    await chord('Control', 'e');
    await press('Shop');
    await chord('Control', 's');
    await expect
      .element(page.getByRole('alert'))
      .toHaveTextContent('Could not save garden.wexpr. Choose another name.');
    await expect.element(details()).toHaveTextContent('That name is taken');
    expect(canSave.mock.lastCall[0][0]).toEqual({ code: 'Taken', message: 'That name is taken', path: ['name'] });
    expect([onSave.mock.calls.length, doc.modified]).toEqual([0, true]);

    doc.set(['name'], 'Store');
    await expect.element(page.getByRole('alert')).not.toBeInTheDocument();
    await chord('Control', 's');
    await expect.poll(status).toBe('Saved garden.wexpr');
    expect(await onSave.mock.lastCall[0].text()).toBe(FAULTY.replace('Home', 'Store'));
  });

  it('comes to rest under a host that passes new props for each report, and shows a rule that throws', async () => {
    const doc = WexprDocument.open(FAULTY);
    function Host() {
      const [reports, setReports] = useState(0);
      const validate = () => {
        throw new Error('No network');
      };
      const props = { schema: WexprSchema.from(RULES), validate, onProblems: () => setReports((count) => count + 1) };
      return <WexprEditor document={doc} {...props} fileName={`${reports} reports`} />;
    }
    render(<Host />);
    await expect.element(page.getByText('1 reports')).toBeVisible();
    await button('4 problems').click();
    await expect.element(dialog()).toHaveTextContent('could not check the document: No network');
    await expect.element(page.getByText('1 reports')).toBeVisible();
  });

  it('takes edits while it checks many records, and cuts a long list', async () => {
    const { doc } = mountEditor(`@(name a live true servers #(${'@(port 1 colour red) '.repeat(100_000)}))`, {
      schema,
    });
    await expect.element(page.getByText(/Checking|No problems/)).toBeVisible();
    doc.set(['servers', 7, 'port'], 'x');
    await expect.element(button('1 problem')).toBeVisible();
    doc.set(['servers'], new Array(1500).fill('x'));
    await expect.element(button('Over 1,000 problems')).toBeVisible();
  });
});
