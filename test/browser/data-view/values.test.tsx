import { render } from '@testing-library/react/pure';
import { createRef, startTransition, useState } from 'react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import {
  cellRanges,
  columnFilters,
  CustomRenderer,
  DataViewCtrl,
  DateRenderer,
  ListStore,
  SpinRenderer,
  TextRenderer,
  useArrayModel,
} from 'wexview';
import { cell, mountList, selectedTexts, texts, typeAhead } from '../support/page.js';

const keys = userEvent.keyboard;
const alert = page.getByRole('alert');
const USD = { style: 'currency', currency: 'USD' };

/** An empty name gives the machine's own back. */
async function travel(locale, timezoneId) {
  for (const [method, parameters] of [
    ['setLocaleOverride', {}],
    ['setTimezoneOverride', { timezoneId: '' }],
    ['setLocaleOverride', locale ? { locale } : {}],
    ['setTimezoneOverride', { timezoneId }],
  ]) {
    await commands.devtools(`Emulation.${method}`, parameters);
  }
}
afterEach(() => travel('', ''));

/** A grid over frozen rows in React state. Every column is editable. */
function mountRows(initial, columns, { props, apply = (set) => set() } = {}) {
  const ref = createRef();
  const state = { rows: initial, onRowsChange: vi.fn() };
  function Grid() {
    const [rows, setRows] = useState(initial);
    Object.assign(state, { rows: rows.map((row) => Object.freeze(row)), setRows });
    const onRowsChange = (next, changes) => (state.onRowsChange(changes), apply(() => setRows(next)));
    const table = useArrayModel(
      rows,
      columns.map((column) => ({ editable: true, ...column })),
      { onRowsChange },
    );
    return <DataViewCtrl ref={ref} {...table} aria-label="Things" style={{ width: 900, height: 200 }} {...props} />;
  }
  const { container } = render(<Grid />);
  const at = (row, column) => container.querySelectorAll('[role=row][aria-selected]')[row].children[column];
  return Object.assign(state, {
    view: ref.current,
    at,
    async type(row, column, text) {
      await userEvent.dblClick(at(row, column));
      await userEvent.fill(container.querySelector('input'), text);
      await keys('{Enter}');
    },
    async paste(row, column, text) {
      await userEvent.click(at(row, column));
      if (text !== undefined) await navigator.clipboard.writeText(text);
      await userEvent.paste();
    },
    async copy(row, column) {
      await userEvent.click(at(row, column));
      await userEvent.copy();
      return (await navigator.clipboard.readText()).split('\t')[column];
    },
  });
}

