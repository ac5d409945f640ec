import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';
import { entryContaining } from '../../documents/wexpr/ancestry.js';
import { holdsRecords } from '../../documents/wexpr/record-keys.js';
import type { Session, View } from './session.js';

/** Selects nodes in the view that is showing, turning off a filter that hides them, and then calls `next`. */
export function reveal(session: Session, nodes: readonly NodeId[], next?: () => void): void {
  session.select(nodes);
  const isHidden = session.state.filter !== null && nodes.some((node) => session.pane.rowOf(node) < 0);
  if (isHidden) session.store.setState({ filter: null, afterRender: () => reveal(session, nodes, next) });
  else next?.();
}

/** Selects the row that the cursor has passed to after its own has gone, and then calls `next`. */
export function selectCursorRow(session: Session, next: () => void): void {
  session.refresh();
  const row = session.state.commentRow ?? session.state.current;
  reveal(session, row === null ? [] : [row], next);
}

/** Puts the cursor on any node. A flat view goes to the node's container. */
export function goTo(session: Session, node: NodeId, next?: () => void): void {
  const { view } = session.state;
  const container = session.document.nodes.parent(node) ?? node;
  showWith(session, view, container, [node], next);
}

/** Opens a container in a flat view, with the cursor on the entry that the user has come out of, or on the first. */
export function enter(session: Session, container: NodeId, view = session.state.view): void {
  const { nodes } = session.document;
  const entry = entryContaining(nodes, container, session.topContainer) ?? nodes.childAt(container, 0);
  showWith(session, view, container, entry === undefined ? [] : [entry]);
}

/** Changes the view, and stays with the current entry. */
export function switchView(session: Session, view: View): void {
  const { nodes } = session.document;
  const { table, textPane } = session.state;
  const current = session.pane.current();
  if (textPane) session.store.setState({ textPane: null });
  if (view === 'tree') {
    if (table || textPane) showWith(session, view, nodes.root, [current ?? session.topContainer]);
  } else if (table) {
    session.show(view, table.container, () => session.pane.control.focus());
  } else {
    const container = current === null ? nodes.root : containerToOpen(nodes, current);
    const entry = current === null || current === container ? nodes.childAt(container, 0) : current;
    showWith(session, view, container, entry === undefined ? [] : [entry]);
  }
}

/** A leaf is shown among its siblings, and so is one record of a table. */
function containerToOpen(nodes: DocumentNodes, node: NodeId): NodeId {
  const parent = nodes.parent(node) ?? node;
  const isRecord = nodes.type(node) === 'map' && holdsRecords(nodes, parent) && !holdsRecords(nodes, node);
  return nodes.isContainer(node) && !isRecord ? node : parent;
}

function showWith(
  session: Session,
  view: View,
  container: NodeId,
  selection: readonly NodeId[],
  next?: () => void,
): void {
  const focus = (): void => {
    session.pane.control.focus();
    next?.();
  };
  session.show(view, container, () => reveal(session, selection, focus));
}
