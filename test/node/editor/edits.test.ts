import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, stringify, WexprDocument } from 'wexview/wexpr';
import { changeType } from '../../../src/editor/edits/change-type.js';
import { duplicate, insertClip } from '../../../src/editor/edits/inserting.js';
import { moveBy, moveIn, moveOut, moveTo } from '../../../src/editor/edits/moving.js';
import { followPath, formatPath } from '../../../src/documents/wexpr/path-text.js';

const textOf = (doc) => new TextDecoder().decode(doc.save());
const at = (doc, ...path) => doc.nodes.find(path);
const LETTERS = [...'abcdefg'];
const chosenLetters = fc.shuffledSubarray(LETTERS, { minLength: 1 });

function expectRearranged(chosen, edit, expected) {
  const doc = WexprDocument.open(stringify(LETTERS));
  edit(
    doc,
    chosen.map((letter) => at(doc, LETTERS.indexOf(letter))),
  );
  expect(parse(doc.save())).toEqual(expected);
  expect(doc.undo()).toBe(expected.join() !== LETTERS.join());
  expect([doc.canUndo, textOf(doc)]).toEqual([false, stringify(LETTERS)]);
}

describe('moving', () => {
  it('gathers entries at a gap, in one undo step or none', () => {
    fc.assert(
      fc.property(chosenLetters, fc.nat(LETTERS.length), (chosen, index) => {
        const others = (letters) => letters.filter((letter) => !chosen.includes(letter));
        const expected = [...others(LETTERS.slice(0, index)), ...chosen, ...others(LETTERS.slice(index))];
        expectRearranged(chosen, (doc, entries) => moveTo(doc, entries, { parent: doc.nodes.root, index }), expected);
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it('steps entries past their neighbours, but not past each other', () => {
    fc.assert(
      fc.property(chosenLetters, fc.constantFrom(1, -1), (chosen, step) => {
        const line = step < 0 ? [...LETTERS] : LETTERS.toReversed();
        for (let index = 1; index < line.length; index++) {
          if (chosen.includes(line[index]) && !chosen.includes(line[index - 1]))
            line.splice(index - 1, 2, line[index], line[index - 1]);
        }
        expectRearranged(chosen, (doc, entries) => moveBy(doc, entries, step), step < 0 ? line : line.reverse());
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it('numbers a key that is taken where it arrives', () => {
    const doc = WexprDocument.open('@(box @(a 1) a 2)');
    moveIn(doc, [at(doc, 'a')]);
    expect(parse(doc.save())).toEqual({ box: { a: '1', a_2: '2' } });
    moveOut(doc, [at(doc, 'box', 'a')]);
    expect(parse(doc.save())).toEqual({ box: { a_2: '2' }, a: '1' });
  });
});

describe('copies', () => {
  it('bring their comments, and get keys of their own', () => {
    const doc = WexprDocument.open('@(\n\ta 1 ; one\n\tb 2\n)');
    duplicate(doc, [at(doc, 'a'), at(doc, 'b')]);
    expect(textOf(doc)).toBe('@(\n\ta 1 ; one\n\ta_2 1 ; one\n\tb 2\n\tb_2 2\n)');
  });

  it('keep their references', () => {
    const doc = WexprDocument.open('#([tin]@(cm 20) @(in *[tin]))');
    duplicate(doc, [at(doc, 1)]);
    expect(textOf(doc)).toBe('#([tin]@(cm 20) @(in *[tin]) @(in *[tin]))');
  });

  it('are pasted all or none', () => {
    const doc = WexprDocument.open('#(a)');
    const clip = { clippings: [{ text: 'b' }, { text: '#(' }], links: [] };
    const paste = () => insertClip(doc, { parent: doc.nodes.root, index: 1 }, clip);
    expect(paste).toThrow(/line 1/);
    expect([textOf(doc), doc.canUndo]).toEqual(['#(a)', false]);
  });
});

describe('changing the type', () => {
  it.each([
    ['null', 'value', '""'],
    ['word', 'null', 'null'],
    ['word', 'array', '#(\n\tword\n)'],
    ['word', 'map', '@(\n\tvalue word\n)'],
    ['""', 'map', '@()'],
    ['hi', 'binaryData', '<aGk=>'],
    ['<aGk=>', 'value', 'hi'],
    ['</w==>', 'value', '"</w==>"'],
    ['7', 'value', '"7"'],
    ['"true"', 'literal', 'true'],
    ['#(a b)', 'map', '@(0 a 1 b)'],
    ['@(k a l #(b))', 'array', '#(a #(b))'],
    ['#(\n\t"1"\n\t2\n)', 'map', '@(\n\t0 "1"\n\t1 2\n)'],
    ['@("" "true")', 'array', '#("true")'],
    ['"7"', 'array', '#(\n\t"7"\n)'],
    ['#(a b)', 'value', '"#(a b)"'],
  ])('turns %s into %s', (before, type, after) => {
    const doc = WexprDocument.open(before);
    changeType(doc, [doc.nodes.root], type);
    expect(textOf(doc)).toBe(after);
  });

  it('keeps the comments inside a container', () => {
    const doc = WexprDocument.open('#(\n\ta ; first\n\tb\n)');
    changeType(doc, [doc.nodes.root], 'map');
    const reopened = WexprDocument.open(doc.save());
    expect([reopened.root.toJS(), reopened.nodes.comment(at(reopened, '0'))]).toEqual([{ 0: 'a', 1: 'b' }, 'first']);
  });
});

describe('the text of a path', () => {
  it('leads back to its node, whatever the keys', () => {
    const step = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...'a0.[]"\\ ') }),
      fc.nat(2),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 5 }), (path) => {
        const wrap = (inner, key) => (typeof key === 'string' ? new Map([[key, inner]]) : Array(key + 1).fill(inner));
        const { nodes } = WexprDocument.open(stringify(path.reduceRight(wrap, 'leaf')));
        expect(followPath(nodes, formatPath(path))).toEqual({ node: nodes.find(path), rest: '' });
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it('may use dots for indices, and tells how far it got', () => {
    const doc = WexprDocument.open('@(a #(@(b 1)))');
    expect(followPath(doc.nodes, ' a.0.b ').node).toBe(at(doc, 'a', 0, 'b'));
    expect(followPath(doc.nodes, 'a[3].b')).toEqual({ node: at(doc, 'a'), rest: '[3].b' });
  });
});
