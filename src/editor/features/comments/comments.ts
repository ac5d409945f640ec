import { COMMENT, KEY } from '../../../documents/wexpr/node-columns.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { Command } from '../../commands/command.js';
import type { EditingOptions, EditorFeature } from '../../commands/feature.js';
import { reveal } from '../../session/navigation.js';
import type { DialogHost } from '../../session/overlays.js';
import { askText } from '../../session/text-prompt.js';

type Options = EditingOptions & DialogHost;

export interface Comments extends EditorFeature {
  readonly editComment: Command;
}

/** Writing and removing comments, and commenting entries out and back in. */
export function comments(options: Options): Comments {
  const { session, targets, feedback, strings } = options;
  const { document } = session;
  const { nodes } = document;
  // A binary file has nowhere to store them.
  const common = { isEdit: true, isOffered: document.format === 'text' };
  const isOnComment = (): boolean => session.state.commentRow !== null;

  const editComment: Command = {
    ...common,
    label: strings.editComment,
    keys: ['Alt+Shift+M', 'Mod+;'],
    isEnabled: () => isOnComment() || (targets.isOnRow && targets.value !== undefined),
    async run() {
      const [{ commentRow, table }, node] = [session.state, targets.value!];
      if (commentRow !== null) session.pane.edit(commentRow, KEY);
      else if (table || node === nodes.root)
        await write(options, strings.commentColumn, nodes.comment(node), (text) => document.comments.set(node, text));
      else session.store.setState({ showsComments: true, afterRender: () => session.pane.edit(node, COMMENT) });
    },
  };
  const removeComment: Command = {
    ...common,
    label: strings.removeComment,
    keys: ['Alt+Shift+Backspace'],
    isEnabled: () =>
      isOnComment() || session.state.selectedCount > 1 || targets.isOnValue((node) => !!nodes.comment(node)),
    run() {
      const loose = session.selectedComments();
      const owners = (targets.field ? [targets.value] : targets.entries()).filter(
        (node): node is NodeId => node !== undefined && nodes.comment(node) !== undefined,
      );
      document.transact(() => {
        for (const comment of loose) document.comments.edit(comment, null);
        for (const owner of owners) document.comments.set(owner, null);
      });
      feedback.showStatus(strings.commentsRemoved(loose.length + owners.length));
    },
  };
  const addHeading: Command = {
    ...common,
    label: strings.addHeading,
    keys: ['Alt+Shift+H'],
    isEnabled: () => targets.isOnEntry && !session.state.table,
    run() {
      const entry = targets.current;
      const add = (text: string): void =>
        document.comments.add({ parent: nodes.parent(entry)!, index: nodes.index(entry) }, text);
      return write(options, strings.heading, '', add);
    },
  };
  const addFileComment: Command = {
    ...common,
    label: strings.addFileComment,
    keys: ['Alt+Shift+T'],
    isEnabled: () => !session.state.table,
    run: () => write(options, strings.fileComment, '', (text) => document.comments.add('header', text)),
  };
  const toggle: Command = {
    ...common,
    label: strings.toggleComment,
    keys: ['Mod+/', 'Alt+Shift+X'],
    isEnabled: () => targets.isOnEntry || isOnComment(),
    run: () => (targets.isOnEntry ? commentOut(options) : commentIn(options)),
  };

  const groups = [[editComment, removeComment], [addHeading, addFileComment], [toggle]];
  return { editComment, menus: { value: [{ label: strings.commentsMenu, groups }] } };
}

function commentOut({ session, targets, guard, feedback, strings }: Options): Promise<void> {
  const { document, outline } = session;
  const label = strings.commentOut;
  const showRows = (count: number): void => {
    const rows = outline.lastCommentChange.rows.filter((row) => outline.commentRows.read(row).isEntry);
    reveal(session, session.state.table ? [] : rows, () => feedback.showStatus(strings.commentedOut(count)));
  };
  const apply = (entries: readonly NodeId[]): Promise<boolean> =>
    guard.edit(
      label,
      () => document.comments.commentOut(entries),
      () => showRows(entries.length),
    );
  return guard.apply({ label, entries: targets.entries(), apply });
}

function commentIn({ session, guard, feedback, strings }: Options): Promise<boolean> {
  const selected = session.selectedComments();
  const disabled = selected.filter(({ isEntry }) => isEntry);
  // A comment such as `; port 80` may be an entry too, if the user says so.
  const chosen = disabled.length > 0 ? disabled : selected;
  return guard.edit(
    strings.toggleComment,
    () => chosen.map((comment) => session.document.comments.commentIn(comment)).reverse(),
    (entries) => reveal(session, entries, () => feedback.showStatus(strings.commentedIn(entries.length))),
  );
}

/** Asks for a comment that has no cell to be typed in. */
async function write(options: Options, title: string, old = '', store: (text: string) => void): Promise<void> {
  const { session, guard, feedback, strings } = options;
  const text = await askText(options, {
    anchor: session.pane.cursorPoint(),
    title,
    hint: strings.commentHint,
    text: old,
    isMultiline: true,
    check: (typed) => session.document.edits.preview(() => store(typed)),
  });
  if (text === undefined || text === old) return;
  await guard.edit(
    title,
    () => store(text),
    () => feedback.showStatus(text.trim() === '' ? strings.commentsRemoved(1) : strings.commentStored),
  );
}
