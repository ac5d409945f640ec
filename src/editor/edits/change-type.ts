import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { findInvalidUtf8 } from '../../base/unicode.js';
import { stringify, type WexprDocument } from '../../wexpr/index.js';
import {
  type ContainerType,
  type DocumentNodes,
  hasQuotes,
  isContainerType,
  isLiteral,
  type NodeId,
  type NodeType,
} from '../../wexpr/internal.js';
import { type CopiedEntry, insertCopies } from './inserting.js';

/** Converts nodes in one undo step, keeping as much of their content as the new type can hold. */
export function changeType(document: WexprDocument, targets: readonly NodeId[], type: NodeType): void {
  const { nodes, edits } = document;
  document.transact(() => {
    for (const node of targets) {
      if (nodes.type(node) === type) continue;
      if (isContainerType(type)) makeContainer(document, node, type);
      else if (type === 'null') edits.set(node, null);
      else edits.set(node, type === 'value' ? asText(nodes, node) : toUtf8(asText(nodes, node)));
    }
  });
}

/** How many entries `changeType` would take from an array to a map or back, which it does one by one. */
export function countCarriedOver(nodes: DocumentNodes, targets: readonly NodeId[], type: NodeType): number {
  if (!isContainerType(type)) return 0;
  return targets.reduce((count, node) => count + (nodes.type(node) === type ? 0 : nodes.childCount(node)), 0);
}

/** The entries of a container carry over, keyed by index; a leaf that is not empty becomes the only entry. */
function makeContainer(document: WexprDocument, node: NodeId, type: ContainerType): void {
  const { nodes, edits } = document;
  const copies = contentOf(nodes, node);
  if (copies.length === 0) {
    edits.set(node, type === 'array' ? [] : {});
    return;
  }
  // New entries are laid out like their neighbours, so there has to be one.
  edits.set(node, type === 'array' ? [null] : { '': null });
  const placeholder = nodes.childAt(node, 0)!;
  insertCopies(document, { parent: node, index: 1 }, copies);
  edits.remove([placeholder]);
}

/** As text, which is slower than as values, but keeps comments, names and the quotes that make a JSON string. */
function contentOf(nodes: DocumentNodes, node: NodeId): CopiedEntry[] {
  if (nodes.isContainer(node))
    return Array.from(nodes.children(node), (entry, index) => ({ key: String(index), text: nodes.sourceText(entry) }));
  if (nodes.type(node) === 'null' || nodes.text(node) === '') return [];
  const [text, span] = [stringify(nodes.value(node)), nodes.utf8(node)];
  return [{ key: 'value', text: span && isLiteral(text) && hasQuotes(span) ? `"${text}"` : text }];
}

/** Binary data that is not UTF-8 gives its base64, and a container its Wexpr text. */
function asText(nodes: DocumentNodes, node: NodeId): string {
  if (nodes.isContainer(node)) return nodes.childCount(node) > 0 ? stringify(nodes.value(node)) : '';
  const bytes = nodes.binaryData(node);
  if (!bytes) return nodes.text(node) ?? '';
  return runToEnd(findInvalidUtf8(bytes)) < 0 ? fromUtf8(bytes) : stringify(bytes).slice(1, -1);
}
