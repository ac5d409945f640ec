import type { CopyFormat } from '../files/formats.js';
import { openNew, openText, pickAndOpen } from '../files/opening.js';
import { save, saveAs, saveCopy } from '../files/saving.js';
import type { Editor } from '../session/editor.js';
import { readClipboard } from './clipboard-commands.js';
import { type Command, isWritable } from './command.js';

const canOpen = (editor: Editor): boolean => editor.canOpen;

export const NEW: Command = {
  label: 'newDocument',
  keys: ['Alt+Shift+N'],
  isOffered: (editor) => canOpen(editor) && isWritable(editor),
  run: openNew,
};

export const OPEN: Command = { label: 'open', keys: ['Mod+O'], isGlobal: true, isOffered: canOpen, run: pickAndOpen };

export const OPEN_CLIPBOARD: Command = {
  label: 'openClipboard',
  keys: ['Alt+Shift+V'],
  isOffered: canOpen,
  run: async (editor) => openText(editor, await readClipboard(editor)),
};

export const SAVE: Command = { label: 'save', keys: ['Mod+S'], isGlobal: true, isOffered: isWritable, run: save };

export const SAVE_AS: Command = { label: 'saveAs', keys: ['Mod+Shift+S'], isGlobal: true, run: saveAs };

export function saveCopyCommand(format: CopyFormat): Command {
  return { label: format, run: (editor) => saveCopy(editor, format) };
}
