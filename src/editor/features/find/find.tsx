import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useStore } from 'zustand';
import type { Command } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { findMatches } from '../../edits/text-matches.js';
import { FindBox, ReplaceBar } from './find-bars.js';
import { goToMatch } from './going-to-matches.js';
import type { ReplaceOptions } from './replacements.js';
import { replaceAll, replaceOne, type ReplacingOptions } from './replacing.js';

interface Options extends ReplacingOptions {
  readonly readOnly: boolean;
}

export interface Find extends EditorFeature {
  /** A text of the document, with what is in the find box marked. */
  readonly highlight: (text: string) => ReactNode;
}

/** Replace starts out with what Find highlights. */
const FIRST_OPTIONS: ReplaceOptions = {
  replacement: '',
  inKeys: true,
  inValues: true,
  inComments: true,
  isExact: false,
};

/** The find box and the replace bar: going from match to match, showing only the matches, and replacing them. */
export function useFind(options: Options): Find {
  const { session, strings, readOnly } = options;
  const findInput = useRef<HTMLInputElement>(null);
  const replaceInput = useRef<HTMLInputElement>(null);
  const [isReplacing, setReplacing] = useState(false);
  const [replaceOptions, setReplaceOptions] = useState(FIRST_OPTIONS);
  const query = useStore(session.store, (state) => state.query);
  const hasQuery = (): boolean => session.state.query !== '';

  const find: Command = {
    label: strings.find,
    keys: ['Mod+F'],
    isGlobal: true,
    worksOnTypedText: true,
    run: () => focusField(findInput.current),
  };
  const stepCommand = (label: string, key: string, backwards: boolean): Command => ({
    label,
    keys: [key],
    isGlobal: true,
    worksOnTypedText: true,
    isEnabled: hasQuery,
    run: () => goToMatch(options, backwards),
  });
  const next = stepCommand(strings.findNext, 'F3', false);
  const previous = stepCommand(strings.findPrevious, 'Shift+F3', true);
  const toggleFilter: Command = {
    label: strings.filter,
    keys: ['Mod+Shift+F'],
    isGlobal: true,
    isEnabled: () => !session.state.textPane,
    isChecked: () => session.state.filter !== null,
    run() {
      const { filter, query } = session.state;
      session.store.setState({ filter: filter === null ? query : null });
      if (filter === null && query === '') focusField(findInput.current);
    },
  };

  const closeReplace = (): void => {
    setReplacing(false);
    session.pane.control.focus();
  };
  const showReplace: Command = {
    label: strings.showReplace,
    // On a Mac the first is Control+H, since ⌘H hides the browser.
    keys: ['Mod+H', 'Mod+Alt+F'],
    isGlobal: true,
    isEdit: true,
    worksOnTypedText: true,
    run() {
      flushSync(() => setReplacing(true));
      focusField((hasQuery() ? replaceInput : findInput).current);
    },
  };
  const toggleReplace = {
    ...showReplace,
    isChecked: () => isReplacing,
    run: isReplacing ? closeReplace : showReplace.run,
  };
  const replaceCommand = (label: string, replace: typeof replaceOne): Command => ({
    label,
    isGlobal: true,
    isEdit: true,
    isEnabled: hasQuery,
    run: () => replace(options, { ...replaceOptions, query: session.state.query }),
  });

  const showsReplace = isReplacing && !readOnly;
  return {
    menus: { find: [find, next, previous, toggleFilter, showReplace] },
    highlight: (text) => highlight(text, query, showsReplace && replaceOptions.isExact),
    locationBar: (
      <FindBox
        inputRef={findInput}
        session={session}
        strings={strings}
        commands={{ next, previous, toggleFilter, toggleReplace }}
      />
    ),
    bar: showsReplace && (
      <ReplaceBar
        inputRef={replaceInput}
        options={replaceOptions}
        strings={strings}
        commands={{
          one: replaceCommand(strings.replace, replaceOne),
          all: replaceCommand(strings.replaceAll, replaceAll),
        }}
        onChange={setReplaceOptions}
        onClose={closeReplace}
      />
    ),
  };
}

function focusField(field: HTMLInputElement | null): void {
  field?.focus();
  field?.select();
}

function highlight(text: string, query: string, isExact: boolean): ReactNode {
  const matches = findMatches(text, query, isExact);
  if (matches.length === 0) return text;
  const pieces = matches.flatMap(({ from, to }, index) => [
    text.slice(matches[index - 1]?.to ?? 0, from),
    <mark key={from}>{text.slice(from, to)}</mark>,
  ]);
  return [...pieces, text.slice(matches.at(-1)!.to)];
}
