import { editText } from '../../variant/text.js';
import type { CellValue } from '../../variant/value.js';
import type { Comment, NodeChange, NodeId } from '../../wexpr/internal.js';
import { type CommentRow, CommentRows, isCommentRow } from './comment-rows.js';
import { COMMENT, KEY } from './node-columns.js';
import { WexprTreeModel } from './tree-model.js';

/** What one edit, undo or redo did to the comments that have rows. */
export interface CommentChange {
  readonly containers: ReadonlySet<NodeId>;
  /** The rows that are new, or have another text. */
  readonly rows: readonly CommentRow[];
}

/**
 * The editor's tree. Beyond `WexprTreeModel`, an entry's comment can be set, and each comment that belongs to no entry
 * has a row where it stands, with its text in the key's column.
 */
export class OutlineModel extends WexprTreeModel {
  readonly commentRows = new CommentRows(this.document);
  lastCommentChange: CommentChange = { containers: new Set(), rows: [] };

  override getChildren(parent: number | null): ArrayLike<number> {
    const entries = super.getChildren(parent);
    const { root } = this.document.nodes;
    const rows = this.commentRows.list(parent ?? root).filter((row) => this.getParent(row) === parent);
    if (rows.length === 0) return entries;
    const items = new Int32Array(entries.length + rows.length);
    let [next, count] = [0, 0];
    const addEntriesBefore = (end: number): void => {
      while (next < end) items[count++] = entries[next++]!;
    };
    for (const row of rows) {
      const { kind, index } = this.commentRows.read(row);
      addEntriesBefore(kind === 'trailer' ? entries.length : index);
      items[count++] = row;
    }
    addEntriesBefore(entries.length);
    return items;
  }

  override getParent(item: number): number | null {
    if (!isCommentRow(item)) return super.getParent(item);
    const { nodes } = this.document;
    const comment = this.commentRows.read(item);
    if (comment.parent !== nodes.root) return comment.parent;
    return isAroundRoot(comment) || nodes.childCount(nodes.root) > 0 ? null : nodes.root;
  }

  override isContainer(item: number): boolean {
    return !isCommentRow(item) && super.isContainer(item);
  }

  override getItemKey(item: number): string | undefined {
    return isCommentRow(item) ? undefined : super.getItemKey(item);
  }

  override hasValue(item: number, column: number): boolean {
    return !isCommentRow(item) || column === KEY;
  }

  override getValue(item: number, column: number): CellValue {
    if (isCommentRow(item)) return column === KEY ? this.commentRows.read(item).text : null;
    return this.#isRootsComment(item, column) ? '' : super.getValue(item, column);
  }

  override getSortValue(item: number, column: number): CellValue {
    return isCommentRow(item) ? null : super.getSortValue(item, column);
  }

  override isEnabled(item: number, column: number): boolean {
    if (isCommentRow(item)) return column === KEY;
    if (column !== COMMENT) return super.isEnabled(item, column);
    return this.document.format === 'text' && !this.#isRootsComment(item, column);
  }

  override setValue(value: CellValue, item: number, column: number): boolean {
    if (!this.isEnabled(item, column)) return false;
    const { comments } = this.document;
    if (isCommentRow(item)) comments.edit(this.commentRows.toEdit([item])[0]!, editText(value));
    else if (column === COMMENT) comments.set(item, editText(value));
    else return super.setValue(value, item, column);
    return true;
  }

  /** The position among a container's entries of a gap between its rows. */
  countEntriesBefore(parent: NodeId | null, index: number): number {
    const items = Array.from(this.getChildren(parent)).slice(0, index);
    return items.filter((item) => !isCommentRow(item)).length;
  }

  /** @internal */
  protected override follow(changes: readonly NodeChange[]): void {
    const { nodes } = this.document;
    const touched = nodes.hasComments ? changes.flatMap((each) => ('parent' in each ? each.parent : each.nodes)) : [];
    const [containers, rows] = [new Set<NodeId>(), [] as CommentRow[]];
    for (const container of new Set(touched)) {
      if (!nodes.exists(container)) continue;
      const { isRearranged, hasLostRows, fresh } = this.commentRows.refresh(container);
      if (isRearranged) this.childrenChanged(container === nodes.root ? null : container);
      if (hasLostRows || fresh.length > 0) containers.add(container);
      for (const row of fresh) rows.push(row);
    }
    this.lastCommentChange = { containers, rows };
    super.follow(changes);
    if (rows.length > 0) this.itemsChanged(rows);
  }

  /** That comment has a row of its own, above or below the root's. */
  #isRootsComment(item: number, column: number): boolean {
    return column === COMMENT && item === this.document.nodes.root;
  }
}

function isAroundRoot({ kind }: Comment): boolean {
  return kind === 'header' || kind === 'trailer';
}
