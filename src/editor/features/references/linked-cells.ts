import { useRef } from 'react';
import { nodesFromRoot } from '../../../documents/wexpr/ancestry.js';
import { isCommentRow } from '../../../documents/wexpr/comment-rows.js';
import { COMMENT, KEY, NODE_COLUMNS, VALUE } from '../../../documents/wexpr/node-columns.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { Feedback } from '../../session/feedback.js';
import { goTo } from '../../session/navigation.js';
import { askChoice, type DialogHost } from '../../session/overlays.js';
import type { Session } from '../../session/session.js';

interface Options extends DialogHost {
  readonly session: Session;
  readonly feedback: Feedback;
}

interface LinkedCell {
  readonly item: NodeId;
  readonly column: number;
  /** What it shows, or the record that lacks its key. */
  readonly node: NodeId;
  readonly name: string;
}

/**
 * Gives the test of whether a cell may be edited. Where that would unlink a reference, it refuses and asks whether the
 * user means the definition. A fill asks about all its cells at once, and passes over those.
 */
export function useLinkedCellGate(options: Options): (item: NodeId, column: number) => boolean {
  const { session, feedback, strings } = options;
  const refused = useRef<LinkedCell[]>([]);
  const isApproved = useRef(false);

  const ask = async ({ item, column, node, name }: LinkedCell): Promise<void> => {
    const { nodes } = session.document;
    let definition = node;
    for (let next; (next = nodes.definition(definition)) !== undefined;) definition = next;
    const answer = await askChoice(options, {
      title: strings.linkedTitle(name),
      text: strings.linkedText,
      risky: strings.editHere,
      safe: definition === node ? undefined : strings.editDefinition,
    });
    // The dialog gives the focus back as it closes, which would end an edit that had begun.
    if (answer === 'safe') goTo(session, definition, () => editDefinition(session, definition, column));
    else if (answer) session.store.setState({ afterRender: () => editAnyway(item, column) });
  };
  const editAnyway = (item: NodeId, column: number): void => {
    isApproved.current = true;
    session.pane.edit(item, column);
    isApproved.current = false;
  };
  const settle = (): void => {
    const cells = refused.current.splice(0);
    if (cells.length === 1) void ask(cells[0]!);
    else feedback.showStatus(strings.linkedCellsSkipped(cells.length));
  };

  return (item, column) => {
    const cell = isApproved.current ? undefined : findLink(session, item, column);
    if (cell && refused.current.push(cell) === 1) queueMicrotask(settle);
    return !cell;
  };
}

function findLink({ document: { nodes }, state }: Session, item: NodeId, column: number): LinkedCell | undefined {
  if (!nodes.hasReferences || isCommentRow(item)) return undefined;
  const node = state.table?.nodeAt(item, column) ?? item;
  // A reference has a key and a comment of its own.
  const lineage = nodesFromRoot(nodes, node).slice(0, column === KEY || column === COMMENT ? -1 : undefined);
  const name = lineage.map((each) => nodes.referenceName(each)).find((each) => each !== undefined);
  return name === undefined ? undefined : { item, column, node, name };
}

function editDefinition(session: Session, definition: NodeId, column: number): void {
  if (column < NODE_COLUMNS) session.pane.edit(definition, column);
  else if (!session.document.nodes.isContainer(definition) && !session.hasCellRanges)
    session.pane.edit(definition, VALUE);
}
