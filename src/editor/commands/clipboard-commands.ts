import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import { jsonToWexpr, looksLikeJson, type NodeId } from '../../wexpr/internal.js';
import { type Clipping, insertClippings, joinClippings, takeClippings } from '../edits/inserting.js';
import { type Gap, gapAfter, gapAtEnd } from '../edits/placing.js';
import { formatPath } from '../../documents/wexpr/path-text.js';
import type { Editor } from '../session/editor.js';
import { reveal } from '../session/navigation.js';
import { type Command, isStillWritable, isWritable } from './command.js';
import { remove } from './edit-commands.js';
import { currentField } from './fields.js';
import { currentOf, hasContainer, isOnContainer, isOnEntry, isOnRow, targetsOf } from './targets.js';

/**
 * The clipboard holds one Wexpr expression, which any program can take, but which has no room for a single entry's
 * key or for telling two entries from an array of two. While the text is still this one, the entries are pasted.
 */
let lastCopy: { readonly text: string; readonly clippings: readonly Clipping[] } | undefined;

export const COPY: Command = {
  label: 'copy',
  keys: ['Mod+C'],
  hasNativeKey: true,
  isEnabled: isOnRow,
  run: (editor) => copy(editor),
};

export const CUT: Command = {
  label: 'cut',
  keys: ['Mod+X'],
  hasNativeKey: true,
  isOffered: isWritable,
  isEnabled: isOnEntry,
  run: (editor) => cut(editor),
};

export const PASTE: Command = {
  label: 'paste',
  keys: ['Mod+V'],
  hasNativeKey: true,
  isOffered: isWritable,
  isEnabled: hasContainer,
  run: async (editor) => pasteAfter(editor, await readClipboard(editor)),
};

export const PASTE_INSIDE: Command = {
  label: 'pasteInside',
  keys: ['Mod+Shift+V'],
  isOffered: isWritable,
  isEnabled: isOnContainer,
  async run(editor) {
    const container = currentOf(editor);
    const text = await readClipboard(editor);
    if (isStillWritable(editor)) paste(editor, gapAtEnd(editor.document.nodes, container), text);
  },
};

export const COPY_PATH: Command = {
  label: 'copyPath',
  keys: ['Alt+Shift+C'],
  isEnabled: isOnEntry,
  async run(editor) {
    const field = currentField(editor);
    const lastSteps = field ? [field.key] : [];
    const paths = targetsOf(editor).map((node) => formatPath([...editor.document.nodes.path(node), ...lastSteps]));
    await writeClipboard(editor, paths.join('\n'));
    editor.feedback.say(editor.strings.copiedPath);
  },
};

/** The command that a clipboard event stands for, working on the event's own data. */
export function commandForClipboardEvent(type: string, data: DataTransfer): Command {
  if (type === 'copy') return { ...COPY, run: (editor) => copy(editor, data) };
  if (type === 'cut') return { ...CUT, run: (editor) => cut(editor, data) };
  return { ...PASTE, run: (editor) => pasteAfter(editor, data.getData('text/plain')) };
}

export function readClipboard(editor: Editor): Promise<string> {
  return withClipboard(editor, (clipboard) => clipboard.readText());
}

function writeClipboard(editor: Editor, text: string): Promise<void> {
  return withClipboard(editor, (clipboard) => clipboard.writeText(text));
}

async function withClipboard<Result>(
  editor: Editor,
  access: (clipboard: Clipboard) => Promise<Result>,
): Promise<Result> {
  try {
    return await access(navigator.clipboard);
  } catch (cause) {
    throw new Error(editor.strings.clipboardRefused, { cause });
  }
}

async function copy(editor: Editor, data?: DataTransfer): Promise<NodeId[]> {
  const targets = targetsOf(editor);
  const clippings = takeClippings(editor.document, targets);
  const text = joinClippings(clippings);
  if (data) data.setData('text/plain', text);
  else await writeClipboard(editor, text);
  lastCopy = { text, clippings };
  editor.feedback.say(editor.strings.copied(targets.length));
  return targets;
}

/** Nothing is removed unless it has reached the clipboard. */
async function cut(editor: Editor, data?: DataTransfer): Promise<void> {
  const copied = await copy(editor, data);
  if (isStillWritable(editor)) remove(editor, copied);
}

function pasteAfter(editor: Editor, text: string): void {
  if (!isStillWritable(editor)) return;
  const { nodes } = editor.document;
  const last = targetsOf(editor, Infinity).at(-1);
  paste(editor, last === undefined ? gapAtEnd(nodes, editor.session.top) : gapAfter(nodes, last), text);
}

function paste({ document, session, feedback, strings }: Editor, gap: Gap, text: string): void {
  const added = insertClippings(document, gap, ownClippings(text) ?? foreignClippings(text));
  reveal(session, added, () => feedback.say(strings.added(added.length)));
}

/** The entries that a text stands for, if an editor on this page put it on the clipboard. */
export function ownClippings(text: string): readonly Clipping[] | undefined {
  // The clipboard of Windows changes line ends.
  return lastCopy?.text.replaceAll('\r', '') === text.replaceAll('\r', '') ? lastCopy.clippings : undefined;
}

function foreignClippings(text: string): Clipping[] {
  const isJson = looksLikeJson(toUtf8(text));
  return [{ key: undefined, text: isJson ? fromUtf8(runToEnd(jsonToWexpr(text))) : text }];
}
