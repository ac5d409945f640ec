import { runInSlices, stage, type Work } from '../../../base/slices.js';
import { entryContaining, nodesFromRoot } from '../../../documents/wexpr/ancestry.js';
import { nodeMatcher, type NodeTest, rowMatcher } from '../../../documents/wexpr/matching.js';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import type { EditGuard } from '../../commands/edit-guard.js';
import { whileUnchanged } from '../../edits/while-unchanged.js';
import type { Feedback } from '../../session/feedback.js';
import { reveal } from '../../session/navigation.js';
import { askChoice, type DialogHost } from '../../session/overlays.js';
import { treePane } from '../../session/pane.js';
import type { Session } from '../../session/session.js';
import { replaceInSlices } from './replacing-many.js';
import {
  applyChanges,
  type Change,
  changeFinder,
  findAllChanges,
  findCollision,
  type ReplaceRequest,
} from './replacements.js';

export interface ReplacingOptions extends DialogHost {
  readonly session: Session;
  readonly guard: EditGuard;
  readonly feedback: Feedback;
}

const CHANGES_BETWEEN_PAUSES = 64;
/** So many take about a tenth of a second. */
const MOST_CHANGES_AT_ONCE = 5000;

/** Replaces in the entry with the cursor, if it has a match, and goes to the next that has. */
export async function replaceOne(options: ReplacingOptions, request: ReplaceRequest): Promise<void> {
  const { session, feedback, strings } = options;
  const { document } = session;
  const { current, table } = session.state;
  // A row of a flat view stands for many entries, so the tree first shows which one is meant.
  const changes = current === null || table ? [] : changeFinder(document, request)(current);
  if (changes.length > 0 && !(await apply(options, changes, document.revision))) return;

  const mayMatch = nodeMatcher(document, request.query);
  const changesAt = changeFinder(document, request);
  const hasChanges: NodeTest = (node) => mayMatch(node) && changesAt(node).length > 0;
  const next = await feedback.runTask(strings.searching, ({ signal }) =>
    treePane(session.tree).find(hasChanges, { signal }),
  );
  if (next === undefined) return;
  if (next === null) {
    if (changes.length === 0) feedback.showStatus(strings.nothingToReplace);
  } else if (session.state.table) {
    session.show('tree', document.nodes.root, () => reveal(session, [next]));
  } else {
    reveal(session, [next]);
  }
}

/** Replaces in the whole document, and asks first if the view does not show all that this changes. */
export async function replaceAll(options: ReplacingOptions, request: ReplaceRequest): Promise<void> {
  const { session, feedback, strings } = options;
  const { revision } = session.document;
  const found = await runUnchanged(options, revision, findAllAndShown(session, request));
  if (!found) return;
  let changes = found.all;
  if (found.shown.length < changes.length) {
    const answer = await askChoice(options, {
      title: strings.unseenTitle(countMatches(changes) - countMatches(found.shown)),
      text: strings.unseenText,
      risky: strings.replaceEverywhere,
      safe: found.shown.length > 0 ? strings.replaceShown(countMatches(found.shown)) : undefined,
    });
    if (!answer) return;
    if (answer === 'safe') changes = found.shown;
  }
  if (changes.length === 0) feedback.showStatus(strings.nothingToReplace);
  else await apply(options, changes, revision);
}

function* findAllAndShown(session: Session, request: ReplaceRequest): Work<{ all: Change[]; shown: Change[] }> {
  const isShown = shownTest(session);
  const all = yield* stage(findAllChanges(session.document, request), 0, 0.9);
  const shown: Change[] = [];
  for (const [index, change] of all.entries()) {
    if (isShown(change.node)) shown.push(change);
    if (index % CHANGES_BETWEEN_PAUSES === CHANGES_BETWEEN_PAUSES - 1) yield 0.9 + (0.1 * index) / all.length;
  }
  return { all, shown };
}

/** Whether a node is in a row of the view, or inside one. */
function shownTest({ document, state: { filter, table } }: Session): NodeTest {
  const { nodes } = document;
  const passes = filter ? (table ? rowMatcher : nodeMatcher)(document, filter) : undefined;
  if (!table) return (node) => !passes || nodesFromRoot(nodes, node).some(passes);
  return (node) => {
    const row = entryContaining(nodes, table.container, node);
    return row !== undefined && (passes?.(row) ?? true);
  };
}

/** Resolves to whether the changes, which were found in a revision, were made. */
async function apply(options: ReplacingOptions, changes: readonly Change[], revision: number): Promise<boolean> {
  const { session, guard, feedback, strings } = options;
  const { document } = session;
  const { nodes } = document;
  const checked = await runUnchanged(options, revision, boxed(findCollision(nodes, changes)));
  if (!checked) return false;
  const [collision] = checked;
  if (collision) throw new Error(strings.keyCollision(formatPath(nodes.path(collision.node)), collision.text));

  const mayCopy =
    nodes.hasReferences && changes.some(({ node, part }) => part === 'key' && nodes.hasReferenceAsKey(node));
  const copies = mayCopy ? document.edits.preview(() => applyChanges(document, changes)).copiedUses : 0;
  if (copies > 0) {
    const question = { title: strings.copiedKeysTitle(copies), text: strings.copiedKeysText, risky: strings.replace };
    if (!(await askChoice(options, question))) return false;
    if (document.revision !== revision) throw new Error(strings.changedMeanwhile);
  }
  if (!guard.isWritable) return false;
  if (changes.length <= MOST_CHANGES_AT_ONCE) applyChanges(document, changes);
  else if (!(await replaceInSlices(options, document, changes))) return false;
  feedback.showStatus(strings.replaced(countMatches(changes)));
  return true;
}

/** Resolves to `undefined` if the user cancels, and rejects if the document is edited meanwhile. */
async function runUnchanged<Result>(
  { session: { document }, feedback, strings }: ReplacingOptions,
  revision: number,
  work: Work<Result>,
): Promise<Result | undefined> {
  const result = await feedback.runTask(strings.replace, (slicing) =>
    runInSlices(whileUnchanged(document, work), slicing),
  );
  if (document.revision !== revision) throw new Error(strings.changedMeanwhile);
  return result;
}

/** Tells a result of `undefined` from work that was stopped. */
function* boxed<Result>(work: Work<Result>): Work<[Result]> {
  return [yield* work];
}

function countMatches(changes: readonly Change[]): number {
  return changes.reduce((sum, { matchCount }) => sum + matchCount, 0);
}
