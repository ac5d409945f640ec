import { byPrice, firstInOrder } from '../data/order.js';
import { checkRecords, makeRecords } from '../data/records.js';
import { paintedRight } from '../page/frames.js';
import { measure } from '../page/measure.js';
import { atMost, scales, withinFrame } from './targets.js';

const LONG_EDITS = { order: 'Editor: apply an order', remove: 'Editor: delete all', undo: 'Editor: undo that' };
const INSERT = 'Editor: insert into a sorted table';

function click(element) {
  const { x, y } = element.getBoundingClientRect();
  const init = { clientX: x + 20, clientY: y + 10, bubbles: true, cancelable: true, isPrimary: true, detail: 1 };
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
    element.dispatchEvent(new PointerEvent(type, init));
  }
}

export const editor = {
  name: 'editor',
  peers: [],
  format: { wexview: 'editor' },
  targets: [
    withinFrame(INSERT, 'insert'),
    ...Object.entries(LONG_EDITS).flatMap(([step, label]) => [
      atMost(`${label}: longest task`, `${step}.longestTask`, 100),
      ...scales(label, step),
    ]),
  ],
  async run(adapter, count) {
    const records = makeRecords(count);
    const [cheapest] = firstInOrder(records, byPrice, 1);
    const table = adapter.mountEditor(records);
    const until = (what, test) => paintedRight(() => !test() && `no ${what}`);
    const untilRows = (rows) => until(`${rows} rows`, () => table.shownCount() === rows && !table.isBusy());
    const untilCheapestFirst = (index) =>
      until('cheapest first', () => {
        const cells = table.firstCells();
        return cells[0] === String(index) && cells.includes(cheapest.name) && !table.isBusy();
      });
    const step = async (act, settle) => (await measure(() => (act(), settle()))).figures;

    await until('toolbar', () => table.button('Table'));
    click(table.button('Table'));
    await until('table', () => table.header('price'));
    click(table.header('price'));
    await untilCheapestFirst(cheapest.id);
    table.press('Home');
    await untilRows(count);

    const insert = await step(
      () => table.press('Enter', { ctrlKey: true }),
      () => untilRows(count + 1),
    );
    click(table.button('Undo'));
    await untilRows(count);
    table.press('Home', { ctrlKey: true });
    await untilCheapestFirst(cheapest.id);

    const order = await step(
      () => click(table.button('Apply order')),
      () => untilCheapestFirst(0),
    );
    table.press('a', { ctrlKey: true });
    await untilRows(count);
    const remove = await step(
      () => table.press('Delete'),
      () => untilRows(0),
    );
    const undo = await step(
      () => click(table.button('Undo')),
      () => untilRows(count),
    );
    checkRecords(table, records.toSorted(byPrice));
    return { insert, order, remove, undo };
  },
};
