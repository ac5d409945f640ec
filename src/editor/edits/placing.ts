import type { DocumentNodes, NodeId, Place } from '../../wexpr/internal.js';

/** A gap between the entries of a container, or at either end. */
export interface Gap {
  readonly parent: NodeId;
  readonly index: number;
  readonly followsComments?: boolean;
}

export function gapAtEnd(nodes: DocumentNodes, parent: NodeId): Gap {
  return { parent, index: nodes.childCount(parent) };
}

/** Nothing can follow the root, so what is meant for there goes inside it. */
export function gapAfter(nodes: DocumentNodes, node: NodeId): Gap {
  const parent = nodes.parent(node);
  return parent === undefined ? gapAtEnd(nodes, node) : { parent, index: nodes.index(node) + 1 };
}

/** Names entries that arrive in maps: by the key they want, with a number if that is taken. Serves one transaction. */
export class KeyChooser {
  readonly #nodes: DocumentNodes;
  /** Counting on from the last number keeps naming a thousand entries linear. */
  readonly #lastNumbers = new Map<string, number>();

  constructor(nodes: DocumentNodes) {
    this.#nodes = nodes;
  }

  place(gap: Gap, wanted = 'key'): Place {
    const { parent } = gap;
    if (this.#nodes.type(parent) !== 'map') return gap;
    const counter = `${parent} ${wanted}`;
    let [key, number] = [wanted, this.#lastNumbers.get(counter) ?? 1];
    while (this.#nodes.childForKey(parent, key) !== undefined) key = `${wanted}_${++number}`;
    this.#lastNumbers.set(counter, number);
    return { ...gap, key };
  }
}