describe.each([
  ['en-US', 'America/Los_Angeles', '48,250.5', '4/23/2025'],
  ['de-DE', 'Europe/Berlin', '48.250,5 €', '23.04.2025'],
  ['fr-FR', 'Pacific/Auckland', '48\u202f250,5', '23/04/2025'],
  ['ar-EG', 'Asia/Kolkata', '٤٨٬٢٥٠٫٥', '٢٣/٤/٢٠٢٥'],
])('a browser in %s and %s', (locale, zone, number, day) => {
  test('reads its own numbers and dates, and never shifts a day', async () => {
    await travel(locale, zone);
    const utc = new DateRenderer({ locale: 'en-GB', dateFormat: { dateStyle: 'medium', timeZone: 'UTC' } });
    const grid = mountRows(
      [{ n: 1.234, day: '2024-06-15', stamp: '2024-06-15T12:00:00Z', utc: new Date('2024-06-15') }, { n: 0 }],
      [
        { field: 'n' },
        { field: 'day', type: 'date' },
        { field: 'stamp', type: 'date' },
        { field: 'utc', renderer: utc },
      ],
    );
    expect(grid.at(0, 1).textContent).toBe(new Date(2024, 5, 15).toLocaleDateString(locale, { dateStyle: 'medium' }));
    await grid.copy(0, 0);
    await grid.paste(1, 0);
    await expect.poll(() => grid.rows[1].n).toBe(1.234);
    await grid.paste(0, 0, number);
    await grid.paste(0, 1, day);
    await grid.type(0, 2, '2024-06-20');
    expect([grid.at(0, 3).textContent, await grid.copy(0, 3)]).toEqual(['15 Jun 2024', '2024-06-15']);
    await grid.type(0, 3, '2024-06-20');
    const stamp = zone === 'Pacific/Auckland' ? '2024-06-19T12:00:00Z' : '2024-06-20T12:00:00Z';
    expect(grid.rows[0]).toEqual({ n: 48250.5, day: '2025-04-23', stamp, utc: new Date('2024-06-20') });
    expect(await grid.view.exportCsv({ header: false })).toContain(`48250.5,2025-04-23,${stamp},2024-06-20\r\n`);
  });

  test('reads them in ranges too: typed, pasted into blanks, filled and filtered', async () => {
    await travel(locale, zone);
    const grid = mountRows(
      [{ n: 1.234, day: '2024-03-09' }, {}, {}],
      [{ field: 'n' }, { field: 'day', type: 'date' }],
      { props: { features: [cellRanges(), columnFilters()] } },
    );
    await userEvent.click(grid.at(0, 0));
    await keys('{Shift>}{ArrowRight}{/Shift}{Control>}c{/Control}');
    await grid.paste(1, 0);
    await expect.poll(() => grid.rows[1]).toEqual(grid.rows[0]);
    await grid.paste(2, 0, `${number}\t${day}\r\n`);
    await expect.poll(() => grid.rows[2]).toEqual({ n: 48250.5, day: '2025-04-23' });

    await userEvent.click(grid.at(0, 0));
    await commands.devtools('Input.insertText', { text: number });
    await expect.element(page.getByRole('textbox')).toHaveValue(number);
    await keys('{Enter}{ArrowUp}{Shift>}{ArrowRight}{ArrowDown}{/Shift}{Control>}d{/Control}');
    await expect.poll(() => grid.rows[1]).toEqual({ n: 48250.5, day: '2024-03-09' });
    await grid.view.feature(columnFilters).set('day', { op: 'equals', value: '2024-03-09' });
    expect(grid.view.getRowCount()).toBe(2);
  });
});

test('a plain column in a German browser refuses 2.500, but not from an editor of the application’s', async () => {
  await travel('de-DE', 'Europe/Berlin');
  const renderer = new CustomRenderer({
    render: ({ value }) => value,
    renderEditor: ({ draft, setDraft }) => <input value={draft} onChange={(event) => setDraft(event.target.value)} />,
  });
  const grid = mountRows([{ a: 1, b: 1 }], [{ field: 'a' }, { field: 'b', renderer }]);
  await grid.paste(0, 0, '2.500');
  await expect.element(alert).toHaveTextContent('“2.500” can be read in two ways. Enter 2500 or 2,5.');
  await grid.type(0, 1, '2.500');
  expect(grid.rows).toEqual([{ a: 1, b: 2.5 }]);
});

test('a control’s locale holds for showing, editing, stepping, copying and finding', async () => {
  const columns = [
    { field: 'gross', format: USD },
    { field: 'stock', renderer: new SpinRenderer({ step: 0.5 }) },
    { field: 'due', format: { dateStyle: 'medium', timeStyle: 'short', timeZone: 'Asia/Tokyo' } },
    { field: 'city' },
  ];
  const rows = [
    { gross: 1234.567, stock: 2.5, due: new Date('2024-06-15T20:00Z'), city: 'Orléans' },
    { gross: 7, city: 'Łódź' },
  ];
  const grid = mountRows(rows, columns, { props: { locale: 'de-DE' } });
  expect([0, 1, 2].map((column) => grid.at(0, column).textContent)).toEqual([
    '1.234,57\u00a0$',
    '2,5',
    '16.06.2024, 05:00',
  ]);
  expect(await grid.copy(0, 0)).toBe('1234,567');
  for (const text of ['1.234,57 $', '1234,5', '1234.567', '16.06', '2024-06-16', 'ORLEANS']) {
    await grid.view.filterBy(text);
    expect([text, grid.view.getRowCount()]).toEqual([text, 1]);
  }
  await grid.view.filterBy('');

  await grid.type(0, 0, '2.500');
  await userEvent.dblClick(grid.at(0, 1));
  await keys('{ArrowUp}{ArrowUp}{Enter}');
  await userEvent.dblClick(grid.at(0, 2));
  await expect.element(page.getByRole('textbox')).toHaveValue('16.6.2024 05:00');
  await page.getByRole('textbox').fill('23.4.2025 9:30');
  await keys('{Enter}');
  expect(grid.rows[0]).toMatchObject({ gross: 2500, stock: 3.5, due: new Date('2025-04-23T00:30Z') });
});

