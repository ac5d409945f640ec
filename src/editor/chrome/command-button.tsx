import type { ReactNode } from 'react';
import { type Command, execute, isEnabled, isOffered } from '../commands/command.js';
import { useShortcutText } from '../input/shortcuts.js';
import { useEditor, useSessionState } from '../session/editor.js';
import { Icon, type IconName } from './icon.js';

interface Props {
  command: Command;
  icon: IconName;
  /** Shown beside the icon. It then names the button too. */
  text?: string;
}

export function CommandButton({ command, icon, text }: Props): ReactNode {
  const editor = useEditor();
  const spell = useShortcutText();
  useSessionState();
  if (!isOffered(editor, command)) return null;
  const label = editor.strings[command.label];
  const shortcut = command.keys?.[0];
  return (
    <button
      type="button"
      className="wxe-button"
      title={shortcut ? `${label} (${spell(shortcut)})` : label}
      aria-label={text ?? label}
      aria-pressed={command.isChecked?.(editor)}
      // Unlike `disabled`, this does not drop the focus from a button that has just done its last work.
      aria-disabled={!isEnabled(editor, command) || undefined}
      onClick={() => execute(editor, command)}
    >
      <Icon name={icon} />
      {text && <span>{text}</span>}
    </button>
  );
}
