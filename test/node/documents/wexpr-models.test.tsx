import fc from 'fast-check';
import { renderToString } from 'react-dom/server';
import { describe, expect, it, vi } from 'vitest';
import { WexprEditor, WexprTableModel, WexprTreeModel } from 'wexview';
import { parse, stringify, WexprDocument } from 'wexview/wexpr';
import { foldText } from '../../../src/base/fold.js';
import { runToEnd } from '../../../src/base/slices.js';
import { findHidden, nodeMatcher } from '../../../src/documents/wexpr/matching.js';
import { startEngine } from '../engine/harness.js';

const rowOf = (model, item) =>
  Array.from({ length: model.getColumnCount() }, (_, column) => model.getValue(item, column));
const rowsOf = (model) => Array.from(model.getChildren(null), (item) => rowOf(model, item));

describe('WexprTreeModel', () => {
  it('gives key, value, type and comment', () => {
    const model = new WexprTreeModel(WexprDocument.open('@(a null ; none\nb "null"\nc #(1 "" @(k v l w))\nd <AP8=>)'));
    expect(rowsOf(model)).toEqual([
      ['a', null, 'null', 'none'],
      ['b', 'null', 'value', ''],
      ['c', '1, "", @(k v …)', 'array', ''],
      ['d', '00 ff', 'binaryData', ''],
    ]);
    expect(model.getPath(model.getItem(['c', 2]))).toEqual(['c', 2]);
  });

  it('shows a blank key in a preview', () => {
    const model = new WexprTreeModel(WexprDocument.open('#(@("" 1) #(@(" " 2)))'));
    expect(rowsOf(model).map((row) => row[1])).toEqual(['"": 1', '@(" " 2)']);
  });

  it('orders text that spells a number by its exact value', () => {
    const ordered = ['-5', '0.25', '0.3', '1e1', '18446744073709551614', '18446744073709551615', 'apple', null];
    const model = new WexprTreeModel(WexprDocument.open(stringify(ordered.toReversed())));
    const items = Array.from(model.getChildren(null)).sort((a, b) => model.compare(a, b, 1, true));
    expect(items.map((item) => model.getValue(item, 1))).toEqual(ordered);
  });

  it('leaves the document unmodified when a cell is given its own value', () => {
    const doc = WexprDocument.open('@(a nil b [n] #("x") c *[n] d #(@(k 1) @()))');
    const [tree, table] = [new WexprTreeModel(doc), new WexprTableModel(doc, ['d'])];
    for (const [model, path] of [
      [tree, ['a']],
      [tree, ['c', 0]],
      [table, ['d', 0]],
      [table, ['d', 1]],
    ]) {
      const item = model.getItem(path);
      rowOf(model, item).forEach((value, column) => model.changeValue(value, item, column));
    }
    expect(doc.canUndo).toBe(false);
  });

  it('observes the document only while it has notifiers, and owns up to what it missed', () => {
    const doc = WexprDocument.open('#(a)');
    const model = new WexprTreeModel(doc);
    const follow = vi.spyOn(model, 'follow');
    const notifier = { cleared: vi.fn(), itemAdded: vi.fn() };
    const remove = model.addNotifier(notifier);
    doc.insert([1], 'b');
    remove();
    doc.insert([2], 'c');
    expect([follow, notifier.itemAdded, notifier.cleared].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0]);
    model.addNotifier(notifier);
    expect(notifier.cleared).toHaveBeenCalledOnce();
  });
});

describe('WexprTableModel', () => {
  it('learns the keys of many rows that arrive at once', async () => {
    const doc = WexprDocument.open('#()');
    const model = new WexprTableModel(doc);
    const stop = model.addNotifier({});
    doc.set([], [...Array(50_000).fill({ common: 1 }), { rare: 2 }]);
    await expect.poll(() => model.keys).toEqual(['common', 'rare']);
    stop();
  });

  it('has a column for each key, and fills a missing one', () => {
    const doc = WexprDocument.open('@(x @(a 1) y @(b 2 a 3))');
    const model = new WexprTableModel(doc);
    expect(model.keys).toEqual(['a', 'b']);
    expect(rowsOf(model).map((row) => row.slice(4))).toEqual([
      ['1', null],
      ['3', '2'],
    ]);
    model.changeValue('9', model.getItem(['x']), model.getColumnOfKey('b'));
    expect(parse(doc.save()).x).toEqual({ a: '1', b: '9' });
  });

  it('finds a key that only a distant row has', async () => {
    const model = new WexprTableModel(WexprDocument.open(`#(${'@(a 1)'.repeat(50_000)} @(late 1))`));
    const grown = new Promise((resolve) => model.subscribeToKeys(resolve));
    const remove = model.addNotifier({});
    await grown;
    remove();
    expect(model.keys).toEqual(['a', 'late']);
  });

  it('says what is wrong with its path', () => {
    const doc = WexprDocument.open('@(a 1)');
    expect(() => new WexprTableModel(doc, ['a'])).toThrow('["a"] has the type value');
    expect(() => new WexprTableModel(doc, ['b'])).toThrow('There is nothing at ["b"]');
  });
});

