import type { WexprDocument } from '../../wexpr/index.js';
import { type DocumentNodes, isContainerType, isLiteral, type NodeId, type NodeType } from '../../wexpr/internal.js';

/** A node's type, where `value` is text and `literal` a number or a boolean. Quotes are all that tells those apart. */
export type ShownType = NodeType | 'literal';

/** A binary file has no quotes, so every value in it is text. */
export function shownTypeOf({ nodes, format }: WexprDocument, node: NodeId): ShownType {
  const kind = format === 'text' ? nodes.valueKind(node) : undefined;
  return kind === 'number' || kind === 'boolean' ? 'literal' : nodes.type(node);
}

/**
 * Converts nodes in one undo step, keeping as much of their content as the new type can hold. Throws `notLiteral` of a
 * node that was to become a number or a boolean and spells neither.
 */
export function changeType(
  document: WexprDocument,
  targets: readonly NodeId[],
  type: ShownType,
  notLiteral: (node: NodeId) => Error,
): void {
  const { nodes, edits } = document;
  document.transact(() => {
    for (const node of targets) {
      if (type === 'literal' && !isLiteral(nodes.text(node) ?? '')) throw notLiteral(node);
      if (type !== 'literal') edits.changeType(node, type);
      if (shownTypeOf(document, node) !== type) edits.setQuoted(node, type === 'value');
    }
  });
}

/** How many entries `changeType` would take from an array to a map or back, which it does one by one. */
export function countCarriedOver(nodes: DocumentNodes, targets: readonly NodeId[], type: ShownType): number {
  if (type === 'literal' || !isContainerType(type)) return 0;
  return targets.reduce((count, node) => count + (nodes.type(node) === type ? 0 : nodes.childCount(node)), 0);
}
