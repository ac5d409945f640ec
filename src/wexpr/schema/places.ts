import { Locator } from '../../base/position.js';
import type { Work } from '../../base/slices.js';
import type { WexprDocument } from '../document/document.js';
import type { Path } from '../document/nodes.js';
import { NO_LIMITS } from '../limits.js';
import { readSource } from '../reading.js';
import { ROOT, type Token } from '../text/token-index.js';
import { Children } from '../tree/children.js';
import type { Tree } from '../tree/tree.js';

/** An expression of a document, or with `isInKey` the key in front of it. */
export interface Target {
  readonly path: Path;
  readonly isInKey: boolean;
}

/** Counted as in `WexprError`, and all 0 in a binary file. */
export interface TextPlace {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
  readonly endOffset: number;
}

const NOWHERE: TextPlace = { line: 0, column: 0, offset: 0, endOffset: 0 };
const BYTES_BETWEEN_PAUSES = 1 << 19;

/**
 * Where targets lie in the text that `save` would write now. What is inside a reference lies at its `*[name]`.
 * Linear in the text. The document must not be edited during a pause.
 */
export function* findPlaces(doc: WexprDocument, targets: readonly Target[]): Work<TextPlace[]> {
  if (doc.format === 'binary' || targets.length === 0) return targets.map(() => NOWHERE);
  const tree = yield* presentTree(doc);
  const children = new Children(tree);
  const spans = targets.map((target, position) => {
    const token = findToken(tree, children, target);
    return { position, offset: tree.index.start(token), endOffset: tree.index.end(token) };
  });

  const { source } = tree.index;
  const locator = new Locator(source);
  const places = new Array<TextPlace>(targets.length);
  let reached = 0;
  for (const { position, offset, endOffset } of spans.sort((a, b) => a.offset - b.offset)) {
    while (offset - reached > BYTES_BETWEEN_PAUSES) {
      locator.locate((reached += BYTES_BETWEEN_PAUSES));
      yield reached / source.length;
    }
    places[position] = { ...locator.locate(offset), offset, endOffset };
  }
  return places;
}

/** Edits keep no offsets, so an edited document is written and scanned again. */
function* presentTree(doc: WexprDocument): Work<Tree> {
  if (doc.revision === 0) return doc.nodes.value(doc.nodes.root).tree;
  const bytes = yield* doc.saving();
  // The caller's references are not entered, so any value can stand for them.
  return (yield* readSource(bytes, { ...NO_LIMITS, references: (name) => name })).tree;
}

function findToken(tree: Tree, children: Children, { path, isInKey }: Target): Token {
  let token = ROOT;
  for (const step of path) {
    if (tree.target(token) !== 0) return token;
    const child = typeof step === 'string' ? children.forKey(token, step) : children.at(token, step);
    if (child === 0) return token;
    token = child;
  }
  return (isInKey && tree.keyNode(token)) || token;
}
