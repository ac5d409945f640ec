import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PagedModel } from 'wexview';
import { serverLinkOf } from '../../../src/model/paging/server-link.js';
import { randomSource, startEngine } from '../engine/harness.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

const FIELDS = ['id', 'kind', 'size', { field: 'stock', type: 'long' }];
const [ID, KIND, SIZE, STOCK] = [0, 1, 2, 3];
const SUPPORTS = { filters: ['kind'], groups: true, aggregates: true };
const record = (id) => ({ id, kind: `k${id % 4}`, size: id % 3, stock: 1 });
const records = (count) => Array.from({ length: count }, (_, id) => record(id));
const sumOf = (rows) => rows.reduce((sum, { stock }) => sum + stock, 0);

/** The records or groups of one list. Groups are ordered by their sum if the request has a sort. */
function listOf(table, { groups = [], path = [], aggregates = [], sort = [] }) {
  const rows = table.filter((row) => path.every((key, level) => row[groups[level].field] === key));
  const field = groups[path.length]?.field;
  if (!field) return rows;
  return [...new Set(rows.map((row) => row[field]))]
    .sort()
    .map((key) => ({ key, members: rows.filter((row) => row[field] === key) }))
    .sort((a, b) => sort.length && sumOf(a.members) - sumOf(b.members))
    .map(({ key, members }) => ({ key, count: members.length, aggregates: aggregates.map(() => sumOf(members)) }));
}

/** A view of a server that answers from an array, a few milliseconds later. */
async function start(table, options = {}, viewOptions = {}) {
  const server = { requests: [], writes: [], delay: () => 5, failure: () => null };
  const later = () => new Promise((resolve) => setTimeout(resolve, server.delay()));
  const model = new PagedModel({
    fields: FIELDS,
    supports: SUPPORTS,
    pageSize: 10,
    getKey: (row) => row.id,
    async fetchRows(request) {
      server.requests.push(request);
      const list = structuredClone(listOf(table, request));
      const totals = { count: table.length, aggregates: request.aggregates?.map(() => sumOf(table)) };
      await later();
      if (server.failure(request)) throw new Error(server.failure(request));
      const page = list.slice(request.start, request.end);
      const content = request.path?.length < request.groups?.length ? { rows: [], groups: page } : { rows: page };
      return request.needsTotal === false ? content : { ...content, total: list.length, totals };
    },
    async writeRows(request) {
      server.writes.push(JSON.parse(JSON.stringify(request.changes)));
      await later();
      const byId = new Map(table.map((row) => [row.id, row]));
      const agrees = ({ key, previous }) =>
        Object.keys(previous).every((name) => byId.get(key)[name] === previous[name]);
      if (!request.changes.every(agrees)) throw new Error('Changed by someone else.');
      const rows = request.changes.map(({ key, values }) => Object.assign(byId.get(key), values));
      for (const row of rows) row.kind = row.kind.trim();
      return { rows: structuredClone(rows) };
    },
    ...options,
  });
  const started = startEngine(model, viewOptions);
  const link = serverLinkOf(model);
  const wait = async () => {
    for (let round = 0; round < 5; round++) {
      started.frame();
      await vi.advanceTimersByTimeAsync(200);
    }
    return started.frame();
  };
  const goTo = (row) => {
    started.engine.viewport.scrollTo({ y: row * 20 });
    return wait();
  };
  const refresh = () => {
    model.refresh();
    return wait();
  };
  const toggle = (row, expanded) =>
    started.engine.run(() => started.engine.expansion.setExpanded(started.engine.tree.addressAt(row), expanded));
  const label = (row) => link.groupAt(row)?.path.join('/') ?? model.getRowData(row)?.id;
  await wait();
  return { ...started, model, link, server, wait, goTo, refresh, toggle, label };
}

