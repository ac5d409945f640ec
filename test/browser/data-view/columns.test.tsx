import { describe, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { ArrayModel } from 'wexview';
import { numbered, pantry } from '../../support/tree-model.js';
import { nameAndSize } from '../support/columns.js';
import {
  boxOf,
  cell,
  drag,
  expanderOf,
  frames,
  header,
  mountDataView,
  pointIn,
  recorder,
  scrollEnd,
  texts,
  wheel,
} from '../support/page.js';

const keys = userEvent.keyboard;
const titles = () =>
  page
    .getByRole('columnheader')
    .elements()
    .map((element) => element.textContent);
const widthOf = (title) => header(title).element().offsetWidth;
const resizerOf = (title) => header(title).element().querySelector('.wxv-resizer');

async function dragEdge(title, distance) {
  const [x, y] = pointIn(resizerOf(title));
  await drag([x, y], [x + distance, y]);
}

function wide(count) {
  const fields = Array.from({ length: count }, (_, column) => ({ get: (row) => `${row.id}:${column}` }));
  const pinOf = (column) => (column === 0 ? 'start' : column === count - 1 ? 'end' : null);
  return {
    model: new ArrayModel([{ id: 'a' }, { id: 'b' }], fields),
    columns: fields.map((_, modelColumn) => ({
      title: `C${modelColumn}`,
      modelColumn,
      width: 100,
      pinned: pinOf(modelColumn),
    })),
  };
}

test('a header click cycles the sort, Shift adds a key, and the result is announced', async () => {
  const rows = [
    { a: null, b: 1 },
    { a: 2, b: 3 },
    { a: 1, b: 2 },
    { a: 2, b: 0 },
  ];
  const { handlers, take } = recorder(
    ['onColumnHeaderClick', 'onColumnSorted'],
    ({ column, sort }) => `${column} ${sort?.length ?? ''}`,
  );
  mountDataView({ model: new ArrayModel(rows, ['a', 'b']), columns: nameAndSize(), ...handlers });
  const orders = [];
  for (let click = 0; click < 4; click++) {
    await header('Name').click();
    orders.push(texts(1).join(''));
  }
  await header('Size').click({ modifiers: ['Shift'] });
  expect([...orders, texts(1).join('')]).toEqual(['2301', '3021', '1320', '2301', '2031']);
  expect(take().slice(-2)).toEqual(['ColumnHeaderClick 1', 'ColumnSorted 1 2']);
  await expect.element(page.getByText('Sorted by Name, ascending, then Size, ascending')).toBeInTheDocument();
});

test('vetoes stop a sort and a resize', async () => {
  const veto = (event) => event.veto();
  const { view } = mountDataView({
    model: pantry(),
    columns: nameAndSize(),
    onColumnHeaderClick: veto,
    onColumnResizeStart: veto,
  });
  await header('Name').click();
  await dragEdge('Name', 50);
  expect([view.getSortingColumns(), widthOf('Name')]).toEqual([[], 200]);
});

test('a drag resizes without sorting, outlasts inline columns, and gives way to a new width prop', async () => {
  const { handlers, take } = recorder(['onColumnResizeStart', 'onColumnResized'], ({ width }) => width ?? '');
  const { view, rerender } = mountDataView({ model: pantry(), columns: nameAndSize(), ...handlers });
  await dragEdge('Name', 60);
  rerender({ columns: nameAndSize() });
  expect([widthOf('Name'), boxOf(cell('salt')).width, view.getSortingColumns()]).toEqual([260, 260, []]);
  expect(take()).toEqual(['ColumnResizeStart', 'ColumnResized 260']);
  rerender({ columns: nameAndSize({ width: 120 }) });
  expect(widthOf('Name')).toBe(120);
});

test("a double click on the edge, or width 'auto', fits the content, rows out of sight included", async () => {
  const model = numbered(300);
  model.top[250].name = 'a name that is far longer than any other in the list';
  const { view } = mountDataView({ model, columns: nameAndSize({}, { width: 'auto' }) });
  expect(view.getColumnWidth(1)).toBeLessThan(80);
  await userEvent.dblClick(resizerOf('Name'));
  view.ensureVisible(model.top[250]);
  await frames();
  const label = page.getByText(/far longer/).element();
  expect(label.scrollWidth).toBeLessThanOrEqual(label.clientWidth);
  expect(widthOf('Name') - label.clientWidth).toBeLessThan(40);
});

test("hundreds of 'auto' columns are each fitted, from a few screenfuls of rows", async () => {
  const reads = new Set();
  const fields = Array.from({ length: 200 }, (_, column) => ({
    get: ({ row }) => (reads.add(row), 'w'.repeat(column === 199 ? 30 : 3)),
  }));
  const model = new ArrayModel(
    Array.from({ length: 5000 }, (_, row) => ({ row })),
    fields,
  );
  const { view } = mountDataView({
    model,
    columns: fields.map((_, modelColumn) => ({ title: 'C', modelColumn, width: 'auto' })),
  });
  await expect.poll(() => view.getColumnWidth(199)).toBeGreaterThan(4 * view.getColumnWidth(198));
  expect(reads.size).toBeLessThan(100);
});

test('columns are reordered by drag and by keys, and resized by keys', async () => {
  const { handlers, take } = recorder(['onColumnReordered'], ({ column, position }) => `${column} to ${position}`);
  const { view, scroller } = mountDataView({
    model: pantry(),
    columns: nameAndSize({ reorderable: true }),
    ...handlers,
  });
  await drag(pointIn(header('Name')), pointIn(header('Size')));
  expect([titles(), texts()[0], view.getSortingColumns()]).toEqual([['Size', 'Name'], '30', []]);
  scroller.focus();
  await keys('{ArrowRight>3/}{ArrowUp}{End}{Control>}{ArrowLeft}{/Control}{Shift>}{ArrowRight}{/Shift}');
  expect([titles(), widthOf('Name'), take()]).toEqual([
    ['Name', 'Size'],
    210,
    ['ColumnReordered 0 to 1', 'ColumnReordered 0 to 0'],
  ]);
});

test('spare room goes by flex, in whole pixels at a fractional width, and a hidden column leaves', async () => {
  const style = { width: 602.6, height: 200 };
  const { view, scroller } = mountDataView({ model: pantry(), columns: nameAndSize({ flex: 2 }, { flex: 1 }), style });
  expect(widthOf('Name') + widthOf('Size')).toBe(scroller.clientWidth);
  expect(Math.round((widthOf('Name') - 200) / (widthOf('Size') - 100))).toBe(2);
  view.setColumnHidden(0, true);
  await frames();
  expect([titles(), scroller.ariaColCount, scroller.scrollWidth - scroller.clientWidth]).toEqual([['Size'], '1', 0]);
});

describe.each(['ltr', 'rtl'])('in %s text', (dir) => {
  const sign = dir === 'rtl' ? -1 : 1;
  const inDirection = (grid) => <div dir={dir}>{grid}</div>;
  const startOf = (target, scroller) =>
    Math.round(dir === 'rtl' ? boxOf(scroller).right - boxOf(target).right : boxOf(target).left - boxOf(scroller).left);

  test('hundreds of columns are windowed, and pinned ones stay at their edges', async () => {
    const { scroller } = mountDataView(wide(500), inDirection);
    await wheel(scroller, sign * 20_050, 0);
    expect(titles().length).toBeLessThan(14);
    expect(
      [header('C0'), cell('a:0'), header('C202'), cell('b:202'), cell('a:499')].map((target) =>
        startOf(target, scroller),
      ),
    ).toEqual([0, 0, 150, 150, 498]);
    await expect.element(cell('b:202')).toHaveAttribute('aria-colindex', '203');
    await cell('b:202').click();
    await keys(dir === 'rtl' ? '{ArrowRight}' : '{ArrowLeft}');
    await scrollEnd(scroller);
    expect([startOf(cell('b:201'), scroller), scroller.scrollLeft]).toEqual([100, sign * 20_000]);
  });

  test('resizing, indentation, hit tests and arrows hold under a scaled ancestor', async () => {
    const scaled = (grid) => (
      <div style={{ scale: 0.5, transformOrigin: '300px 0', width: 600 }}>{inDirection(grid)}</div>
    );
    const model = pantry();
    const { view, scroller } = mountDataView({ model, columns: nameAndSize() }, scaled);
    await dragEdge('Name', sign * 30);
    await cell('fruit').click();
    await keys(dir === 'rtl' ? '{ArrowLeft}' : '{ArrowRight}');
    const [clientX, clientY] = pointIn(cell('12'));
    expect([widthOf('Name'), view.hitTest({ clientX, clientY })]).toEqual([
      260,
      { item: model.named('apple'), column: 1 },
    ]);
    expect(startOf(expanderOf('berries'), scroller) - startOf(expanderOf('fruit'), scroller)).toBe(8);
    expect(view.getItemRect(model.named('apple'), 1)).toEqual({ x: 260, y: 86, width: 338, height: 28 });
  });
});
