import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { dateFormat, numberFormat } from '../../../src/features/xlsx/format-codes.js';
import {
  ArrayModel,
  ChoiceByIndexRenderer,
  exportXlsx,
  grouping,
  rowCheckboxes,
  totals,
  VirtualListModel,
} from '../../../src/index.js';
import { startEngine } from '../engine/harness.js';

function start(rows, fields, { getChildren, ...options } = {}) {
  const model = new ArrayModel(
    rows,
    fields.map(({ field, type }) => ({ field, type })),
    { getChildren },
  );
  const columns = fields.map(({ field, ...rest }, modelColumn) => ({
    id: field,
    title: field,
    modelColumn,
    ...rest,
  }));
  return startEngine(model, { columns, ...options });
}

async function open(workbook) {
  const bytes = Buffer.from(await (await workbook).arrayBuffer());
  const file = (name) => strFromU8(unzipSync(bytes)[`xl/${name}.xml`]);
  return { rows: await readSheet(bytes, { trim: false }), sheet: file('worksheets/sheet1'), file };
}

async function exported(values, column = {}) {
  const { view } = start(
    values.map((value) => ({ value })),
    [{ field: 'value', ...column }],
  );
  const opened = await open(exportXlsx(view, { header: false }));
  return { ...opened, values: opened.rows.map(([value]) => value) };
}

class Numbers extends VirtualListModel {
  getColumnCount = () => 1;
  getColumnType = () => 'long';
  getValueByRow = (row) => row;
}

test('writes the rows and columns of the view, typed, with its layout', async () => {
  const rows = [
    { name: 'b', size: 2, done: true, note: 'x', children: [{ name: 'c', size: null, done: false }] },
    { name: 'a', size: 0.5, done: false },
  ];
  const { view } = start(
    rows,
    [
      { field: 'name', pinned: 'start', width: 210 },
      { field: 'note', hidden: true },
      { field: 'size', format: { style: 'currency', currency: 'USD' } },
      { field: 'done' },
    ],
    { getChildren: (row) => row.children, locale: 'en-US', features: [rowCheckboxes()] },
  );
  view.expand(rows[0]);
  void view.sortBy([{ column: 2, ascending: true }]);
  const { rows: read, sheet, file } = await open(exportXlsx(view, { sheetName: `'a/b:<${'c'.repeat(40)}` }));
  expect(read).toEqual([
    ['name', 'size', 'done'],
    ['b', 2, true],
    ['c', null, false],
    ['a', 0.5, false],
  ]);
  for (const part of [
    'xSplit="1" ySplit="1"',
    '<row r="3" outlineLevel="1"',
    'summaryBelow="0"',
    'max="1" width="30"',
  ]) {
    expect(sheet).toContain(part);
  }
  expect(file('styles')).toContain('formatCode="&quot;$&quot;#,##0.00"');
  expect(file('workbook')).toContain(`name="a b &lt;${'c'.repeat(25)}"`);

  view.select(rows[0]);
  view.collapse(rows[0]);
  const options = { columns: ['note', 'name'], selectedOnly: true };
  expect((await open(exportXlsx(view, options))).rows).toEqual([
    ['note', 'name'],
    ['x', 'b'],
    [null, 'c'],
  ]);
  expect(await view.exportCsv(options)).toBe('note,name\r\nx,b\r\n,c\r\n');
  await expect(exportXlsx(view, { columns: ['nope'] })).rejects.toThrow(/"nope"/);
  await expect(view.exportCsv({ columns: ['nope'] })).rejects.toThrow(/"nope"/);
});

test('groups and totals keep their aggregates as numbers', async () => {
  const rows = [
    ['x', 'a', 1],
    ['y', 'a', 2],
    ['z', 'b', 4],
  ].map(([name, kind, size]) => ({ name, kind, size }));
  const fields = [{ field: 'name' }, { field: 'kind' }, { field: 'size', aggregate: 'sum' }];
  const { view } = start(rows, fields, { features: [grouping({ by: ['kind'] }), totals()] });
  await view.expandChildren(null);
  const { rows: read, sheet } = await open(exportXlsx(view, { columns: ['name', 'size'] }));
  expect(read.join(' ')).toBe('name,size a,3 x,1 y,2 b,4 z,4 Total,7');
  expect([read.at(-1)[1], sheet.match(/outlineLevel="1"/g).length]).toEqual([7, 3]);
});

test('groups and totals keep their labels and numbers in any choice of columns', async () => {
  const rows = [true, false].map((done) => ({ name: 'x', kind: 'a', done }));
  const fields = [{ field: 'name' }, { field: 'done', aggregate: 'mean' }, { field: 'kind' }];
  const { view } = start(rows, fields, { features: [grouping({ by: ['kind'] }), totals()] });
  const { rows: read, file } = await open(exportXlsx(view, { columns: ['done', 'kind'], header: false }));
  expect(read).toEqual([
    [0.5, 'a'],
    [0.5, 'Total'],
  ]);
  expect(file('styles')).toContain('formatCode="#,##0.0##"');
  await view.feature(totals).setAggregate('name', 'count');
  expect((await open(exportXlsx(view, { header: false }))).rows).toEqual([
    [2, 0.5, 'a'],
    [2, 0.5, 'Total'],
  ]);
});

