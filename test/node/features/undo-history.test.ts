import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../../src/base/slices.js';
import { ArrayModel, grouping, undoHistory, VirtualListModel } from '../../../src/index.js';
import { nextTask, randomSource, startEngine } from '../engine/harness.js';

function start(model, options = {}, engineOptions = {}) {
  const started = startEngine(model, { features: [undoHistory(options)], ...engineOptions });
  const { engine, view } = started;
  const write = (...cells) => {
    const values = cells.map(([item, at, value]) => ({ item, column: engine.columns.over(at), value }));
    return engine.call(() => runToEnd(engine.writer.write(values, { cause: 'paste' })));
  };
  return { ...started, write, history: view.feature(undoHistory), notice: () => engine.messages.warning?.text };
}

const people = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `n${id}`, age: id % 7 }));
const keyed = (rows, options = {}) => new ArrayModel(rows, ['name', 'age'], { getKey: (row) => row.id, ...options });
const names = (model) => model.getChildren(null).map((row) => row.name);

describe('over objects', () => {
  test.each([1, 2, 3, 4])('agrees with snapshots through sorts, filters, groups and copies (seed %i)', async (seed) => {
    const random = randomSource(seed);
    const model = keyed(people(20), seed % 2 ? { onRowsChange: () => undefined } : {});
    const features = [undoHistory({ limit: 1000 }), ...(seed > 2 ? [grouping({ by: ['1'] })] : [])];
    const { write, history, view } = start(model, {}, { features });
    const snapshot = () => JSON.stringify(model.getChildren(null).toSorted((a, b) => a.id - b.id));
    let [states, at] = [[snapshot()], 0];
    for (let turn = 0; turn < 300; turn++) {
      const action = random(8);
      if (action < 2) {
        const rows = model.getChildren(null).filter(() => random(4) === 0);
        write(
          ...rows.flatMap((row) => [
            [row, 0, `n${random(30)}`],
            [row, 1, random(5)],
          ]),
        );
        if (snapshot() !== states[at]) states = [...states.slice(0, ++at), snapshot()];
      } else if (action < 4) {
        expect(await history.undo()).toBe(at > 0);
        at = Math.max(at - 1, 0);
      } else if (action === 4) {
        await history.redo();
        at = Math.min(at + 1, states.length - 1);
      } else if (action === 5) await view.sortBy([{ column: random(2), ascending: !random(2) }]);
      else if (action === 6) await view.filterBy(random(2) ? `n${random(3)}` : '');
      else model.setRows(structuredClone(model.getChildren(null)).toReversed());
      expect([snapshot(), history.canUndo, history.canRedo]).toEqual([states[at], at > 0, at < states.length - 1]);
    }
  });

  test('leaves alone what has changed or gone since, and redoes only what it undid', async () => {
    const rows = people(3);
    const model = keyed(rows);
    const { write, history, notice } = start(model);
    write(...rows.map((row) => [row, 0, 'x']));
    model.changeValue('theirs', rows[0], 0);
    model.setRows(rows.slice(0, 2));
    expect(await history.undo()).toBe(true);
    expect(rows.map((row) => row.name)).toEqual(['theirs', 'n1', 'x']);
    expect(notice()).toMatch(/^Left 2 cells alone/);
    model.changeValue('n0', rows[0], 0);
    await history.redo();
    expect([names(model), notice()]).toEqual([['n0', 'x'], undefined]);
  });

  test('opens a closed parent, and says when the row or the column is hidden', async () => {
    const child = { id: 1, name: 'child', age: 1 };
    const model = keyed([{ id: 0, name: 'top', age: 0, children: [child] }], { getChildren: (row) => row.children });
    const { write, history, notice, view, engine } = start(model);
    write([child, 1, 5]);
    await history.undo();
    expect([child.age, view.getCurrentItem(), engine.cursor.columnId, notice()]).toEqual([1, child, '1', undefined]);
    await view.filterBy('nothing');
    await history.redo();
    expect([child.age, notice()]).toEqual([5, expect.stringContaining('not shown')]);
    await view.filterBy('');
    engine.columns.choose('1', { hidden: true });
    await history.undo();
    expect([child.age, notice()]).toEqual([1, expect.stringContaining('not shown')]);
  });

  test('finds a nested row that a step of the application put back as a copy', async () => {
    const rows = [0, 1].map((id) => ({ id, name: 'top', age: 0, children: [{ id: 7, name: 'old', age: 0 }] }));
    const model = keyed(rows, { getChildren: (row) => row.children });
    const { write, history } = start(model);
    write([rows[0].children[0], 0, 'new'], [rows[1].children[0], 0, 'new']);
    write([rows[1].children[0], 0, 'newer']);
    const remove = () => {
      model.setRows(rows.slice(0, 1));
      history.add({ undo: () => model.setRows([rows[0], structuredClone(rows[1])]), redo: remove });
    };
    remove();
    await Promise.all([history.undo(), history.undo()]);
    expect(model.getChildren(null).map((row) => row.children[0].name)).toEqual(['new', 'new']);
    await history.redo();
    await history.redo();
    await history.undo();
    expect([model.getChildren(null).length, history.canRedo]).toEqual([2, true]);
  });

  test('undoes a value that the model tidied', async () => {
    const rows = people(1);
    const field = { get: (row) => row.name, set: (row, value) => void (row.name = value.trim()) };
    const { write, history } = start(new ArrayModel(rows, [field]));
    write([rows[0], 0, ' x ']);
    await history.undo();
    expect(rows[0].name).toBe('n0');
  });

  test('keeps as many steps as its limit, reports its state, and starts afresh on a reset', async () => {
    const [rows, states] = [people(1), []];
    const model = keyed(rows);
    const { write, history } = start(model, { limit: 2, onChange: (state) => states.push(Object.values(state)) });
    for (const name of 'abc') write([rows[0], 0, name]);
    expect(await Promise.all([history.undo(), history.undo(), history.undo()])).toEqual([true, true, false]);
    expect(rows[0].name).toBe('a');
    model.cleared();
    expect(states.join(' ')).toBe('true,false true,true false,true false,false');
    expect(() => undoHistory({ limit: 0 })).toThrow(/at least 1/);
    expect(() => history.add({ undo: () => 0 })).toThrow(/redo/);
  });
});

