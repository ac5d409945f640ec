import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { findInvalidUtf8 } from '../../base/unicode.js';
import type { WexprDocument } from '../../wexpr/document/document.js';
import type { DocumentNodes } from '../../wexpr/document/nodes.js';
import { stringify } from '../../wexpr/plain.js';
import { type ContainerType, isContainerType, type NodeType } from '../../wexpr/sink.js';
import type { NodeId } from '../../wexpr/tree/handles.js';
import { insertClippings } from './inserting.js';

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

/** Converts one key's value in each record. A record that lacks the key gets it. */
export function changeFieldType(document: WexprDocument, rows: readonly NodeId[], key: string, type: NodeType): void {
  const { nodes, edits } = document;
  const records = rows.filter((row) => nodes.type(row) === 'map');
  document.transact(() => {
    const fields = records.map((parent) => nodes.childForKey(parent, key) ?? edits.insert({ parent, key }, ''));
    changeType(document, fields, type);
  });
}

/** The entries of a container carry over, keyed by index; a leaf that is not empty becomes the only entry. */
function makeContainer(document: WexprDocument, node: NodeId, type: ContainerType): void {
  const { nodes, edits } = document;
  const entries = [...nodes.children(node)];
  if (entries.length > 0 && (nodes.hasComments || nodes.hasReferences)) {
    // Going by way of text is slower, but brings comments and names along.
    const clippings = entries.map((entry, index) => ({ key: String(index), text: nodes.sourceText(entry) }));
    edits.set(node, type === 'array' ? [] : {});
    insertClippings(document, { parent: node, index: 0 }, clippings);
    return;
  }
  const isContent = !nodes.isContainer(node) && nodes.type(node) !== 'null' && nodes.text(node) !== '';
  const values = (isContent ? [node] : entries).map((entry) => nodes.value(entry));
  edits.set(node, type === 'array' ? values : new Map(values.map((value, at) => [isContent ? 'value' : at, value])));
}

/** Binary data that is not UTF-8 gives its base64, and a container its Wexpr text. */
function asText(nodes: DocumentNodes, node: NodeId): string {
  if (nodes.isContainer(node)) return nodes.childCount(node) > 0 ? stringify(nodes.value(node)) : '';
  const bytes = nodes.binaryData(node);
  if (!bytes) return nodes.text(node) ?? '';
  return runToEnd(findInvalidUtf8(bytes)) < 0 ? fromUtf8(bytes) : stringify(bytes).slice(1, -1);
}