describe('requests', () => {
  test('a server that knows only the first release gets just what it got then, and is offered nothing more', async () => {
    const { view, link, server, wait } = await start(records(30), { supports: undefined, writeRows: undefined });
    void view.sortBy([{ column: 1, ascending: true }]);
    await wait();
    const { signal, ...request } = server.requests.at(-1);
    expect([signal.aborted, request]).toEqual([
      false,
      { sort: [{ column: 1, ascending: true }], filter: '', start: 10, end: 20 },
    ]);
    expect(['filters', 'values', 'groups', 'aggregates'].filter((ability) => link.supports(ability))).toEqual([]);
    expect(() => link.setFilters([{ column: KIND, filter: { op: 'blank' } }])).toThrow(
      'do not offer filters for column kind',
    );
  });

  test('filters carry their field and zone, a list is counted once, and values leave out their own filter', async () => {
    const fetchValues = vi.fn(async () => ({ values: [], hasMore: false }));
    const { link, server, goTo } = await start(records(100), { fetchValues });
    const filter = { op: 'in', values: ['k1', null] };
    server.requests.length = 0;
    link.setFilters([{ column: KIND, filter, timeZone: 'Asia/Tokyo' }]);
    const settled = vi.fn();
    void link.settled().then(settled);
    await vi.advanceTimersByTimeAsync(1);
    expect(settled).not.toHaveBeenCalled();
    await goTo(50);
    expect(settled).toHaveBeenCalled();
    expect(server.requests.at(-1).filters).toEqual([{ column: KIND, field: 'kind', filter, timeZone: 'Asia/Tokyo' }]);
    expect(server.requests.filter(({ needsTotal }) => needsTotal !== false)).toHaveLength(1);
    expect([server.requests.at(-1).knownTotal, link.supports('values', KIND), link.supports('values', SIZE)]).toEqual([
      100,
      true,
      false,
    ]);
    await link.fetchValues(KIND, { search: 'k', limit: 20, signal: new AbortController().signal });
    expect(fetchValues.mock.calls[0][0]).toMatchObject({ field: 'kind', search: 'k', start: 0, end: 20, filters: [] });
  });

  test.each([47, 50])(
    'without a total, a list of %i grows by cursors alone, through eviction and refresh',
    async (count) => {
      const table = records(count);
      const fetchRows = async ({ cursor = '-1' }) => {
        const rows = table.filter(({ id }) => id > Number(cursor)).slice(0, 10);
        return { rows, nextCursor: String(rows.at(-1)?.id) };
      };
      const options = { fetchRows, supports: undefined, writeRows: undefined, maxPages: 2 };
      const { view, label, goTo, refresh, frame, wait } = await start(table, options);
      expect(view.getRowCount()).toBe(21);
      for (let step = 0; step < 5; step++) await goTo(1000);
      await refresh();
      expect([view.getRowCount(), label(count - 1), frame().status.problem]).toEqual([count, count - 1, null]);
      await goTo(15);
      expect([label(15), label(24)]).toEqual([15, 24]);
      await goTo(1000);
      void view.filterBy('x');
      await wait();
      expect([view.getRowCount(), label(0)]).toEqual([21, 0]);
    },
  );

  test('a column keeps the type of its values on pages where it is blank', async () => {
    const table = records(100).map((row) => ({ ...row, size: row.id < 5 ? row.size : null }));
    const { model, goTo } = await start(table, { maxPages: 1 });
    await goTo(80);
    expect(model.getColumnType(SIZE)).toBe('double');
  });

  test('rows that come or go after the count are noticed at the end of the list', async () => {
    const table = records(100);
    const { view, goTo, label } = await start(table);
    table.length = 43;
    await goTo(90);
    await goTo(90);
    expect([view.getRowCount(), label(42)]).toEqual([43, 42]);
  });

  test.each([
    [[record(1), record(1)], 'fetchRows gave two rows with the key 1.'],
    [[record(2 ** 53)], 'getKey gave 9007199254740992. A key is text or a number, and a large integer must be text.'],
  ])('keys that could name the wrong record are refused: %#', async (table, message) => {
    expect((await start(table)).frame().status.problem.error.message).toBe(message);
  });
});

