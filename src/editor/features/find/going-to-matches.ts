import { nodeMatcher, rowMatcher } from '../../../documents/wexpr/matching.js';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import { findMatches } from '../../edits/text-matches.js';
import type { Feedback } from '../../session/feedback.js';
import { reveal } from '../../session/navigation.js';
import { type TextPane, treePane } from '../../session/pane.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';

interface Options {
  readonly session: Session;
  readonly feedback: Feedback;
  readonly strings: AllStrings;
}

/** Selects the next match in the view that is showing, round the end. */
export async function goToMatch(options: Options, backwards: boolean): Promise<void> {
  const { session, feedback, strings } = options;
  const { query, textPane } = session.state;
  feedback.clearStatus();
  const isFound = textPane ? selectInText(textPane, query, backwards) : await selectEntry(options, backwards);
  if (isFound === false) feedback.showStatus(strings.notFound(query));
}

function selectInText(pane: TextPane, query: string, backwards: boolean): boolean {
  const matches = findMatches(pane.text, query);
  const { selection } = pane;
  const match = backwards
    ? (matches.findLast(({ to }) => to <= selection.from) ?? matches.at(-1))
    : (matches.find(({ from }) => from >= selection.to) ?? matches[0]);
  if (match) pane.select(match);
  return match !== undefined;
}

/** A flat view looks through its own rows, and hands over to the tree if the only matches are elsewhere. */
async function selectEntry({ session, feedback, strings }: Options, backwards: boolean): Promise<boolean | 'stopped'> {
  const { document } = session;
  const { nodes } = document;
  const { query, table } = session.state;
  const match = await feedback.runTask(strings.searching, async ({ signal }) => {
    const options = { signal, backwards };
    const row = table && (await session.pane.find(rowMatcher(document, query), options));
    if (row !== null) return { node: row, isInTree: false };
    // A grid shows its own progress, and answers `null` for a cancelled search too.
    return { node: await treePane(session.tree).find(nodeMatcher(document, query), options), isInTree: true };
  });
  if (!match) return 'stopped';
  const { node, isInTree } = match;
  if (node === null) return false;
  const select = (): void =>
    reveal(session, [node], () => feedback.showStatus(strings.found(formatPath(nodes.path(node)))));
  if (isInTree && session.state.table) session.show('tree', nodes.root, select);
  else select();
  return true;
}
