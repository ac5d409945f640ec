import { runToEnd, stage, type Work } from '../../../base/slices.js';
import { entryOfComment, nodeMatcher } from '../../../documents/wexpr/matching.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import type { Comment, DocumentNodes, NodeId } from '../../../wexpr/internal.js';
import { findMatches, replaceMatches } from '../../edits/text-matches.js';
import { walkNodes } from './walk.js';

export interface ReplaceOptions {
  readonly replacement: string;
  readonly inKeys: boolean;
  readonly inValues: boolean;
  readonly inComments: boolean;
  /** Case and accents count. */
  readonly isExact: boolean;
}

export interface ReplaceRequest extends ReplaceOptions {
  readonly query: string;
}

/** One key, value or comment with its matches replaced. It holds until the document is edited. */
export interface Change {
  readonly node: NodeId;
  /** A listed comment, or else a part of the node itself. */
  readonly part: 'key' | 'value' | 'comment' | Comment;
  readonly text: string;
  readonly matchCount: number;
}

const CHANGES_BETWEEN_PAUSES = 512;

/** Every change that a request makes. A reference is left alone, since it follows its definition. */
export function* findAllChanges(document: WexprDocument, request: ReplaceRequest): Work<Change[]> {
  const { nodes, comments } = document;
  const changes: Change[] = [];
  // It reads bytes, and so spares making a string of each node.
  const mayMatch = nodeMatcher(document, request.query);
  const visit = (node: NodeId): boolean => {
    if (mayMatch(node)) changes.push(...dataChangesAt(nodes, node, request));
    return !isReference(nodes, node);
  };
  if (request.inKeys || request.inValues) yield* stage(walkNodes(nodes, visit), 0, 0.8);
  const listed = request.inComments ? yield* stage(comments.listingAll(), 0.8, 0.9) : [];
  for (const [index, comment] of listed.entries()) {
    changes.push(...changeOf(entryOfComment(nodes, comment), comment, comment.text, request));
    if (isPause(index)) yield 0.9 + (0.1 * index) / listed.length;
  }
  return changes;
}

/**
 * Gives the changes to one entry and to the comments that are found at it, without those inside it. Each container's
 * comments are listed once, so the function holds until the document is edited.
 */
export function changeFinder({ nodes, comments }: WexprDocument, request: ReplaceRequest): (node: NodeId) => Change[] {
  const looseChanges = new Map<NodeId, Map<NodeId, Change[]>>();
  const looseChangesAt = (container: NodeId, node: NodeId): Change[] => {
    let byEntry = looseChanges.get(container);
    if (!byEntry) {
      looseChanges.set(container, (byEntry = new Map<NodeId, Change[]>()));
      for (const comment of comments.looseIn(container)) {
        const entry = entryOfComment(nodes, comment);
        byEntry.set(entry, [...(byEntry.get(entry) ?? []), ...changeOf(entry, comment, comment.text, request)]);
      }
    }
    return byEntry.get(node) ?? [];
  };
  return (node) => {
    for (let at = nodes.parent(node); at !== undefined; at = nodes.parent(at)) if (isReference(nodes, at)) return [];
    const changes = dataChangesAt(nodes, node, request);
    if (!request.inComments || !nodes.hasComments) return changes;
    const containers = new Set([nodes.parent(node) ?? node, ...(nodes.childCount(node) === 0 ? [node] : [])]);
    return [
      ...changes,
      // The root's own comment is among the loose ones.
      ...(node === nodes.root ? [] : changeOf(node, 'comment', nodes.comment(node), request)),
      ...[...containers].flatMap((container) => looseChangesAt(container, node)),
    ];
  };
}

/** A change of a key that would leave its map with the same key twice, if there is one. */
export function* findCollision(nodes: DocumentNodes, changes: readonly Change[]): Work<Change | undefined> {
  const newKeys = yield* stage(listNewKeys(changes), 0, 0.3);
  const claimed = new Set<string>();
  for (const [index, change] of changes.entries()) {
    if (isPause(index)) yield 0.3 + (0.7 * index) / changes.length;
    if (change.part !== 'key') continue;
    const map = nodes.parent(change.node)!;
    const holder = nodes.childForKey(map, change.text);
    const claim = `${map} ${change.text}`;
    if (claimed.has(claim) || (holder !== undefined && !newKeys.has(holder))) return change;
    claimed.add(claim);
  }
  return undefined;
}

/** One undo step, which applies whole or throws. */
export function applyChanges(document: WexprDocument, changes: readonly Change[]): void {
  document.transact(() => runToEnd(makeChanges(document, changes)));
}

/** The edits of `applyChanges` as long work. */
export function* makeChanges({ nodes, edits, comments }: WexprDocument, changes: readonly Change[]): Work<void> {
  const newKeys = yield* stage(listNewKeys(changes), 0, 0);
  let made = 0;
  // From the last, because an edit of a comment moves those after it.
  for (const { part, text } of changes.toReversed()) {
    if (typeof part !== 'object') continue;
    comments.edit(part, text);
    if (isPause(made++)) yield made / changes.length;
  }
  for (const { node, part, text } of changes) {
    if (part === 'comment') comments.set(node, text);
    else if (part === 'value') edits.set(node, text);
    else continue;
    if (isPause(made++)) yield made / changes.length;
  }
  for (const first of newKeys.keys()) {
    // The entry that has the wanted key gives it up first, as when `a` becomes `aa` and `aa` becomes `aaaa`.
    const chain: [NodeId, string][] = [];
    for (let node: NodeId | undefined = first, key; node !== undefined && (key = newKeys.get(node)) !== undefined;) {
      chain.push([node, key]);
      newKeys.delete(node);
      node = nodes.childForKey(nodes.parent(node)!, key);
    }
    for (const [node, key] of chain.reverse()) {
      edits.rename(node, key);
      if (isPause(made++)) yield made / changes.length;
    }
  }
}

function* listNewKeys(changes: readonly Change[]): Work<Map<NodeId, string>> {
  const newKeys = new Map<NodeId, string>();
  for (const [index, { node, part, text }] of changes.entries()) {
    if (part === 'key') newKeys.set(node, text);
    if (isPause(index)) yield index / changes.length;
  }
  return newKeys;
}

function isPause(index: number): boolean {
  return index % CHANGES_BETWEEN_PAUSES === CHANGES_BETWEEN_PAUSES - 1;
}

function dataChangesAt(nodes: DocumentNodes, node: NodeId, request: ReplaceRequest): Change[] {
  return [
    ...(request.inKeys ? changeOf(node, 'key', nodes.key(node), request) : []),
    ...(request.inValues && !isReference(nodes, node) ? changeOf(node, 'value', nodes.text(node), request) : []),
  ];
}

function changeOf(node: NodeId, part: Change['part'], old: string | undefined, request: ReplaceRequest): Change[] {
  if (old === undefined) return [];
  const matches = findMatches(old, request.query, request.isExact);
  const text = replaceMatches(old, matches, request.replacement);
  return text === old ? [] : [{ node, part, text, matchCount: matches.length }];
}

function isReference(nodes: DocumentNodes, node: NodeId): boolean {
  return nodes.hasReferences && nodes.referenceName(node) !== undefined;
}
