import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, stringify, WexprDocument } from 'wexview/wexpr';
import { runToEnd } from '../../../src/base/slices.js';
import { findMatches, replaceMatches } from '../../../src/editor/edits/text-matches.js';
import {
  applyChanges,
  findAllChanges,
  findCollision,
  makeChanges,
} from '../../../src/editor/features/find/replacements.js';

const EVERYWHERE = { inKeys: true, inValues: true, inComments: true, isExact: false };

describe('replacing', () => {
  it.each([
    ['Orléans ORLEANS', 'orleans', false, '_ _'],
    ['Orle\u0301ans orleans', 'orleans', true, 'Orle\u0301ans _'],
    ['cafe\u0301 au lait', 'café', false, '_ au lait'],
    ['Straße 😀 strasse', 'ss', false, 'Stra_e 😀 stra_e'],
    ['Straße', 'as', false, 'Straße'],
    ['İ a.c abc', 'a.c', false, 'İ _ abc'],
    ['aaa', 'aa', false, '_a'],
    ['abc', '\u200b', false, 'abc'],
  ])('in %j finds %j', (text, query, isExact, expected) => {
    expect(replaceMatches(text, findMatches(text, query, isExact), '_')).toBe(expected);
  });

  it('equals replacing in each key and value, or names a collision, and is one undo step', () => {
    const word = fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 4 });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof({ maxDepth: 3 }, word, fc.array(tie('value')), fc.dictionary(word, tie('value'))),
    }));
    fc.assert(
      fc.property(
        value,
        fc.constantFrom('a', 'ab', ' '),
        fc.constantFrom('', 'aa', 'b', '$&")'),
        (data, query, replacement) => {
          let collides = false;
          const replace = (item) => {
            if (typeof item === 'string') return item.split(query).join(replacement);
            if (Array.isArray(item)) return item.map(replace);
            const map = Object.fromEntries(Object.entries(item).map((entry) => entry.map(replace)));
            collides ||= Object.keys(map).length < Object.keys(item).length;
            return map;
          };
          const expected = replace(data);
          const doc = WexprDocument.open(stringify(data));
          const changes = runToEnd(findAllChanges(doc, { ...EVERYWHERE, query, replacement }));
          expect(runToEnd(findCollision(doc.nodes, changes)) !== undefined).toBe(collides);
          if (collides) return;
          applyChanges(doc, changes);
          expect(parse(doc.save())).toEqual(expected);
          doc.undo();
          expect(doc.modified).toBe(false);
        },
      ),
      { seed: 5, numRuns: 500 },
    );
  });

  it('reaches every comment, and keeps references as links', () => {
    const text =
      '; x head\n\n@( ; x open\n\t; x a\n\n\t; x b\n\n\tx [n] @(x x) ; x own\n\ty *[n]\n\t; x last\n)\n; x end\n';
    const doc = WexprDocument.open(text);
    applyChanges(doc, runToEnd(findAllChanges(doc, { ...EVERYWHERE, query: 'x', replacement: 'zz' })));
    expect(doc.source.text).toBe(text.replaceAll('x', 'zz'));
  });
});

describe('replacing in parts', () => {
  const text = `#(\n${'\t@(x x) ; x\n'.repeat(700)})`;
  function start() {
    const doc = WexprDocument.open(text.replace('#(', '#(old'));
    doc.set([0], 'new');
    const before = doc.source.text;
    const changes = runToEnd(findAllChanges(doc, { ...EVERYWHERE, query: 'x', replacement: 'y z' }));
    const work = doc.edits.inParts(makeChanges(doc, changes));
    const runHalf = () => {
      while (work.next().value < 0.4);
      expect(doc.source.text).not.toBe(before);
    };
    return { doc, before, changes, work, runHalf };
  }

  it('gives the same text as at once, in one step of undo and redo', () => {
    const [{ doc, before, work }, atOnce] = [start(), start()];
    applyChanges(atOnce.doc, atOnce.changes);
    expect([runToEnd(work), doc.source.text]).toEqual([true, atOnce.doc.source.text]);
    doc.set([0], 'later');
    doc.undo();
    doc.undo();
    expect(doc.source.text).toBe(before);
    doc.undo();
    doc.redo();
    expect(doc.source.text).toBe(before);
    doc.redo();
    expect([doc.source.text, doc.canRedo]).toEqual([atOnce.doc.source.text, true]);
  });

  it.each([
    ['been abandoned', (work) => work.return()],
    ['failed', (work) => expect(() => work.throw(new Error('refused'))).toThrow('refused')],
  ])('leaves nothing behind when it has %s', (_, stop) => {
    const { doc, before, work, runHalf } = start();
    runHalf();
    stop(work);
    expect([doc.source.text, doc.canRedo]).toEqual([before, false]);
  });

  it("stops at another's edit, and keeps that", () => {
    const { doc, before, work, runHalf } = start();
    runHalf();
    doc.set([1], 'x');
    expect([runToEnd(work), doc.get([1]).toJS()]).toEqual([false, 'x']);
    doc.undo();
    doc.undo();
    expect(doc.source.text).toBe(before);
  });
});
