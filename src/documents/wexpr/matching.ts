import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import type { DocumentNodes, NodeId, Span } from '../../wexpr/internal.js';

export type NodeTest = (node: NodeId) => boolean;

/** A row is tested in one go, so its test must not be of unbounded cost. */
const MOST_TESTED_PER_ROW = 10_000;
const [UPPER_A, UPPER_Z, CASE_OFFSET, LAST_ASCII] = [0x41, 0x5a, 0x20, 0x7f];

/** Tests whether a node's key or value contains the text, in any case. Indices and previews do not count. */
export function nodeMatcher(nodes: DocumentNodes, text: string): NodeTest {
  const contains = spanMatcher(text);
  return (node) => contains(nodes.utf8(node)) || contains(nodes.utf8(node, true));
}

/** For a flat view, where a row stands for everything inside it. Looks at the shallowest nodes first. */
export function rowMatcher(nodes: DocumentNodes, text: string): NodeTest {
  const matches = nodeMatcher(nodes, text);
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

/** ASCII is searched as it lies, because collecting a string for each of millions of nodes stalls the page. */
function spanMatcher(text: string): (span: Span | undefined) => boolean {
  const pattern = new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'iu');
  const wanted = toUtf8(text).map(toLowerCase);
  return (span) => {
    if (!span) return false;
    const { bytes, start, end } = span;
    for (let at = start; at < end; at++) {
      if (bytes[at]! > LAST_ASCII) return pattern.test(fromUtf8(bytes, start, end));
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
