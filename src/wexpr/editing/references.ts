import { WexprError } from '../errors.js';
import { writeText } from '../from-js.js';
import { tooDeep } from '../limits.js';
import { scanFragment } from '../reading.js';
import { HAS_NAMES, ROOT, type Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';
import type { State } from './state.js';
import { announce, setBody } from './steps.js';

// These keep one promise: every `*[name]` left in the text reads back as the node that it stands for in memory.

/** Spells out a reference, which from then on has a value of its own. The nodes inside it keep their identities. */
function detach(state: State, use: Token): void {
  const { tree, handles, layout } = state;
  const id = handles.idOf(use);
  const mirrors = handles.descendants(id);
  const style = mirrors.length > 0 ? layout.styleLike(use, layout.homeLineStart(use)) : undefined;
  setBody(state, use, scanFragment(tree.index, writeText(new Subtree(tree, use), style)).token);
  const heirs = handles.descendants(id);
  state.history.step(
    () => handles.bequeath(mirrors, heirs),
    () => handles.bequeath(mirrors),
  );
  announce(state, 'changed', use);
}

/** The token to edit for a node. If the node lies inside a reference, that is spelled out first. */
export function ownNode(state: State, id: NodeId): Token {
  const { handles } = state;
  let outer = id;
  while (handles.tokenOf(outer) === 0) outer = handles.parent(outer);
  if (outer !== id) detach(state, handles.tokenOf(outer));
  return handles.tokenOf(id);
}

/** Like `ownNode`, for editing the children: a container that is itself a reference is spelled out too. */
export function ownContainer(state: State, id: NodeId): Token {
  const node = ownNode(state, id);
  if (state.tree.target(node) !== 0) detach(state, node);
  return node;
}

/** Spells out the remaining uses of all that is named in nodes which have just left the document. */
export function release(state: State, gone: Iterable<Token>): void {
  const { tree } = state;
  for (const node of namesAndUses(tree, gone)) for (const use of tree.uses(node)) detach(state, use);
}

/** Runs steps that change the order of the text, first spelling out each reference that they would break. */
export function rearrange(state: State, affected: Iterable<Token>, steps: () => void): void {
  const { tree, history, log } = state;
  if (!namesAndUses(tree, affected).next().done) {
    const findBroken = (): Token[] => {
      steps();
      return brokenUses(tree);
    };
    // In the rehearsal a reference may lie inside its own definition, which nothing else could cope with.
    for (const use of log.muted(() => history.rehearse(findBroken))) detach(state, use);
  }
  steps();
}

/**
 * Before a node becomes `text` (undefined for anything but a value): spells out the keys that refer to it and could not
 * follow, since they would collide or stop being values. Returns the entries whose keys will follow.
 */
export function settleKeyUses(state: State, node: Token, text: string | undefined): Token[] {
  const { tree } = state;
  const { children } = state.handles;
  const following: Token[] = [];
  const uses = tree.uses(node);
  for (const use of uses) {
    if (tree.isKey(use)) {
      const entry = tree.parent(use);
      if (text === undefined || children.forKey(tree.holder(entry), text) || children.namesakes(entry).length > 1) {
        detach(state, use);
        continue;
      }
      following.push(entry);
    }
    for (const further of tree.uses(use)) uses.push(further);
  }
  return following;
}

/** Refuses a node of this height if, in its own place or through any reference, it would lie too deep to reopen. */
export function checkDepth({ tree, maxDepth }: State, node: Token, height: number): void {
  const heights = new Map([[node, height]]);
  const pending = [node];
  const raise = (other: Token, to: number): void => {
    if (other === 0 || (heights.get(other) ?? 0) >= to) return;
    heights.set(other, to);
    pending.push(other);
  };
  for (const each of pending) {
    const reached = heights.get(each)!;
    if (reached > maxDepth) throw new WexprError('LimitExceeded', tooDeep(maxDepth));
    raise(tree.parent(each), reached + 1);
    for (const use of tree.uses(each)) raise(use, reached);
  }
}

/** The references that a reader of the present text would resolve to something else, or not at all. */
function brokenUses(tree: Tree): Token[] {
  const latest = new Map<string, Token>();
  const broken: Token[] = [];
  for (const node of namesAndUses(tree, [ROOT])) {
    const target = tree.target(node);
    if (target !== 0) {
      const found = latest.get(tree.index.usedName(node));
      const isExternal = tree.holder(target) === 0;
      if (found !== (isExternal ? undefined : target)) broken.push(node);
    }
    for (const name of tree.index.namesOf(node)) latest.set(name, node);
  }
  return broken;
}

/** The named nodes and references in some entries and their keys, in the order in which a reader finishes them. */
function* namesAndUses(tree: Tree, entries: Iterable<Token>): Generator<Token> {
  const { index } = tree;
  if (!index.hasReferences) return;
  const matters = (node: Token): boolean => index.isNamed(node) || tree.target(node) !== 0;
  const open = [{ node: 0, rest: entries[Symbol.iterator]() }];
  for (let top; (top = open.at(-1));) {
    const step = top.rest.next();
    if (step.done) {
      open.pop();
      if (matters(top.node)) yield top.node;
      continue;
    }
    const entry = step.value;
    const body = tree.body(entry);
    if (matters(tree.keyNode(entry))) yield tree.keyNode(entry);
    if (index.hasFlag(body, HAS_NAMES) || tree.isTouched(entry)) {
      open.push({ node: entry, rest: tree.entries(body).values() });
    } else if (matters(entry)) {
      yield entry;
    }
  }
}
