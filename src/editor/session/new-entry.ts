import { KEY, NODE_COLUMNS, VALUE } from '../../documents/wexpr/node-columns.js';
import type { NodeId } from '../../wexpr/internal.js';
import { selectCursorRow } from './navigation.js';
import type { Session } from './session.js';

/** Opens the first cell that needs filling in of an entry that the latest edit has added. */
export function startTyping(session: Session, node: NodeId, hasItsKey: boolean): void {
  const needsKey = !hasItsKey && session.document.nodes.key(node) !== undefined;
  const column = needsKey ? KEY : valueColumnOf(session, node);
  if (column !== undefined) open(session, node, column);
  else session.store.setState({ newEntry: { node, column, revision: session.document.revision } });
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
    takeBack(session, node, isLastStep);
    return true;
  }
  const next = column === KEY ? valueColumnOf(session, node) : undefined;
  if (key !== 'Enter' && (key !== 'Tab' || next === undefined)) return false;
  const commit = (): boolean => pane.control.commitEdit();
  if (isLastStep ? document.amend(commit) : commit()) open(session, node, next, isLastStep);
  return true;
}

/** Offered each key among the rows. Escape takes back a new entry that has no editor, if it is the very next key. */
export function handleKeyAfterInsert(session: Session, key: string): boolean {
  const { document, pane } = session;
  const { newEntry } = session.state;
  if (!newEntry || newEntry.column !== undefined) return false;
  session.store.setState({ newEntry: null });
  const isUntouched = document.revision === newEntry.revision && document.modified;
  if (key !== 'Escape' || !isUntouched || pane.current() !== newEntry.node) return false;
  takeBack(session, newEntry.node, true);
  return true;
}

function takeBack(session: Session, node: NodeId, isLastStep: boolean): void {
  session.store.setState({ newEntry: null });
  session.pane.control.cancelEdit();
  if (isLastStep) session.document.retract();
  else session.document.edits.remove([node]);
  selectCursorRow(session, () => undefined);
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