test('a ListCtrl column over any model has format, parse and validate, and type-ahead goes by look or digits', async () => {
  const model = new ListStore(['number', 'text']);
  for (const row of [
    [5, 'a'],
    [1200, 'b'],
    [30, 'c'],
  ])
    model.appendItem(row);
  const columns = [
    { title: 'Price', format: USD },
    {
      title: 'Code',
      editable: true,
      format: (code) => `#${code}`,
      parse: (text) => text.replace('#', ''),
      validate: (code) => code !== 'x' || 'Taken.',
    },
  ];
  const { view } = mountList({ model, columns, view: 'report', locale: 'en-US' });
  await cell('$5.00').click();
  await typeAhead('120');
  expect(selectedTexts()).toEqual(['$1,200.00']);
  await cell('#a').click();
  await navigator.clipboard.writeText('#x');
  await userEvent.paste();
  await expect.element(alert).toHaveTextContent('Taken.');
  await navigator.clipboard.writeText('#d');
  await userEvent.paste();
  await expect.poll(() => model.getValueByRow(0, 1)).toBe('d');
  expect(view.getItemCount()).toBe(3);
});

test('the date picker refuses a day that does not exist, and clears only when it is emptied', async () => {
  const renderer = new DateRenderer({ nullable: true });
  const grid = mountRows([{ d: new Date(2025, 0, 1) }, { d: null }], [{ field: 'd', renderer }]);
  for (const row of [0, 1]) {
    await userEvent.dblClick(grid.at(row, 0));
    await keys('04312025{Enter}');
    await expect.element(alert).toHaveTextContent('Enter a date');
    await keys('{Escape}');
  }
  expect(grid.onRowsChange).not.toHaveBeenCalled();
  await grid.type(0, 0, '');
  expect(grid.rows[0].d).toBeNull();
});

test('a boolean column of texts and numbers is ticked, filtered and toggled by what they mean', async () => {
  const rows = ['false', 'TRUE', '0', 1].map((done) => ({ done }));
  const grid = mountRows(rows, [{ field: 'done', type: 'boolean' }], { props: { features: [columnFilters()] } });
  const boxes = page.getByRole('checkbox');
  const ticks = () => boxes.elements().map((box) => box.matches(':checked, [aria-checked=true]'));
  expect(ticks()).toEqual([false, true, false, true]);
  await boxes.first().click();
  await expect.poll(() => grid.rows[0].done).toBe(true);
  await grid.view.feature(columnFilters).set('done', { op: 'equals', value: true });
  await expect.poll(ticks).toEqual([true, true, true]);
});

test('editable wakes a renderer that names no mode, and render draws values and buttons', async () => {
  const format = (value) => `${value} kg`;
  const onDelete = vi.fn();
  const grid = mountRows(
    [{ a: 1, b: 2, address: { city: 'Oslo' } }],
    [
      { field: 'a', renderer: new TextRenderer({ format }) },
      { field: 'b', renderer: new TextRenderer({ format, mode: 'inert' }) },
      { field: 'address.city', render: (city) => <b>{city.toUpperCase()}</b> },
      { render: (_, row) => <button onClick={() => onDelete(row)}>Delete</button> },
    ],
  );
  await grid.type(0, 0, '5');
  await grid.type(0, 2, 'Bern');
  expect([grid.view.editItem(grid.rows[0], 1), texts(0), texts(2)]).toEqual([false, ['5 kg'], ['BERN']]);
  await page.getByRole('button', { name: 'Delete' }).click();
  expect(onDelete.mock.calls).toEqual([[{ a: 5, b: 2, address: { city: 'Bern' } }]]);
  expect(await grid.view.exportCsv()).toBe('a,b,address.city\r\n5,2,Bern\r\n');
});

