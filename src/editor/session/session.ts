import { createStore } from 'zustand/vanilla';
import type { DataViewHandle } from '../../controls/data-view/data-view-handle.js';
import type { ListHandle } from '../../controls/list/list-ctrl.js';
import type { SortKey } from '../../model/sort-key.js';
import type { WexprDocument } from '../../wexpr/index.js';
import type { Comment, NodeId } from '../../wexpr/internal.js';
import { nodesFromRoot } from '../../documents/wexpr/ancestry.js';
import { holdsRecords } from '../../documents/wexpr/record-keys.js';
import { type CommentRow, isCommentRow } from '../../documents/wexpr/comment-rows.js';
import { OutlineModel } from '../../documents/wexpr/outline-model.js';
import { WexprTableModel } from '../../documents/wexpr/table-model.js';
import { listPane, type Pane, type TextPane, treePane, treePaneBehind } from './pane.js';

export type View = 'tree' | 'report' | 'list' | 'icon';

/** An entry that has just been inserted. */
interface NewEntry {
  readonly node: NodeId;
  /** Where the latest editor was opened to fill it in; `undefined` if it has nothing to type, as with a record. */
  readonly column: number | undefined;
  /** The document's, as long as the entry is its latest undo step. */
  readonly revision: number | undefined;
}

export interface SessionState {
  readonly view: View;
  /** The container that a flat view shows; `null` in the tree. */
  readonly table: WexprTableModel | null;
  /** The source view, while that stands in front of the tree. */
  readonly textPane: TextPane | null;
  /** What is in the find box. */
  readonly query: string;
  /** The text that rows are filtered by, which lags behind typing; `null` while filtering is off. */
  readonly filter: string | null;
  /** The tree has a column for comments even if the document has had none. */
  readonly showsComments: boolean;
  readonly newEntry: NewEntry | null;
  /** Called once the views have rendered this state. */
  readonly afterRender: (() => void) | null;
  // Copied from the pane, for the toolbar and the status bar.
  readonly current: NodeId | null;
  /** The comment whose row has the cursor. `current` is then the first selected entry, if there is one. */
  readonly commentRow: CommentRow | null;
  readonly selectedCount: number;
  readonly isSorted: boolean;
}

let lastKey = 0;

/** The view state of one editor for one document: which view is showing, its filter, and where the cursor is. */
export class Session {
  readonly document: WexprDocument;
  readonly outline: OutlineModel;
  /** A React key, so that another document gets new controls. */
  readonly key = ++lastKey;
  readonly store = createStore<SessionState>(() => ({
    view: 'tree',
    table: null,
    textPane: null,
    query: '',
    filter: null,
    showsComments: false,
    newEntry: null,
    afterRender: null,
    current: null,
    commentRow: null,
    selectedCount: 0,
    isSorted: false,
  }));
  /** Of the containers that have been visited, so that coming back finds them as they were left. */
  readonly #tables = new Map<NodeId, WexprTableModel>();
  readonly #sorts = new Map<WexprTableModel, readonly SortKey[]>();
  #tree: DataViewHandle<NodeId> | null = null;
  #list: ListHandle | null = null;
  #followedRevision: number;
  #isSelecting = false;

  constructor(document: WexprDocument) {
    this.document = document;
    this.outline = new OutlineModel(document);
    this.#followedRevision = document.revision;
  }

  /** A control that goes, as when the application passes another document, first stores what is being typed. */
  readonly attachTree = (handle: DataViewHandle<NodeId> | null): void => {
    this.#tree?.commitEdit();
    this.#tree = handle;
  };

  readonly attachList = (handle: ListHandle | null): void => {
    this.#list?.commitEdit();
    this.#list = handle;
  };

  get state(): SessionState {
    return this.store.getState();
  }

  /** It stays mounted behind a flat view, so that it keeps what was open. */
  get tree(): DataViewHandle<NodeId> {
    return this.#tree!;
  }

  get list(): ListHandle | null {
    return this.#list;
  }

  get pane(): Pane {
    const { textPane } = this.state;
    if (textPane) return treePaneBehind(textPane, this.tree);
    return this.#list ? listPane(this.#list) : treePane(this.tree);
  }

