import type { DocumentNodes } from '../../wexpr/document/nodes.js';
import type { NodeId } from '../../wexpr/tree/handles.js';

export type NodeTest = (node: NodeId) => boolean;

/** A row is tested in one go, so its test must not be of unbounded cost. */
const MOST_TESTED_PER_ROW = 10_000;

/** Tests whether a node's key or value contains the text, in any case. Indices and previews do not count. */
export function nodeMatcher(nodes: DocumentNodes, text: string): NodeTest {
  const pattern = new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'iu');
  return (node) => pattern.test(nodes.text(node) ?? '') || pattern.test(nodes.key(node) ?? '');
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
