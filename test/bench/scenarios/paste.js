import { cellsOf, makeRows } from '../data/rows.js';
import { checkEqual } from '../page/check-equal.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRows } from '../page/screen.js';
import { atMost, scales } from './targets.js';

const STEPS = { paste: 'Paste', undo: 'Undo the paste', fill: 'Fill down' };
const FIELDS = ['qty', 'lot'];

export const paste = {
  name: 'paste',
  peers: [],
  targets: Object.entries(STEPS).flatMap(([step, words]) => [
    atMost(`${words}, 100,000 cells in React state: longest task`, `${step}.longestTask`, 100),
    ...scales(words, step),
  ]),
  async run(adapter, count) {
    const rows = makeRows(count);
    const height = count / 10 / FIELDS.length;
    const changed = (valuesOf) => rows.slice(0, height).map((row) => ({ ...row, ...valuesOf(row) }));
    const pasted = changed(({ qty, lot }) => ({ qty: qty + 1, lot: lot + 1 }));
    const filled = changed(() => ({ qty: rows[0].qty, lot: rows[0].lot }));
    const text = pasted.map((row) => FIELDS.map((field) => row[field]).join('\t')).join('\r\n');
    const grid = await mountAndShow(adapter, rows, { inState: true, features: 'editing' });
    const step = async (expected, act) => {
      grid.selectCells(height, FIELDS);
      const figures = await measureChange(
        grid,
        act,
        showsRows(expected, () => true),
      );
      checkEqual('the last changed row', cellsOf(grid.rowAt(height - 1)).join(), cellsOf(expected[height - 1]).join());
      return figures;
    };
    return {
      paste: await step(pasted, () => grid.paste(text)),
      undo: await step(rows, grid.undo),
      fill: await step(filled, grid.fillDown),
    };
  },
};