  /** Whether the rows are a table of records, where cells are selected as in a spreadsheet. */
  get hasCellRanges(): boolean {
    const { view, table } = this.state;
    return view === 'report' && !!table?.keys.length && holdsRecords(this.document.nodes, table.container);
  }

  /** Stores what is being typed, if any rows are mounted. Returns `false` if that was refused. */
  commitEdit(): boolean {
    return (this.state.textPane ?? this.#list ?? this.#tree)?.commitEdit() ?? true;
  }

  /** The container whose entries are the top rows. */
  get topContainer(): NodeId {
    return this.state.table?.container ?? this.document.nodes.root;
  }

  /** The container of the comment with the cursor, or else `topContainer`. */
  get cursorContainer(): NodeId {
    const { commentRow } = this.state;
    return commentRow === null ? this.topContainer : this.outline.commentRows.read(commentRow).parent;
  }

  /** Those with selected rows, or else the one with the cursor, in an order in which they can all be edited. */
  selectedComments(): Comment[] {
    const { table, commentRow, selectedCount } = this.state;
    if (table || !this.document.nodes.hasComments) return [];
    const rows = selectedCount === 0 && commentRow !== null ? [commentRow] : this.tree.getSelections();
    return this.outline.commentRows.toEdit(rows.filter(isCommentRow));
  }

  /** Reads the cursor, the selection and the sort from the pane. */
  readonly refresh = (): void => {
    if (!this.#tree || this.#isSelecting) return;
    const { pane } = this;
    const item = this.#list ? null : this.#tree.getCurrentItem();
    this.store.setState({
      current: pane.current(),
      commentRow: item !== null && isCommentRow(item) ? item : null,
      selectedCount: pane.control.getSelectedItemCount(),
      isSorted: pane.control.getSortingColumns().length > 0,
    });
  };

  /** Selects nodes in the pane. A list reports each one by itself, so the cursor is read only once, at the end. */
  select(nodes: readonly NodeId[]): void {
    this.#isSelecting = true;
    try {
      this.pane.select(nodes);
    } finally {
      this.#isSelecting = false;
    }
    this.refresh();
  }

  /** Shows the tree, or a container in a flat view, and then calls `afterRender`. */
  show(view: View, container: NodeId, afterRender: () => void): void {
    const { state } = this;
    if (state.table && this.#list) this.#sorts.set(state.table, this.#list.getSortingColumns());
    const table = view === 'tree' ? null : this.#tableOf(container);
    // A filter that was meant for other rows would hide these without the user knowing why.
    const filter = table && state.table && table !== state.table ? null : state.filter;
    this.store.setState({ view, table, filter, afterRender });
  }

  lastSortOf(table: WexprTableModel): readonly SortKey[] {
    return this.#sorts.get(table) ?? [];
  }

  /** Follows the document until the returned function is called. */
  watch(): () => void {
    let isWatching = true;
    // Later, because the models may not have heard of the change yet.
    const follow = (): void => queueMicrotask(() => isWatching && this.#followEdit());
    const stop = this.document.subscribe(follow);
    // Nothing is watched while React's Activity hides the editor.
    if (this.document.revision !== this.#followedRevision) follow();
    return () => {
      isWatching = false;
      stop();
    };
  }

  #tableOf(container: NodeId): WexprTableModel {
    const { document } = this;
    const table = this.#tables.get(container) ?? new WexprTableModel(document, document.nodes.path(container));
    this.#tables.set(container, table);
    return table;
  }

  /** A flat view whose container has gone shows the nearest one around it. */
  #followEdit(): void {
    this.#followedRevision = this.document.revision;
    const { nodes } = this.document;
    const { view, table } = this.state;
    const nearest = nodesFromRoot(nodes, this.topContainer).findLast(
      (node) => nodes.exists(node) && nodes.isContainer(node),
    );
    if (table && nearest !== table.container) {
      this.show(nearest === undefined ? 'tree' : view, nearest ?? nodes.root, () => undefined);
    }
    this.refresh();
  }
}
