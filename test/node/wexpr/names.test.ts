import { describe, expect, it } from 'vitest';
import { WexprDocument } from 'wexview/wexpr';
import { at, cases, edited, errorOf, savedText } from './support/helpers.js';

const TEXT = '@(\n\tbase [b]@(\n\t\tport 80 ; web\n\t)\n\tone *[b]\n\ttwo *[b]\n)\n';
const MOVED = '@(\n\tone [b]@(\n\t\tport 80 ; web\n\t)\n\tbase *[b]\n\ttwo *[b]\n)\n';

describe('names', () => {
  cases(
    [
      'are added and referred to',
      '@(a 1 c 2)',
      (doc) => [
        doc.names.add(at(doc, 'a'), 'n'),
        doc.names.setReference(at(doc, 'c'), 'n'),
        doc.names.insertReference({ parent: at(doc), key: 'd' }, 'n'),
        doc.set(['a'], 3),
      ],
      '@(a [n]3 c *[n] d *[n])',
    ],
    [
      'are renamed with their uses',
      TEXT,
      (doc) => doc.names.rename(at(doc, 'base'), 'b', 'web'),
      TEXT.replaceAll('[b]', '[web]'),
    ],
    [
      'leave copies that keep their quotes',
      '#([n]#("7" 7) *[n])',
      (doc) => doc.names.remove(at(doc, 0), 'n'),
      '#(#("7" 7) #("7" 7))',
    ],
    [
      'or leave their uses to another name',
      '#([m][n]1 *[n])',
      (doc) => doc.names.remove(at(doc, 0), 'n'),
      '#([m]1 *[m])',
    ],
  );

  it('are listed by scope, with their uses', () => {
    const doc = WexprDocument.open('@(a [x]#([y]1 *[e] 2) b *[x] c [z]*[x])', { references: { e: 0 } });
    const scope = (where) =>
      doc.names
        .inScope(where)
        .map(({ name }) => name)
        .join('');
    expect([at(doc, 'a', 2), at(doc, 'c'), { parent: at(doc), index: 0 }, { parent: at(doc) }].map(scope)).toEqual([
      'ey',
      'eyx',
      'e',
      'eyxz',
    ]);
    expect(doc.names.uses(at(doc, 'a'))).toEqual([at(doc, 'b'), at(doc, 'c')]);
    const refused = [
      () => doc.names.setReference(at(doc, 'a', 2), 'x'),
      () => doc.names.add(at(doc, 'b'), 'z'),
      () => doc.names.add(at(doc, 'b'), 'a-b'),
    ];
    expect(refused.map((edit) => errorOf(edit).code)).toEqual([
      'ReferenceUnknownReference',
      'InvalidEdit',
      'ReferenceInvalidName',
    ]);
  });
});

describe('references stay links', () => {
  const cutAndPaste = (key: string, index: number) => (doc: WexprDocument) =>
    doc.clipboard.paste(doc.clipboard.cut([at(doc, key)]), () => ({ parent: at(doc), index }));
  cases(
    ['when a definition moves down', TEXT, (doc) => doc.move(['base'], ['base'], { index: 1 }), MOVED],
    ['and up again, after reopening', MOVED, (doc) => doc.move(['base'], ['base'], { index: 0 }), TEXT],
    [
      'in a new order',
      '@(z [d]@(t 1) a *[d] b *[d])',
      (doc) =>
        doc.edits.reorder(
          at(doc),
          ['a', 'b', 'z'].map((key) => at(doc, key)),
        ),
      '@(a [d]@(t 1) b *[d] z *[d])',
    ],
    [
      'at another depth',
      '@(\n\ta [n]#(\n\t\t1\n\t)\n\tb #(\n\t\t*[n]\n\t)\n)',
      (doc) => doc.move(['a'], ['a']),
      '@(\n\tb #(\n\t\t[n]#(\n\t\t\t1\n\t\t)\n\t)\n\ta *[n]\n)',
    ],
    ['when a definition is cut and pasted back', TEXT, cutAndPaste('base', 0), TEXT],
    ['or further down', TEXT, cutAndPaste('base', 1), MOVED],
    ['when a use is cut and pasted above', TEXT, cutAndPaste('one', 0), MOVED],
    [
      'when all are cut and pasted',
      TEXT,
      (doc) => doc.clipboard.paste(doc.clipboard.cut([...doc.nodes.children(at(doc))]), () => ({ parent: at(doc) })),
      TEXT,
    ],
    [
      'among copies',
      '#([n]1 *[n])',
      (doc) => doc.clipboard.paste(doc.clipboard.copy([at(doc, 0), at(doc, 1)]), () => ({ parent: at(doc) })),
      '#([n]1 *[n] [n_2]1 *[n_2])',
    ],
    ['between an array and a map', '#([n]1 *[n])', (doc) => doc.edits.changeType(at(doc), 'map'), '@(0 [n]1 1 *[n])'],
  );

  it('unless the definition has changed since the copy, or the document is another', () => {
    const doc = WexprDocument.open('#([n]"1" *[n])');
    const clip = doc.clipboard.copy([at(doc, 1)]);
    const paste = (into: WexprDocument) => into.clipboard.paste(clip, () => ({ parent: at(into) }));
    expect(edited('#([n]"1")', paste)).toBe('#([n]"1" "1")');
    paste(doc);
    doc.set([0], 2);
    expect(doc.edits.preview(() => paste(doc)).copiedUses).toBe(1);
    paste(doc);
    expect(savedText(doc)).toBe('#([n]"2" *[n] *[n] "1")');
  });
});

it('a preview counts the copies and dropped keys of an edit that it does not make', () => {
  const doc = WexprDocument.open('@(base [b]#() one *[b] two *[b] k 1 k 2)');
  doc.subscribe(() => expect.unreachable());
  const edits = [
    () => doc.remove(['base']),
    () => doc.move(['one'], ['base', 0]),
    () => doc.move(['base'], ['base']),
    () => doc.move(['k'], ['base', 0]),
  ];
  expect(edits.map((edit) => Object.values(doc.edits.preview(edit)))).toEqual([
    [2, 0],
    [1, 0],
    [0, 0],
    [0, 1],
  ]);
  expect([doc.modified, doc.canUndo, doc.canRedo]).toEqual([false, false, false]);
});