describe('matching', () => {
  it('finds what a search of the folded key and value finds', () => {
    const texts = (options) => fc.string({ unit: fc.constantFrom(...'aAbéÉeßs\u0301.["\\'), ...options });
    fc.assert(
      fc.property(texts(), texts(), texts({ minLength: 1, maxLength: 3 }), (key, value, query) => {
        const doc = WexprDocument.open(stringify(new Map([[key, value]])));
        const { nodes } = doc;
        const expected = [key, value].some((text) => foldText(text).includes(foldText(query)));
        expect(nodeMatcher(doc, query)(nodes.find([key]))).toBe(expected);
      }),
      { seed: 7, numRuns: 1000 },
    );
  });

  it('counts as hidden each node with no match round it or inside it', () => {
    const word = fc.constantFrom('a', 'b', 'c', 'd', 'x');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 4 }, word, fc.array(tie('value')), fc.dictionary(word, tie('value'))),
    }));
    fc.assert(
      fc.property(fc.array(value, { minLength: 1 }), fc.nat(), (values, pick) => {
        const doc = WexprDocument.open(stringify(values));
        const { nodes } = doc;
        const isMatch = nodeMatcher(doc, 'x');
        const within = (node) => [node, ...(nodes.isContainer(node) ? [...nodes.children(node)].flatMap(within) : [])];
        const all = within(nodes.root).slice(1);
        const covered = all.filter(isMatch).flatMap(within);
        for (const entries of [[...nodes.children(nodes.root)], [all[pick % all.length]]]) {
          const inside = entries.flatMap(within);
          const { hiddenCount, matches } = runToEnd(findHidden(nodes, entries, isMatch));
          expect(hiddenCount).toBe(
            inside.filter((node) => !covered.includes(node) && !within(node).some(isMatch)).length,
          );
          expect(matches.flatMap(within).sort()).toEqual(inside.filter((node) => covered.includes(node)).sort());
        }
      }),
      { seed: 7, numRuns: 100 },
    );
  });
});

describe('WexprEditor on a server', () => {
  it('renders the first rows, with text as text', () => {
    const html = renderToString(<WexprEditor document={WexprDocument.open('@(greeting "<b>hi</b>")')} />);
    expect(html).toContain('&lt;b&gt;hi&lt;/b&gt;');
  });

  it('says what a document is', () => {
    expect(() => renderToString(<WexprEditor document="@()" />)).toThrow('must be a WexprDocument');
  });
});

describe('an insertion at the start of a long array', () => {
  const [KEY, SIZE] = [0, 4];
  async function insertUnder(prepare) {
    const doc = WexprDocument.open(stringify(Array.from({ length: 6000 }, (_, at) => ({ size: 6000 - at }))));
    const model = new WexprTableModel(doc);
    const { engine, view, frame } = startEngine(model);
    await prepare(view);
    frame();
    const reads = vi.spyOn(model, 'getSortValue');
    doc.insert([0], { size: 1.5 });
    frame();
    await engine.query.finished();
    const drawn = frame().rows.map(({ cells }) => `${cells[KEY].value}: ${cells[SIZE].value}`);
    return { reads: reads.mock.calls.length, first: drawn.slice(0, 3) };
  }

  it('is put in its place without sorting again, and the other rows are renumbered', async () => {
    const { reads, first } = await insertUnder((view) => view.sortBy([{ column: SIZE, ascending: true }]));
    expect(first).toEqual(['6000: 1', '0: 1.5', '5999: 2']);
    expect(reads).toBeLessThan(100);
  });

  it('changes the order by index, and what a filter finds by index', async () => {
    const sorted = await insertUnder((view) => view.sortBy([{ column: KEY, ascending: true }]));
    expect(sorted.first).toEqual(['0: 1.5', '1: 6000', '2: 5999']);
    expect((await insertUnder((view) => view.filterBy('5999'))).first).toEqual(['2: 5999', '5999: 2']);
  });
});
