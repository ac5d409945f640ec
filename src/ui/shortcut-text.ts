import { useSyncExternalStore } from 'react';
import { isApple } from '../base/keys.js';

const ARROWS = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' };
const APPLE_MODIFIERS = { Mod: '⌘', Alt: '⌥', Shift: '⇧' };

/**
 * Gives the function that spells a shortcut such as `Mod+Shift+Z` as the user's keyboard does: `Ctrl+Shift+Z` or `⌘⇧Z`.
 * A server assumes Ctrl.
 */
export function useShortcutText(): (shortcut: string) => string {
  const onApple = useSyncExternalStore(neverChanges, isApple, () => false);
  const names: Record<string, string> = { ...ARROWS, ...(onApple ? APPLE_MODIFIERS : { Mod: 'Ctrl' }) };
  return (shortcut) =>
    shortcut
      .split('+')
      .map((part) => names[part] ?? part)
      .join(onApple ? '' : '+');
}

function neverChanges(): () => void {
  return () => undefined;
}
