import { concatBytes, fromUtf8, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { writeText } from '../from-js.js';
import { splitTrivia } from '../layout/ownership.js';
import { lineStartIn, reindent, withIndentationUnit } from '../layout/trivia.js';
import { limitsFor } from '../limits.js';
import { decode, scanFragment } from '../reading.js';
import type { ContainerType } from '../sink.js';
import { Scanner, type Scanned } from '../text/scanner.js';
import { needsQuotes, type LineStyle } from '../text/text-writer.js';
import { ROOT, TokenIndex, type Token } from '../text/token-index.js';
import { unusedName } from './references.js';
import type { State } from './state.js';

// New text for an edit, added to the index but not yet part of the document.

export interface NewEntry extends Scanned {
  /** The comments that came before and after it and are not its own, unindented, with the line breaks next to it. */
  readonly header?: string;
  readonly trailer?: string;
}

/** A new body for a node, laid out as the old one is. It has quotes if the old one had them by choice. */
export function addReplacement(state: State, node: Token, value: unknown): Scanned {
  const { tree, layout } = state;
  const old = tree.content(node);
  const quotesRoot = tree.index.isQuoted(old) && tree.quotedByNeed.get(old) === 0;
  const style = isObject(value) ? layout.styleLike(node, layout.homeLineStart(node)) : undefined;
  return addValue(state, value, style, quotesRoot);
}

/** A value with or without quotes. Undefined if it cannot do without them. */
export function addQuoted({ tree }: State, text: string, isQuoted: boolean): Scanned | undefined {
  const bytes = toUtf8(text);
  if (!isQuoted && needsQuotes(bytes, 0, bytes.length)) return undefined;
  return scanFragment(tree.index, writeText(text, undefined, { quotesRoot: isQuoted }));
}

/** Notes the quotes that only the text needs, so that they do not pass to a number that later takes its place. */
export function addValue({ tree, limits }: State, value: unknown, style?: LineStyle, quotesRoot = false): Scanned {
  const { index } = tree;
  const offsets: number[] = [];
  const onQuotedByNeed = (offset: number): void => void offsets.push(offset);
  const text = writeText(value, style, { maxDepth: limits.maxDepth, quotesRoot, keepsQuotes: true, onQuotedByNeed });
  const scanned = scanFragment(index, text);
  let { token } = scanned;
  for (const offset of offsets) {
    while (index.start(token) < index.start(scanned.token) + offset) token++;
    tree.quotedByNeed.set(token, 1);
  }
  return scanned;
}

/** A new entry from a user's text of one expression, which keeps its comments and takes the file's indentation. */
export function addEntryText(state: State, text: string, type: ContainerType): NewEntry {
  const { tree, layout } = state;
  const { index } = tree;
  const bytes = reindent(withIndentationUnit(prepareText(state, text), layout.indentationUnit()), '', layout.lineBreak);
  const scanned = scanFragment(index, bytes);
  const offset = index.fragmentOffset(scanned.token);
  const before = fromUtf8(bytes, 0, index.namesStart(scanned.token) - offset).trimStart();
  const after = fromUtf8(bytes, index.end(scanned.token) - offset).trimEnd();
  const { gap: header, lead } = splitTrivia(before, { predecessor: 'nothing', successor: 'entry', type });
  const { trail, gap: trailer } = splitTrivia(after, { predecessor: 'entry', successor: 'nothing' });
  if (lead + trail !== '') tree.annotations.set(scanned.token, { lead, trail });
  return { ...scanned, header, trailer };
}

/** A new body for a node, from a user's text of one expression that has no names or comments around it. */
export function addBodyText(state: State, node: Token, text: string): Scanned {
  return scanFragment(state.tree.index, reindent(prepareText(state, text), '', state.layout.homeLineStart(node)));
}

/**
 * Checks a text, unindents it and closes its last comment. Each name that the document has already gets a number, or
 * the text would capture later uses of that name.
 */
function prepareText(state: State, text: string): Uint8Array {
  const { bytes } = runToEnd(decode(text));
  const names: { name: string; end: number }[] = [];
  // A trial on the text as given, so that an error points into it and leaves nothing behind.
  const index = new TokenIndex(bytes);
  const trial = new Scanner(index, bytes, {
    limits: limitsFor(bytes.length, { maxDepth: state.limits.maxDepth }),
    onName: (name, end) => names.push({ name, end }),
  });
  runToEnd(trial.scan());

  const reserved = new Set(names.map(({ name }) => name));
  const newNames = new Map([...reserved].map((name) => [name, unusedName(state, name, reserved)]));
  const parts: Uint8Array[] = [];
  let copied = 0;
  for (const { name, end } of names) {
    parts.push(bytes.subarray(copied, end - name.length), toUtf8(newNames.get(name)!));
    copied = end;
  }
  const renamed = concatBytes([...parts, bytes.subarray(copied), toUtf8(trial.endsInComment ? '--)' : '')]);
  // Text from the middle of a file shows its depth by the line of its closing bracket.
  const closingLine = index.isContainer(ROOT) ? lineStartIn(fromUtf8(bytes, 0, index.end(ROOT) - 1)) : '';
  return reindent(renamed, closingLine, '\n');
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}
