import type { WexprDocument } from '../../wexpr/index.js';
import type { Comment, NodeId } from '../../wexpr/internal.js';

/** Names a comment that belongs to no entry. It is an item beside nodes, and no node has such a number. */
export type CommentRow = number;

const FIRST_ROW = 2 ** 30;

export function isCommentRow(item: number): boolean {
  return item >= FIRST_ROW;
}

interface Listing {
  readonly revision: number;
  readonly rows: readonly CommentRow[];
}

interface Difference {
  /** Rows have come or gone, or stand before other entries. */
  readonly isRearranged: boolean;
  readonly hasLostRows: boolean;
  /** New, or with another text. */
  readonly fresh: readonly CommentRow[];
}

/** Gives loose comments the identity that the document does not, so that the cursor can stay on one through edits. */
export class CommentRows {
  readonly #document: WexprDocument;
  /** Only of containers that have such comments. */
  readonly #listings = new Map<NodeId, Listing>();
  /** By row. One that has gone keeps its last comment, since a view may ask before it has heard. */
  readonly #comments: Comment[] = [];

  constructor(document: WexprDocument) {
    this.#document = document;
  }

  /** In the order of the text. After an edit, linear in a container that has comments. */
  list(container: NodeId): readonly CommentRow[] {
    if (this.#listings.get(container)?.revision !== this.#document.revision) this.refresh(container);
    return this.#listings.get(container)?.rows ?? [];
  }

  /** For showing. Its address may be out of date. */
  read(row: CommentRow): Comment {
    return this.#comments[row - FIRST_ROW]!;
  }

  /** The comments of those rows that are still there, in an order in which they can all be edited. */
  toEdit(rows: readonly CommentRow[]): Comment[] {
    const wanted = new Set(rows);
    const containers = new Set(rows.map((row) => this.read(row).parent));
    const present = [...containers].flatMap((container) => this.list(container).filter((row) => wanted.has(row)));
    return present.reverse().map((row) => this.read(row));
  }

  /** Lists a container again. A comment keeps the row that had its text, or else one whose text has gone. */
  refresh(container: NodeId): Difference {
    const { nodes, comments, revision } = this.#document;
    const before = this.#listings.get(container)?.rows ?? [];
    const canHaveComments = nodes.hasComments && (nodes.isContainer(container) || container === nodes.root);
    const listed = canHaveComments ? comments.looseIn(container) : [];
    const same = this.#matchByText(before, listed);
    const kept = new Set(same);
    const spare = before.filter((row) => !kept.has(row)).reverse();
    const fresh: CommentRow[] = [];
    let isRearranged = listed.length !== before.length;
    const rows = listed.map((comment, at) => {
      const row = same[at] ?? spare.pop() ?? FIRST_ROW + this.#comments.length;
      if (same[at] === undefined) fresh.push(row);
      isRearranged ||= row !== before[at] || this.read(row).index !== comment.index;
      this.#comments[row - FIRST_ROW] = comment;
      return row;
    });
    if (rows.length > 0) this.#listings.set(container, { revision, rows });
    else this.#listings.delete(container);
    return { isRearranged, hasLostRows: spare.length > 0, fresh };
  }

  #matchByText(rows: readonly CommentRow[], comments: readonly Comment[]): (CommentRow | undefined)[] {
    const rowsByText = new Map<string, CommentRow[]>();
    for (const row of rows.toReversed()) {
      const { text } = this.read(row);
      const namesakes = rowsByText.get(text) ?? [];
      if (namesakes.push(row) === 1) rowsByText.set(text, namesakes);
    }
    return comments.map(({ text }) => rowsByText.get(text)?.pop());
  }
}
