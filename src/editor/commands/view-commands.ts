import { showBytes } from '../dialogs/bytes-dialog.js';
import { askPath } from '../dialogs/path-dialog.js';
import { showText } from '../dialogs/text-dialog.js';
import { askWarning } from '../dialogs/warnings-dialog.js';
import type { Editor } from '../session/editor.js';
import { findMatch } from '../session/finding.js';
import { enter, goTo, switchView } from '../session/navigation.js';
import type { View } from '../session/session.js';
import type { Command } from './command.js';
import { currentValue, isOnValue } from './fields.js';
import { currentOf, hasContainer, isOnContainer, isOnRow } from './targets.js';

const isInTree = ({ session }: Editor): boolean => session.state.view === 'tree';
const hasQuery = ({ session }: Editor): boolean => session.state.query !== '';

export const VIEWS = [viewCommand('tree', 1), viewCommand('report', 2), viewCommand('list', 3), viewCommand('icon', 4)];

export const SHOW_AS_TABLE: Command = {
  label: 'showAsTable',
  keys: ['Alt+Shift+Enter'],
  isEnabled: (editor) => isOnRow(editor) && isOnContainer(editor),
  run: (editor) => enter(editor.session, currentOf(editor), 'report'),
};

export const GO_UP: Command = {
  label: 'goUp',
  keys: ['Backspace'],
  isEnabled: ({ document, session }) => session.top !== document.nodes.root,
  run: ({ document, session }) => enter(session, document.nodes.parent(session.top)!),
};

export const EXPAND_ALL: Command = {
  label: 'expandAll',
  keys: ['Alt+Shift+ArrowDown'],
  isEnabled: isInTree,
  run: ({ session }) => session.tree.expandChildren(null),
};

export const COLLAPSE_ALL: Command = {
  label: 'collapseAll',
  keys: ['Alt+Shift+ArrowUp'],
  isEnabled: isInTree,
  run: ({ session }) => session.tree.collapseChildren(null),
};

export const FIND: Command = {
  label: 'find',
  keys: ['Mod+F'],
  isGlobal: true,
  run(editor) {
    const box = editor.element('.wxe-find input') as HTMLInputElement;
    box.focus();
    box.select();
  },
};

export const FIND_NEXT: Command = {
  label: 'findNext',
  keys: ['F3'],
  isGlobal: true,
  isEnabled: hasQuery,
  run: (editor) => findMatch(editor, 1),
};

export const FIND_PREVIOUS: Command = {
  label: 'findPrevious',
  keys: ['Shift+F3'],
  isGlobal: true,
  isEnabled: hasQuery,
  run: (editor) => findMatch(editor, -1),
};

export const FILTER: Command = {
  label: 'filter',
  keys: ['Mod+Shift+F'],
  isGlobal: true,
  isChecked: ({ session }) => session.state.filter !== null,
  run(editor) {
    const { filter, query } = editor.session.state;
    editor.session.store.setState({ filter: filter === null ? query : null });
    if (filter === null && query === '') FIND.run(editor);
  },
};

export const GO_TO_PATH: Command = {
  label: 'goToPath',
  keys: ['Mod+G'],
  async run(editor) {
    const node = await askPath(editor, currentOf(editor));
    if (node !== undefined) goTo(editor.session, node);
  },
};

export const GO_TO_DEFINITION: Command = {
  label: 'goToDefinition',
  keys: ['Mod+B'],
  isEnabled: isOnValue((nodes, node) => nodes.definition(node) !== undefined),
  run: (editor) => goTo(editor.session, editor.document.nodes.definition(currentValue(editor)!)!),
};

export const SHOW_TEXT: Command = {
  label: 'showText',
  keys: ['Alt+Enter'],
  isEnabled: isOnValue((nodes, node) => nodes.type(node) === 'value' || nodes.comment(node) !== undefined),
  run: (editor) => showText(editor, currentValue(editor)!),
};

export const SHOW_BYTES: Command = {
  label: 'showBytes',
  keys: ['Alt+Shift+B'],
  isEnabled: isOnValue((nodes, node) => nodes.type(node) === 'binaryData'),
  run: (editor) => showBytes(editor, currentValue(editor)!),
};

export const SHOW_WARNINGS: Command = {
  label: 'showWarnings',
  keys: ['F8'],
  isEnabled: ({ document }) => document.warnings.length > 0,
  async run(editor) {
    const warning = await askWarning(editor);
    const node = warning && editor.document.nodes.find(warning.path);
    if (node !== undefined) goTo(editor.session, node);
  },
};

function viewCommand(view: View, number: number): Command & { readonly label: View } {
  return {
    label: view,
    keys: [`Alt+${number}`],
    isEnabled: (editor) => view === 'tree' || hasContainer(editor),
    isChecked: ({ session }) => session.state.view === view,
    run: ({ session }) => switchView(session, view),
  };
}
