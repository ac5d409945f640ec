import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { foldText } from '../../base/fold.js';
import type { Work } from '../../base/slices.js';
import type { WexprDocument } from '../../wexpr/index.js';
import type { Comment, DocumentNodes, NodeId, Span } from '../../wexpr/internal.js';
import { nodesFromRoot } from './ancestry.js';

export type NodeTest = (node: NodeId) => boolean;

/** A row is tested in one go, so its test must not be of unbounded cost. */
const MOST_TESTED_PER_ROW = 10_000;
const MOST_REMEMBERED = 4096;
const NODES_BETWEEN_PAUSES = 1024;
const [UPPER_A, UPPER_Z, CASE_OFFSET, LAST_ASCII] = [0x41, 0x5a, 0x20, 0x7f];

/**
 * Tests whether a node's key, value, comments or names contain the text, whatever its case and accents. Indices and
 * previews do not count.
 */
export function nodeMatcher(document: WexprDocument, text: string): NodeTest {
  const { nodes } = document;
  const folded = foldText(text);
  const contains = spanMatcher(folded);
  const findsNull = folded === 'null';
  const isIn = (other: string | undefined): boolean => other !== undefined && foldText(other).includes(folded);
  const isBesideMatch = looseCommentMatcher(document, isIn);
  return (node) =>
    contains(nodes.utf8(node)) ||
    contains(nodes.utf8(node, true)) ||
    (findsNull && nodes.type(node) === 'null') ||
    (nodes.hasReferences && (nodes.names(node).some(isIn) || isIn(nodes.referenceName(node)))) ||
    (nodes.hasComments && (isIn(nodes.comment(node)) || isBesideMatch(node)));
}

/** The entry that a comment is found at: its own, the one below it, the last above it, or else its empty container. */
export function entryOfComment(nodes: DocumentNodes, { parent, index }: Comment): NodeId {
  return nodes.childAt(parent, Math.max(0, Math.min(index, nodes.childCount(parent) - 1))) ?? parent;
}

/** For the comments that are no entry's own, such as headings. Each container's are listed once. */
function looseCommentMatcher(document: WexprDocument, isMatch: (text: string) => boolean): NodeTest {
  const { nodes, comments } = document;
  const entriesByContainer = new Map<NodeId, ReadonlySet<NodeId>>();
  let { revision } = document;
  const matchesIn = (container: NodeId): ReadonlySet<NodeId> => {
    if (revision !== document.revision || entriesByContainer.size > MOST_REMEMBERED) {
      // A walk comes back to the containers around it, and those may be large.
      const around = revision === document.revision ? nodesFromRoot(nodes, container) : [];
      for (const known of entriesByContainer.keys()) if (!around.includes(known)) entriesByContainer.delete(known);
      revision = document.revision;
    }
    let entries = entriesByContainer.get(container);
    if (!entries) {
      const matches = comments.looseIn(container).filter(({ text }) => isMatch(text));
      entriesByContainer.set(container, (entries = new Set(matches.map((match) => entryOfComment(nodes, match)))));
    }
    return entries;
  };
  return (node) => {
    const isEmpty = nodes.isContainer(node) && nodes.childCount(node) === 0;
    return matchesIn(nodes.parent(node) ?? node).has(node) || (isEmpty && matchesIn(node).has(node));
  };
}

/** For a flat view, where a row stands for everything inside it. Looks at the shallowest nodes first. */
export function rowMatcher(document: WexprDocument, text: string): NodeTest {
  const { nodes } = document;
  const matches = nodeMatcher(document, text);
  return (row) => {
    const queue = [row];
    for (const node of queue) {
      if (matches(node)) return true;
      if (!nodes.isContainer(node)) continue;
      for (const child of nodes.children(node)) if (queue.push(child) > MOST_TESTED_PER_ROW) break;
    }
    return false;
  };
}

/** What a tree's filter shows and hides of some entries. */
export interface FilterOutcome {
  /** The outermost nodes that are shown with everything inside them. */
  readonly matches: readonly NodeId[];
  /** Entries at every depth count. */
  readonly hiddenCount: number;
}

/** A tree's filter shows the matches, the containers round them and everything inside them. Linear in the entries' size. */
export function* findHidden(nodes: DocumentNodes, entries: readonly NodeId[], isMatch: NodeTest): Work<FilterOutcome> {
  const matches: NodeId[] = [];
  let [hiddenCount, visited] = [0, 0];
  for (const [index, entry] of entries.entries()) {
    const isInMatch = nodesFromRoot(nodes, entry).some((node) => node !== nodes.root && isMatch(node));
    const shownContainers = new Set<NodeId>();
    const stack = [entry];
    for (let node; (node = stack.pop()) !== undefined;) {
      if (isInMatch || isMatch(node)) {
        matches.push(node);
        for (let at = node; at !== entry && !shownContainers.has((at = nodes.parent(at)!));) shownContainers.add(at);
      } else {
        hiddenCount++;
        if (nodes.isContainer(node)) for (const child of nodes.children(node)) stack.push(child);
      }
      if (++visited % NODES_BETWEEN_PAUSES === 0) yield index / entries.length;
    }
    hiddenCount -= shownContainers.size;
  }
  return { matches, hiddenCount };
}

/** ASCII is searched as it lies, because collecting a string for each of millions of nodes stalls the page. */
function spanMatcher(folded: string): (span: Span | undefined) => boolean {
  const wanted = toUtf8(folded);
  return (span) => {
    if (!span) return false;
    const { bytes, start, end } = span;
    for (let at = start; at < end; at++) {
      if (bytes[at]! > LAST_ASCII) return foldText(fromUtf8(bytes, start, end)).includes(folded);
      let length = 0;
      while (at + length < end && toLowerCase(bytes[at + length]!) === wanted[length]) length++;
      if (length === wanted.length) return true;
    }
    return false;
  };
}

function toLowerCase(byte: number): number {
  return byte >= UPPER_A && byte <= UPPER_Z ? byte + CASE_OFFSET : byte;
}
