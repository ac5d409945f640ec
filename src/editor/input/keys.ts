import type { KeyboardEvent } from 'react';
import { openMenu, pointBelow } from '../chrome/menu.js';
import { type Command, execute, isOffered, type MenuSpec } from '../commands/command.js';
import { MENU_ENTRIES } from '../commands/menus.js';
import type { Editor } from '../session/editor.js';
import { shortcutOf } from './shortcuts.js';

/** For the capture phase, so that a grid sees that the key is taken. */
export function runShortcut(editor: Editor, event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.defaultPrevented || event.nativeEvent.isComposing || target.closest('dialog, [role=menu]')) return;
  const shortcut = shortcutOf(event);
  const entry = MENU_ENTRIES.find(({ keys }) => keys?.includes(shortcut));
  if (!entry || !isOffered(editor, entry)) return;
  const command = 'groups' in entry ? opening(entry) : entry;
  if (command.hasNativeKey || (isTextField(target) && !command.isGlobal)) return;
  // In the header the arrows are for columns, and no entry has the cursor.
  if (shortcut.includes('Arrow') && target.matches('[data-zone=header]')) return;
  event.preventDefault();
  execute(editor, command);
}

/** The menu hangs from the toolbar's first button. */
function opening(spec: MenuSpec): Command {
  return {
    label: spec.label,
    run: (editor) => openMenu(editor, { spec, at: pointBelow(editor.element('.wxe-toolbar button')!) }),
  };
}

export function isTextField(element: Element): boolean {
  return element.matches('input, textarea');
}
