import type { ControlHandle } from '../../controls/control-handle.js';
import type { DataViewHandle } from '../../controls/data-view/data-view-handle.js';
import type { ListHandle } from '../../controls/list/list-ctrl.js';
import { isCommentRow } from '../../documents/wexpr/comment-rows.js';
import type { FindOptions } from '../../engine/query/search.js';
import type { Anchor } from '../../ui/use-popup.js';
import type { NodeId } from '../../wexpr/internal.js';

const POPUP_INSET = 24;

/**
 * The tree or a flat view behind one interface that takes nodes, so that commands need not know which is showing. The
 * tree's rows of comments can be selected and edited through it, but only `nodeAtRow` and `nodesInRows` give one.
 */
export interface Pane {
  readonly control: ControlHandle;
  current(): NodeId | null;
  /** In display order. */
  selection(): NodeId[];
  /** Replaces the selection, and scrolls to its last node. Nodes that this pane cannot show are passed over. */
  select(nodes: readonly NodeId[]): void;
  edit(node: NodeId, column: number): void;
  rowCount(): number;
  nodeAtRow(row: number): NodeId;
  /** `end` is excluded. */
  nodesInRows(start: number, end: number): NodeId[];
  /** -1 for a node without a row. */
  rowOf(node: NodeId): number;
  /** Where a popup about the row with the cursor belongs. The rows must have the focus. */
  cursorPoint(): Anchor;
  /** The next match after the cursor in display order, round the end; `null` if there is none. */
  find(matches: (node: NodeId) => boolean, options: FindOptions): Promise<NodeId | null>;
}

/** The source view, as commands see it. What is typed there reaches the document when typing pauses, if it parses. */
export interface TextPane {
  /** Whether some typing is not in the document yet. */
  readonly isPending: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** As it is shown, with pending typing. */
  readonly text: string;
  /** In `text`. */
  readonly selection: { readonly from: number; readonly to: number };
  focus(): void;
  /** Stores the typing. If that is refused, it tells the user why and returns `false`. */
  commitEdit(): boolean;
  /** These go through the pending typing and the document's history as one. */
  undo(): void;
  redo(): void;
  select(range: { readonly from: number; readonly to: number }): void;
  showNode(node: NodeId): void;
}

export function treePane(tree: DataViewHandle<NodeId>): Pane {
  return {
    control: tree,
    current() {
      const item = tree.getCurrentItem();
      return item !== null && isCommentRow(item) ? firstSelectedNode(tree) : item;
    },
    selection() {
      const items = tree.getSelections();
      return items.some(isCommentRow) ? items.filter((item) => !isCommentRow(item)) : items;
    },
    select(nodes) {
      tree.setSelections(nodes);
      if (nodes.length > 0) tree.ensureVisible(nodes.at(-1)!);
    },
    edit: (node, column) => void tree.editItem(node, column),
    rowCount: () => tree.getRowCount(),
    nodeAtRow: (row) => tree.getItemAtRow(row)!,
    nodesInRows: (start, end) => Array.from({ length: end - start }, (_, at) => tree.getItemAtRow(start + at)!),
    rowOf: (node) => tree.getRowOfItem(node),
    cursorPoint,
    find: (matches, options) => tree.find((item) => !isCommentRow(item) && matches(item), options),
  };
}

function firstSelectedNode(tree: DataViewHandle<NodeId>): NodeId | null {
  for (const { start, end } of tree.getSelectedRanges()) {
    for (let row = start; row < end; row++) {
      const item = tree.getItemAtRow(row)!;
      if (!isCommentRow(item)) return item;
    }
  }
  return null;
}

/** The tree keeps the cursor while the source view stands in front of it. */
export function treePaneBehind(text: TextPane, tree: DataViewHandle<NodeId>): Pane {
  const pane = treePane(tree);
  return {
    ...pane,
    control: { ...tree, focus: () => text.focus() },
    select(nodes) {
      pane.select(nodes);
      if (nodes.length > 0) text.showNode(nodes.at(-1)!);
    },
  };
}

export function listPane(list: ListHandle): Pane {
  return {
    control: list,
    current: () => (list.getFocusedItem() < 0 ? null : list.getModelItem(list.getFocusedItem())),
    selection: () => list.getModelItems(list.getSelectedRanges()),
    select(nodes) {
      const rows = nodes.map((node) => list.getIndexOfItem(node)).filter((row) => row >= 0);
      list.unselectAll();
      for (const row of rows) list.setItemState(row, { selected: true });
      if (rows.length === 0) return;
      list.setItemState(rows.at(-1)!, { focused: true });
      list.ensureVisible(rows.at(-1)!);
    },
    edit(node, column) {
      const row = list.getIndexOfItem(node);
      if (row >= 0) list.editLabel(row, column);
    },
    rowCount: () => list.getItemCount(),
    nodeAtRow: (row) => list.getModelItem(row),
    nodesInRows: (start, end) => list.getModelItems([{ start, end }]),
    rowOf: (node) => list.getIndexOfItem(node),
    cursorPoint,
    async find(matches, options) {
      const row = await list.find(matches, options);
      return row < 0 ? null : list.getModelItem(row);
    },
  };
}

function cursorPoint(): Anchor {
  let focused = document.activeElement!;
  while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  focused = focused.closest('.wxv-scroller') ?? focused;
  const rows = focused.getBoundingClientRect();
  const row = focused.querySelector('[aria-selected=true]')?.getBoundingClientRect();
  const clientY = Math.max(rows.top, Math.min(row?.bottom ?? rows.top, rows.bottom));
  const { left, right } = row && row.width < rows.width / 2 ? row : rows;
  return { clientX: focused.matches(':dir(rtl)') ? right - POPUP_INSET : left + POPUP_INSET, clientY };
}
