import { fromUtf8, toUtf8 } from '../../base/bytes.js';
import { runToEnd } from '../../base/slices.js';
import type { NodeId } from '../../wexpr/tree/handles.js';
import { type Clipping, insertClippings, joinClippings, takeClippings } from '../edits/inserting.js';
import { type Gap, gapAfter, gapAtEnd } from '../edits/placing.js';
import { jsonToWexpr, looksLikeJson } from '../json/json-reader.js';
import { formatPath } from '../models/path-text.js';
import type { Editor } from '../session/editor.js';
import { reveal } from '../session/navigation.js';
import { type Command, isWritable } from './command.js';
import { remove } from './edit-commands.js';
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
    paste(editor, gapAtEnd(editor.document.nodes, container), text);
  },
};

export const COPY_PATH: Command = {
  label: 'copyPath',
  keys: ['Alt+Shift+C'],
  isEnabled: isOnEntry,
  async run(editor) {
    const paths = targetsOf(editor).map((node) => formatPath(editor.document.nodes.path(node)));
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
  remove(editor, await copy(editor, data));
}

function pasteAfter(editor: Editor, text: string): void {
  const { nodes } = editor.document;
  const last = targetsOf(editor, Infinity).at(-1);
  paste(editor, last === undefined ? gapAtEnd(nodes, editor.session.top) : gapAfter(nodes, last), text);
}

function paste({ document, session, feedback, strings }: Editor, gap: Gap, text: string): void {
  const added = insertClippings(document, gap, toClippings(text));
  reveal(session, added, () => feedback.say(strings.added(added.length)));
}

function toClippings(text: string): readonly Clipping[] {
  // The clipboard of Windows changes line ends.
  if (lastCopy?.text.replaceAll('\r', '') === text.replaceAll('\r', '')) return lastCopy.clippings;
  const isJson = looksLikeJson(toUtf8(text));
  return [{ key: undefined, text: isJson ? fromUtf8(runToEnd(jsonToWexpr(text))) : text }];
}
