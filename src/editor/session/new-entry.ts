import { KEY, NODE_COLUMNS, VALUE } from '../../documents/wexpr/node-columns.js';
import type { NodeId } from '../../wexpr/internal.js';
import { selectCursorRow } from './navigation.js';
import type { Session } from './session.js';

/** Opens the first cell that needs filling in of an entry that the latest edit has added. */
export function startTyping(session: Session, node: NodeId, hasItsKey: boolean): void {
  const needsKey = !hasItsKey && session.document.nodes.key(node) !== undefined;
  open(session, node, needsKey ? KEY : valueColumnOf(session, node));
}

/**
 * Offered each key in a cell's editor, and returns whether it took it. In a new entry, Enter or Tab goes on from the key
 * to the value, and what Enter stores is one undo step with the insertion. Escape takes the entry back.
 */
export function handleNewEntryKey(session: Session, key: string): boolean {
  const { document, pane } = session;
  const { newEntry } = session.state;
  if (!newEntry || pane.current() !== newEntry.node) return false;
  const { node, column, revision } = newEntry;
  // The application may have edited the document meanwhile, and its step is not to be touched.
  const isLastStep = document.revision === revision;
  if (key === 'Escape') {
    session.store.setState({ newEntry: null });
    pane.control.cancelEdit();
    if (isLastStep) document.retract();
    else document.edits.remove([node]);
    selectCursorRow(session, () => undefined);
    return true;
  }
  const next = column === KEY ? valueColumnOf(session, node) : undefined;
  if (key !== 'Enter' && (key !== 'Tab' || next === undefined)) return false;
  const commit = (): boolean => pane.control.commitEdit();
  if (isLastStep ? document.amend(commit) : commit()) open(session, node, next, isLastStep);
  return true;
}

function open(session: Session, node: NodeId, column: number | undefined, isLastStep = true): void {
  const revision = isLastStep ? session.document.revision : undefined;
  if (column !== undefined) session.pane.edit(node, column);
  // Afterwards, because the start of any edit clears it.
  session.store.setState({ newEntry: column === undefined ? null : { node, column, revision } });
}

function valueColumnOf({ document: { nodes }, state: { view, table } }: Session, node: NodeId): number | undefined {
  if (view === 'list' || view === 'icon' || nodes.referenceName(node) !== undefined) return undefined;
  if (!nodes.isContainer(node)) return nodes.type(node) === 'binaryData' ? undefined : VALUE;
  return table?.keys.length ? NODE_COLUMNS : undefined;
}
