import type { MouseEvent, ReactNode } from 'react';
import { isRightClick } from '../../base/keys.js';
import { useShortcutText } from '../../ui/shortcut-text.js';
import { type Command, useRunner } from './command.js';
import { Icon, type IconName } from './icon.js';

interface Props {
  command: Command;
  icon: IconName;
  /** Shown beside the icon. It then names the button too. */
  text?: string;
}

export function CommandButton({ command, icon, text }: Props): ReactNode {
  const runner = useRunner();
  const spell = useShortcutText();
  if (!runner.isOffered(command)) return null;
  const { label, keys } = command;
  return (
    <button
      type="button"
      className="wxe-button"
      data-tip={keys?.[0] ? `${label} (${spell(keys[0])})` : label}
      aria-label={text ?? label}
      aria-pressed={command.isChecked?.()}
      // Unlike `disabled`, this does not drop the focus from a button that has just done its last work.
      aria-disabled={!runner.isEnabled(command) || undefined}
      onClick={onLeftClick(() => runner.run(command))}
    >
      <Icon name={icon} />
      {text && <span>{text}</span>}
    </button>
  );
}

/** A click handler that ignores Ctrl+click on a Mac, for which Safari sends a click as well as asking for a menu. */
export function onLeftClick(handle: () => void): (event: MouseEvent) => void {
  return ({ nativeEvent }) => {
    if (!isRightClick(nativeEvent)) handle();
  };
}
