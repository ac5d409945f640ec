import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { WexprDocument } from 'wexview/wexpr';
import { LineEnds } from '../../../src/editor/features/source/line-ends.js';
import { applyPatch } from '../../../src/editor/features/source/patch.js';
import { TypedText } from '../../../src/editor/features/source/typed-text.js';

const texts = (...units) => fc.string({ unit: fc.constantFrom(...units) });

describe('line ends', () => {
  it('show what the editor shows after any patch, and keep the text around it', () => {
    fc.assert(
      fc.property(texts('a', '\r', '\n', '\r\n'), texts('b', '\n'), fc.nat(), fc.nat(), (text, insert, one, other) => {
        const before = new LineEnds(text);
        const [from, to] = [one, other].map((offset) => offset % (before.shown.length + 1)).sort((a, b) => a - b);
        const after = before.patched([{ from, to, insert }]);
        expect(after.shown).toBe(applyPatch(before.shown, { from, to, insert }));
        expect(before.toShown(before.fromShown(from))).toBe(from);
        expect(after.text.startsWith(text.slice(0, before.fromShown(from)))).toBe(true);
        expect(after.text.endsWith(text.slice(before.fromShown(to)))).toBe(true);
      }),
      { seed: 3, numRuns: 2000 },
    );
  });
});

describe('typed text', () => {
  const start = () => {
    const doc = WexprDocument.open('@(\na 1\nb 2\n)');
    const typed = new TypedText(doc);
    const type = (from, to) => (typed.type(typed.text.replace(from, to)), typed.store());
    return { doc, typed, type };
  };

  it('goes back and forth through refused text and the history of the document as one', () => {
    const { doc, typed, type } = start();
    const seen = [typed.text];
    for (const [from, to, isStored] of [
      ['1', '5', true],
      ['2', '"2', false],
      ['"2', '"22', false],
    ]) {
      expect(type(from, to)).toBe(isStored);
      seen.push(typed.text);
    }
    expect(doc.source.text).toBe(seen[1]);
    for (const text of seen.toReversed().slice(1)) expect((typed.undo(), typed.text)).toBe(text);
    expect([typed.canUndo, doc.modified]).toEqual([false, false]);
    for (const text of seen.slice(1)) expect((typed.redo(), typed.text)).toBe(text);
    expect([typed.canRedo, typed.refusal.code]).toEqual([false, 'StringMissingEndingQuote']);

    typed.discard();
    expect([typed.text, typed.refusal]).toEqual([seen[1], undefined]);
    typed.undo();
    expect(typed.text).toBe(seen[3]);
  });

  it("merges another's edit on another line, and waits for the user about one on the same", () => {
    const { doc, typed, type } = start();
    type('2', '"2');
    doc.set(['a'], 7);
    expect([typed.store(), typed.text]).toEqual([false, '@(\na 7\nb "2\n)']);
    doc.set(['b'], 8);
    typed.followDocument();
    expect([type('"2', '"2"'), typed.refusal, doc.source.text]).toEqual([false, 'conflict', '@(\na 7\nb 8\n)']);
    typed.overrule();
    expect(doc.source.text).toBe('@(\na 7\nb "2"\n)');
  });
});
