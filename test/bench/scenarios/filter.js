import { makeRows } from '../data/rows.js';
import { checkEqual } from '../page/check-equal.js';
import { measureChange } from '../page/measure.js';
import { mountAndShow, showsRows } from '../page/screen.js';
import { atMost, noLongTask, ratio, scales } from './targets.js';

const FIRST_DAY = Date.UTC(2000, 0, 1);
const HOUR = 3_600_000;

async function measureFilter(grid, rows, test, act) {
  const matches = rows.filter(test);
  const figures = await measureChange(grid, act, showsRows(matches));
  checkEqual('the number of rows', grid.rowCount(), matches.length);
  return figures;
}

const hasText = (text) => (row) => [row.name.toLowerCase(), row.kind, row.unit].some((cell) => cell.includes(text));

export const filter = {
  name: 'filter',
  peers: ['plain'],
  targets: [
    ratio('Filter text, with a date column', 'filter.time', 1),
    atMost('The next letter, over the first filter', 'next.timesFirst', 0.3),
    noLongTask('Filter text', 'filter'),
    ...scales('Filter text', 'filter'),
  ],
  async run(adapter, count) {
    const rows = makeRows(count).map((row) => ({ ...row, made: new Date(FIRST_DAY + (row.id % 200_000) * HOUR) }));
    Object.assign(rows[0], { name: 'hinge', kind: 'pin' });
    const grid = await mountAndShow(adapter, rows, { dated: true });
    // About one row in seven has the first text, in its kind or by chance in its name. The first row is among those
    // by its name alone, so that the next letter changes what is in sight.
    const [first, next] = [
      await measureFilter(grid, rows, hasText('ge'), () => grid.filter('ge')),
      await measureFilter(grid, rows, hasText('gea'), () => grid.filter('gea')),
    ];
    return { filter: first, next: { ...next, timesFirst: next.time / first.time } };
  },
};

function columnFilterScenario(name, label, field, columnFilter, test) {
  return {
    name,
    peers: ['plain'],
    targets: [ratio(label, 'filter.time', 1), ...scales(label, 'filter')],
    async run(adapter, count) {
      const rows = makeRows(count);
      const grid = await mountAndShow(adapter, rows, { features: 'filters' });
      return { filter: await measureFilter(grid, rows, test, () => grid.filterColumn(field, columnFilter, test)) };
    },
  };
}

const KINDS = new Set(['gear', 'pin']);

export const columnFilters = [
  columnFilterScenario(
    'filter-number',
    'A number filter',
    'qty',
    { op: 'between', from: 100, to: 299 },
    ({ qty }) => qty >= 100 && qty <= 299,
  ),
  columnFilterScenario('filter-set', 'A value-set filter', 'kind', { op: 'in', values: [...KINDS] }, ({ kind }) =>
    KINDS.has(kind),
  ),
];
