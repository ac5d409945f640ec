import type { CellValue } from '../../variant/value.js';
import type { NodeChange, NodeId } from '../../wexpr/internal.js';
import { DocumentModel } from './document-model.js';
import { isWritable, NODE_COLUMNS, readColumn, readSortValue, writeColumn } from './node-columns.js';

/**
 * A `WexprDocument` as a tree. The columns are 0, the key or index; 1, the value (`null` for the null type, and a
 * preview for containers and binary data); 2, the type; and 3, the comment. Keys and values can be set.
 *
 * The top level is the root's entries, or the root itself if it has none. Nothing is stored per node.
 */
export class WexprTreeModel extends DocumentModel {
  #showedRoot = false;

  getChildren(parent: number | null): ArrayLike<number> {
    const { nodes } = this.document;
    return parent === null && this.#showsRoot ? Int32Array.of(nodes.root) : nodes.children(parent ?? nodes.root);
  }

  getParent(item: number): number | null {
    return this.#asParent(this.document.nodes.parent(item));
  }

  isContainer(item: number): boolean {
    return this.document.nodes.isContainer(item);
  }

  override hasContainerColumns(): boolean {
    return true;
  }

  getColumnCount(): number {
    return NODE_COLUMNS;
  }

  getValue(item: number, column: number): CellValue {
    return readColumn(this.document.nodes, item, column);
  }

  override getSortValue(item: number, column: number): CellValue {
    return readSortValue(this.document.nodes, item, column);
  }

  override isEnabled(item: number, column: number): boolean {
    return isWritable(this.document.nodes, item, column);
  }

  override setValue(value: CellValue, item: number, column: number): boolean {
    return writeColumn(this.document, item, column, value);
  }

  /** @internal */
  protected override observe(): () => void {
    this.#showedRoot = this.#showsRoot;
    return super.observe();
  }

  /** @internal */
  protected override follow(changes: readonly NodeChange[]): void {
    const involvesRoot = this.#showedRoot || this.#showsRoot;
    this.#showedRoot = this.#showsRoot;
    if (involvesRoot) {
      this.resort();
      return;
    }
    const { nodes } = this.document;
    const stale = new Set<NodeId>();
    for (const change of changes) {
      if (change.type !== 'changed') this.announceEntries(change, this.#asParent(change.parent));
      // A container's preview reaches two levels down.
      for (const node of change.type === 'changed' ? change.nodes : [change.parent]) {
        const parent = nodes.parent(node) ?? node;
        stale
          .add(node)
          .add(parent)
          .add(nodes.parent(parent) ?? parent);
      }
    }
    this.itemsChanged([...stale].filter((node) => node !== nodes.root && nodes.exists(node)));
  }

  get #showsRoot(): boolean {
    const { nodes } = this.document;
    return nodes.childCount(nodes.root) === 0;
  }

  #asParent(node: NodeId | undefined): NodeId | null {
    return node === undefined || node === this.document.nodes.root ? null : node;
  }
}
