import { describe, expect, it } from 'vitest';
import { WexprDocument } from 'wexview/wexpr';
import { cases, errorOf, savedText } from './support/helpers.js';
import { Shadow } from './support/shadow.js';

describe('layout', () => {
  cases(
    ['set changes one token', '@( a  [n]1 ; c\n b "2")', (doc) => doc.set(['a'], 'x y'), '@( a  [n]"x y" ; c\n b "2")'],
    ['set keeps quotes', '#("a")', (doc) => doc.set([0], 'b'), '#("b")'],
    ['set keeps quotes round a number', '#("80")', (doc) => doc.set([0], 443), '#("443")'],
    ['set does not quote the inside of a container', '#("a")', (doc) => doc.set([0], ['b']), '#(#(b))'],
    ['set to the same number changes nothing', '#([n]1 *[n])', (doc) => doc.set([1], 1), '#([n]1 *[n])'],
    ['set keeps touching tokens apart', '#(a"b"c)', (doc) => doc.set([1], null), '#(a null c)'],
    ['set adds a missing key', '@(a 1)', (doc) => doc.set(['b'], [2]), '@(a 1 b #(2))'],
    ['insert at the front of a line', '#(1 2)', (doc) => doc.insert([0], 0), '#(0 1 2)'],
    ['insert into an empty container', '#(\n)', (doc) => doc.insert([0], 'x'), '#(\n\tx\n)'],
    [
      'insert takes the indentation and line ends around it',
      '@(\r\n  a 1 ; one\r\n)',
      (doc) => doc.insert(['b'], { c: 2 }),
      '@(\r\n  a 1 ; one\r\n  b @(\r\n    c 2\r\n  )\r\n)',
    ],
    [
      'insert writes a record as its neighbour is written',
      '#(\n\t@(a 1)\n)',
      (doc) => doc.insert([1], { a: 2 }),
      '#(\n\t@(a 1)\n\t@(a 2)\n)',
    ],
    [
      'remove takes the comments of the entry and leaves a heading',
      '#(\n\t; heading\n\n\t; about a\n\ta ; and more\n\tb\n)',
      (doc) => doc.remove([0]),
      '#(\n\t; heading\n\n\tb\n)',
    ],
    [
      'remove leaves every heading, in any order',
      '#(\n\t; 1\n\n\ta\n\n\t; 2\n\n\tb\n\n\t; 3\n\n\tc\n\n\t; 4\n\n\td\n)',
      (doc) => [2, 0, 0, 0].forEach((index) => doc.remove([index])),
      '#(\n\t; 1\n\n\t; 2\n\n\t; 3\n\n\t; 4\n)',
    ],
    ['remove leaves no stray space', '#(1 2 3)', (doc) => [doc.remove([2]), doc.remove([0])], '#(2)'],
    ['rename keeps the place', '@(a 1 b 2)', (doc) => doc.rename(['a'], 'c d'), '@("c d" 1 b 2)'],
    [
      'move takes comments along',
      '#(\n\t; about a\n\ta ; more\n\tb\n)',
      (doc) => doc.move([0], [1]),
      '#(\n\tb\n\t; about a\n\ta ; more\n)',
    ],
    ['move ends a line comment', '#(a ; c\n b)', (doc) => doc.move([0], [1]), '#(b\n a ; c\n)'],
    [
      'move indents all but the inside of a value',
      '@(\n\ta #(\n\t\t"x\n\ty"\n\t)\n\tb #(\n\t\t1\n\t)\n)',
      (doc) => doc.move(['a'], ['b', 1]),
      '@(\n\tb #(\n\t\t1\n\t\t#(\n\t\t\t"x\n\ty"\n\t\t)\n\t)\n)',
    ],
    ['move within a map', '@(a 1 b 2)', (doc) => doc.move(['b'], ['b'], { index: 0 }), '@(b 2 a 1)'],
    [
      'reorder leaves blank lines in place',
      '#(\n\tb ; B\n\n\t; A\n\ta\n)',
      ({ nodes, edits }) => edits.reorder(nodes.root, nodes.children(nodes.root).reverse()),
      '#(\n\t; A\n\ta\n\n\tb ; B\n)',
    ],
  );
});

