import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';

const FEW_ANCESTORS = 8;

/** From the root down to the node itself. */
export function nodesFromRoot(nodes: DocumentNodes, node: NodeId): NodeId[] {
  const lineage: NodeId[] = [];
  for (let at: NodeId | undefined = node; at !== undefined; at = nodes.parent(at)) lineage.push(at);
  return lineage.reverse();
}

/** The entry of a container that is the node or holds it. */
export function entryContaining(nodes: DocumentNodes, container: NodeId, node: NodeId): NodeId | undefined {
  let at: NodeId | undefined = node;
  while (at !== undefined && nodes.parent(at) !== container) at = nodes.parent(at);
  return at;
}

/** Leaves out the nodes that are inside others of the list. */
export function outermost(nodes: DocumentNodes, list: readonly NodeId[]): NodeId[] {
  const ancestors = new Set<NodeId>();
  let lastParent: NodeId | undefined;
  for (let index = 0; index < list.length; index++) {
    const parent = nodes.parent(list[index]!);
    if (parent === lastParent) continue;
    for (let at = (lastParent = parent); at !== undefined && !ancestors.has(at); at = nodes.parent(at))
      ancestors.add(at);
  }
  // Siblings have few ancestors, and a search for each of those is quicker than a look-up for each sibling.
  const containers = new Set(
    ancestors.size <= FEW_ANCESTORS
      ? [...ancestors].filter((node) => list.includes(node))
      : list.filter((node) => ancestors.has(node)),
  );
  if (containers.size === 0) return list.slice();
  return list.filter((node) => {
    for (let at = nodes.parent(node); at !== undefined; at = nodes.parent(at)) if (containers.has(at)) return false;
    return true;
  });
}
