import fc from 'fast-check';
import { expect, test } from 'vitest';
import { node, TreeModel } from '../../support/tree-model.js';
import { startEngine } from './harness.js';

const lineage = (item) => (item ? [item, ...lineage(item.parent)] : []);

/** The obvious view: sets of items, and rows worked out from nothing whenever they are asked for. */
class NaiveView {
  expanded = new Set();
  selected = new Set();
  current = null;
  sort = [];
  matches = null;
  /** The rows that the filter has found on the way to a match, and those of them that it had to open. */
  passed = new Set();
  opened = new Set();
  /** Moved under this filter. The manual does not say what is open beneath a moved row. */
  moved = new Set();

  constructor(model) {
    this.model = model;
  }

  children(parent) {
    const isKept = (item) => !this.matches || [...lineage(item), ...this.model.all(item)].some(this.matches);
    const compare = (a, b) =>
      this.sort.reduce((verdict, key) => verdict || this.model.compare(a, b, key.column, key.ascending), 0);
    return (this.model.listOf(parent) ?? []).filter(isKept).sort(compare);
  }

  rows(parent = null) {
    return this.children(parent).flatMap((item) => [item, ...(this.expanded.has(item) ? this.rows(item) : [])]);
  }

  /** What the last filter opened closes again, except round the cursor. */
  setFilter(matches, cursor) {
    for (const item of this.opened) if (!lineage(cursor?.parent).includes(item)) this.expanded.delete(item);
    Object.assign(this, { matches, passed: new Set(), opened: new Set(), moved: new Set() });
  }

  /** A row that is shown only for the sake of a match beneath it opens, but only once, so that the user can close it. */
  openTowardsMatches(parent = null) {
    for (const item of this.matches ? this.children(parent) : []) {
      if (!lineage(item).some(this.matches) && !this.passed.has(item) && !this.moved.has(item)) {
        this.passed.add(item);
        if (!this.expanded.has(item)) this.opened.add(item);
        this.expanded.add(item);
      }
      if (this.expanded.has(item)) this.openTowardsMatches(item);
    }
  }

  dropHidden() {
    const shown = new Set(this.rows());
    this.selected = new Set([...this.selected].filter((item) => shown.has(item)));
    if (!shown.has(this.current)) this.current = null;
  }
}

const tree = fc.letrec((tie) => ({
  item: fc.record({
    name: fc.constantFrom(...'abcde'),
    size: fc.nat(5),
    children: fc.option(tie('items'), { freq: 2, maxDepth: 3, depthIdentifier: 'tree' }),
  }),
  items: fc.array(tie('item'), { maxLength: 5, depthIdentifier: 'tree' }),
}));
const build = ({ name, size, children }) => node(name, size, children?.map(build));
const pick = fc.nat(1000);
const step = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });

const change = fc.oneof(
  step('add', { parent: pick, index: fc.nat(5), newcomer: tree.item }),
  step('delete', { item: pick }),
  step('move', { item: pick, parent: pick, index: fc.nat(5) }),
  step('rename', { item: pick, name: fc.constantFrom(...'abcde') }),
  step('resize', { item: pick, size: fc.nat(5) }),
  step('reverse', { parent: pick, tellsAll: fc.boolean() }),
);
const command = fc.oneof(
  { weight: 4, arbitrary: step('changes', { changes: fc.array(change, { minLength: 1, maxLength: 4 }) }) },
  { weight: 2, arbitrary: step('expand', { row: pick }) },
  step('expandAll', {}),
  { weight: 2, arbitrary: step('collapse', { row: pick }) },
  { weight: 2, arbitrary: step('select', { row: pick }) },
  step('range', { from: pick, to: pick }),
  step('selectAll', {}),
  step('sort', {
    keys: fc.uniqueArray(fc.record({ column: fc.nat(1), ascending: fc.boolean() }), { selector: (key) => key.column }),
  }),
  { weight: 2, arbitrary: step('filter', { name: fc.option(fc.constantFrom(...'abc')) }) },
  step('find', { name: fc.constantFrom(...'abc'), backwards: fc.boolean() }),
);

const among = (list, number) => list[number % list.length];

function applyChange(model, change) {
  const item = among(model.all(), change.item);
  const parent = among([null, ...model.all().filter((other) => other.children)], change.parent);
  if (change.kind === 'add') model.add(parent, build(change.newcomer), change.index);
  if (change.kind === 'reverse') {
    model.listOf(parent).reverse();
    if (change.tellsAll) model.resort();
    else model.childrenChanged(parent);
  }
  if (!item) return;
  if (change.kind === 'delete') model.delete(item);
  if (change.kind === 'rename') model.changeValue(change.name, item, 0);
  if (change.kind === 'resize') model.changeValue(change.size, item, 1);
  if (change.kind === 'move' && parent !== item && !model.all(item).includes(parent)) {
    model.move(item, parent, change.index);
    return [item, ...model.all(item)];
  }
}

