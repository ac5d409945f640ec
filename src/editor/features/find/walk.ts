import type { Work } from '../../../base/slices.js';
import type { DocumentNodes, NodeId } from '../../../wexpr/internal.js';

const NODES_BETWEEN_PAUSES = 256;

/** An open container, and the part of the whole walk's progress that it stands for. */
interface Level {
  readonly entries: ArrayLike<NodeId>;
  readonly start: number;
  readonly share: number;
  next: number;
}

/** Visits every node in the order of the text. `visit` returns whether to go inside it. */
export function* walkNodes(nodes: DocumentNodes, visit: (node: NodeId) => boolean): Work<void> {
  const levels: Level[] = [{ entries: [nodes.root], start: 0, share: 1, next: 0 }];
  for (let visited = 1, level; (level = levels.at(-1)); visited++) {
    const share = level.share / level.entries.length;
    const start = level.start + share * level.next;
    const node = level.entries[level.next++];
    if (node === undefined) levels.pop();
    else if (visit(node) && nodes.childCount(node) > 0)
      levels.push({ entries: nodes.children(node), start, share, next: 0 });
    if (visited % NODES_BETWEEN_PAUSES === 0) yield start;
  }
}
