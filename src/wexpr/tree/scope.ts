import { HAS_NAMES, ROOT, type Token } from '../text/token-index.js';
import type { Tree } from './tree.js';

/** The named nodes and references in some entries and their keys, in the order in which a reader finishes them. */
export function* namesAndUses(tree: Tree, entries: Iterable<Token>): Generator<Token> {
  const { index } = tree;
  if (!index.hasReferences) return;
  const matters = (node: Token): boolean => tree.isNamed(node) || tree.target(node) !== 0;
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

/**
 * What each name stands for in a container, just before its entry `before`, or at its end for 0. With `container` 0,
 * before the root. The caller's references count as far as the document has used them.
 */
export function scopeAt(tree: Tree, container: Token, before: Token): Map<string, Token> {
  const levels: Token[][] = [];
  for (let parent = container, stop = before; parent !== 0; stop = parent, parent = tree.parent(parent)) {
    const entries = Array.from(tree.entries(tree.body(parent)));
    levels.push([tree.keyNode(parent), ...(stop === 0 ? entries : entries.slice(0, entries.indexOf(stop)))]);
  }
  const scope = new Map(tree.index.externals);
  for (const node of namesAndUses(tree, levels.reverse().flat())) {
    for (const name of tree.names(node)) scope.set(name, node);
  }
  return scope;
}

/** A node of the document that has this name, wherever it stands; else one of the caller's references; else 0. */
export function findDefinition(tree: Tree, name: string): Token {
  const hasName = (node: Token): boolean => tree.isWithin(node, ROOT) && tree.names(node).includes(name);
  return tree.index.definitions.get(name)?.findLast(hasName) ?? tree.index.externals.get(name) ?? 0;
}

export function isNameTaken(tree: Tree, name: string): boolean {
  return findDefinition(tree, name) !== 0;
}
