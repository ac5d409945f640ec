import type { CellEvent, Vetoable } from '../../engine/events.js';
import type { NodeId } from '../../wexpr/internal.js';
import { execute } from '../commands/command.js';
import { EDIT_VALUE } from '../commands/edit-commands.js';
import { showBytes } from '../dialogs/bytes-dialog.js';
import { showText } from '../dialogs/text-dialog.js';
import { isWritable, KEY, NODE_COLUMNS } from '../../documents/wexpr/node-columns.js';
import type { WexprTableModel } from '../../documents/wexpr/table-model.js';
import type { Editor } from '../session/editor.js';
import { enter } from '../session/navigation.js';

// What a double click or Enter does. Without a veto, the grid goes on to edit the cell.

type Activation = Vetoable<CellEvent<NodeId>>;

export function activateInTree(editor: Editor, event: Activation): void {
  const { tree } = editor.session;
  if (!editor.document.nodes.isContainer(event.item)) {
    activateLeaf(editor, event.item, event);
    return;
  }
  event.veto();
  if (tree.isExpanded(event.item)) tree.collapse(event.item);
  else tree.expand(event.item);
}

export function activateInTable(editor: Editor, table: WexprTableModel, event: Activation): void {
  const { document, session } = editor;
  const node = table.nodeAt(event.item, event.column);
  if (node === undefined) return;
  if (document.nodes.isContainer(node)) {
    event.veto();
    enter(session, node);
  } else {
    // A tile is one cell, but stands for the whole entry.
    activateLeaf(editor, node, session.state.view === 'report' ? event : { ...event, column: -1 });
  }
}

/** Edits the key if that is where it happened, and otherwise the value. What cannot be edited is shown in full. */
function activateLeaf(editor: Editor, node: NodeId, { column, veto }: Activation): void {
  const { nodes } = editor.document;
  if (!editor.readOnly && column === KEY && isWritable(nodes, node, KEY)) return;
  if (nodes.type(node) === 'binaryData') void showBytes(editor, node);
  else if (editor.readOnly && nodes.type(node) === 'value') void showText(editor, node);
  else if (column >= NODE_COLUMNS) return;
  else execute(editor, EDIT_VALUE);
  veto();
}
