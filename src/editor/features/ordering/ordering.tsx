import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { pauseForTask, runInSlices, stage, type Work } from '../../../base/slices.js';
import { isCommentRow } from '../../../documents/wexpr/comment-rows.js';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import type { NodeId } from '../../../wexpr/internal.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command } from '../../commands/command.js';
import type { EditingOptions, EditorFeature } from '../../commands/feature.js';
import { moveBy, moveIn, moveOut, moveTo } from '../../edits/moving.js';
import type { Gap } from '../../edits/placing.js';
import { whileUnchanged } from '../../edits/while-unchanged.js';
import { reveal } from '../../session/navigation.js';
import type { Session } from '../../session/session.js';
import { MOST_TARGETS } from '../../session/targets.js';

export interface Ordering extends EditorFeature {
  /** The command that moves the selection to where it was dragged. */
  readonly dropAt: (gap: Gap) => Command;
}

type Move = (document: WexprDocument, entries: readonly NodeId[]) => void;

const ROWS_BETWEEN_PAUSES = 1024;
const MOST_NAMED = 3;

/** Moving entries, and storing a sorted view's order in the document. */
export function ordering(options: EditingOptions): Ordering {
  const { session, targets, guard, feedback, strings } = options;
  const { document } = session;

  const move = (edit: Move, entries: readonly NodeId[], onUnmoved?: () => void): Promise<boolean> => {
    const { revision } = document;
    const done = (): void => {
      if (document.revision === revision) onUnmoved?.();
      else reveal(session, entries, () => feedback.showStatus(strings.moved(entries.length)));
    };
    return guard.edit(strings.moveMenu, () => edit(document, entries), done);
  };
  const moveCommand = (label: string, key: string, edit: Move): Command => ({
    label,
    keys: [key],
    isEdit: true,
    isEnabled: () => targets.isOnEntry,
    async run() {
      if (session.state.isSorted) feedback.showStatus(strings.sortedNoMove);
      else if (session.state.filter) feedback.showStatus(strings.filteredNoMove);
      else await move(edit, targets.entries(), () => feedback.showStatus(strings.notMoved));
    },
  });
  const moves = [
    moveCommand(strings.moveUp, 'Alt+ArrowUp', (_, entries) => moveBy(document, entries, -1)),
    moveCommand(strings.moveDown, 'Alt+ArrowDown', (_, entries) => moveBy(document, entries, 1)),
    moveCommand(strings.moveIn, 'Alt+Shift+ArrowRight', moveIn),
    moveCommand(strings.moveOut, 'Alt+Shift+ArrowLeft', moveOut),
  ];
  const dropAt = (gap: Gap): Command => {
    const label = strings.moveMenu;
    const apply = (entries: readonly NodeId[]): Promise<boolean> => move(() => moveTo(document, entries, gap), entries);
    return { label, isEdit: true, run: () => guard.apply({ label, entries: targets.entries(), apply }) };
  };
  const applyOrder: Command = {
    label: strings.applyOrder,
    keys: ['Alt+Shift+O'],
    isEdit: true,
    // Rows that a filter hides have no place in the order.
    isEnabled: () => session.state.isSorted && !session.state.filter,
    run: () => storeShownOrder(options),
  };
  return {
    dropAt,
    menus: { order: [{ label: strings.moveMenu, groups: [moves] }, applyOrder] },
    locationBar: <ApplyOrderButton session={session} command={applyOrder} text={strings.applyOrderShort} />,
  };
}

function ApplyOrderButton({ session, command, text }: { session: Session; command: Command; text: string }): ReactNode {
  const isSorted = useStore(session.store, (state) => state.isSorted);
  return isSorted && <CommandButton command={command} icon="check" text={text} />;
}

/** Stores the shown order of a flat view's container or, in the tree, of each container with a selected entry. */
async function storeShownOrder({ session, targets, guard, feedback, strings }: EditingOptions): Promise<void> {
  const { document, state, topContainer } = session;
  const { nodes } = document;
  const { control } = session.pane;
  const sort = control.getSortingColumns();
  const entries = state.table ? [] : targets.entries(Infinity);
  const parents = new Set(entries.length > 0 ? entries.map((node) => nodes.parent(node) ?? node) : [topContainer]);
  const reorder = await feedback.runTask(strings.applyOrderShort, async (options) => {
    // This waits for a sort that is still under way, where `sortBy` would start it again.
    await control.restoreViewState({ version: 1, sort });
    const edit = await runInSlices(whileUnchanged(document, prepareOrders(session, parents)), options);
    const isSameView = session.state.table === state.table && !session.state.filter;
    if (!edit || !isSameView || control.getSortingColumns() !== sort) throw new Error(strings.changedMeanwhile);
    return edit;
  });
  if (!reorder || !(await guard.edit(strings.applyOrderShort, reorder))) return;
  await control.sortBy([]);
  session.refresh();
  const paths = [...parents].slice(0, MOST_NAMED).map((parent) => formatPath(nodes.path(parent)));
  feedback.showStatus(strings.reordered(paths.join(', ')));
}

function* prepareOrders(session: Session, parents: ReadonlySet<NodeId>): Work<() => void> {
  const { edits } = session.document;
  const orders = yield* stage(readShownOrders(session, parents), 0, 0.5);
  // Storing one order outdates what was prepared for any other, so the longest is prepared, and stored first.
  const [longest, ...others] = [...orders].sort(([, a], [, b]) => b.length - a.length);
  const prepared = yield* stage(edits.prepareReorder(...longest!), 0.5, 1);
  // The view's own catching up fills a good part of the task that stores the order.
  if (longest![1].length > MOST_TARGETS) yield* pauseForTask(1);
  return () => {
    for (const [parent, order] of prepared() ? others : orders) edits.reorder(parent, order);
  };
}

function* readShownOrders(
  { document: { nodes }, state: { table }, pane }: Session,
  parents: ReadonlySet<NodeId>,
): Work<Map<NodeId, NodeId[]>> {
  const orders = new Map([...parents].map((parent): [NodeId, NodeId[]] => [parent, []]));
  for (let row = 0; row < pane.rowCount();) {
    const shown = pane.nodesInRows(row, Math.min(row + ROWS_BETWEEN_PAUSES, pane.rowCount()));
    if (table) orders.get(table.container)?.push(...shown);
    else for (const node of shown) if (!isCommentRow(node)) orders.get(nodes.parent(node) ?? node)?.push(node);
    row += shown.length;
    if (row < pane.rowCount()) yield row / pane.rowCount();
  }
  return orders;
}