test('in right-to-left text a minus stays before its digits, and columns keep their side', () => {
  const grid = mountRows([{ a: '-42', b: -42 }], [{ field: 'a' }, { field: 'b' }], {
    props: { style: { width: 600, height: 200 } },
  });
  grid.at(0, 0).closest('[role=grid]').parentElement.parentElement.dir = 'rtl';
  const places = [0, 1].map((column) => {
    const box = grid.at(0, column).getBoundingClientRect();
    const [minus, last] = [0, 2].map((offset) => {
      const range = new Range();
      range.setStart(grid.at(0, column).firstChild, offset);
      range.setEnd(grid.at(0, column).firstChild, offset + 1);
      return range.getBoundingClientRect().left;
    });
    return [minus < last, minus < box.left + box.width / 2 ? 'left' : 'right'];
  });
  expect(places).toEqual([
    [true, 'right'],
    [true, 'left'],
  ]);
});

describe('immutable rows', () => {
  const rows = () => [
    { n: 1, m: 1 },
    { n: 2, m: 2 },
  ];
  const columns = [{ field: 'n' }, { field: 'm' }];

  test('a paste is one change, and an untouched edit is none', async () => {
    const grid = mountRows([...rows(), {}], columns);
    await userEvent.click(grid.at(2, 0));
    await keys('{F2}{Enter}');
    await grid.paste(0, 0, '5\t6\n7\t2');
    await expect.poll(() => grid.rows).toStrictEqual([{ n: 5, m: 6 }, { n: 7, m: 2 }, {}]);
    expect(grid.onRowsChange.mock.calls.map(([changes]) => changes.length)).toEqual([3]);
    expect(selectedTexts()).toEqual(['5']);
  });

  test.each([
    ['ignores it', () => undefined, '1'],
    ['applies it in a transition', startTransition, '9'],
    ['applies it later', (set) => void setTimeout(set, 50), '9'],
    ['fails to save it', () => Promise.reject(new Error('Offline')), '1'],
  ])('the view follows an application that %s', async (name, apply, shown) => {
    const grid = mountRows(rows(), columns, { apply });
    await grid.type(0, 0, '9');
    await expect.poll(() => [selectedTexts(), String(grid.rows[0].n)]).toEqual([[shown], shown]);
    if (name.startsWith('fails')) await expect.element(alert).toHaveTextContent('Offline');
  });

  test('a row can be added and edited in one handler', async () => {
    const grid = mountRows(rows(), columns);
    const add = () => {
      const row = { n: 3 };
      grid.setRows((old) => [...old, row]);
      grid.view.editItem(row, 1);
    };
    render(<button onClick={add}>Add</button>);
    await page.getByRole('button', { name: 'Add' }).click();
    await expect.element(page.getByRole('textbox')).toHaveFocus();
    await keys('4{Enter}');
    expect(grid.rows[2]).toEqual({ n: 3, m: 4 });
  });

  test('a set that rejects shows why, and a null row spoils only itself', async () => {
    const grid = mountRows(
      [{ n: 1 }, null],
      [{ field: 'n', set: () => Promise.reject(new Error('Locked by Finance')) }],
    );
    await grid.type(0, 0, '2');
    await expect.element(alert).toHaveTextContent('Locked by Finance');
    await page.getByRole('button', { name: 'Dismiss' }).click();
    await expect.element(page.getByText('Locked by Finance')).not.toBeInTheDocument();
    expect(texts()).toEqual(['1', 'Cannot be shown']);
  });
});
