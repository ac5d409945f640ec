import type { WexprDocument } from '../../wexpr/index.js';
import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';
import { type Gap, gapAfter, gapAtEnd, KeyChooser } from './placing.js';

// Each edit here is one undo step, or none if nothing had to move. No entry may lie inside another of the list.

/** Gathers entries, in the order given, at a gap that is counted before any of them leaves. */
export function moveTo(document: WexprDocument, entries: readonly NodeId[], { parent, index }: Gap): void {
  const { nodes, edits } = document;
  const moving = new Set<NodeId | undefined>(entries);
  let end = index;
  while (moving.has(nodes.childAt(parent, end))) end++;
  if (entries.every((entry, at) => nodes.childAt(parent, end - entries.length + at) === entry)) return;

  const follower = nodes.childAt(parent, end);
  const keys = new KeyChooser(nodes);
  document.transact(() => {
    for (const entry of entries) {
      const gap = follower === undefined ? gapAtEnd(nodes, parent) : { parent, index: nodes.index(follower) };
      if (nodes.parent(entry) !== parent) edits.move(entry, keys.place(gap, nodes.key(entry)));
      else edits.move(entry, { parent, index: gap.index - Number(nodes.index(entry) < gap.index) });
    }
  });
}

/** Moves each entry one place among its siblings. Those that have reached the end stay there. */
export function moveBy(document: WexprDocument, entries: readonly NodeId[], step: 1 | -1): void {
  const { nodes, edits } = document;
  const moving = new Set(entries);
  forEachParent(document, entries, (parent, siblings) => {
    for (const entry of step < 0 ? siblings : siblings.toReversed()) {
      const index = nodes.index(entry) + step;
      const neighbour = nodes.childAt(parent, index);
      if (neighbour !== undefined && !moving.has(neighbour)) edits.move(entry, { parent, index });
    }
  });
}

/** Moves entries to the end of the container that precedes the first of them, if there is one. */
export function moveIn(document: WexprDocument, entries: readonly NodeId[]): void {
  const { nodes } = document;
  forEachParent(document, entries, (parent, siblings) => {
    const target = nodes.childAt(parent, nodes.index(siblings[0]!) - 1);
    if (target !== undefined && nodes.isContainer(target)) moveTo(document, siblings, gapAtEnd(nodes, target));
  });
}

/** Moves entries out of their container, to just after it. */
export function moveOut(document: WexprDocument, entries: readonly NodeId[]): void {
  const { nodes } = document;
  forEachParent(document, entries, (parent, siblings) => {
    if (parent !== nodes.root) moveTo(document, siblings, gapAfter(nodes, parent));
  });
}

function forEachParent(
  document: WexprDocument,
  entries: readonly NodeId[],
  edit: (parent: NodeId, siblings: NodeId[]) => void,
): void {
  const groups = groupByParent(document.nodes, entries);
  document.transact(() => groups.forEach((siblings, parent) => edit(parent, siblings)));
}

/** Each group is in document order. */
function groupByParent(nodes: DocumentNodes, entries: readonly NodeId[]): Map<NodeId, NodeId[]> {
  const groups = new Map<NodeId, NodeId[]>();
  for (const entry of entries.toSorted((a, b) => nodes.index(a) - nodes.index(b))) {
    const parent = nodes.parent(entry)!;
    const siblings = groups.get(parent) ?? [];
    if (siblings.push(entry) === 1) groups.set(parent, siblings);
  }
  return groups;
}