describe('references', () => {
  const TEXT = '#([n]#(1) *[n] *[n])';
  cases(
    ['editing a definition keeps its uses', TEXT, (doc) => doc.set([0, 0], 2), '#([n]#(2) *[n] *[n])'],
    ['editing inside a use detaches it alone', TEXT, (doc) => doc.set([1, 0], 2), '#([n]#(1) #(2) *[n])'],
    ['removing a definition leaves the values', TEXT, (doc) => doc.remove([0]), '#(#(1) #(1))'],
    ['a definition goes to the first use it passes', TEXT, (doc) => doc.move([0], [2]), TEXT],
    ['a use can move into its definition', TEXT, (doc) => doc.move([1], [0, 1]), '#([n]#(1 #(1)) *[n])'],
    ['a name captures nothing', '#([n]1 *[n] [n]2)', (doc) => doc.move([2], [1]), '#([n_2]1 [n]2 *[n_2])'],
    ['a key follows its definition', '#([n]a @(*[n] 1))', (doc) => doc.set([0], 'b'), '#([n]b @(*[n] 1))'],
    ['unless it would collide', '#([n]a @(*[n] 1 b 2))', (doc) => doc.set([0], 'b'), '#([n]b @(a 1 b 2))'],
    [
      'inserted text gets names of its own',
      '#([n]1 *[n])',
      ({ nodes, edits }) => edits.insertText({ parent: nodes.root, index: 1 }, '#([n]2 *[n])'),
      '#([n]1 #([n_2]2 *[n_2]) *[n])',
    ],
    [
      'each copy gets the next number that is free',
      '#([n]1 [n_3]1)',
      ({ nodes, edits }) => [1, 2, 3].map(() => edits.insertText({ parent: nodes.root }, '[n]2')),
      '#([n]1 [n_3]1 [n_2]2 [n_4]2 [n_5]2)',
    ],
  );

  it('show an edit of the definition', () => {
    const doc = WexprDocument.open(TEXT);
    doc.insert([0, 0], 0);
    expect(doc.get([2])!.toJS()).toEqual(['0', '1']);
  });

  it('end up with the value that observers were told of, when one removal spans containers', () => {
    const doc = WexprDocument.open('#([a]#(1) [b]#(*[a]) *[b])');
    const shadow = new Shadow(doc);
    doc.edits.remove([doc.nodes.find([1])!, doc.nodes.find([0, 0])!]);
    expect(savedText(doc)).toBe('#([a]#() #(#(1)))');
    shadow.check();
  });

  it("keep standing for the caller's values", () => {
    const doc = WexprDocument.open('#(*[x] *[x] [x]2)', { references: { x: [1] } });
    doc.move([2], [1]);
    expect(savedText(doc)).toBe('#(*[x] [x_2]2 *[x])');
  });
});

describe('repeated keys', () => {
  const TEXT = '@(a 1 b 2 "a" 3)';
  cases(
    ['set edits the one that counts', TEXT, (doc) => doc.set(['a'], 4), '@(a 1 b 2 "a" 4)'],
    ['rename takes all', TEXT, (doc) => doc.rename(['a'], 'c'), '@(c 1 b 2 "c" 3)'],
    ['remove takes all', TEXT, (doc) => doc.remove(['a']), '@(b 2)'],
    ['other edits keep all', TEXT, (doc) => doc.remove(['b']), '@(a 1 "a" 3)'],
  );

  it('are found in a map of any size', () => {
    const entries = Array.from({ length: 60_000 }, (_, index) => `k${index} 0`).join(' ');
    const { warnings } = WexprDocument.open(`@(${entries} k3 1 k300 1 "k30000" 1)`);
    expect(warnings.map(({ path }) => path)).toEqual([['k3'], ['k300'], ['k30000']]);
  });

  it('are not warned of inside a map that does not count', () => {
    expect(WexprDocument.open('@(a @(x 1 x 2) a 3)').warnings.map(({ path }) => path)).toEqual([['a']]);
  });

  it('are warned of until they are gone', () => {
    const doc = WexprDocument.open(`#(\n${TEXT})`);
    expect(doc.warnings).toMatchObject([{ code: 'DuplicateKey', path: [0, 'a'], line: 2, column: 11 }]);
    doc.remove([0, 'a']);
    expect(doc.warnings).toEqual([]);
  });
});

describe('a refused edit', () => {
  const TEXT = '@(a [n]#(1) b #(*[n]) c 3)';
  it.each<[string, (doc: WexprDocument) => unknown]>([
    ['DuplicateKey', (doc) => doc.insert(['a'], 1)],
    ['DuplicateKey', (doc) => doc.rename(['a'], 'b')],
    ['DuplicateKey', (doc) => doc.move(['a', 0], ['c'])],
    ['PathNotFound', (doc) => doc.set(['x', 'y'], 1)],
    ['PathNotFound', (doc) => doc.insert(['b', 0, 2], 1)],
    ['PathNotFound', (doc) => doc.insert(['c', 0], 1)],
    ['InvalidEdit', (doc) => doc.remove([])],
    ['InvalidEdit', (doc) => doc.rename(['a', 0], 'x')],
    ['InvalidEdit', (doc) => doc.move(['a'], ['a', 0])],
    ['InvalidEdit', ({ nodes, edits }) => edits.reorder(nodes.root, Array(3).fill(nodes.find(['a'])))],
    ['UnsupportedValue', (doc) => doc.set(['b', 0, 0], undefined)],
    ['ArrayMissingEndParen', ({ nodes, edits }) => edits.insertText({ parent: nodes.root, key: 'd' }, '#(')],
    ['LimitExceeded', (doc) => doc.set(['a', 0], [])],
  ])('gives %s and changes nothing', (code, edit) => {
    const doc = WexprDocument.open(TEXT, { maxDepth: 3 });
    expect(errorOf(() => edit(doc)).code).toBe(code);
    expect([savedText(doc), doc.modified, doc.canUndo]).toEqual([TEXT, false, false]);
  });
});