describe('groups and trees', () => {
  test('a group of fifty million rows pages by itself, fails by itself, and is retried', async () => {
    let isDown = true;
    const fetchRows = vi.fn(async ({ path, start }) => {
      if (!path?.length) return { rows: [], total: 2, groups: ['a', null].map((key) => ({ key, count: 5e7 })) };
      if (isDown) throw new Error('offline');
      return { rows: records(10).map(({ id }) => record(start + id)) };
    });
    const { view, link, model, wait, toggle, goTo, label } = await start([], { fetchRows });
    link.setGroups([{ column: KIND }]);
    await wait();
    toggle(0, true);
    let { rows, status } = await wait();
    expect([view.getRowCount(), rows[0].load.error.message, rows[1].isPlaceholder, status.problem]).toEqual([
      5e7 + 2,
      'offline',
      true,
      null,
    ]);
    isDown = false;
    toggle(0, true);
    ({ rows } = await wait());
    expect([rows[0].load, rows[1].depth, rows[1].siblings, label(1)]).toEqual(['loaded', 1, 5e7, 0]);
    isDown = true;
    ({ status } = await goTo(5e7));
    isDown = false;
    status.problem.resolve();
    await wait();
    expect([label(5e7), link.groupAt(5e7 + 1).key, model.getRowData(5e7 + 1)]).toEqual([5e7 - 1, null, undefined]);
    expect(fetchRows.mock.lastCall[0]).toMatchObject({ path: ['a'], needsTotal: false, knownTotal: 5e7 });
    view.setCurrentItem(5e7);
    toggle(0, false);
    expect([view.getRowCount(), (await wait()).rows[0].current]).toEqual([2, true]);
  });

  test('aggregates show on groups and as totals, never under the name of another, and follow a write', async () => {
    const { link, model, wait, toggle } = await start(records(20));
    link.setGroups([{ column: KIND }]);
    link.setAggregates([{ column: STOCK, aggregate: 'sum' }]);
    await wait();
    toggle(0, true);
    await wait();
    expect(model.changeValue(6, 0, STOCK)).toBe(false);
    model.changeValue(6, 1, STOCK);
    await wait();
    expect([model.getValue(0, KIND), model.getValue(0, STOCK), model.hasValue(0, SIZE)]).toEqual(['k0', 10, false]);
    expect(link.getTotals()).toEqual({ count: 20, aggregates: new Map([[STOCK, 25]]) });
    link.setAggregates([{ column: STOCK, aggregate: 'mean' }]);
    expect([model.hasValue(0, STOCK), link.getTotals().aggregates.size]).toEqual([false, 0]);
  });

  test('a tree asks for the children of a key, and an open node follows its record', async () => {
    const roots = ['a', 'b'];
    const fetchRows = async ({ parent, start, end }) => {
      const ids = parent === null ? roots : Array.from({ length: 25 }, (_, at) => `${parent}${at}`);
      return { rows: ids.slice(start, end).map((id) => ({ id })), total: ids.length };
    };
    const { view, link, wait, refresh, label } = await start([], {
      fetchRows,
      hasChildren: ({ id }) => id.length === 1,
    });
    view.expand(1);
    await wait();
    view.select(3);
    roots.unshift('c');
    const { rows } = await refresh();
    expect(rows.slice(0, 5).map(({ row, depth, expanded }) => [label(row), depth, expanded])).toEqual([
      ['c', 0, false],
      ['a', 0, false],
      ['b', 0, true],
      ['b0', 1, null],
      ['b1', 1, null],
    ]);
    expect([view.getRowCount(), view.getSelections().map(label), link.supports('groups')]).toEqual([28, ['b1'], false]);
  });

  test.each(Array.from({ length: 6 * (process.env.RUNS ?? 1) }, (_, at) => at + 1))(
    'random changes, replies in any order: seed %i',
    async (seed) => {
      const random = randomSource(seed);
      const table = records(60);
      const { view, engine, model, link, server, wait, goTo, refresh, toggle, label } = await start(table, {
        pageSize: 3,
      });
      server.delay = () => random(20);
      const groups = [KIND, SIZE].slice(0, seed % 3).map((column) => ({ column, field: FIELDS[column] }));
      link.setGroups(groups);
      link.setAggregates([{ column: STOCK, aggregate: 'sum' }]);
      const sort = seed % 2 === 0 ? [{ column: STOCK, ascending: true }] : [];
      void view.sortBy(sort);
      const [open, selected] = [new Set(), new Set()];
      const flatten = (path) =>
        listOf(table, { groups, path, sort }).flatMap(({ id, key }) => {
          const own = [...path, key];
          return id ?? [own.join('/'), ...(open.has(own.join('/')) ? flatten(own) : [])];
        });
      await wait();

      for (let step = 0, lastId = 60; step < 120; step++) {
        const row = engine.viewport.rows.next(0) + random(engine.viewport.rows.size);
        const [action, name] = [random(4), label(row)];
        if (action === 0) await goTo(random(view.getRowCount()));
        else if (action === 1) {
          table.splice(random(table.length), 0, record(++lastId));
          table.splice(random(table.length), 0, ...table.splice(random(table.length), 1));
          Object.assign(table[random(table.length)], { kind: `k${random(6)}`, stock: random(9) });
          await refresh();
        } else if (typeof name === 'string') {
          const isOpen = view.isExpanded(row);
          if (isOpen) view.setSelections([row]);
          if (isOpen) selected.clear();
          if (isOpen) selected.add(name);
          open[isOpen ? 'delete' : 'add'](name);
          toggle(row, !isOpen);
        } else {
          if (engine.selection.count === 0) selected.clear();
          selected.add(name);
          view.select(row);
        }
        const rows = (await wait()).rows.filter((frame) => engine.viewport.rows.has(frame.row));
        // Lists out of sight are not fetched again, so rows are compared from where the first in sight belongs.
        const shown = rows.map((frame) => label(frame.row));
        const expected = flatten([]);
        const first = expected.indexOf(shown[0]);
        expect(shown, `step ${step}`).toEqual(expected.slice(first, first + shown.length));
        expect(view.getRowCount()).toBe(model.getCount());
        const isChosen = (name) => selected.has(name) && !open.has(name);
        const chosen = table.filter(({ id, kind, size }) => [id, kind, `${kind}/${size}`].some(isChosen));
        const [{ keys }] = await Promise.all([model.getRecordSelection(), wait()]);
        expect(new Set(keys), `step ${step}`).toEqual(
          new Set(engine.selection.count > 0 ? chosen.map(({ id }) => id) : []),
        );
        expect(rows.filter((frame) => frame.selected).map((frame) => label(frame.row))).toEqual(shown.filter(isChosen));
      }
    },
  );
});

