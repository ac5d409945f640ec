import { fromUtf8 } from '../../base/bytes.js';
import type { State } from '../editing/state.js';
import { writeText } from '../from-js.js';
import { HAS_NAMES, type Token } from '../text/token-index.js';
import { visibleEntries } from '../tree/children.js';
import { Subtree } from '../tree/subtree.js';

/** How the nodes of a new text correspond to those of the old one. */
export interface Matching {
  /** Old tokens, and at the same index the new ones that take over their identity. The top is not among them. */
  readonly oldTokens: Token[];
  readonly newTokens: Token[];
  /** By old container. */
  readonly removed: Map<Token, Token[]>;
  /** These three name a container or node by its old token. `added` holds new ones. */
  readonly added: Map<Token, Token[]>;
  readonly reordered: Token[];
  readonly changed: Token[];
}

interface Pair {
  readonly old: Token;
  readonly new: Token;
  readonly oldParent: Token;
}

/**
 * Matches the inside of a node with that of a new body, which is not yet part of the document. Entries of maps match
 * by key and those of arrays by value; what is left matches by place, so that a renamed or edited entry stays itself.
 */
export function matchNodes(state: State, top: Token, newBody: Token): Matching {
  const { tree } = state;
  const { index } = tree;
  const matching: Matching = {
    oldTokens: [],
    newTokens: [],
    removed: new Map(),
    added: new Map(),
    reordered: [],
    changed: [top],
  };
  const definitions = new Map<Token, Token>();
  const pending: Pair[] = [];

  const note = (lists: Map<Token, Token[]>, parent: Token, entry: Token): void => {
    const list = lists.get(parent) ?? [];
    if (list.push(entry) === 1) lists.set(parent, list);
  };
  const pair = (old: Token, token: Token): void => {
    matching.oldTokens.push(old);
    matching.newTokens.push(token);
  };
  const matchEntries = (old: Token, token: Token): void => {
    const [before, after] = [visibleEntries(tree, tree.body(old)), visibleEntries(tree, token)];
    const isSameType = tree.type(old) === tree.type(token);
    const partners = isSameType ? findPartners(state, before, after) : new Int32Array(after.length).fill(-1);
    const kept = partners.filter((partner) => partner >= 0);
    const isKept = new Set(kept);
    before.forEach((entry, at) => isKept.has(at) || note(matching.removed, old, entry));
    if (kept.some((partner, at) => at > 0 && partner < kept[at - 1]!)) matching.reordered.push(old);
    // Last first, so that pairs are taken in the order of the text, and a definition before its uses.
    for (let at = after.length - 1; at >= 0; at--) {
      if (partners[at]! < 0) note(matching.added, old, after[at]!);
      else pending.push({ old: before[partners[at]!]!, new: after[at]!, oldParent: old });
    }
  };

  matchEntries(top, newBody);
  for (let next; (next = pending.pop());) {
    const { old, new: token, oldParent } = next;
    const target = tree.target(old);
    if ((definitions.get(target) ?? target) !== tree.target(token)) {
      note(matching.removed, oldParent, old);
      note(matching.added, oldParent, token);
      continue;
    }
    pair(old, token);
    if (tree.isNamed(old)) definitions.set(old, token);
    if (describe(state, old) !== describe(state, token)) matching.changed.push(old);
    if (isSpelledAlike(state, old, token)) {
      for (let offset = 1; old + offset < index.next(old); offset++) pair(old + offset, token + offset);
    } else if (target === 0) {
      matchEntries(old, token);
    }
  }
  return matching;
}

/** For each new entry, the position of the old one that it matches, or -1. */
function findPartners(state: State, before: Int32Array, after: Int32Array): Int32Array {
  const partners = new Int32Array(after.length).fill(-1);
  const isSame = (old: Token, token: Token): boolean =>
    (state.tree.keyNode(old) === 0 && isSpelledAlike(state, old, token)) || markOf(state, old) === markOf(state, token);
  let [start, oldEnd, newEnd] = [0, before.length, after.length];
  for (; start < oldEnd && start < newEnd && isSame(before[start]!, after[start]!); start++) partners[start] = start;
  while (start < oldEnd && start < newEnd && isSame(before[oldEnd - 1]!, after[newEnd - 1]!))
    partners[--newEnd] = --oldEnd;

  const free = new Set<number>();
  const byMark = new Map<string, number[]>();
  for (let at = oldEnd - 1; at >= start; at--) {
    free.add(at);
    const mark = markOf(state, before[at]!);
    const positions = byMark.get(mark) ?? [];
    if (positions.push(at) === 1) byMark.set(mark, positions);
  }
  for (let at = start; at < newEnd; at++)
    free.delete((partners[at] = byMark.get(markOf(state, after[at]!))?.pop() ?? -1));
  for (let at = start; at < newEnd; at++) {
    const afterPrevious = at === 0 ? 0 : partners[at - 1]! + 1;
    if (partners[at]! < 0 && free.delete(afterPrevious)) partners[at] = afterPrevious;
  }
  return partners;
}

/** Whether an old container, with no edits or names inside it, has the same bytes as a new one. */
function isSpelledAlike(state: State, old: Token, token: Token): boolean {
  const { tree } = state;
  const isPlain = tree.index.isContainer(old) && !tree.isTouched(old) && !tree.index.hasFlag(old, HAS_NAMES);
  return isPlain && spelling(state, old) === spelling(state, token);
}

/** What tells an entry from its siblings. */
function markOf({ tree }: State, entry: Token): string {
  return tree.keyNode(entry) === 0 ? fromUtf8(writeText(new Subtree(tree, entry))) : tree.key(entry);
}

/** All that a view shows of a node itself. */
function describe(state: State, node: Token): string {
  const { tree, layout } = state;
  const body = tree.body(node);
  const gaps = layout.mayHaveComments(body) ? layout.gaps(body).map((gap) => layout.gapText(gap).trim()) : [];
  const content = tree.index.isContainer(body) ? tree.type(node) + gaps.join('\0') : spelling(state, body);
  const comments = tree.index.hasComments ? layout.comments(node).join('\n') : '';
  return [tree.keyNode(node) && tree.key(node), tree.namesText(node), comments, content].join('\0');
}

function spelling({ tree: { index } }: State, token: Token): string {
  return fromUtf8(index.bytes(token), index.start(token), index.end(token));
}
