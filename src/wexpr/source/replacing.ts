import { fromUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import type { State } from '../editing/state.js';
import { annotate, report, reportChildren, setBody } from '../editing/steps.js';
import { WexprError } from '../errors.js';
import { splitTrivia } from '../layout/ownership.js';
import { NO_LIMITS } from '../limits.js';
import { MAX_DUPLICATES_REPORTED } from '../reading.js';
import { findNoBreakSpaces } from '../text/syntax.js';
import { Scanner } from '../text/scanner.js';
import { HAS_NAMES, ROOT, TokenIndex, type Token } from '../text/token-index.js';
import { matchNodes } from './matching.js';
import type { TextMap } from './text-map.js';

/** Makes a well-formed text the whole of the document. */
export function replaceWhole(state: State, bytes: Uint8Array): void {
  const { index } = state.tree;
  const duplicates: Token[] = [];
  const onDuplicate = (key: Token): unknown => duplicates.length < MAX_DUPLICATES_REPORTED && duplicates.push(key);
  const root = runToEnd(
    new Scanner(index, bytes, { limits: NO_LIMITS, resolve: state.resolve, onDuplicate }).scan(),
  ).token;
  const offset = index.fragmentOffset(root);
  const [namesStart, start, end] = [
    index.namesStart(root) - offset,
    index.start(root) - offset,
    index.end(root) - offset,
  ];
  const { gap: header, lead } = splitTrivia(fromUtf8(bytes, 0, namesStart), {
    predecessor: 'nothing',
    successor: 'entry',
  });
  const { trail, gap: trailer } = splitTrivia(fromUtf8(bytes, end), { predecessor: 'entry', successor: 'nothing' });
  replaceKeepingIdentities(state, ROOT, root);
  annotate(state, ROOT, { header, lead, names: fromUtf8(bytes, namesStart, start), trail, trailer });
  const old = state.text;
  state.history.step(
    () => (state.text = { bytes, root, duplicates }),
    () => (state.text = old),
  );
}

/**
 * Tries to get from the text of `map` to another by scanning only the smallest node that holds the difference, which
 * spares the memory of a whole text for each change. The caller must check that the result is the wanted text.
 */
export function replacePart(state: State, map: TextMap, bytes: Uint8Array): void {
  const { tree, handles } = state;
  const { index } = map.tree;
  const old = index.source;
  const shorter = Math.min(old.length, bytes.length);
  let [from, tail] = [0, 0];
  while (from < shorter && old[from] === bytes[from]) from++;
  while (from + tail < shorter && old[old.length - 1 - tail] === bytes[bytes.length - 1 - tail]) tail++;

  const holdsChange = (entry: Token): boolean => index.start(entry) <= from && old.length - tail <= index.end(entry);
  for (const { id, token } of map.descend(from, holdsChange).slice(1).reverse()) {
    if (token === 0) continue;
    // Names and references bind across the edge of a part.
    if (index.isNamed(token) || index.target(token) !== 0 || index.hasFlag(token, HAS_NAMES)) return;
    const part = bytes.subarray(index.start(token), index.end(token) + bytes.length - old.length);
    if (!isPlainExpression(part)) continue;
    replaceKeepingIdentities(
      state,
      handles.tokenOf(id),
      runToEnd(new Scanner(tree.index, part, { limits: NO_LIMITS }).scan()).token,
    );
    return;
  }
}

/** One expression and nothing around it, without names, or anything that a warning would have to point at. */
function isPlainExpression(bytes: Uint8Array): boolean {
  const index = new TokenIndex(bytes);
  const duplicates: Token[] = [];
  try {
    runToEnd(new Scanner(index, bytes, { limits: NO_LIMITS, onDuplicate: (key) => duplicates.push(key) }).scan());
  } catch (error) {
    if (error instanceof WexprError) return false;
    throw error;
  }
  const fillsAll = index.start(ROOT) === 0 && index.end(ROOT) === bytes.length;
  return fillsAll && !index.hasReferences && duplicates.length === 0 && findNoBreakSpaces(bytes).next().done === true;
}

function replaceKeepingIdentities(state: State, node: Token, body: Token): void {
  const { tree, handles, history } = state;
  const { oldTokens, newTokens, removed, added, reordered, changed } = matchNodes(state, node, body);
  const ids = oldTokens.map((token) => handles.idOf(token));
  const idsOf = (tokens: Token[]): number[] => tokens.map((token) => handles.idOf(token));
  const [wasReference, isReference] = [tree.target(node) !== 0, tree.target(body) !== 0];

  if (wasReference) reportChildren(state, 'removed', node);
  for (const [parent, entries] of removed) reportChildren(state, 'removed', parent, idsOf(entries));
  setBody(state, node, body);
  history.step(
    () => handles.assignIds(ids, newTokens),
    () => handles.assignIds(ids, oldTokens),
  );
  if (isReference) reportChildren(state, 'added', node);
  for (const [parent, entries] of added) reportChildren(state, 'added', parent, idsOf(entries).reverse());
  for (const parent of reordered) report(state, 'reordered', parent);
  for (const each of changed) report(state, 'changed', each);
}
