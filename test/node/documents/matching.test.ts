import { expect, it } from 'vitest';
import { WexprDocument } from 'wexview/wexpr';
import { nodeMatcher } from '../../../src/documents/wexpr/matching.js';

const TEXT = `; Header

@(
  a [shared] 1 ; Café

  ; Heading

  b *[shared]
  c #(
    ; Nothing yet
  )
  d 2
  ; The end
)`;

it('finds an entry by its comments, its names and the loose comments beside it', () => {
  const doc = WexprDocument.open(TEXT);
  const keys = (isMatch) => [...'abcd'].filter((key) => isMatch(doc.nodes.find([key]))).join('');
  const found = ['header', 'cafe', 'SHARED', 'heading', 'nothing', 'the end', 'absent'].map((text) =>
    keys(nodeMatcher(doc, text)),
  );
  expect(found).toEqual(['a', 'a', 'ab', 'b', 'c', 'd', '']);

  const isLast = nodeMatcher(doc, 'the end');
  expect(keys(isLast)).toBe('d');
  doc.move(['d'], ['d'], { index: 0 });
  expect(keys(isLast)).toBe('c');
});
