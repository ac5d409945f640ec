import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { findInvalidUtf8 } from '../../base/unicode.js';
import { WexprError } from '../errors.js';
import { writeText } from '../from-js.js';
import { writeExcerpt } from '../layout/source-writer.js';
import { readSource } from '../reading.js';
import { isContainerType, type ContainerType, type NodeType } from '../sink.js';
import { decodeBase64 } from '../text/base64.js';
import { ROOT, type Token } from '../text/token-index.js';
import { visibleEntries } from '../tree/children.js';
import { Subtree } from '../tree/subtree.js';
import { insertEntry, replaceBody } from './entries.js';
import { addBodyText, addReplacement, addValue } from './fragments.js';
import { saveInnerComments } from './own-comments.js';
import { rearrange, spellOut, spellOutUsesOf } from './references.js';
import type { State } from './state.js';
import { report, reportChildren, setBodyKeeping, setKeyNode, take } from './steps.js';

/** Converts a node, keeping as much of its content as the new type can hold. */
export function changeType(state: State, node: Token, type: NodeType): void {
  const set = (value: unknown): void => replaceBody(state, node, addReplacement(state, node, value));
  if (type === 'null') set(null);
  else if (type === 'value') set(asText(state, node));
  else if (type === 'binaryData') set(textToBytes(asText(state, node)));
  else if (isContainerType(state.tree.type(node))) switchContainer(state, node, type);
  else makeContainer(state, node, type);
}

/** A container gives its text as the file has it, with its comments. */
function asText({ tree, layout }: State, node: Token): string {
  const content = tree.content(node);
  const type = tree.type(node);
  if (type === 'binaryData') return bytesToText(tree.index.binaryData(content));
  if (!isContainerType(type)) return type === 'value' ? tree.index.text(content) : '';
  const text = writeExcerpt(tree, layout, node, 'body');
  return /^.\(\s*\)$/.test(text) ? '' : text;
}

// Bytes become the text that they spell in UTF-8, or else `<base64>`. So that the way back is never in doubt, bytes
// that spell such a text are written as base64 too.

function bytesToText(bytes: Uint8Array): string {
  return needsBase64(bytes) ? fromUtf8(writeText(bytes)) : fromUtf8(bytes);
}

function textToBytes(text: string): Uint8Array {
  const bytes = toUtf8(text);
  return readBase64(bytes) ?? bytes;
}

function needsBase64(bytes: Uint8Array): boolean {
  return runToEnd(findInvalidUtf8(bytes)) >= 0 || readBase64(bytes) !== undefined;
}

/** The bytes for which `bytesToText` writes this text as base64, if there are any. */
function readBase64(text: Uint8Array): Uint8Array | undefined {
  if (!/^<[\w+/]+=*>$/.test(fromUtf8(text))) return undefined;
  const bytes = decodeBase64(text, 1, text.length - 1);
  return fromUtf8(writeText(bytes)) === fromUtf8(text) && needsBase64(bytes) ? bytes : undefined;
}

/** A text that spells such a container becomes it. Any other leaf that is not empty becomes the only entry. */
function makeContainer(state: State, node: Token, type: ContainerType): void {
  const { tree } = state;
  const text = asText(state, node);
  if (spellsContainer(text, type)) {
    replaceBody(state, node, addBodyText(state, node, text.trim()));
    return;
  }
  const entry = text === '' ? undefined : addValue(state, new Subtree(tree, node));
  replaceBody(state, node, addValue(state, type === 'map' ? {} : []));
  if (entry) insertEntry(state, node, 0, 'value', entry);
}

function spellsContainer(text: string, type: ContainerType): boolean {
  const trimmed = text.trim();
  if (!trimmed.startsWith(type === 'map' ? '@(' : '#(')) return false;
  try {
    const { index } = runToEnd(readSource(trimmed, {})).tree;
    return index.end(ROOT) === index.source.length;
  } catch (error) {
    if (error instanceof WexprError) return false;
    throw error;
  }
}

/** The entries stay themselves, with their comments, names and references. In a map, each has its index as its key. */
function switchContainer(state: State, node: Token, type: ContainerType): void {
  const { tree, layout } = state;
  if (tree.target(node) !== 0) spellOut(state, node);
  const body = tree.body(node);
  const entries = Array.from(visibleEntries(tree, body));
  const visible = new Set(entries);
  const hidden = Array.from(tree.entries(body)).filter((entry) => !visible.has(entry));
  rearrange(state, tree.entries(body), () => {
    reportChildren(state, 'removed', node);
    for (const entry of entries) saveInnerComments(state, entry);
    take(state, node, hidden);
    setBodyKeeping(state, node, addValue(state, type === 'map' ? {} : []).token, entries, layout.gaps(body));
    entries.forEach((entry, index) => setKeyNode(state, entry, type === 'map' ? addValue(state, index).token : 0));
    reportChildren(state, 'added', node);
    report(state, 'changed', node);
    spellOutUsesOf(state, hidden);
  });
  state.sideEffects.droppedRepeats += hidden.length;
}
