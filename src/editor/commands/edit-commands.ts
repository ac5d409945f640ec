import type { NodeId, NodeType } from '../../wexpr/internal.js';
import { changeType, countCarriedOver } from '../edits/change-type.js';
import { duplicate, fillField, insertBlanks } from '../edits/inserting.js';
import { type Gap, gapAfter, gapAtEnd } from '../edits/placing.js';
import { isWritable as isCellWritable, KEY, NODE_COLUMNS, VALUE } from '../../documents/wexpr/node-columns.js';
import type { Editor } from '../session/editor.js';
import { goTo, reveal } from '../session/navigation.js';
import { type Command, isWritable } from './command.js';
import { currentField, currentValue, isOnValue } from './fields.js';
import { currentOf, hasContainer, isOnContainer, isOnEntry, isOnRow, MOST_TARGETS, targetsOf } from './targets.js';

export const EDIT_VALUE: Command = {
  label: 'editValue',
  keys: ['Mod+E'],
  isOffered: isWritable,
  isEnabled(editor) {
    const node = currentValue(editor);
    return node === undefined || isCellWritable(editor.document.nodes, node, VALUE);
  },
  run(editor) {
    const { session } = editor;
    const node = currentOf(editor);
    const column = currentField(editor)?.column ?? VALUE;
    const edit = (): void => session.pane.edit(node, column);
    // Lists and icons have no cell for a value.
    if (session.state.table) session.show('report', session.top, edit);
    else edit();
  },
};

export const RENAME: Command = {
  label: 'rename',
  keys: ['Shift+F2'],
  isOffered: isWritable,
  isEnabled: (editor) => isOnRow(editor) && isCellWritable(editor.document.nodes, currentOf(editor), KEY),
  run: (editor) => editor.session.pane.edit(currentOf(editor), KEY),
};

export const INSERT: Command = {
  label: 'insert',
  keys: ['Mod+Enter', 'Insert'],
  isOffered: isWritable,
  isEnabled: hasContainer,
  run(editor) {
    const { nodes } = editor.document;
    if (isOnRow(editor)) insert(editor, targetsOf(editor), (node) => gapAfter(nodes, node));
    else insert(editor, [editor.session.top], (node) => gapAtEnd(nodes, node));
  },
};

export const INSERT_INSIDE: Command = {
  label: 'insertInside',
  keys: ['Mod+Shift+Enter'],
  isOffered: isWritable,
  isEnabled: isOnContainer,
  run(editor) {
    const { nodes } = editor.document;
    const containers = targetsOf(editor).filter((node) => nodes.isContainer(node));
    insert(editor, containers.length > 0 ? containers : [currentOf(editor)], (node) => gapAtEnd(nodes, node));
  },
};

export const DUPLICATE: Command = {
  label: 'duplicate',
  keys: ['Mod+D'],
  isOffered: isWritable,
  isEnabled: isOnEntry,
  run(editor) {
    const copies = duplicate(editor.document, targetsOf(editor));
    reveal(editor.session, copies, () => editor.feedback.say(editor.strings.added(copies.length)));
  },
};

export const DELETE: Command = {
  label: 'delete',
  keys: ['Delete', 'Mod+Backspace'],
  isOffered: isWritable,
  isEnabled: isOnEntry,
  run: (editor) => remove(editor, targetsOf(editor, Infinity)),
};

export function typeCommand(type: NodeType, key: string): Command {
  return {
    label: type,
    keys: [key],
    isOffered: isWritable,
    isEnabled: isOnRow,
    isChecked: isOnValue((nodes, node) => nodes.type(node) === type),
    run(editor) {
      const { document, feedback, strings } = editor;
      const [rows, field] = [targetsOf(editor), currentField(editor)];
      document.transact(() => {
        const targets = field ? fillField(document, rows, field.key) : rows;
        if (countCarriedOver(document.nodes, targets, type) > MOST_TARGETS)
          throw new RangeError(strings.tooManyInside(MOST_TARGETS));
        changeType(document, targets, type);
      });
      feedback.say(strings.typeChanged(strings[type]));
    },
  };
}

/** Removes entries, and selects the row that the cursor has passed to. */
export function remove({ document, session, feedback, strings }: Editor, entries: readonly NodeId[]): void {
  document.edits.remove(entries);
  const heir = session.pane.current();
  reveal(session, heir === null ? [] : [heir], () => feedback.say(strings.deleted(entries.length)));
}

function insert(editor: Editor, targets: readonly NodeId[], gapFor: (target: NodeId) => Gap): void {
  const { document, session, feedback, strings } = editor;
  const added = insertBlanks(document, targets, gapFor);
  const arrive = (): void => {
    feedback.say(strings.added(added.length));
    if (added.length === 1) startTyping(editor, added[0]!);
  };
  const isOutOfSight = session.state.table && document.nodes.parent(added[0]!) !== session.top;
  if (isOutOfSight && added.length === 1) goTo(session, added[0]!, arrive);
  else reveal(session, isOutOfSight ? targets : added, arrive);
}

/** Opens the first cell of a new entry that wants filling in. */
function startTyping({ document: { nodes }, session }: Editor, node: NodeId): void {
  const { view, table } = session.state;
  if (nodes.key(node) !== undefined) session.pane.edit(node, KEY);
  else if (view === 'list' || view === 'icon') return;
  else if (!nodes.isContainer(node)) session.pane.edit(node, VALUE);
  else if (table?.keys.length) session.pane.edit(node, NODE_COLUMNS);
}
