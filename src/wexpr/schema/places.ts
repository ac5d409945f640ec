import { Locator } from '../../base/position.js';
import { runToEnd, type Work } from '../../base/slices.js';
import type { WexprDocument } from '../document/document.js';
import type { DocumentNodes } from '../document/nodes.js';
import { NO_LIMITS } from '../limits.js';
import { readSource } from '../reading.js';
import { ROOT, type Token } from '../text/token-index.js';
import { Children } from '../tree/children.js';
import type { NodeId } from '../tree/handles.js';
import type { Tree } from '../tree/tree.js';

/** A node of a document, or with `isInKey` the key in front of it. */
export interface Target {
  readonly node: NodeId;
  readonly isInKey: boolean;
}

/** Counted as in `WexprError`, and all 0 in a binary file. */
export interface TextPlace {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
  readonly endOffset: number;
}

/** A target as its position in each container from the root down, which also finds it in a copy of the text. */
interface Route {
  readonly positions: readonly number[];
  readonly isInKey: boolean;
}

const NOWHERE: TextPlace = { line: 0, column: 0, offset: 0, endOffset: 0 };
const BYTES_BETWEEN_PAUSES = 1 << 19;

/**
 * Where targets lie in the text that `save` would write now. What is inside a reference lies at its `*[name]`.
 * Linear in the text. The document must not be edited during a pause.
 */
export function* findPlaces(doc: WexprDocument, targets: readonly Target[]): Work<TextPlace[]> {
  const { nodes } = doc;
  if (doc.format === 'binary' || targets.length === 0) return targets.map(() => NOWHERE);
  // Edits keep no offsets, so an edited document is written and scanned again.
  const tree = doc.revision === 0 ? nodes.value(nodes.root).tree : yield* scan(yield* doc.saving());
  return yield* locate(tree, routesTo(nodes, targets));
}

/** Like `findPlaces`, but an edited document is only copied now, and is scanned when the result is first called. */
export function findPlacesLater(doc: WexprDocument, targets: readonly Target[]): () => TextPlace[] {
  if (doc.revision === 0 || doc.format === 'binary' || targets.length === 0) {
    const places = runToEnd(findPlaces(doc, targets));
    return () => places;
  }
  const routes = routesTo(doc.nodes, targets);
  let state: Uint8Array | TextPlace[] = doc.save();
  return () => (Array.isArray(state) ? state : (state = runToEnd(locate(runToEnd(scan(state)), routes))));
}

function routesTo(nodes: DocumentNodes, targets: readonly Target[]): Route[] {
  return targets.map(({ node, isInKey }) => {
    const positions: number[] = [];
    for (let at = node; at !== nodes.root; at = nodes.parent(at)!) positions.push(nodes.index(at));
    return { positions: positions.reverse(), isInKey };
  });
}

function* scan(bytes: Uint8Array): Work<Tree> {
  // The caller's references are not entered, so any value can stand for them.
  return (yield* readSource(bytes, { ...NO_LIMITS, references: (name) => `*[${name}]` })).tree;
}

function* locate(tree: Tree, routes: readonly Route[]): Work<TextPlace[]> {
  const children = new Children(tree);
  const spans = routes.map((route, index) => {
    const token = findToken(tree, children, route);
    return { index, offset: tree.index.start(token), endOffset: tree.index.end(token) };
  });

  const { source } = tree.index;
  const locator = new Locator(source);
  const places = new Array<TextPlace>(routes.length);
  let reached = 0;
  for (const { index, offset, endOffset } of spans.sort((a, b) => a.offset - b.offset)) {
    while (offset - reached > BYTES_BETWEEN_PAUSES) {
      locator.locate((reached += BYTES_BETWEEN_PAUSES));
      yield reached / source.length;
    }
    places[index] = { ...locator.locate(offset), offset, endOffset };
    reached = offset;
  }
  return places;
}

function findToken(tree: Tree, children: Children, { positions, isInKey }: Route): Token {
  let token = ROOT;
  for (const position of positions) {
    if (tree.target(token) !== 0) return token;
    token = children.at(token, position);
  }
  return (isInKey && tree.keyNode(token)) || token;
}
