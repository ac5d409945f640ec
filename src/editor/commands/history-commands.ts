import type { DocumentNodes, NodeChange, NodeId } from '../../wexpr/internal.js';
import { entryAround, outermost } from '../../documents/wexpr/ancestry.js';
import type { Editor } from '../session/editor.js';
import { goTo, reveal } from '../session/navigation.js';
import type { Session } from '../session/session.js';
import { type Command, isWritable } from './command.js';

const MOST_RESELECTED = 1000;

export const UNDO: Command = {
  label: 'undo',
  keys: ['Mod+Z'],
  isOffered: isWritable,
  isEnabled: ({ document }) => document.canUndo,
  run: (editor) => travel(editor, () => editor.document.undo(), editor.strings.undone),
};

export const REDO: Command = {
  label: 'redo',
  keys: ['Mod+Shift+Z', 'Mod+Y'],
  isOffered: isWritable,
  isEnabled: ({ document }) => document.canRedo,
  run: (editor) => travel(editor, () => editor.document.redo(), editor.strings.redone),
};

/** Takes a step through history and goes to where it happened, so that nothing changes out of sight. */
function travel(editor: Editor, step: () => void, outcome: string): void {
  const { document, session, feedback } = editor;
  const { nodes } = document;
  let changes: readonly NodeChange[] = [];
  const stop = document.observeNodes((latest) => (changes = latest));
  try {
    step();
  } finally {
    stop();
  }
  const say = (): void => feedback.say(outcome);
  const touched = ownNodes(nodes, changes.flatMap(nodesToSelect).slice(0, MOST_RESELECTED));
  const containers = changes.flatMap((change) => (change.type === 'changed' ? [] : change.parent));
  const places = touched.length > 0 ? touched : ownNodes(nodes, containers.slice(0, MOST_RESELECTED));
  const rows = session.state.table ? places.flatMap((node) => entryAround(nodes, session.top, node) ?? []) : places;

  if (places.length === 0 || (touched.length === 0 && showsEntriesOf(session, places[0]!))) say();
  else if (rows.length > 0) reveal(session, rows, say);
  else goTo(session, places[0]!, say);
}

function nodesToSelect(change: NodeChange): readonly NodeId[] {
  return change.type === 'added' || change.type === 'changed' ? change.nodes.slice(0, MOST_RESELECTED) : [];
}

/** A reference changes along with its definition, which is where the user was working. */
function ownNodes(nodes: DocumentNodes, changed: readonly NodeId[]): NodeId[] {
  const present = changed.filter((node) => nodes.exists(node));
  const own = present.filter((node) => nodes.definition(node) === undefined);
  return outermost(nodes, own.length > 0 ? own : present);
}

/** Whether the cursor is among the entries of a container, where the user sees them go or change places. */
function showsEntriesOf(session: Session, container: NodeId): boolean {
  const current = session.pane.current();
  return container === session.top || (current !== null && session.document.nodes.parent(current) === container);
}
