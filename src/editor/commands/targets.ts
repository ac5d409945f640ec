import type { NodeId } from '../../wexpr/internal.js';
import { outermost } from '../../documents/wexpr/ancestry.js';
import type { Editor } from '../session/editor.js';

/** An edit runs in one go, and most take each entry on its own. More than this would freeze the page. */
export const MOST_TARGETS = 20_000;

/** What a command acts on: the selection or else the current row, without nodes that are inside others. */
export function targetsOf({ document, session, strings }: Editor, limit = MOST_TARGETS): NodeId[] {
  const { current, selectedCount, table } = session.state;
  if (selectedCount > limit) throw new RangeError(strings.tooManySelected(limit));
  if (selectedCount === 0) return current === null ? [] : [current];
  const selection = session.pane.selection();
  return table ? selection : outermost(document.nodes, selection);
}

/** The row with the cursor; where there are no rows, the container that would have them. */
export function currentOf({ session }: Editor): NodeId {
  return session.state.current ?? session.top;
}

export function isOnRow({ session }: Editor): boolean {
  return session.state.current !== null;
}

/** The root has a row while it has no entries, but it cannot be removed or moved. */
export function isOnEntry(editor: Editor): boolean {
  return isOnRow(editor) && currentOf(editor) !== editor.document.nodes.root;
}

export function isOnContainer(editor: Editor): boolean {
  return editor.document.nodes.isContainer(currentOf(editor));
}

/** False only for a document that is a single leaf. */
export function hasContainer({ document: { nodes } }: Editor): boolean {
  return nodes.isContainer(nodes.root);
}
