import { type KeyboardEvent, type ReactNode, type Ref, useEffect, useRef } from 'react';
import { isComposing } from '../../../base/keys.js';
import { nodeMatcher, rowMatcher } from '../../../documents/wexpr/matching.js';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import { CommandButton } from '../../commands/command-button.js';
import { type Command, useRunner } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { Icon } from '../../commands/icon.js';
import type { Feedback } from '../../session/feedback.js';
import { reveal } from '../../session/navigation.js';
import { treePane } from '../../session/pane.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';

interface Options {
  readonly session: Session;
  readonly feedback: Feedback;
  readonly strings: AllStrings;
}

const FILTER_DELAY_MILLISECONDS = 200;

/** The find box: going from match to match, and showing only the matches. */
export function useFind(options: Options): EditorFeature {
  const { session, strings } = options;
  const input = useRef<HTMLInputElement>(null);
  const focusBox = (): void => {
    input.current?.focus();
    input.current?.select();
  };
  const stepCommand = (label: string, key: string, backwards: boolean): Command => ({
    label,
    keys: [key],
    isGlobal: true,
    isEnabled: () => session.state.query !== '',
    run: () => goToMatch(options, backwards),
  });
  const find: Command = { label: strings.find, keys: ['Mod+F'], isGlobal: true, run: focusBox };
  const next = stepCommand(strings.findNext, 'F3', false);
  const previous = stepCommand(strings.findPrevious, 'Shift+F3', true);
  const toggleFilter: Command = {
    label: strings.filter,
    keys: ['Mod+Shift+F'],
    isGlobal: true,
    isChecked: () => session.state.filter !== null,
    run() {
      const { filter, query } = session.state;
      session.store.setState({ filter: filter === null ? query : null });
      if (filter === null && query === '') focusBox();
    },
  };
  return {
    menus: { find: [find, next, previous, toggleFilter] },
    locationBar: (
      <FindBox inputRef={input} session={session} label={strings.find} commands={{ next, previous, toggleFilter }} />
    ),
  };
}

/** A flat view looks through its own rows, and hands over to the tree if the only matches are elsewhere. */
async function goToMatch({ session, feedback, strings }: Options, backwards: boolean): Promise<void> {
  const { nodes } = session.document;
  const { query, table } = session.state;
  feedback.clearStatus();
  const match = await feedback.runTask(strings.searching, async (slicing) => {
    const options = { ...slicing, backwards };
    const row = table && (await session.pane.find(rowMatcher(session.document, query), options));
    if (row !== null) return { node: row, isInTree: false };
    // The tree shows its own progress, and answers `null` for a cancelled search too.
    return { node: await treePane(session.tree).find(nodeMatcher(session.document, query), options), isInTree: true };
  });
  if (!match) return;
  const { node, isInTree } = match;
  if (node === null) {
    feedback.showStatus(strings.notFound(query));
    return;
  }
  const select = (): void =>
    reveal(session, [node], () => feedback.showStatus(strings.found(formatPath(nodes.path(node)))));
  if (isInTree && session.state.table) session.show('tree', nodes.root, select);
  else select();
}

interface FindBoxProps {
  inputRef: Ref<HTMLInputElement>;
  session: Session;
  label: string;
  commands: Record<'next' | 'previous' | 'toggleFilter', Command>;
}

function FindBox({ inputRef, session, label, commands }: FindBoxProps): ReactNode {
  const runner = useRunner();
  const { query, filter } = session.state;

  useEffect(() => {
    if (filter === null || filter === query) return;
    const timer = setTimeout(() => session.store.setState({ filter: query }), FILTER_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [session, query, filter]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    // Also for a key of an input method, or the browser would submit the application's form.
    event.preventDefault();
    if (isComposing(event.nativeEvent)) return;
    if (event.key === 'Escape') runner.focusRows();
    else runner.run(event.shiftKey ? commands.previous : commands.next);
  };
  return (
    <div className="wxe-find">
      <Icon name="find" />
      <input
        ref={inputRef}
        type="text"
        role="searchbox"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        autoComplete="off"
        value={query}
        onChange={({ target }) => session.store.setState({ query: target.value })}
        onKeyDown={onKeyDown}
      />
      <CommandButton command={commands.previous} icon="up" />
      <CommandButton command={commands.next} icon="down" />
      <CommandButton command={commands.toggleFilter} icon="filter" />
    </div>
  );
}
