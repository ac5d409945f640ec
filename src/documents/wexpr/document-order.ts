import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';
import { nodesFromRoot } from './ancestry.js';

/** Negative if `a` starts before `b` in the text, where a container starts before its entries. Costs their depth. */
export function compareInDocument(nodes: DocumentNodes, a: NodeId, b: NodeId): number {
  const [toA, toB] = [nodesFromRoot(nodes, a), nodesFromRoot(nodes, b)];
  const fork = toA.findIndex((node, depth) => node !== toB[depth]);
  if (fork < 0 || fork === toB.length) return toA.length - toB.length;
  return nodes.index(toA[fork]!) - nodes.index(toB[fork]!);
}
