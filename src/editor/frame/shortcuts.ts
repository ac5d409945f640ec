import { isApple, isComposing, shortcutKey } from '../../base/keys.js';
import type { CommandEntry, CommandMenu, CommandRunner } from '../commands/command.js';

/** The command or submenu that a key press stands for where it was pressed. Of two with one key, the first that applies. */
export function entryForKey(
  menus: readonly CommandMenu[],
  runner: CommandRunner,
  event: KeyboardEvent,
): CommandEntry | undefined {
  const target = event.target as Element;
  if (event.defaultPrevented || isComposing(event) || target.closest('.wxu-popup')) return undefined;
  const shortcut = shortcutOf(event);
  // In the header the arrows are for columns, and no entry has the cursor.
  if (shortcut.includes('arrow') && target.matches('[data-zone=header]')) return undefined;
  // On Apple's keyboards Option types characters, among them #, @ and [.
  if (target.matches('.wxe-text') && isApple() && /^alt\+(shift\+)?.$/.test(shortcut)) return undefined;
  const entries = menus
    .flatMap(withEntries)
    .filter(({ keys }) => keys?.some((key) => key.toLowerCase() === shortcut))
    .filter((each) => runner.isOffered(each) && runner.suitsView(each));
  const entry = entries.length > 1 ? (entries.find((each) => runner.isEnabled(each)) ?? entries[0]) : entries[0];
  const command = entry && 'run' in entry ? entry : undefined;
  if (shortcut.startsWith('mod+') && target.closest('.wxv-editor') && command?.worksInCell?.()) return entry;
  const isLeftToBrowser =
    command?.hasNativeKey ?? (target.matches('input:not([data-focus-proxy]), textarea') && !command?.isGlobal);
  return isLeftToBrowser || command?.leavesKey?.() ? undefined : entry;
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
