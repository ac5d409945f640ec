import type { NodeChange } from '../../wexpr/editing/changes.js';
import type { NodeId } from '../../wexpr/tree/handles.js';
import { entryAround, outermost } from '../models/ancestry.js';
import type { Editor } from '../session/editor.js';
import { reveal } from '../session/navigation.js';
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

/** Takes a step through history and selects what it brought back, so that nothing changes out of sight. */
function travel(editor: Editor, step: () => void, outcome: string): void {
  const { document, session, feedback } = editor;
  let touched: NodeId[] = [];
  const stop = document.observeNodes((changes) => (touched = changes.flatMap(nodesToShow)));
  try {
    step();
  } finally {
    stop();
  }
  const rows = rowsFor(editor, touched.slice(0, MOST_RESELECTED));
  if (rows.length > 0) reveal(session, rows, () => feedback.say(outcome));
  else feedback.say(outcome);
}

function nodesToShow(change: NodeChange): readonly NodeId[] {
  return change.type === 'added' || change.type === 'changed' ? change.nodes.slice(0, MOST_RESELECTED) : [];
}

function rowsFor({ document: { nodes }, session }: Editor, touched: readonly NodeId[]): NodeId[] {
  // A reference changes along with its definition, which is where the user was working.
  const own = touched.filter((node) => nodes.definition(node) === undefined);
  const shown = outermost(nodes, own.length > 0 ? own : touched);
  return session.state.table ? shown.flatMap((node) => entryAround(nodes, session.top, node) ?? []) : shown;
}
