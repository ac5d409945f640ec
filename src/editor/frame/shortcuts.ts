import { isComposing, shortcutKey } from '../../base/keys.js';
import type { CommandEntry, CommandMenu } from '../commands/command.js';

/** The command or submenu that a key press stands for where it was pressed. */
export function entryForKey(menus: readonly CommandMenu[], event: KeyboardEvent): CommandEntry | undefined {
  const target = event.target as Element;
  if (event.defaultPrevented || isComposing(event) || target.closest('.wxu-popup')) return undefined;
  const shortcut = shortcutOf(event);
  // In the header the arrows are for columns, and no entry has the cursor.
  if (shortcut.includes('arrow') && target.matches('[data-zone=header]')) return undefined;
  const entry = menus.flatMap(withEntries).find(({ keys }) => keys?.some((key) => key.toLowerCase() === shortcut));
  const command = entry && 'run' in entry ? entry : undefined;
  const isLeftToBrowser = command?.hasNativeKey ?? (target.matches('input, textarea') && !command?.isGlobal);
  return isLeftToBrowser ? undefined : entry;
}

function withEntries(entry: CommandEntry): CommandEntry[] {
  return 'groups' in entry ? [entry, ...entry.groups.flat().flatMap(withEntries)] : [entry];
}

/** A key press as commands name their keys, in lower case. */
function shortcutOf(event: KeyboardEvent): string {
  const { code, ctrlKey, metaKey, altKey, shiftKey } = event;
  // Shift and Option change what a digit key types, so its position stands for it.
  const name = /^Digit(.)$/.exec(code)?.[1] ?? shortcutKey(event).toLowerCase();
  return [(ctrlKey || metaKey) && 'mod', altKey && 'alt', shiftKey && 'shift', name].filter(Boolean).join('+');
}
