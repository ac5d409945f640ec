import type { KeyboardEvent } from 'react';
import { execute, isOffered } from '../commands/command.js';
import { COMMANDS } from '../commands/menus.js';
import type { Editor } from '../session/editor.js';
import { shortcutOf } from './shortcuts.js';

/** For the capture phase, so that a grid sees that the key is taken. */
export function runShortcut(editor: Editor, event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.defaultPrevented || event.nativeEvent.isComposing || target.closest('dialog, [role=menu]')) return;
  const shortcut = shortcutOf(event);
  const command = COMMANDS.find(({ keys, hasNativeKey }) => !hasNativeKey && keys?.includes(shortcut));
  if (!command || !isOffered(editor, command) || (isTextField(target) && !command.isGlobal)) return;
  // In a header, Alt and the arrows are for columns.
  if (shortcut.includes('Arrow') && target.matches('[data-zone=header]')) return;
  event.preventDefault();
  execute(editor, command);
}

export function isTextField(element: Element): boolean {
  return element.matches('input, textarea');
}