describe('with a key', () => {
  test('the selection, the cursor and an open editor follow their records, and the view stays', async () => {
    const table = records(12);
    const onSelectionChanged = vi.fn();
    const { view, engine, server, label, refresh, wait } = await start(table, {}, { events: { onSelectionChanged } });
    view.setSelections([1, 9, 0]);
    view.editItem(11, KIND);
    engine.editing.setDraft('typed');
    await wait();
    engine.viewport.scrollTo({ y: 0 });
    table.reverse().splice(2, 2);
    await refresh();
    expect([view.getSelections().map(label), label(view.getCurrentItem()), view.getTopItem()]).toEqual([[1, 0], 0, 0]);
    expect([engine.editing.address.position, engine.editing.edit.draft]).toEqual([0, 'typed']);
    expect(onSelectionChanged.mock.lastCall[0].count).toBe(2);
    view.commitEdit();
    await wait();
    expect(server.writes).toEqual([[{ key: 11, values: { kind: 'typed' }, previous: { kind: 'k3' } }]]);
  });

  test('a selected record that leaves the loaded pages is selected where it turns up, unless another was clicked', async () => {
    const table = records(200);
    const { view, model, label, refresh, goTo } = await start(table);
    view.setSelections([2]);
    table.push(...table.splice(2, 1));
    await refresh();
    expect([view.getSelections(), await model.getRecordSelection()]).toEqual([[], { keys: [] }]);
    await goTo(195);
    expect([view.getSelections(), label(view.getCurrentItem())]).toEqual([[199], 2]);
    table.splice(100, 0, table.pop());
    await refresh();
    view.setSelections([198]);
    expect(await model.getRecordSelection()).toEqual({ keys: [198] });
  });

  test('all except some is read with its filters, and a range out of sight is fetched', async () => {
    const table = records(1000);
    const { view, engine, model, label, refresh, wait } = await start(table);
    void view.filterBy('k');
    await wait();
    view.selectAll();
    view.unselect(3);
    table.unshift(record(1000));
    await refresh();
    expect(await model.getRecordSelection()).toEqual({ except: [3], filter: 'k', filters: [] });
    expect([view.getSelectedItemCount(), view.isSelected(4), label(4)]).toEqual([1000, false, 3]);
    view.setSelections([5]);
    engine.run(() => engine.cursor.moveTo(engine.tree.addressAt(64), 'extend', 'user'));
    const selection = model.getRecordSelection();
    await vi.advanceTimersByTimeAsync(70);
    expect(await selection).toEqual({ keys: table.slice(5, 65).map(({ id }) => id) });
  });
});

