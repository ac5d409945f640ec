import type { NodeEdits } from '../editing/node-edits.js';
import { Expression } from '../expression.js';
import { CONTENT } from '../from-js.js';
import type { NodeId } from '../tree/handles.js';
import type { Subtree } from '../tree/subtree.js';
import type { DocumentNodes } from './nodes.js';

interface Owner {
  readonly nodes: DocumentNodes;
  readonly edits: NodeEdits;
}

/** An expression that is a node of a document: it shows later edits, and changing it edits the document. */
export class LiveExpression extends Expression {
  readonly #owner: Owner;
  readonly #node: NodeId;

  constructor(owner: Owner, node: NodeId) {
    super(null);
    this.#owner = owner;
    this.#node = node;
  }

  override get count(): number | undefined {
    const { nodes } = this.#owner;
    return nodes.isContainer(this.#node) ? nodes.childCount(this.#node) : undefined;
  }

  override at(index: number): Expression | undefined {
    return this.#wrap(this.#owner.nodes.childAt(this.#node, index));
  }

  override keyAt(index: number): string | undefined {
    const child = this.#owner.nodes.childAt(this.#node, index);
    return child === undefined ? undefined : this.#owner.nodes.key(child);
  }

  override get(indexOrKey: number | string): Expression | undefined {
    return this.#wrap(this.#owner.nodes.child(this.#node, indexOrKey));
  }

  /** @internal */
  override [CONTENT](): Subtree {
    return this.#owner.nodes.value(this.#node);
  }

  /** @internal */
  protected override assign(value: unknown): void {
    this.#owner.edits.set(this.#node, value);
  }

  /** @internal */
  protected override add(value: unknown, key?: string): void {
    this.#owner.edits.insert({ parent: this.#node, key, keepsRootOnOneLine: true }, value);
  }

  #wrap(node: NodeId | undefined): Expression | undefined {
    return node === undefined ? undefined : new LiveExpression(this.#owner, node);
  }
}
