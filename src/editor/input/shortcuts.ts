import { useSyncExternalStore } from 'react';

type KeyState = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const ARROWS = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' };
const APPLE_MODIFIERS = { Mod: '⌘', Alt: '⌥', Shift: '⇧' };

/** A key press in the form that commands name their keys. */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyState): string {
  // Shift changes what a digit key types; Option and other alphabets, a letter key. Its position then stands for it.
  const isAscii = /^[ -~]$/.test(key);
  const position = (isAscii ? /^Digit(.)$/ : /^(?:Key|Digit)(.)$/).exec(code)?.[1];
  const name = position ?? (isAscii ? key.toUpperCase() : key);
  return [(ctrlKey || metaKey) && 'Mod', altKey && 'Alt', shiftKey && 'Shift', name].filter(Boolean).join('+');
}

/** Gives the function that spells a shortcut as the user's keyboard does. A server assumes Ctrl. */
export function useShortcutText(): (shortcut: string) => string {
  const isApple = useSyncExternalStore(
    neverChanges,
    () => /Mac|iPhone|iPad/.test(navigator.userAgent),
    () => false,
  );
  const names: Record<string, string> = { ...ARROWS, ...(isApple ? APPLE_MODIFIERS : { Mod: 'Ctrl' }) };
  return (shortcut) =>
    shortcut
      .split('+')
      .map((part) => names[part] ?? part)
      .join(isApple ? '' : '+');
}

function neverChanges(): () => void {
  return () => undefined;
}