test('booleans, lines of text and long numbers are shown whole', async () => {
  expect((await exported([true])).file('styles')).toContain('formatCode="&quot;TRUE&quot;;');
  const { file, sheet } = await exported(['two\nlines']);
  expect(file('styles')).toContain('wrapText="1"');
  expect(sheet).toContain('<row r="1" ht="30">');
  expect((await exported(['one line'])).file('styles')).not.toContain('wrapText');
  expect((await exported([12345678901234567891n], { width: 40 })).sheet).toContain('width="22"');
});

test('text stays text', async () => {
  const texts = ['=1+1', '@a', '007', ' <a> & "b" ', 'two\r\nlines', '😀'];
  const { values, sheet, file } = await exported([...texts, 'a\0\x1b\ud800\uffff', '_x0041_']);
  expect(values.slice(0, -2)).toEqual(texts);
  expect(sheet).toContain('>a_x0000__x001B__xD800__xFFFF_<');
  expect(sheet).toContain('>_x005F_x0041_<');
  expect(file('styles')).toContain('quotePrefix');
});

test('a number that Excel would change, or that stands for a word, is text', async () => {
  expect((await exported([0, -1.5, 1e21, 1234567890123456, NaN, Infinity])).values).toEqual([
    0,
    -1.5,
    1e21,
    '1234567890123456',
    'NaN',
    'Infinity',
  ]);
  expect((await exported([5n, 2n ** 63n - 1n])).values).toEqual([5, '9223372036854775807']);
  const decimals = await exported(['12.50', '0.1234567890123456789', 'n/a'], { format: { minimumFractionDigits: 2 } });
  expect(decimals.values).toEqual([12.5, '0.1234567890123456789', 'n/a']);
  expect((await exported([1], { renderer: new ChoiceByIndexRenderer({ choices: ['low', 'high'] }) })).values).toEqual([
    'high',
  ]);
});

test("dates are what the column's clocks read", async () => {
  const format = { dateStyle: 'medium', timeZone: 'Asia/Kolkata' };
  const zoned = await exported([new Date('2030-12-31T20:00Z'), new Date('1900-02-01T00:00Z')], { format });
  expect(zoned.values).toEqual([new Date('2031-01-01T01:30Z'), '1900-02-01 05:21:10']);
  const days = await exported(['2030-03-01'], { type: 'date', format: { timeZone: 'America/Los_Angeles' } });
  expect(days.values).toEqual([new Date('2030-03-01')]);
  expect((await exported([new Date(1901, 5, 2, 12)])).values).toEqual([new Date('1901-06-02T12:00Z')]);
});

test.each([
  ['de-DE', { style: 'currency', currency: 'EUR' }, 1, '#,##0.00 "€"'],
  ['en-US', { style: 'currency', currency: 'JPY', currencySign: 'accounting' }, 1, '"¥"#,##0;("¥"#,##0);"¥"#,##0'],
  ['en-US', { style: 'percent', maximumFractionDigits: 1 }, 0.125, '#,##0.#%'],
  ['en-US', { style: 'percent', maximumFractionDigits: 1 }, 0.07, '#,##0%'],
  ['en-US', { style: 'unit', unit: 'percent', useGrouping: false }, 7, '0"%"'],
  ['en-US', { notation: 'scientific', maximumFractionDigits: 2 }, 7, '0.00E+0'],
])('a number in %s with %o', (locale, intlOptions, value, code) => {
  expect(numberFormat({ locale, intlOptions })(value)).toBe(code);
});

test.each([
  ['en-US', { dateStyle: 'medium', timeStyle: 'short' }, 'mmm d", "yyyy", "h:mm AM/PM'],
  ['de-DE', { dateStyle: 'full' }, 'dddd", "d". "mmmm yyyy'],
  ['en-GB', undefined, 'dd"/"mm"/"yyyy'],
])('a date in %s with %o', (locale, intlOptions, code) => {
  expect(dateFormat({ locale, intlOptions })(1)).toBe(code);
});

describe('size', () => {
  test("says which of Excel's limits is passed, and stops outlines at seven levels", async () => {
    await expect(exportXlsx(startEngine(new Numbers(1_048_576)).view)).rejects.toThrow(/1048576 rows.*not 1048577/);
    await expect(exported(['', 'x'.repeat(32_768)])).rejects.toThrow(/32767 characters, but A2 in “value”/);
    const chain = (depth) => [{ name: 'n', children: depth > 0 ? chain(depth - 1) : undefined }];
    const { view } = start(chain(9), [{ field: 'name' }], { getChildren: (row) => row.children });
    await view.expandChildren(null);
    expect((await open(exportXlsx(view))).sheet.match(/(?<=outlineLevel=")\d/g).join('')).toBe('123456777');
  });

  test('reports progress, can be cancelled, and starts again if rows move', async () => {
    const model = new Numbers(5000);
    const { view } = startEngine(model);
    const fractions = [];
    const onProgress = (fraction) => fractions.push(fraction) === 1 && model.rowDeleted(0);
    const { rows } = await open(exportXlsx(view, { onProgress }));
    expect([rows.length, rows.at(-1), fractions.length > 3, fractions.at(-1)]).toEqual([5000, [4998], true, 1]);

    const controller = new AbortController();
    const cancelled = exportXlsx(view, { signal: controller.signal, onProgress: () => controller.abort() });
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    model.isRowLoaded = (row) => row < 10;
    await expect(exportXlsx(view)).rejects.toThrow(/Row 11 is not loaded/);
  });
});
