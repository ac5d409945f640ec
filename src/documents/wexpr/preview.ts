import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';

const PREVIEW_ENTRIES = 6;
const PREVIEW_CHARACTERS = 40;
const PREVIEW_BYTES = 16;
const TITLE_CHARACTERS = 60;

/** The key of an entry in a map, or its index in an array. Empty for the root. */
export function labelOf(nodes: DocumentNodes, node: NodeId): string {
  return nodes.key(node) ?? (node === nodes.root ? '' : String(nodes.index(node)));
}

/** One short line about the first entries of a container, or the first bytes of binary data. */
export function previewOf(nodes: DocumentNodes, node: NodeId): string {
  if (nodes.type(node) === 'binaryData') {
    return toHex(nodes.binaryData(node, PREVIEW_BYTES)!) + (nodes.binarySize(node) > PREVIEW_BYTES ? ' …' : '');
  }
  const count = nodes.childCount(node);
  const entries = Array.from({ length: Math.min(count, PREVIEW_ENTRIES) }, (_, index) => {
    const entry = nodes.childAt(node, index)!;
    const key = nodes.key(entry);
    return key === undefined ? firstEntryTextOf(nodes, entry) : `${shortKey(key)}: ${shortTextOf(nodes, entry)}`;
  });
  return entries.join(', ') + (count > PREVIEW_ENTRIES ? ', …' : '');
}

/** Puts quotes round the texts that could be taken for no value at all. */
export function quoteIfAmbiguous(text: string): string {
  return /^(null|nil| *)$/.test(text) ? `"${text}"` : text;
}

/** Puts quotes round a key that could not be seen. */
export function visibleKey(key: string): string {
  return key.trim() === '' ? `"${key}"` : key;
}

/** What a heading or a breadcrumb calls a node; `undefined` for the root. */
export function titleOf(nodes: DocumentNodes, node: NodeId): string | undefined {
  return node === nodes.root ? undefined : visibleKey(clip(labelOf(nodes, node), TITLE_CHARACTERS));
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

function shortKey(key: string): string {
  return visibleKey(clip(key, PREVIEW_CHARACTERS));
}

/** With no key to tell them apart, the containers in an array show their first entry. */
function firstEntryTextOf(nodes: DocumentNodes, node: NodeId): string {
  const first = nodes.childAt(node, 0);
  if (first === undefined) return shortTextOf(nodes, node);
  const key = nodes.key(first);
  const rest = nodes.childCount(node) > 1 ? ' …' : '';
  return `${key === undefined ? '#(' : `@(${shortKey(key)} `}${shortTextOf(nodes, first)}${rest})`;
}

/** A few characters that stand for a node of any type. */
export function shortTextOf(nodes: DocumentNodes, node: NodeId): string {
  const type = nodes.type(node);
  if (type === 'value') return quoteIfAmbiguous(clip(nodes.text(node)!, PREVIEW_CHARACTERS));
  if (type === 'null') return 'null';
  if (type === 'binaryData') return '<…>';
  return `${type === 'map' ? '@' : '#'}(${nodes.childCount(node) > 0 ? '…' : ''})`;
}
