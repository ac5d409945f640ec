import { runInSlices, type Work } from '../../base/slices.js';
import type { WexprDocument } from '../../wexpr/index.js';
import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';
import { moveBy, moveIn, moveOut, moveTo } from '../edits/moving.js';
import type { Gap } from '../edits/placing.js';
import { whileUnchanged } from '../edits/while-unchanged.js';
import { formatPath } from '../../documents/wexpr/path-text.js';
import type { Editor } from '../session/editor.js';
import { reveal } from '../session/navigation.js';
import type { Pane } from '../session/pane.js';
import { type Command, execute, isStillWritable, isWritable, type Label } from './command.js';
import { isOnEntry, targetsOf } from './targets.js';

type Move = (document: WexprDocument, entries: readonly NodeId[]) => void;

const ROWS_BETWEEN_PAUSES = 1024;
const MOST_NAMED = 3;

export const MOVE_UP = moveCommand('moveUp', 'Alt+ArrowUp', (document, entries) => moveBy(document, entries, -1));
export const MOVE_DOWN = moveCommand('moveDown', 'Alt+ArrowDown', (document, entries) => moveBy(document, entries, 1));
export const MOVE_IN = moveCommand('moveIn', 'Alt+Shift+ArrowRight', moveIn);
export const MOVE_OUT = moveCommand('moveOut', 'Alt+Shift+ArrowLeft', moveOut);

export const APPLY_ORDER: Command = {
  label: 'applyOrder',
  keys: ['Alt+Shift+O'],
  isOffered: isWritable,
  // Rows that a filter hides have no place in the order.
  isEnabled: ({ session: { state } }) => state.isSorted && !state.filter,
  run: applyOrder,
};

/** Moves the selection to where it was dragged. */
export function dropSelection(editor: Editor, gap: Gap): void {
  const run = (): boolean => move(editor, (document, entries) => moveTo(document, entries, gap));
  execute(editor, { label: 'moveMenu', isOffered: isWritable, run });
}

function moveCommand(label: Label, key: string, edit: Move): Command {
  return {
    label,
    keys: [key],
    isOffered: isWritable,
    isEnabled: isOnEntry,
    run(editor) {
      const { session, feedback, strings } = editor;
      if (session.state.isSorted) feedback.say(strings.sortedNoMove);
      else if (session.state.filter) feedback.say(strings.filteredNoMove);
      else if (!move(editor, edit)) feedback.say(strings.notMoved);
    },
  };
}

function move(editor: Editor, edit: Move): boolean {
  const { document, session, feedback, strings } = editor;
  const { revision } = document;
  const entries = targetsOf(editor);
  edit(document, entries);
  if (document.revision === revision) return false;
  reveal(session, entries, () => feedback.say(strings.moved(entries.length)));
  return true;
}

/** Stores the shown order of a flat view's container or, in the tree, of each container with a selected entry. */
async function applyOrder(editor: Editor): Promise<void> {
  const { document, session, feedback, strings } = editor;
  const { nodes } = document;
  const { pane, state } = session;
  const { control } = pane;
  const sort = control.getSortingColumns();
  const targets = state.table ? [] : targetsOf(editor, Infinity);
  const parents = new Set(targets.length > 0 ? targets.map((node) => nodes.parent(node) ?? node) : [session.top]);
  const orders = await feedback.track(strings.applyOrderShort, async (options) => {
    // This waits for a sort that is still under way, where `sortBy` would start it again.
    await control.restoreViewState({ version: 1, sort });
    const shown = await runInSlices(
      whileUnchanged(document, shownOrders(nodes, pane, parents, !!state.table)),
      options,
    );
    const isSameView = session.state.table === state.table && !session.state.filter;
    if (!shown || !isSameView || control.getSortingColumns() !== sort) throw new Error(strings.changedMeanwhile);
    return shown;
  });
  if (!orders || !isStillWritable(editor)) return;
  document.transact(() => orders.forEach((order, parent) => document.edits.reorder(parent, order)));
  await control.sortBy([]);
  session.refresh();
  const paths = [...parents].slice(0, MOST_NAMED).map((parent) => formatPath(nodes.path(parent)));
  feedback.say(strings.reordered(paths.join(', ')));
}

function* shownOrders(
  nodes: DocumentNodes,
  pane: Pane,
  parents: ReadonlySet<NodeId>,
  isFlat: boolean,
): Work<Map<NodeId, NodeId[]>> {
  const [first] = parents;
  const orders = new Map([...parents].map((parent): [NodeId, NodeId[]] => [parent, []]));
  for (let row = 0, count = pane.rowCount(); row < count; row++) {
    const node = pane.nodeAtRow(row);
    orders.get(isFlat ? first! : (nodes.parent(node) ?? node))?.push(node);
    if (row % ROWS_BETWEEN_PAUSES !== ROWS_BETWEEN_PAUSES - 1) continue;
    yield row / count;
    count = pane.rowCount();
  }
  return orders;
}
