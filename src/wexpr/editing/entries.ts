import {
  breaksLine,
  endingOnNewLine,
  LINE_BREAK,
  lineStartIn,
  reindentText,
  startingOnNewLine,
} from '../layout/trivia.js';
import { isContainerType } from '../sink.js';
import type { Scanned } from '../text/scanner.js';
import type { LineStyle } from '../text/text-writer.js';
import { ROOT, type Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { checkDepth, checkIsEntry, checkKey, checkPosition } from './checks.js';
import { addValue, type NewEntry } from './fragments.js';
import { ownNode, prepareKeyUses, rearrange, spellOutUsesOf } from './references.js';
import type { State } from './state.js';
import { annotate, listOf, put, rekeying, report, reportChildren, setBody, setGap, setKeyNode, take } from './steps.js';

// Replacing, taking out and putting in, with all that observers, references and repeated keys need.

/** Where an entry goes. */
export interface Place {
  readonly parent: NodeId;
  /** The position that it will have. By default, the last. */
  readonly index?: number;
  /** Needed in a map, unless the entry brings its own; ignored in an array. */
  readonly key?: string;
  /** A new entry goes below the comments between its neighbours, and not above them. */
  readonly followsComments?: boolean;
  /** For text that a program builds: a root that was written `@()` or `#()` does not get a line for each entry. */
  readonly keepsRootOnOneLine?: boolean;
}

/** The tokens to edit for some entries, in the order given, without repeats and those that lie inside another. */
export function ownOutermostEntries(state: State, ids: Iterable<NodeId>, verb: string): Token[] {
  const { handles } = state;
  const all = new Set(ids);
  for (const id of all) checkIsEntry(state, id, verb);
  const isOutermost = (id: NodeId): boolean => {
    let at = handles.parent(id);
    while (at !== 0 && !all.has(at)) at = handles.parent(at);
    return at === 0;
  };
  return [...all].filter(isOutermost).map((id) => ownNode(state, id));
}

export function groupByParent({ tree }: State, entries: readonly Token[]): Map<Token, Token[]> {
  const byParent = new Map<Token, Token[]>();
  for (const entry of entries) {
    const parent = tree.parent(entry);
    const siblings = byParent.get(parent) ?? [];
    if (siblings.push(entry) === 1) byParent.set(parent, siblings);
  }
  return byParent;
}

export function replaceBody(state: State, node: Token, { token, height }: Pick<Scanned, 'token' | 'height'>): void {
  const { tree } = state;
  if (height > 0) checkDepth(state, node, height);
  if (tree.target(node) !== 0 && tree.target(token) === 0) state.sideEffects.copiedUses++;
  const oldEntries = tree.entries(tree.body(node));
  const text = tree.type(token) === 'value' ? tree.index.text(tree.content(token)) : undefined;
  rekeying(state, prepareKeyUses(state, node, text), () => {
    if (isContainerType(tree.type(node))) reportChildren(state, 'removed', node);
    setBody(state, node, token);
    if (height > 0) reportChildren(state, 'added', node);
  });
  report(state, 'changed', node);
  spellOutUsesOf(state, oldEntries);
}

/** Takes out visible entries, and the hidden ones that would surface in their place. Returns them all. */
export function takeOut(state: State, parent: Token, visible: readonly Token[]): readonly Token[] {
  const { tree, handles } = state;
  const entries = handles.children.namesakesOfAll(tree.body(parent), visible);
  reportChildren(
    state,
    'removed',
    parent,
    visible.map((entry) => handles.idOf(entry)),
  );
  take(state, parent, entries);
  return entries;
}

/** Like `takeOut`, for entries that will not return to this container. */
export function takeOutForGood(state: State, parent: Token, visible: readonly Token[]): readonly Token[] {
  const entries = takeOut(state, parent, visible);
  state.sideEffects.droppedRepeats += entries.length - visible.length;
  const body = state.tree.body(parent);
  if (state.layout.mayHaveComments(body) && state.tree.entryCount(body) > 0) {
    for (const entry of entries) passOnSharedComments(state, body, entry);
  }
  return entries;
}

/** Removes entries, none inside another, whose definitions `moveDefinitionsOut` has taken elsewhere. */
export function removeAfterDefinitions(state: State, entries: readonly Token[]): void {
  const all = entries.flatMap((entry) => state.handles.children.namesakes(entry));
  rearrange(state, all, () => {
    for (const [parent, siblings] of groupByParent(state, entries)) takeOutForGood(state, parent, siblings);
    spellOutUsesOf(state, all);
  });
}

/** False if `passOnSharedComments` would do nothing, whichever other entries stay. */
export function mayPassOnComments(state: State, body: Token, entry: Token): boolean {
  const { tree, layout } = state;
  if (tree.index.parent(entry) !== body || tree.annotations.get(entry)?.hasOwnComments) return false;
  return (
    (layout.trail(entry) !== '' && beforeOnLine(state, body, entry) !== 0) ||
    (layout.lead(entry) !== '' && afterOnLine(state, body, entry) !== 0)
  );
}

/** The entry that was scanned before this one on the same line, or 0. */
function beforeOnLine({ tree: { index }, layout }: State, body: Token, entry: Token): Token {
  return LINE_BREAK.test(layout.gapText(entry)) ? 0 : index.entryBefore(body, entry - index.keysPerEntry(body));
}

function afterOnLine({ tree: { index }, layout }: State, body: Token, entry: Token): Token {
  const next = index.next(entry) + index.keysPerEntry(body);
  return index.next(entry) < index.next(body) && !LINE_BREAK.test(layout.gapText(next)) ? next : 0;
}

/** The comments above and beside a line of several entries stay until the last of those has gone. */
export function passOnSharedComments(state: State, body: Token, entry: Token): void {
  const { tree, layout } = state;
  if (!mayPassOnComments(state, body, entry)) return;
  for (const [part, step] of [
    ['trail', beforeOnLine],
    ['lead', afterOnLine],
  ] as const) {
    const comments = layout[part](entry);
    if (comments === '' || (part === 'lead' && !breaksLine(comments))) continue;
    let other = step(state, body, entry);
    while (other !== 0 && !(tree.holder(other) === body && tree.isHeld(other))) other = step(state, body, other);
    if (other === 0 || layout[part](other) !== '') continue;
    annotate(state, other, {
      [part]:
        part === 'lead' ? reindentText(comments, layout.homeLineStart(entry), layout.homeLineStart(other)) : comments,
    });
    annotate(state, entry, { [part]: '' });
    report(state, 'changed', other);
    report(state, 'changed', entry);
  }
}

/** The place among the entries as they are written for one that is to have this position among those that count. */
export function writtenIndex(state: State, parent: Token, position?: number): number {
  const { children } = state.handles;
  const body = state.tree.body(parent);
  const count = children.count(body);
  const list = listOf(state, parent);
  if (position === undefined || position === count) return list.length;
  checkPosition(position, count);
  if (list.length === count) return position;
  return list.indexOf(children.namesakes(children.at(body, position))[0]!);
}

/** Puts in an entry that has its key, after any hidden entries that come with it. */
export function putIn(state: State, parent: Token, entries: readonly Token[], index: number): void {
  const { tree, handles } = state;
  const entry = entries.at(-1)!;
  if (tree.type(parent) === 'map') checkKey(state, parent, tree.keyNode(entry) === 0 ? undefined : tree.key(entry));
  entries.forEach((each, offset) => put(state, parent, each, index + offset, firstLineStart(state, parent)));
  reportChildren(state, 'added', parent, [handles.idOf(entry)]);
}

/** `gaps` are those to stand before and after it, if not the usual ones. */
export function insertEntry(
  state: State,
  parent: Token,
  index: number,
  key: string | undefined,
  entry: NewEntry,
  gaps?: readonly [string, string],
): Token {
  const { tree, layout } = state;
  const { token, height, header, trailer } = entry;
  checkDepth(state, parent, height + 1);
  if (tree.type(parent) === 'map' && key !== undefined) setKeyNode(state, token, addValue(state, key).token);
  putIn(state, parent, [token], index);
  gaps?.forEach((gap, side) => setGap(state, parent, index + side, gap));
  if (!header && !trailer) return token;

  const list = listOf(state, parent);
  const [before, after] = [layout.gapText(list.gapAt(index)), layout.gapText(list.gapAt(index + 1))];
  const home = layout.homeLineStart(tree.body(parent));
  const lineStart = lineStartIn(before) || home + layout.indentationUnit();
  if (header) setGap(state, parent, index, endingOnNewLine(before, lineStart) + reindentText(header, '', lineStart));
  if (trailer) {
    const rest = startingOnNewLine(after, index + 1 === list.length ? home : lineStart);
    setGap(state, parent, index + 1, reindentText(trailer, '', lineStart) + rest);
  }
  return token;
}

/** Like `insertEntry`, at a place in a container that is no reference. */
export function insertAt(state: State, parent: Token, place: Place, entry: NewEntry): Token {
  const index = writtenIndex(state, parent, place.index);
  const gaps = place.followsComments ? gapsBelowComments(state, parent, index) : undefined;
  return insertEntry(state, parent, index, place.key, entry, gaps);
}

function gapsBelowComments(state: State, parent: Token, index: number): [string, string] | undefined {
  const { tree, layout } = state;
  const list = listOf(state, parent);
  const gap = layout.gapText(list.gapAt(index));
  if (!gap.includes(';')) return undefined;
  const home = layout.homeLineStart(tree.body(parent));
  if (index < list.length) return [gap, lineStartIn(gap) || ' '];
  return [gap.trimEnd() + (lineStartIn(gap.trimEnd()) || home + layout.indentationUnit()), home];
}

/** The style for a new value at a position: that of its neighbour, or else of the container. */
export function styleAt(state: State, parent: Token, position?: number): LineStyle | undefined {
  const { tree, layout } = state;
  const { children } = state.handles;
  const body = tree.body(parent);
  const neighbour = children.at(body, Math.max(0, (position ?? children.count(body)) - 1));
  if (neighbour !== 0) return layout.styleLike(neighbour, layout.lineBreak);
  const getsLines = firstLineStart(state, parent) || lineStartIn(layout.gapText(listOf(state, parent).gapAt(0)));
  return getsLines ? { lineStart: layout.lineBreak, unit: layout.indentationUnit() } : undefined;
}

/** For a container that is empty. In an array, a record is laid out like the one beside it. */
function firstLineStart(state: State, container: Token): string {
  const { tree, layout } = state;
  const { children } = state.handles;
  if (tree.entryCount(tree.body(container)) > 0) return '';
  const isElement = container !== ROOT && tree.keyNode(container) === 0;
  const position = isElement ? children.positionOf(container) : -1;
  const neighbour = isElement ? children.at(tree.holder(container), position === 0 ? 1 : position - 1) : 0;
  return layout.firstLineStart(container, neighbour);
}
