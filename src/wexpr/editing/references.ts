import { toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { writeText } from '../from-js.js';
import { COMMENT } from '../layout/trivia.js';
import { NO_LIMITS } from '../limits.js';
import { scanFragment } from '../reading.js';
import { isContainerType } from '../sink.js';
import { Scanner } from '../text/scanner.js';
import { ROOT, type Token } from '../text/token-index.js';
import type { NodeId } from '../tree/handles.js';
import { isNameTaken, namesAndUses } from '../tree/scope.js';
import { Subtree } from '../tree/subtree.js';
import type { Tree } from '../tree/tree.js';
import { refusal } from './checks.js';
import type { State } from './state.js';
import { adoptBody, annotate, report, reportChildren, setBody } from './steps.js';

// These keep one promise: every `*[name]` left in the text reads back as the node that it stands for in memory.

/** Moving a definition can put the references inside it before their own. Beyond this many rounds they are spelled out. */
const MOST_REPAIR_ROUNDS = 100;

/** Spells out a reference, which from then on has a value of its own. The nodes inside it keep their identities. */
export function spellOut(state: State, use: Token): void {
  const { tree, handles, layout } = state;
  const id = handles.idOf(use);
  const mirrors = handles.descendants(id);
  const style = mirrors.length > 0 ? layout.styleLike(use, layout.homeLineStart(use)) : undefined;
  setBody(state, use, scanFragment(tree.index, writeText(new Subtree(tree, use), style, { keepsQuotes: true })).token);
  const tokens = handles.descendants(id);
  state.history.step(
    () => handles.assignIds(mirrors, tokens),
    () => handles.assignIds(mirrors),
  );
  report(state, 'changed', use);
  state.sideEffects.copiedUses++;
}

/** The token to edit for a node. If the node lies inside a reference, that is spelled out first. */
export function ownNode(state: State, id: NodeId): Token {
  const { handles } = state;
  let outer = id;
  while (handles.tokenOf(outer) === 0) outer = handles.parent(outer);
  if (outer !== id) spellOut(state, handles.tokenOf(outer));
  return handles.tokenOf(id);
}

/** Like `ownNode`, for editing the children: a container that is itself a reference is spelled out too. */
export function ownContainer(state: State, id: NodeId): Token {
  const type = state.tree.type(state.handles.shown(id));
  if (!isContainerType(type)) throw refusal(`Only an array or a map has entries; this has the type ${type}`);
  const node = ownNode(state, id);
  if (state.tree.target(node) !== 0) spellOut(state, node);
  return node;
}

/** Spells out the remaining uses of all that is named in nodes which have just left the document. */
export function spellOutUsesOf(state: State, gone: Iterable<Token>): void {
  const { tree } = state;
  for (const node of namesAndUses(tree, gone)) for (const use of tree.uses(node)) spellOut(state, use);
}

/** A new `*[name]` that stands for `target`, added to the index but not yet part of the document. */
export function addReference(tree: Tree, name: string, target: Token): Token {
  const definition = { token: target, content: tree.content(target), height: 0, weight: 0 };
  const scanner = new Scanner(tree.index, toUtf8(`*[${name}]`), { limits: NO_LIMITS, resolve: () => definition });
  return runToEnd(scanner.scan()).token;
}

/** The name itself if the document does not have it; else with the next free number, as in `red_2`. */
export function unusedName(state: State, name: string, reserved?: ReadonlySet<string>): string {
  const { tree, nameNumbers } = state;
  if (!isNameTaken(tree, name)) return name;
  const last = nameNumbers.get(name) ?? 1;
  let number = last + 1;
  while (isNameTaken(tree, `${name}_${number}`) || reserved?.has(`${name}_${number}`)) number++;
  state.history.step(
    () => nameNumbers.set(name, number),
    () => nameNumbers.set(name, last),
  );
  return `${name}_${number}`;
}

/** Changes one name of a node, there and in its uses. */
export function renameDefinition(state: State, node: Token, name: string, newName: string): void {
  const { tree } = state;
  const nameOrComment = new RegExp(`\\[${name}\\]|${COMMENT.source}`, 'g');
  const names = tree
    .namesText(node)
    .replace(nameOrComment, (found) => (found.startsWith('[') ? `[${newName}]` : found));
  annotate(state, node, { names });
  for (const use of tree.uses(node)) {
    if (tree.usedName(use) === name) setBody(state, use, addReference(tree, newName, node));
  }
  report(state, 'changed', node);
}

/** Whether a use could hold the definition in place of its target. Keys and hidden entries cannot. */
export function canHoldDefinition({ tree, handles }: State, use: Token): boolean {
  return !tree.isKey(use) && !tree.isKey(tree.target(use)) && handles.exists(handles.idOf(use));
}

/** Has a use and its definition change roles: the value and the names go to the use. No node's value changes. */
export function moveDefinitionTo(state: State, use: Token): void {
  const { tree } = state;
  const definition = tree.target(use);
  const name = tree.usedName(use);
  const [names, namesOfUse] = [tree.namesText(definition), tree.namesText(use)];
  const [others, usesOfUse] = [tree.uses(definition).filter((other) => other !== use), tree.uses(use)];

  reportChildren(state, 'removed', definition);
  adoptBody(state, use, tree.body(definition));
  setBody(state, definition, addReference(tree, name, use));
  annotate(state, use, { names });
  annotate(state, definition, { names: namesOfUse });
  for (const other of others) setBody(state, other, addReference(tree, tree.usedName(other), use));
  for (const other of usesOfUse) setBody(state, other, addReference(tree, tree.usedName(other), definition));
  reportChildren(state, 'added', use);
  report(state, 'changed', use);
}

/**
 * Runs steps that change the order of the text, and then mends the references that they have broken: a definition
 * goes to its first use, and a name that another would capture gets a number.
 */
export function rearrange(state: State, affected: Iterable<Token>, steps: () => void): void {
  const involvesReferences = !namesAndUses(state.tree, affected).next().done;
  steps();
  if (involvesReferences) repairReferences(state);
}

export function repairReferences(state: State): void {
  const { tree } = state;
  for (let round = 0, broken; (broken = brokenUses(tree)).length > 0; round++) {
    const changed = new Set<Token>();
    for (const { use, captor, isEarly } of broken) {
      const target = tree.target(use);
      if (changed.has(target) || changed.has(use) || changed.has(captor)) continue;
      const isExternal = tree.holder(target) === 0;
      const isGone = !isExternal && !tree.isWithin(target);
      if (round >= MOST_REPAIR_ROUNDS || isGone || (isEarly && !canHoldDefinition(state, use))) {
        spellOut(state, use);
      } else if (isEarly) {
        moveDefinitionTo(state, use);
        changed.add(use).add(target);
      } else {
        const renamed = isExternal ? captor : target;
        renameDefinition(state, renamed, tree.usedName(use), unusedName(state, tree.usedName(use)));
        changed.add(renamed);
      }
    }
  }
}

/** The nodes whose value includes that of `node`, leaving out the uses that `isCut` accepts and what lies beyond them. */
export function dependentsOf(tree: Tree, node: Token, isCut?: (use: Token) => boolean): Set<Token> {
  const found = new Set([node]);
  for (const each of found) {
    if (tree.parent(each) !== 0) found.add(tree.parent(each));
    for (const use of tree.uses(each)) if (!isCut?.(use)) found.add(use);
  }
  return found;
}

/** Before an entry moves into a container: spells out the references in it that would come to contain themselves. */
export function spellOutCycles(state: State, entry: Token, container: Token): void {
  const { tree } = state;
  const uses = new Set([...namesAndUses(tree, [entry])].filter((node) => tree.target(node) !== 0));
  if (uses.size === 0) return;
  const around = dependentsOf(tree, container, (use) => uses.has(use));
  for (const use of uses) if (around.has(tree.target(use))) spellOut(state, use);
}

/**
 * Before entries leave the document: moves each definition in them to a use that stays, so that those remain linked.
 * Returns the nodes that have become references. Call `repairReferences` once the entries have left.
 */
export function moveDefinitionsOut(state: State, entries: readonly Token[]): Set<Token> {
  const { tree } = state;
  const moved = new Set<Token>();
  if (!tree.index.hasReferences) return moved;
  const leaving = new Set(entries);
  const stays = (node: Token): boolean => {
    let at = node;
    while (at !== 0 && !leaving.has(at)) at = tree.parent(at);
    return at === 0;
  };
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    // Outer definitions first: they take the inner ones along.
    for (const node of [...namesAndUses(tree, entries)].reverse()) {
      const use = stays(node)
        ? undefined
        : tree.uses(node).findLast((each) => stays(each) && canHoldDefinition(state, each));
      if (use === undefined) continue;
      moveDefinitionTo(state, use);
      moved.add(node);
      isSettled = false;
    }
  }
  return moved;
}

