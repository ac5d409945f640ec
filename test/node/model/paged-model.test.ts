import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PagedModel } from 'wexview';
import { startEngine } from '../engine/harness.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

/** A view over a server that answers only when the test says so. */
async function start(options = {}) {
  const [requests, writes] = [[], []];
  const model = new PagedModel({
    fields: ['name'],
    fetchRows: (request) =>
      new Promise((resolve, fail) => {
        const tag = `${request.filter}${request.sort.map((key) => (key.ascending ? '+' : '-')).join('')}`;
        const rows = Array.from({ length: request.end - request.start }, (_, at) => ({
          name: `${tag}${request.start + at}`,
        }));
        requests.push({ ...request, fail, reply: (total = 1e9) => resolve({ rows, total }), resolve });
      }),
    writeValue: (row, _column, value) => new Promise((accept, refuse) => writes.push({ row, value, accept, refuse })),
    ...options,
  });
  const started = startEngine(model);
  const wait = async (milliseconds = 100) => {
    started.frame();
    await vi.advanceTimersByTimeAsync(milliseconds);
    return started.frame();
  };
  const goTo = (row) => started.engine.viewport.scrollTo({ y: row * 20 });
  const shown = (row) => started.frame().rows.find((frame) => frame.row === row).cells[0].value;
  expect((await wait()).status.emptiness).toBe('loading');
  requests.pop().reply();
  await wait();
  return { ...started, model, requests, writes, wait, goTo, shown };
}

test('rows are placeholders until their page comes, and pages flung past are never asked for', async () => {
  const { view, requests, wait, goTo, shown } = await start();
  expect([view.getRowCount(), shown(0)]).toEqual([1e9, '0']);
  for (let row = 1050; row < 50_000; row += 1000) {
    goTo(row);
    await wait(16);
  }
  expect((await wait()).rows.every((row) => row.isPlaceholder)).toBe(true);
  expect(requests.map(({ start, end }) => [start, end])).toEqual([[49_000, 49_100]]);
  requests[0].reply();
  await wait();
  expect(shown(49_050)).toBe('49050');
});

test('a request that is no longer wanted is aborted, and replies to an old query are dropped in any order', async () => {
  const { view, requests, wait, shown } = await start();
  void view.sortBy([{ column: 0, ascending: true }]);
  await wait();
  void view.sortBy([{ column: 0, ascending: false }]);
  await wait();
  void view.filterBy('x');
  await wait();
  expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, true, false]);
  requests[2].reply(40);
  await wait();
  requests[0].reply();
  requests[1].fail(new Error('late'));
  const { status } = await wait();
  expect([shown(0), view.getRowCount(), status.problem]).toEqual(['x-0', 40, null]);
});

test('a filter that matched nothing can be taken back', async () => {
  const { view, requests, wait, shown } = await start();
  void view.filterBy('x');
  await wait();
  requests.pop().reply(0);
  expect((await wait()).status.emptiness).toBe('noMatches');
  void view.filterBy(null);
  await wait();
  requests.pop().reply();
  await wait();
  expect(shown(3)).toBe('3');
});

test('a failure is shown, is not retried by itself, and is mended by Retry', async () => {
  const { requests, wait, goTo, shown } = await start();
  goTo(550);
  await wait();
  requests.pop().fail(new Error('offline'));
  const { problem } = (await wait(5000)).status;
  expect([problem.action, problem.error.message, requests]).toEqual(['load', 'offline', []]);
  problem.resolve();
  await wait();
  requests.pop().reply();
  expect([(await wait()).status.problem, shown(550)]).toEqual([null, '550']);
});

test('a reply with too few rows is an error, not placeholders for ever', async () => {
  const { requests, wait, goTo } = await start();
  goTo(550);
  await wait();
  requests.pop().resolve({ rows: [], total: 1000 });
  expect((await wait()).status.problem.error.message).toBe(
    'fetchRows gave 0 rows from row 500, but a total of 1000 needs 100.',
  );
});

test('the cache is bounded, and a row that is being edited outlasts its page', async () => {
  const { model, engine, view, requests, writes, wait, goTo } = await start({ maxPages: 3 });
  view.editItem(2, 0);
  engine.editing.setDraft('typed');
  for (let page = 1; page <= 10; page++) {
    goTo(page * 100 + 50);
    await wait();
    requests.pop().reply();
    await wait();
  }
  expect(Array.from({ length: 11 }, (_, page) => page).filter((page) => model.isRowLoaded(page * 100))).toEqual([
    8, 9, 10,
  ]);
  view.commitEdit();
  await wait();
  expect(writes).toMatchObject([{ row: { name: '2' }, value: 'typed' }]);
});

test('writes show at once, go out in order, and roll back to the last accepted value with a message', async () => {
  const { model, writes, wait, shown } = await start();
  model.changeValue('first', 1, 0);
  model.changeValue('second', 1, 0);
  await wait();
  expect([shown(1), writes.length]).toEqual(['second', 1]);
  writes[0].accept();
  await wait();
  writes[1].refuse(new Error('too long'));
  const { problem } = (await wait()).status;
  expect([shown(1), problem.action, problem.error.message]).toEqual(['first', 'write', 'too long']);
});

test('a view that goes away aborts its requests', async () => {
  const { requests, wait, goTo, disconnect } = await start();
  goTo(550);
  await wait();
  disconnect();
  expect(requests[0].signal.aborted).toBe(true);
});

test('an edit goes to the record that it began on, though a refresh has put another in its row', async () => {
  const { model, engine, view, requests, writes, wait, shown } = await start();
  const reversed = () => ({ total: 100, rows: Array.from({ length: 100 }, (_, at) => ({ name: String(99 - at) })) });
  view.editItem(1, 0);
  engine.editing.setDraft('typed');
  await wait();
  model.refresh();
  await wait();
  requests.pop().resolve(reversed());
  await wait();
  expect([shown(0), shown(1)]).toEqual(['99', '1']);
  view.commitEdit();
  await wait();
  expect([writes[0].row, shown(1)]).toEqual([{ name: '1' }, 'typed']);
  writes[0].accept();
  await wait();
  expect([shown(1), requests.length]).toEqual(['98', 1]);
});

test('view state waits for the first reply', async () => {
  const first = await start();
  await first.view.sortBy([{ column: 0, ascending: true }]);
  first.view.select(5000);
  first.view.ensureVisible(5000);
  const { view, requests, wait } = await start();
  const restored = view.restoreViewState(first.view.saveViewState());
  await wait();
  requests.pop().reply();
  await restored;
  expect([view.getSelections(), view.getTopItem()]).toEqual([[5000], 4991]);
});