describe('when things go wrong', () => {
  test('a refused write keeps its step, and one that fails later gets it back', async () => {
    let answer = () => undefined;
    const model = keyed(people(1), { onRowsChange: () => answer() });
    const { write, history, notice, frame } = start(model);
    write([model.getChildren(null)[0], 0, 'x']);
    answer = () => {
      throw new Error('Locked.');
    };
    expect(await history.undo()).toBe(false);
    expect(notice()).toBe('Could not undo. Column 0: Locked.');
    answer = () => nextTask().then(() => Promise.reject(new Error('Offline.')));
    await history.undo();
    await nextTask();
    frame();
    expect([names(model), history.canUndo, history.canRedo]).toEqual([['x'], true, false]);
    answer = () => undefined;
    await history.undo();
    expect(names(model)).toEqual(['n0']);
  });

  test("an application's step that fails stays, and the requests behind it are dropped", async () => {
    const rows = people(1);
    const { write, history, notice } = start(keyed(rows));
    write([rows[0], 0, 'x']);
    let tries = 0;
    history.add({ undo: () => nextTask().then(() => tries++ || Promise.reject(new Error('No.'))), redo: () => 0 });
    expect(await Promise.all([history.undo(), history.undo()])).toEqual([false, false]);
    expect([tries, rows[0].name, notice(), history.canRedo]).toEqual([1, 'x', 'Could not undo. No.', false]);
    const requests = [history.undo(), history.undo()];
    write([rows[0], 0, 'meanwhile']);
    expect(await Promise.all(requests)).toEqual([true, false]);
    expect([rows[0].name, history.canRedo]).toEqual(['meanwhile', false]);
  });

  test('a long undo can be cancelled, and spares a cell that changes while it runs', async () => {
    const rows = people(1500);
    let isSlow = false;
    const onItemStartEditing = () => {
      for (const end = performance.now() + 0.03; isSlow && performance.now() < end;);
    };
    const model = keyed(rows);
    const { write, history, engine, notice } = start(model, {}, { events: { onItemStartEditing } });
    write(...rows.map((row) => [row, 0, 'x']));
    isSlow = true;
    const cancelled = history.undo();
    engine.jobs.cancel();
    expect([await cancelled, rows[0].name, history.canUndo]).toEqual([false, 'x', true]);
    const running = history.undo();
    model.changeValue('theirs', rows[0], 0);
    await running;
    expect([rows[0].name, rows[1499].name, notice()]).toEqual(['theirs', 'n1499', expect.stringContaining('1 cell ')]);
  });
});

describe('over row numbers', () => {
  class Letters extends VirtualListModel {
    letters = [...'abcdef'];
    getColumnCount = () => 1;
    getColumnType = () => 'string';
    getValueByRow = (row) => this.letters[row];
    setValueByRow = (value, row) => !!(this.letters[row] = value);
  }

  test('follows inserts and deletes, and forgets on a reset', async () => {
    const model = new Letters(6);
    const { write, history } = start(model);
    write([1, 0, 'x'], [2, 0, 'x'], [4, 0, 'x'], [5, 0, 'x']);
    model.setCount(5);
    model.setCount(6);
    model.letters.unshift('x');
    model.rowInserted(0);
    model.letters.splice(1, 2);
    model.rowsDeleted([1, 2]);
    await history.undo();
    expect(model.letters.join('')).toBe('xcdex');
    model.reset(5);
    expect(history.canRedo).toBe(false);

    model.setValueByRow = (value, row) => {
      model.letters = model.letters.with(row, value).sort();
      model.reset(5);
      return true;
    };
    write([1, 0, 'x']);
    expect(history.canUndo).toBe(false);
  });
});

test('a long batch is undone after its rows were edited again, copied and partly deleted', async () => {
  const model = keyed(people(3000), { onRowsChange: () => undefined });
  const { write, history } = start(model);
  write(...model.getChildren(null).map((row) => [row, 0, 'pasted']));
  write([model.getChildren(null)[5], 1, 99]);
  model.changeValue('theirs', model.getChildren(null)[6], 0);
  model.setRows(
    model
      .getChildren(null)
      .slice(1)
      .map((row) => ({ ...row }))
      .reverse(),
  );
  await history.undo();
  await history.undo();
  const expected = people(3000)
    .with(6, { ...people(7)[6], name: 'theirs' })
    .slice(1)
    .reverse();
  expect(model.getChildren(null)).toEqual(expected);
  await history.redo();
  expect(names(model).filter((name) => name === 'pasted')).toHaveLength(2998);
});
