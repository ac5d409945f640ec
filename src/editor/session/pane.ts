import { runInSlices, type SliceOptions, type Work } from '../../base/slices.js';
import type { ControlHandle } from '../../controls/control-handle.js';
import type { DataViewHandle } from '../../controls/data-view/data-view-handle.js';
import type { ListHandle } from '../../controls/list/list-ctrl.js';
import type { NodeId } from '../../wexpr/internal.js';

const ROWS_BETWEEN_PAUSES = 256;

interface FindOptions extends SliceOptions {
  readonly backwards: boolean;
}

/** The tree or a flat view behind one interface that takes nodes, so that commands need not know which is showing. */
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
  /** -1 for a node without a row. */
  rowOf(node: NodeId): number;
  /** The next match after the cursor in display order, round the end; `null` if there is none. */
  find(matches: (node: NodeId) => boolean, options: FindOptions): Promise<NodeId | null>;
}

export function treePane(tree: DataViewHandle<NodeId>): Pane {
  return {
    control: tree,
    current: () => tree.getCurrentItem(),
    selection: () => tree.getSelections(),
    select(nodes) {
      tree.setSelections(nodes);
      if (nodes.length > 0) tree.ensureVisible(nodes.at(-1)!);
    },
    edit: (node, column) => void tree.editItem(node, column),
    rowCount: () => tree.getRowCount(),
    nodeAtRow: (row) => tree.getItemAtRow(row)!,
    rowOf: (node) => tree.getRowOfItem(node),
    find: (matches, { backwards, signal }) => tree.find(matches, { backwards, signal }),
  };
}

export function listPane(list: ListHandle): Pane {
  return {
    control: list,
    current: () => (list.getFocusedItem() < 0 ? null : list.getModelItem(list.getFocusedItem())),
    selection: () =>
      list
        .getSelectedRanges()
        .flatMap(({ start, end }) =>
          Array.from({ length: end - start }, (_, offset) => list.getModelItem(start + offset)),
        ),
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
    rowOf: (node) => list.getIndexOfItem(node),
    find: (matches, options) => runInSlices(findRow(list, matches, options.backwards ? -1 : 1), options),
  };
}

/** A `ListCtrl` has no call that searches with a function. */
function* findRow(list: ListHandle, matches: (node: NodeId) => boolean, step: 1 | -1): Work<NodeId | null> {
  const start = Math.max(list.getFocusedItem(), step > 0 ? -1 : 0);
  // Rows may come and go during a pause.
  for (let passed = 1, count; passed <= (count = list.getItemCount()); passed++) {
    const node = list.getModelItem((start + step * passed + count) % count);
    if (matches(node)) return node;
    if (passed % ROWS_BETWEEN_PAUSES === 0) yield passed / count;
  }
  return null;
}
