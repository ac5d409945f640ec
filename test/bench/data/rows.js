import { NAME_KINDS } from './names.js';
import { createRandom } from './random.js';

export const FIELDS = ['id', 'name', 'price', 'qty', 'kind', 'unit', 'zone', 'lot'];

const KINDS = ['bolt', 'nut', 'gear', 'cam', 'pin', 'clip', 'rod', 'o-ring'];
const UNITS = ['box', 'bag', 'kg', 'pair'];
const ZONES = ['N1', 'N2', 'E1', 'E2', 'S1', 'S2', 'W1', 'W2'];

export const randomPrice = (random) => random.below(1e8) / 100;

/** A stock list. Each row's `id` is its index. */
export function makeRows(count, nameKind = 'random') {
  const random = createRandom(1);
  return Array.from({ length: count }, (_, id) => ({
    id,
    name: NAME_KINDS[nameKind](random),
    price: randomPrice(random),
    qty: random.below(1000),
    kind: random.pick(KINDS),
    unit: random.pick(UNITS),
    zone: random.pick(ZONES),
    lot: random.below(100_000),
  }));
}

/** A row of a virtual list, worked out from its index alone. */
export function computeRow(id) {
  return {
    id,
    name: `Part ${id}`,
    price: (id % 99_991) / 100,
    qty: id % 997,
    kind: KINDS[id % KINDS.length],
    unit: UNITS[id % UNITS.length],
    zone: ZONES[id % ZONES.length],
    lot: id % 89_989,
  };
}

/** What a grid should show for a row. */
export const cellsOf = (row) => FIELDS.map((field) => String(row[field]));