describe('writes', () => {
  const paste = (engine, cells) =>
    engine.writer.store(
      cells.map(([item, column, value]) => ({ item, column: engine.columns.over(column), value })),
      'paste',
    );

  test('a batch is one request, whose records replace ours, and the next write expects what was stored', async () => {
    const { engine, model, server, wait } = await start(records(20));
    paste(engine, [
      [1, KIND, ' a '],
      [1, STOCK, 1],
      [2, STOCK, 2n ** 60n],
    ]);
    model.changeValue('b ', 1, KIND);
    expect(model.getValue(1, KIND)).toBe('b ');
    await wait();
    expect(server.writes).toEqual([
      [
        { key: 1, values: { kind: ' a ' }, previous: { kind: 'k1' } },
        { key: 2, values: { stock: '1152921504606846976' }, previous: { stock: 1 } },
      ],
      [{ key: 1, values: { kind: 'b ' }, previous: { kind: 'a' } }],
    ]);
    expect(model.getRowData(1).kind).toBe('b');
  });

  test('a batch is refused whole, by the model or by the server', async () => {
    const table = records(200);
    const { engine, model, server, wait } = await start(table);
    expect(
      paste(engine, [
        [1, STOCK, 5],
        [150, STOCK, 5],
      ]).item,
    ).toBe(150);
    table[2].stock = 7;
    paste(engine, [
      [3, STOCK, 5],
      [2, STOCK, 5],
    ]);
    const { status } = await wait();
    expect([status.problem.error.message, server.writes.length]).toEqual(['Changed by someone else.', 1]);
    expect([1, 2, 3].map((row) => model.getValue(row, STOCK))).toEqual([1, 7, 1]);
  });

  test('an editor does not overwrite a change that came while it was open', async () => {
    const table = records(20);
    const { view, engine, model, refresh, wait } = await start(table);
    view.editItem(1, KIND);
    engine.editing.setDraft('mine');
    await wait();
    table[1].kind = 'theirs';
    await refresh();
    view.commitEdit();
    expect([(await wait()).status.problem.action, model.getValue(1, KIND)]).toEqual(['write', 'theirs']);
  });

  test('a page that was read before a write does not bring the old value back', async () => {
    const { model, server, wait } = await start(records(5));
    const delays = [5, 50];
    server.delay = () => delays.shift() ?? 5;
    model.changeValue(9, 1, STOCK);
    model.refresh();
    await wait();
    expect(model.getValue(1, STOCK)).toBe(9);
  });

  test.each(['writeRows', 'writeValue'])(
    'a paste reads records a constant number of times a cell: %s',
    async (kind) => {
      const writeValue = vi.fn(async () => undefined);
      const own = kind === 'writeValue' && { writeRows: undefined, getKey: undefined, supports: undefined, writeValue };
      const { engine, model, server, wait } = await start(records(20_000), { pageSize: 20_000, ...own });
      const rowsChanged = vi.fn();
      model.addNotifier({ rowsChanged });
      paste(
        engine,
        records(20_000).map(({ id }) => [id, STOCK, id + 2]),
      );
      await wait();
      expect([model.getValue(19_999, STOCK), server.writes.length, writeValue.mock.calls.length]).toEqual(
        own ? [20_001, 0, 20_000] : [20_001, 1, 0],
      );
      expect(rowsChanged.mock.calls.length).toBeLessThan(own ? 20_005 : 5);
    },
  );

  test('a handle reads and writes its record wherever it has gone, or says that it cannot', async () => {
    const table = records(200);
    const { link, server, refresh, wait } = await start(table);
    const handle = link.holdRecord(2);
    table[2].stock = 4;
    table.unshift(record(200));
    await refresh();
    expect([handle.read(STOCK), handle.findRow(), link.holdRecord(3)]).toEqual([4, 3, handle]);
    table.reverse();
    await refresh();
    const written = link.writeRecords([{ record: handle, column: STOCK, value: 8 }]);
    await wait();
    expect([await written, handle.findRow(), handle.read(STOCK), server.writes[0][0].key]).toEqual([true, -1, 8, 2]);

    void link.writeRecords([{ record: handle, column: KIND, value: ' spaced ' }]);
    await wait();
    expect([handle.read(KIND), handle.holds(KIND, ' spaced '), handle.holds(KIND, 'k2')]).toEqual([
      'spaced',
      true,
      false,
    ]);

    const keyless = await start(table, { getKey: undefined, writeRows: undefined, writeValue: async () => undefined });
    const lost = keyless.link.holdRecord(2);
    await keyless.refresh();
    expect([lost.read(ID), await keyless.link.writeRecords([{ record: lost, column: STOCK, value: 8 }])]).toEqual([
      undefined,
      false,
    ]);
  });
});
