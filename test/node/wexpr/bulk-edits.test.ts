import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WexprDocument } from 'wexview/wexpr';
import { runToEnd } from '../../../src/base/slices.js';
import { pick, type Choose } from './support/documents.js';
import { errorOf, savedText } from './support/helpers.js';
import { runs } from './support/runs.js';
import { Shadow } from './support/shadow.js';

const SPACES = ['\n\t', '\n\t', '\n\n\t', '\n  ', ' ', '   '];
const COMMENTED = ['\n\t', '\n\t', '\n\n\t', '\n\t; own\n\t', ' ; beside\n\t', '\n\n\t; --- part ---\n\t'];

function holds(count: number, law: (choose: Choose) => void) {
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 0x7ffffffe }))), (seed) =>
    law((bound) => (seed = (seed * 48271) % 0x7fffffff) % bound),
  );
  fc.assert(property, runs(count));
}

function randomText(choose: Choose, count: number, isMap: boolean): string {
  const gaps = choose(2) === 0 ? SPACES : COMMENTED;
  const entries = Array.from({ length: count }, (_, at) => `${pick(choose, gaps)}${isMap ? `k${at} ` : ''}v${at}`);
  return `${isMap ? '@' : '#'}(${entries.join('')}${pick(choose, gaps)})`;
}

function shuffled<Value>(choose: Choose, values: Iterable<Value>): Value[] {
  const keyed = Array.from(values, (value) => ({ value, key: choose(1e9) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ value }) => value);
}

it('removing many entries at once gives the text that removing each in turn gives', () => {
  holds(40, (choose) => {
    const isMap = choose(2) === 0;
    const text = randomText(choose, 70 + choose(150), isMap);
    const [doc, reference] = [WexprDocument.open(text), WexprDocument.open(text)];
    const shadow = new Shadow(doc);
    const { root } = doc.nodes;
    if (choose(2) === 0) {
      const order = shuffled(choose, doc.nodes.children(root));
      for (const each of [doc, reference]) each.edits.reorder(root, order);
    }
    const before = savedText(doc);
    const all = [...doc.nodes.children(root)];
    const [from, to] = [choose(4), all.length - choose(4)];
    const chosen = pick(choose, [all, all.slice(from, to), all.filter(() => choose(8) > 0)]);
    const repeated = choose(4) === 0 ? chosen.slice(0, 1) : [];

    doc.edits.remove(shuffled(choose, [...chosen, ...repeated]));
    for (const node of chosen) reference.edits.remove([node]);
    expect(savedText(doc)).toBe(savedText(reference));
    expect(chosen.some((node) => doc.nodes.exists(node))).toBe(false);
    shadow.check();
    doc.undo();
    expect(savedText(doc)).toBe(before);
    shadow.check();
    doc.redo();
    expect(savedText(doc)).toBe(savedText(reference));
  });
});

it('a prepared edit does what the general one does, among names, repeated keys and comments that a line shares', () => {
  let preparedCount = 0;
  holds(60, (choose) => {
    const values = pick(choose, [['v'], ['v', '#(1 2)'], ['v', 'v', '*[n]', '[m]w']]);
    const keyCount = pick(choose, [0, 1000, 90]);
    const entries = Array.from({ length: 100 }, (_, at) => {
      const key = keyCount > 0 ? `k${at % keyCount} ` : '';
      return pick(choose, [' ', ' ', ...COMMENTED]) + key + pick(choose, values);
    });
    const text = `#([n]1 [all]${keyCount > 0 ? '@' : '#'}(${entries.join('')}\n) *[all])`;
    const [doc, reference] = [WexprDocument.open(text), WexprDocument.open(text)];
    const shadow = new Shadow(doc);
    const parent = doc.nodes.find([1])!;
    const nodes = shuffled(choose, doc.nodes.children(parent));
    const removed = choose(2) === 0 ? nodes.slice(choose(20)) : undefined;
    const apply = runToEnd(removed ? doc.edits.prepareRemove(removed) : doc.edits.prepareReorder(parent, nodes));
    expect([doc.canUndo, savedText(doc)]).toEqual([false, text]);
    if (!apply()) return;
    preparedCount++;
    if (removed) reference.edits.removeKeepingLinks(removed);
    else reference.edits.reorder(parent, nodes);
    expect(savedText(doc)).toBe(savedText(reference));
    shadow.check();
    doc.undo();
    expect([doc.canUndo, savedText(doc)]).toEqual([false, text]);
    shadow.check();
  });
  expect(preparedCount).toBeGreaterThan(15);
});

it('an edit in any pause of the preparation cancels it, and one that is undone again does not', () => {
  const text = `#(\n${'a ; note\n'.repeat(4500)})`;
  for (let pause = 0, isLast = false; !isLast; pause++) {
    for (const isUndone of [false, true]) {
      const doc = WexprDocument.open(text);
      const work = doc.edits.prepareRemove(doc.nodes.children(doc.nodes.root).subarray(1));
      let step = work.next();
      for (let at = 0; at < pause && !step.done; at++) step = work.next();
      isLast = !!step.done;
      expect(savedText(doc) === text).toBe(true);
      doc.insert([2], 'b');
      if (isUndone) doc.undo();
      const apply = step.done ? step.value : runToEnd(work);
      expect([apply(), doc.root.count]).toEqual(isUndone ? [true, 1] : [false, 4501]);
      if (isUndone) expect(savedText(doc)).toBe('#(\na ; note\n)');
    }
  }
});

it('a long list knows where each entry is through insertions, removals, reorders and their undoing', () => {
  holds(6, (choose) => {
    const text = randomText(choose, 400 + choose(1500), false);
    const doc = WexprDocument.open(text);
    const { nodes, edits } = doc;
    const { root } = nodes;
    const states = [[...nodes.children(root)]];
    const check = (expected: number[]) => {
      expect([...nodes.children(root)].join()).toBe(expected.join());
      expect(shuffled(choose, expected).every((node) => expected[nodes.index(node)] === node)).toBe(true);
    };
    for (let round = 0; round < 6; round++) {
      let list = [...states.at(-1)!];
      const index = choose(list.length);
      const edit = pick(choose, [
        () => edits.reorder(root, (list = shuffled(choose, list))),
        () => edits.remove(list.splice(index >> 1, pick(choose, [1, 5, list.length >> 2]))),
        () => {
          for (let left = pick(choose, [1, 600]); left > 0; left--)
            list.splice(index, 0, edits.insert({ parent: root, index }, left));
        },
        () => {
          const [moved] = list.splice(index, 1);
          const to = (index + 1 + choose(list.length)) % (list.length + 1);
          list.splice(to, 0, moved);
          edits.move(moved, { parent: root, index: to });
        },
      ]);
      doc.transact(edit);
      check(list);
      states.push(list);
    }
    expect(WexprDocument.open(doc.save()).root.toJS()).toEqual(states.pop()!.map((node) => nodes.text(node)));
    while (doc.undo()) check(states.pop()!);
    expect(savedText(doc)).toBe(text);
  });
});

it('many entries with a stranger among them are removed too, and with a removed one none is', () => {
  const doc = WexprDocument.open(`#(#(${'a '.repeat(100)}) #(b c))`);
  const { nodes, edits } = doc;
  const many = [...nodes.children(nodes.find([0])!)];
  edits.remove([many[50]]);
  expect(errorOf(() => edits.remove(many)).code).toBe('PathNotFound');
  edits.remove([...many.toSpliced(50, 1), nodes.find([1, 0])!]);
  expect(doc.root.toJS()).toEqual([[], ['c']]);
});
