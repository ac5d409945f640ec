import { concatBytes, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { writeText } from '../from-js.js';
import { reindent } from '../layout/trivia.js';
import { limitsFor } from '../limits.js';
import { decode, scanFragment } from '../reading.js';
import { Scanner, type Scanned } from '../text/scanner.js';
import { isWhiteSpace, QUOTE } from '../text/syntax.js';
import { TokenIndex, type Token } from '../text/token-index.js';
import type { State } from './state.js';

// New text for an edit, added to the index but not yet part of the document.

/** The text of a new body for a node, quoted and laid out as the old one is. */
export function writeReplacement({ tree, layout, maxDepth }: State, node: Token, value: unknown): Uint8Array {
  const body = tree.body(node);
  const wasQuoted = tree.index.bytes(body)[tree.index.start(body)] === QUOTE;
  const style = isObject(value) ? layout.styleLike(node, layout.homeLineStart(node)) : undefined;
  return writeText(value, style, { maxDepth, quotesRoot: wasQuoted });
}

/** A new entry, laid out like its neighbour if it has one. */
export function addValue({ tree, layout, maxDepth }: State, value: unknown, neighbour = 0): Scanned {
  const style = neighbour !== 0 && isObject(value) ? layout.styleLike(neighbour, layout.lineBreak) : undefined;
  return scanFragment(tree.index, writeText(value, style, { maxDepth }));
}

/** A new entry from a user's text of one expression, which keeps its comments and layout. */
export function addText({ tree, layout, maxDepth }: State, text: string): Scanned {
  const { index } = tree;
  const { bytes } = runToEnd(decode(text));
  const names: { name: string; end: number }[] = [];
  // A trial on the text as given, so that an error points into it and leaves nothing behind.
  const trial = new Scanner(new TokenIndex(bytes), bytes, {
    limits: limitsFor(bytes.length, { maxDepth }),
    onName: (name, end) => names.push({ name, end }),
  });
  runToEnd(trial.scan());

  const closed = concatBytes([...withUnusedNames(index, bytes, names), toUtf8(trial.endsInComment ? '--)' : '')]);
  const fragment = trim(reindent(closed, '', layout.lineBreak));
  const scanned = scanFragment(index, fragment);
  const offset = index.fragmentOffset(scanned.token);
  const before = index.namesStart(scanned.token) - offset;
  layout.claimComments(scanned.token, before, offset + fragment.length - index.end(scanned.token));
  return scanned;
}

/** Numbers each name that the document has already, or the new text would capture later uses of that name. */
function withUnusedNames(index: TokenIndex, bytes: Uint8Array, names: { name: string; end: number }[]): Uint8Array[] {
  const suffixes = new Map<string, string>();
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { name, end } of names) {
    const suffix = suffixes.get(name) ?? claimSuffix(index.names, name);
    suffixes.set(name, suffix);
    parts.push(bytes.subarray(copied, end), toUtf8(suffix));
    copied = end;
  }
  return [...parts, bytes.subarray(copied)];
}

function claimSuffix(names: TokenIndex['names'], name: string): string {
  let number = names.get(name) ?? 1;
  let suffix = '';
  while (names.has(name + suffix)) suffix = `_${++number}`;
  names.set(name + suffix, 1).set(name, number);
  return suffix;
}

function trim(bytes: Uint8Array): Uint8Array {
  const isText = (byte: number): boolean => !isWhiteSpace(byte);
  return bytes.subarray(bytes.findIndex(isText), bytes.findLastIndex(isText) + 1);
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}
