import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse, WexprDocument, type Path } from 'wexview/wexpr';
import { pick, type Choose } from './support/documents.js';
import { errorOf, savedText } from './support/helpers.js';
import { runs } from './support/runs.js';

/** An expression that knows its own spelling. `before` holds the white space and comments ahead of it. */
interface Written {
  before: string;
  opening?: '#(' | '@(';
  word?: string;
  key?: Written;
  entries: Written[];
}

/** Documents this large need more choices than are worth generating one by one. */
function holds(count: number, law: (choose: Choose) => void) {
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 0x7ffffffe }))), (seed) =>
    law((bound) => (seed = (seed * 48271) % 0x7fffffff) % bound),
  );
  fc.assert(property, runs(count));
}

function randomWord(choose: Choose, word: string): Written {
  const before = choose(12) > 0 ? ' ' : pick(choose, ['  ', '\n\t', ' ; c\r\n', ` ;(--${'-'.repeat(600)}) `]);
  return { before, word: choose(150) === 0 ? word.padEnd(480 + choose(64), 'x') : word, entries: [] };
}

/** Has about `size` entries in all: long flat runs, and containers both near to and far from their parents. */
function randomTree(choose: Choose, size: number): Written {
  if (size === 0) return randomWord(choose, pick(choose, ['1', 'é', 'nil', 'nill', 'null', 'nul']));
  const opening = pick(choose, ['#(', '@('] as const);
  const entries: Written[] = [];
  for (let left = size - 1; left > 0;) {
    const inside = choose(4) > 0 ? 0 : choose(Math.min(left, choose(60) === 0 ? size >> 1 : 6));
    const key = opening === '@(' ? randomWord(choose, `k${entries.length}`) : undefined;
    entries.push({ ...randomTree(choose, inside), key });
    left -= inside + 1;
  }
  return { before: ' ', opening, entries };
}

function spell({ key, before, word, opening, entries }: Written, compact = false): string {
  const body = word ?? `${opening}${entries.map((entry) => spell(entry, compact)).join('')})`;
  return (key ? spell(key, compact) : '') + (compact ? ' ' : before) + body;
}

function meaning({ word, opening, entries }: Written): unknown {
  if (opening === '#(') return entries.map(meaning);
  if (opening === '@(') return Object.fromEntries(entries.map((entry) => [entry.key!.word, meaning(entry)]));
  return word === 'nil' || word === 'null' ? null : word;
}

function randomEntry(choose: Choose, container: Written, path: Path = []): [Written, Path] {
  const index = choose(container.entries.length);
  const entry = container.entries[index];
  const place = [...path, entry.key?.word ?? index];
  return entry.entries.length > 0 && choose(8) > 0 ? randomEntry(choose, entry, place) : [entry, place];
}

it('a large document reads as it was written, and a save changes only the tokens that were set or renamed', () => {
  holds(12, (choose) => {
    const root = randomTree(choose, 3000 + choose(9000));
    const original = spell(root);
    const doc = WexprDocument.open(original);
    expect(JSON.stringify(doc.root.toJS())).toBe(JSON.stringify(meaning(root)));

    for (let round = 0; round < 150; round++) {
      const [entry, path] = randomEntry(choose, root);
      expect(doc.nodes.path(doc.nodes.find(path)!)).toEqual(path);
      if (entry.key && choose(3) === 0) {
        doc.rename(path, (entry.key.word = `r${round}`));
      } else {
        doc.set(path, (entry.word = randomWord(choose, `v${round}`).word));
        Object.assign(entry, { opening: undefined, entries: [] });
      }
    }
    expect(savedText(doc)).toBe(spell(root));
    while (doc.undo());
    expect(savedText(doc)).toBe(original);
  });
});

it('large values that edits have added can be edited in their turn', () => {
  holds(6, (choose) => {
    const root = randomTree(choose, 2 + choose(1500));
    const doc = WexprDocument.open(spell(root, true));
    for (let round = 0; round < 60; round++) {
      const [entry, path] = randomEntry(choose, root);
      const { word, opening, entries } = randomTree(choose, round % 20 === 0 ? 5000 : choose(30));
      doc.set(path, meaning(Object.assign(entry, { word, opening, entries })));
    }
    for (const value of [doc.root.toJS(), parse(doc.save())]) {
      expect(JSON.stringify(value)).toBe(JSON.stringify(meaning(root)));
    }
  });
});

it('a run of words reads the same wherever the scanner pauses in it', () => {
  for (let padding = 65_520; padding < 65_540; padding++) {
    const after = (text: string) => ' '.repeat(padding) + text;
    const doc = WexprDocument.open(after('@(a nil bb 2 a 3 c [n]4 d *[n])'));
    expect([doc.root.toString(), doc.warnings.length]).toEqual(['@(a 3 bb 2 c 4 d 4)', 1]);
    expect(errorOf(() => parse(after('@(a 1 b 2 null 3)')))).toMatchObject({
      code: 'MapKeyMustBeAValue',
      offset: padding + 10,
    });
    expect(errorOf(() => parse(after('first second')))).toMatchObject({
      code: 'ExtraDataAfterParsingRoot',
      offset: padding + 6,
    });
  }
});

it('a value with millions of escapes can be moved to another depth', () => {
  const value = `"${'\\n'.repeat(6_000_000)}"`;
  const doc = WexprDocument.open(`#(\n\t#(\n\t\ta\n\t)\n\t${value}\n)`);
  doc.move([1], [0, 1]);
  expect(savedText(doc) === `#(\n\t#(\n\t\ta\n\t\t${value}\n\t)\n)`).toBe(true);
});
