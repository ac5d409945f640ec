import { deepStrictEqual, ok } from 'node:assert';
import type { WexprDocument } from 'wexview/wexpr';

/** A copy of a document's nodes that learns of edits only through `observeNodes`, as a view would. */
export class Shadow {
  readonly #nodes: WexprDocument['nodes'];
  readonly #children = new Map<number, Set<number>>();
  readonly #labels = new Map<number, string>();
  /** Where no entry came, went or was reordered, the order must still be this. */
  readonly #orders = new Map<number, string>();

  constructor(doc: WexprDocument) {
    this.#nodes = doc.nodes;
    this.#learn(doc.nodes.root);
    doc.observeNodes((changes) => {
      for (const change of changes) {
        if (change.type === 'changed') {
          for (const node of change.nodes) this.#labels.set(node, this.#label(node));
          continue;
        }
        this.#orders.delete(change.parent);
        if (change.type === 'reordered') continue;
        for (const node of change.nodes) {
          this.#children.get(change.parent)?.[change.type === 'added' ? 'add' : 'delete'](node);
          if (change.type === 'added') this.#learn(node);
        }
      }
    });
  }

  /** Checks the copy against the document, and returns every node in document order. */
  check(node = this.#nodes.root): number[] {
    const nodes = this.#nodes;
    const children = [...nodes.children(node)];
    deepStrictEqual(this.#labels.get(node), this.#label(node));
    deepStrictEqual(this.#children.get(node), new Set(children));
    deepStrictEqual(this.#orders.get(node) ?? children.join(), children.join());
    this.#orders.set(node, children.join());
    ok(nodes.exists(node) && nodes.find(nodes.path(node)) === node);
    children.forEach((child, index) => ok(nodes.parent(child) === node && nodes.index(child) === index));
    return [node, ...children.flatMap((child) => this.check(child))];
  }

  #learn(node: number) {
    const children = this.#nodes.children(node);
    this.#labels.set(node, this.#label(node));
    this.#children.set(node, new Set(children));
    this.#orders.set(node, children.join());
    for (const child of children) this.#learn(child);
  }

  #label(node: number) {
    const nodes = this.#nodes;
    const content = nodes.text(node) ?? nodes.binaryData(node)?.join();
    return JSON.stringify([
      nodes.key(node),
      nodes.type(node),
      content,
      nodes.referenceName(node),
      nodes.names(node),
      nodes.comment(node),
    ]);
  }
}
