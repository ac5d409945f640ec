import { type KeyboardEvent, type ReactNode, useEffect } from 'react';
import { execute } from '../commands/command.js';
import { FILTER, FIND_NEXT, FIND_PREVIOUS } from '../commands/view-commands.js';
import { useEditor, useSessionState } from '../session/editor.js';
import { CommandButton } from './command-button.js';
import { Icon } from './icon.js';

const FILTER_DELAY_MILLISECONDS = 200;

export function FindBox(): ReactNode {
  const editor = useEditor();
  const { session, strings } = editor;
  const { query, filter } = useSessionState();

  useEffect(() => {
    if (filter === null || filter === query) return;
    const timer = setTimeout(() => session.store.setState({ filter: query }), FILTER_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [session, query, filter]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') execute(editor, event.shiftKey ? FIND_PREVIOUS : FIND_NEXT);
    else if (event.key === 'Escape') session.pane.control.focus();
    else return;
    event.preventDefault();
  };
  return (
    <div className="wxe-find">
      <Icon name="find" />
      <input
        type="text"
        role="searchbox"
        aria-label={strings.find}
        placeholder={strings.find}
        spellCheck={false}
        autoComplete="off"
        value={query}
        onChange={({ target }) => session.store.setState({ query: target.value })}
        onKeyDown={onKeyDown}
      />
      <CommandButton command={FIND_PREVIOUS} icon="up" />
      <CommandButton command={FIND_NEXT} icon="down" />
      <CommandButton command={FILTER} icon="filter" />
    </div>
  );
}
