import { parseInteger, parseNumber } from '../../variant/number-text.js';
import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { WexprDocument } from '../../wexpr/index.js';
import { type DocumentNodes, isLiteral, type NodeId, type ValueKind } from '../../wexpr/internal.js';
import { labelOf, previewOf } from './preview.js';

// The four columns that describe any node, in the tree and in a table alike.
export const KEY = 0;
export const VALUE = 1;
export const TYPE = 2;
export const COMMENT = 3;
export const NODE_COLUMNS = 4;

export function readColumn(nodes: DocumentNodes, node: NodeId, column: number): string | null {
  if (column === KEY) return labelOf(nodes, node);
  if (column === TYPE) return nodes.type(node);
  if (column === COMMENT) return nodes.comment(node) ?? '';
  return nodes.text(node) ?? (nodes.type(node) === 'null' ? null : previewOf(nodes, node));
}

/** Text that spells a number sorts as that number; a container or binary data sorts by its size. */
export function readSortValue(nodes: DocumentNodes, node: NodeId, column: number): CellValue {
  if (column !== KEY && column !== VALUE) return readColumn(nodes, node, column);
  const text = column === KEY ? nodes.key(node) : nodes.text(node);
  if (text !== undefined) return numberOrText(text);
  if (column === KEY) return nodes.index(node);
  if (nodes.isContainer(node)) return nodes.childCount(node);
  return nodes.type(node) === 'null' ? null : nodes.binarySize(node);
}

export function isWritable(nodes: DocumentNodes, node: NodeId, column: number): boolean {
  if (column === KEY) return nodes.key(node) !== undefined;
  return column === VALUE && (nodes.type(node) === 'value' || nodes.type(node) === 'null');
}

/** Storing what is there already leaves the document unmodified. A refused edit throws its reason. */
export function writeColumn({ nodes, edits }: WexprDocument, node: NodeId, column: number, value: CellValue): boolean {
  if (!isWritable(nodes, node, column)) return false;
  if (column === KEY) edits.rename(node, editText(value));
  else edits.set(node, value === null ? null : editText(value));
  return true;
}

/** Makes a value that spells a number or a boolean the same kind as the one that it was copied from: `7` or `"7"`. */
export function matchKind({ nodes, edits, format }: WexprDocument, copy: NodeId, kind: ValueKind | undefined): void {
  if (kind && format === 'text' && isLiteral(nodes.text(copy) ?? '')) edits.setQuoted(copy, kind === 'text');
}

function numberOrText(text: string): CellValue {
  const number = parseNumber(text);
  if (number === undefined || Number.isNaN(number)) return text;
  // Identifiers of 64 bits differ in digits that a double does not have.
  return Math.abs(number) > Number.MAX_SAFE_INTEGER ? (parseInteger(text) ?? number) : number;
}
