import { type InputHTMLAttributes, type KeyboardEvent, type ReactNode, type Ref, useEffect } from 'react';
import { isComposing } from '../../../base/keys.js';
import { CommandButton } from '../../commands/command-button.js';
import { type Command, useRunner } from '../../commands/command.js';
import { Icon } from '../../commands/icon.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';
import { MatchCount } from './match-count.js';
import type { ReplaceOptions } from './replacements.js';

const FILTER_DELAY_MILLISECONDS = 200;

interface FindBoxProps {
  inputRef: Ref<HTMLInputElement>;
  session: Session;
  strings: AllStrings;
  commands: Record<'next' | 'previous' | 'toggleFilter' | 'toggleReplace', Command>;
}

export function FindBox({ inputRef, session, strings, commands }: FindBoxProps): ReactNode {
  const runner = useRunner();
  const { query, filter } = session.state;

  useEffect(() => {
    if (filter === null || filter === query) return;
    const timer = setTimeout(() => session.store.setState({ filter: query }), FILTER_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [session, query, filter]);

  return (
    <div className="wxe-find">
      <Icon name="find" />
      <Field
        inputRef={inputRef}
        role="searchbox"
        label={strings.find}
        value={query}
        onChange={({ target }) => session.store.setState({ query: target.value })}
        onEnter={({ shiftKey }) => runner.run(shiftKey ? commands.previous : commands.next)}
        onEscape={() => runner.focusRows()}
      />
      <MatchCount key={session.key} session={session} strings={strings} />
      <CommandButton command={commands.previous} icon="up" />
      <CommandButton command={commands.next} icon="down" />
      <CommandButton command={commands.toggleFilter} icon="filter" />
      <CommandButton command={commands.toggleReplace} icon="replace" />
    </div>
  );
}

interface ReplaceBarProps {
  inputRef: Ref<HTMLInputElement>;
  options: ReplaceOptions;
  strings: AllStrings;
  commands: Record<'one' | 'all', Command>;
  onChange: (options: ReplaceOptions) => void;
  onClose: () => void;
}

export function ReplaceBar({ inputRef, options, strings, commands, onChange, onClose }: ReplaceBarProps): ReactNode {
  const runner = useRunner();
  const checkbox = (option: Exclude<keyof ReplaceOptions, 'replacement'>, label: string): ReactNode => (
    <label>
      <input
        type="checkbox"
        checked={options[option]}
        onChange={({ target }) => onChange({ ...options, [option]: target.checked })}
      />
      {label}
    </label>
  );
  const button = (command: Command): ReactNode => (
    <button
      type="button"
      className="wxe-button"
      aria-disabled={!runner.isEnabled(command) || undefined}
      onClick={() => runner.run(command)}
    >
      <span>{command.label}</span>
    </button>
  );
  return (
    <div
      className="wxe-bar wxe-replace"
      role="group"
      aria-label={strings.showReplace}
      onKeyDown={(event) => {
        // Enter on a checkbox would submit the application's form.
        if (event.key === 'Enter' && (event.target as Element).matches('input')) event.preventDefault();
        if (event.key === 'Escape' && !event.defaultPrevented) onClose();
      }}
    >
      <div className="wxe-find">
        <Icon name="replace" />
        <Field
          inputRef={inputRef}
          label={strings.replaceWith}
          value={options.replacement}
          onChange={({ target }) => onChange({ ...options, replacement: target.value })}
          onEnter={({ ctrlKey, metaKey }) => runner.run(ctrlKey || metaKey ? commands.all : commands.one)}
          onEscape={onClose}
        />
        {button(commands.one)}
        {button(commands.all)}
      </div>
      <div className="wxe-choices" role="group" aria-label={strings.replaceIn}>
        {checkbox('inKeys', strings.inKeys)}
        {checkbox('inValues', strings.inValues)}
        {checkbox('inComments', strings.inComments)}
      </div>
      <div className="wxe-choices">{checkbox('isExact', strings.matchExactly)}</div>
    </div>
  );
}

interface FieldProps extends InputHTMLAttributes<HTMLInputElement> {
  inputRef: Ref<HTMLInputElement>;
  label: string;
  onEnter: (event: KeyboardEvent) => void;
  onEscape: () => void;
}

function Field({ inputRef, label, onEnter, onEscape, ...props }: FieldProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    // Also for a key of an input method, or the browser would submit the application's form.
    event.preventDefault();
    if (isComposing(event.nativeEvent)) return;
    if (event.key === 'Escape') onEscape();
    else onEnter(event);
  };
  return (
    <input
      ref={inputRef}
      type="text"
      aria-label={label}
      placeholder={label}
      spellCheck={false}
      autoComplete="off"
      onKeyDown={onKeyDown}
      {...props}
    />
  );
}