async function apply(command, model, naive, { engine, view }) {
  const rows = naive.rows();
  const item = among(rows, command.row);
  /** Where the engine is free to choose, the reference takes its word. */
  const free = new Set(naive.moved);

  if (command.kind === 'changes') {
    const moved = command.changes.flatMap((change) => applyChange(model, change) ?? []);
    for (const other of [...moved, ...model.all().filter((other) => other.children?.length === 0)]) free.add(other);
    for (const other of naive.matches ? moved : []) naive.moved.add(other);
    for (const other of moved) if (!view.getSelections().includes(other)) naive.selected.delete(other);
    if (moved.includes(naive.current)) naive.current = null;
  } else if (command.kind === 'sort') {
    await view.sortBy((naive.sort = command.keys));
  } else if (command.kind === 'filter') {
    const matches = command.name && ((other) => other.name === command.name);
    naive.setFilter(matches, view.getCurrentItem());
    await view.filterBy(matches);
    for (const other of naive.matches ? free : []) naive.moved.add(other);
    naive.selected = new Set([...naive.selected].filter((other) => view.isSelected(other)));
    naive.current = null;
  } else if (command.kind === 'expandAll') {
    await view.expandChildren(null);
    const open = (parent) =>
      naive.children(parent).forEach((child) => child.children && (naive.expanded.add(child), open(child)));
    open(null);
  } else if (command.kind === 'selectAll') {
    view.selectAll();
    naive.selected = new Set(rows);
  } else if (command.kind === 'find') {
    const everything = (parent) => naive.children(parent).flatMap((child) => [child, ...everything(child)]);
    const order = command.backwards ? everything(null).reverse() : everything(null);
    const start = order.indexOf(view.getCurrentItem()) + 1;
    const expected =
      [...order.slice(start), ...order.slice(0, start)].find((other) => other.name === command.name) ?? null;
    expect(await view.find((other) => other.name === command.name, command)).toBe(expected);
    for (let above = expected?.parent; above; above = above.parent) naive.expanded.add(above);
    if (expected) naive.selected = new Set([(naive.current = expected)]);
  } else if (command.kind === 'range' && rows.length > 0) {
    const ends = [command.from % rows.length, command.to % rows.length];
    engine.cursor.moveTo(engine.tree.addressAt(ends[0]), 'only', 'user');
    engine.cursor.moveTo(engine.tree.addressAt(ends[1]), 'extend', 'user');
    naive.selected = new Set(rows.slice(Math.min(...ends), Math.max(...ends) + 1));
    naive.current = rows[ends[1]];
  } else if (command.kind === 'select' && item) {
    view.select(item);
    naive.selected.add((naive.current = item));
  } else if (command.kind === 'expand' && item?.children) {
    view.expand(item);
    naive.expanded.add(item);
  } else if (command.kind === 'collapse' && item) {
    view.collapse(item);
    naive.expanded.delete(item);
  }
  engine.call(() => undefined);
  await engine.sorter.finished();
  for (const other of free) naive.expanded[engine.tree.branchOf(other)?.expanded ? 'add' : 'delete'](other);
  naive.openTowardsMatches();
  naive.dropHidden();
}

test('rows, selection and cursor match a naive view through random changes and commands', async () => {
  const property = fc.asyncProperty(
    tree.items,
    fc.array(command, { maxLength: 30, size: 'max' }),
    async (top, commands) => {
      const model = new TreeModel(top.map(build));
      const naive = new NaiveView(model);
      const real = startEngine(model);
      const ids = new Map();
      const named = (items) => items.map((item) => `${item.name}${ids.get(item) ?? ids.set(item, ids.size).get(item)}`);
      for (const command of commands) {
        await apply(command, model, naive, real);
        const rows = naive.rows();
        expect(named(real.rows())).toEqual(named(rows));
        expect(named(real.view.getSelections())).toEqual(named(rows.filter((item) => naive.selected.has(item))));
        expect(rows.map((item) => real.view.getRowOfItem(item))).toEqual(rows.map((_, row) => row));
        expect([null, ...rows]).toContain(real.view.getCurrentItem());
        if (naive.current) expect(real.view.getCurrentItem()).toBe(naive.current);
        for (const { item, row, cells, selected } of real.frame().rows) {
          expect([item, cells.map((cell) => cell.value), selected]).toEqual([
            rows[row],
            [item.name, item.size],
            naive.selected.has(item),
          ]);
        }
        expect(real.frame().status.warning).toBeNull();
      }
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 400) });
}, 600_000);
