import { pauseForTask, runInSlices } from '../../../base/slices.js';
import { entryContaining, outermost } from '../../../documents/wexpr/ancestry.js';
import type { DocumentNodes, NodeChange, NodeId } from '../../../wexpr/internal.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import type { Feedback } from '../../session/feedback.js';
import { goTo, reveal } from '../../session/navigation.js';
import type { Session } from '../../session/session.js';
import { MOST_TARGETS } from '../../session/targets.js';
import type { AllStrings } from '../../strings.js';

interface Options {
  readonly session: Session;
  readonly feedback: Feedback;
  readonly strings: AllStrings;
}

const MOST_RESELECTED = 1000;

/** Undo and redo. Each goes to what it changed, so that nothing changes out of sight. */
export function history({ session, feedback, strings }: Options): EditorFeature {
  const { document } = session;
  const takeStep = async (step: 'undo' | 'redo', outcome: string): Promise<void> => {
    if (session.state.textPane) {
      session.state.textPane[step]();
      feedback.showStatus(outcome);
      return;
    }
    let changes: readonly NodeChange[] = [];
    const stop = document.observeNodes((latest) => (changes = latest));
    try {
      document[step]();
    } finally {
      stop();
    }
    if (changes.some((change) => change.type === 'added' && change.nodes.length > MOST_TARGETS)) {
      // Showing so many new rows is enough for this task.
      const { revision } = document;
      const isStillOpen = await feedback.runTask(outcome, ({ signal }) =>
        runInSlices(pauseForTask(0), { signal }).then(() => true),
      );
      if (!isStillOpen || document.revision !== revision) return;
    }
    const show = (): void => showChanges(session, changes, () => feedback.showStatus(outcome));
    // What was removed or reordered leaves no row to select, so the filter cannot be asked whether it hid that.
    const mayBeHidden = session.state.filter && changes.some(({ type }) => type === 'removed' || type === 'reordered');
    if (mayBeHidden) session.store.setState({ filter: null, afterRender: show });
    else show();
  };
  const undo: Command = {
    label: strings.undo,
    keys: ['Mod+Z'],
    isEdit: true,
    worksOnTypedText: true,
    isEnabled: () => (session.state.textPane ?? document).canUndo,
    run: () => takeStep('undo', strings.undone),
  };
  const redo: Command = {
    label: strings.redo,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    isEdit: true,
    worksOnTypedText: true,
    isEnabled: () => (session.state.textPane ?? document).canRedo,
    run: () => takeStep('redo', strings.redone),
  };
  return {
    menus: { history: [undo, redo] },
    toolbar: (
      <div className="wxe-group">
        <CommandButton command={undo} icon="undo" />
        <CommandButton command={redo} icon="redo" />
      </div>
    ),
  };
}

function showChanges(session: Session, changes: readonly NodeChange[], next: () => void): void {
  const { nodes } = session.document;
  // A container is reported as changed for a comment between its entries, which has a row of its own in the tree.
  const commented = session.outline.lastCommentChange;
  const changed = changes.flatMap(nodesToSelect).filter((node) => !commented.containers.has(node));
  const touched = ownNodes(nodes, changed.slice(0, MOST_RESELECTED));
  if (touched.length === 0 && commented.rows.length > 0 && !session.state.table) {
    reveal(session, commented.rows.slice(0, MOST_RESELECTED), next);
    return;
  }
  const containers = changes.flatMap((change) => (change.type === 'changed' ? change.nodes : change.parent));
  const places = touched.length > 0 ? touched : ownNodes(nodes, containers.slice(0, MOST_RESELECTED));
  const rows = session.state.table
    ? places.flatMap((node) => entryContaining(nodes, session.topContainer, node) ?? [])
    : places;

  if (places.length === 0 || (touched.length === 0 && showsEntriesOf(session, places[0]!))) next();
  else if (rows.length > 0) reveal(session, rows, next);
  else goTo(session, places[0]!, next);
}

function nodesToSelect(change: NodeChange): readonly NodeId[] {
  return change.type === 'added' || change.type === 'changed' ? change.nodes.slice(0, MOST_RESELECTED) : [];
}

/** A reference changes along with its definition, which is where the user was working. */
function ownNodes(nodes: DocumentNodes, changed: readonly NodeId[]): NodeId[] {
  const present = changed.filter((node) => nodes.exists(node));
  const own = present.filter((node) => nodes.definition(node) === undefined);
  return outermost(nodes, own.length > 0 ? own : present);
}

/** Whether the cursor is among the entries of a container, where the user sees them go or change places. */
function showsEntriesOf(session: Session, container: NodeId): boolean {
  session.refresh();
  const { current } = session.state;
  if (container === session.topContainer || container === session.cursorContainer) return true;
  return current !== null && session.document.nodes.parent(current) === container;
}
