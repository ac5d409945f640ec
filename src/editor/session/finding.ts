import { runInSlices, type Work } from '../../base/slices.js';
import type { NodeId } from '../../wexpr/internal.js';
import { nodeMatcher, type NodeTest, rowMatcher } from '../../documents/wexpr/matching.js';
import { formatPath } from '../../documents/wexpr/path-text.js';
import type { Editor } from './editor.js';
import { reveal } from './navigation.js';
import type { Pane } from './pane.js';

const ROWS_BETWEEN_PAUSES = 256;

/**
 * Goes to the next match of the find box, round the end. A flat view looks through its own rows, and hands over to
 * the tree if the only matches are elsewhere in the document.
 */
export async function findMatch(editor: Editor, step: 1 | -1): Promise<void> {
  const { document, session, feedback, strings } = editor;
  const { nodes } = document;
  const { query, table } = session.state;
  feedback.hush();
  const match = await feedback.track(strings.searching, async (options) => {
    const row = table && (await runInSlices(findRow(session.pane, rowMatcher(nodes, query), step), options));
    if (row !== null) return { node: row, isInTree: false };
    // The tree shows its own progress, and answers `null` for a cancelled search too.
    const matches = nodeMatcher(nodes, query);
    const node = await session.tree.find(matches, { backwards: step < 0, signal: options.signal });
    return { node, isInTree: true };
  });
  if (!match) return;
  const { node, isInTree } = match;
  if (node === null) {
    feedback.say(strings.notFound(query));
    return;
  }
  const arrive = (): void => reveal(session, [node], () => feedback.say(strings.found(formatPath(nodes.path(node)))));
  if (isInTree && session.state.table) session.show('tree', nodes.root, arrive);
  else arrive();
}

function* findRow(pane: Pane, matches: NodeTest, step: 1 | -1): Work<NodeId | null> {
  const current = pane.current();
  const start = current === null ? (step > 0 ? -1 : 0) : pane.rowOf(current);
  // Rows may come and go during a pause.
  for (let passed = 1, count; passed <= (count = pane.rowCount()); passed++) {
    const node = pane.nodeAtRow((start + step * passed + count) % count);
    if (matches(node)) return node;
    if (passed % ROWS_BETWEEN_PAUSES === 0) yield passed / count;
  }
  return null;
}