/**
 * Before a node becomes `text` (undefined for anything but a value): spells out the keys that refer to it and could not
 * follow, since they would collide or stop being values. Returns the entries whose keys will follow.
 */
export function prepareKeyUses(state: State, node: Token, text: string | undefined): Token[] {
  const { tree } = state;
  const { children } = state.handles;
  const following: Token[] = [];
  const uses = tree.uses(node);
  for (const use of uses) {
    if (tree.isKey(use)) {
      const entry = tree.parent(use);
      const other = text === undefined ? 0 : children.forKey(tree.holder(entry), text);
      if (text === undefined || (other !== 0 && other !== entry) || children.namesakes(entry).length > 1) {
        spellOut(state, use);
        continue;
      }
      following.push(entry);
    }
    for (const further of tree.uses(use)) uses.push(further);
  }
  return following;
}

interface BrokenUse {
  readonly use: Token;
  /** What a reader would take it for; 0 if it would not know the name. */
  readonly captor: Token;
  /** It stands before the end of its definition. */
  readonly isEarly: boolean;
}

/** The references that a reader of the present text would resolve to something else, or not at all. */
function brokenUses(tree: Tree): BrokenUse[] {
  const latest = new Map<string, Token>();
  const finished = new Set<Token>();
  const broken: BrokenUse[] = [];
  for (const node of namesAndUses(tree, [ROOT])) {
    const target = tree.target(node);
    if (target !== 0) {
      const captor = latest.get(tree.usedName(node)) ?? 0;
      const isExternal = tree.holder(target) === 0;
      if (captor !== (isExternal ? 0 : target))
        broken.push({ use: node, captor, isEarly: !isExternal && !finished.has(target) });
    }
    for (const name of tree.names(node)) latest.set(name, node);
    if (tree.isNamed(node)) finished.add(node);
  }
  return broken;
}
