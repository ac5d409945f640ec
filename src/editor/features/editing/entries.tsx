import { KEY, NODE_COLUMNS, VALUE } from '../../../documents/wexpr/node-columns.js';
import type { Comment, NodeId } from '../../../wexpr/internal.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command } from '../../commands/command.js';
import type { EditingOptions, EditorFeature } from '../../commands/feature.js';
import { typedCell, writeCells } from '../../edits/cells.js';
import { duplicate, type InsertAdvice, insertBlanks } from '../../edits/inserting.js';
import { type Gap, gapAfter, gapAtEnd } from '../../edits/placing.js';
import { goTo, reveal, selectCursorRow } from '../../session/navigation.js';
import type { Session } from '../../session/session.js';

export interface EntryEditing extends EditorFeature {
  /** Removes entries without asking, and selects the row that the cursor has passed to. */
  readonly remove: (entries: readonly NodeId[]) => void;
}

/** Inserting, duplicating and deleting entries. */
export function entryEditing(options: EditingOptions & { readonly advice: InsertAdvice | undefined }): EntryEditing {
  const { session, targets, guard, feedback, strings, advice } = options;
  const { document } = session;
  const { nodes } = document;
  const after = (node: NodeId): Gap => gapAfter(nodes, node);
  const inside = (node: NodeId): Gap => gapAtEnd(nodes, node);

  const insert = async (places: readonly NodeId[], gapFor: (place: NodeId) => Gap): Promise<void> => {
    const { revision } = document;
    const offer = places.length === 1 ? advice?.chooseKey(gapFor(places[0]!).parent) : undefined;
    const choice = offer ? await offer : { key: undefined };
    if (!choice || !guard.isWritable) return;
    if (document.revision !== revision) throw new Error(strings.changedMeanwhile);
    const added = insertBlanks(document, places, gapFor, { key: choice.key, advice });
    const next = (): void => {
      feedback.showStatus(strings.added(added.length));
      if (added.length === 1) startTyping(session, added[0]!, choice.key !== undefined);
    };
    const isOutOfSight = session.state.table && nodes.parent(added[0]!) !== session.topContainer;
    if (isOutOfSight && added.length === 1) goTo(session, added[0]!, next);
    else reveal(session, isOutOfSight ? places : added, next);
  };
  const remove = (entries: readonly NodeId[], comments: readonly Comment[] = []): void => {
    const hadComments = nodes.hasComments && entries.some((entry) => nodes.comment(entry) !== undefined);
    document.transact(() => {
      for (const comment of comments) document.comments.edit(comment, null);
      document.edits.remove(entries);
    });
    const describe = hadComments || comments.length > 0 ? strings.deletedWithComments : strings.deleted;
    const outcome = entries.length > 0 ? describe(entries.length) : strings.commentsRemoved(comments.length);
    selectCursorRow(session, () => feedback.showStatus(outcome));
  };

  const insertAfter: Command = {
    label: strings.insert,
    keys: ['Mod+Enter', 'Insert'],
    isEdit: true,
    isEnabled: () => targets.hasContainer,
    run: () => (targets.isOnRow ? insert(targets.entries(), after) : insert([targets.current], () => targets.gap)),
  };
  const insertInside: Command = {
    label: strings.insertInside,
    keys: ['Mod+Shift+Enter'],
    isEdit: true,
    isEnabled: () => targets.isOnContainer,
    run() {
      const containers = targets.entries().filter((node) => nodes.isContainer(node));
      return insert(containers.length > 0 ? containers : [targets.current], inside);
    },
  };
  const duplicateEntries: Command = {
    label: strings.duplicate,
    keys: ['Mod+D'],
    // Among cells, that key fills down.
    leavesKey: () => targets.isOnCells,
    isEdit: true,
    isEnabled: () => targets.isOnEntry,
    run() {
      const copies = duplicate(document, targets.entries());
      reveal(session, copies, () => feedback.showStatus(strings.added(copies.length)));
    },
  };
  const deleteEntries: Command = {
    label: strings.delete,
    keys: ['Delete', 'Mod+Backspace'],
    isEdit: true,
    isEnabled: () => targets.isOnEntry || session.state.commentRow !== null,
    async run() {
      const cells = targets.cells();
      if (cells) {
        feedback.showStatus(strings.clearedCells(writeCells(session.state.table!, cells, () => typedCell(''))));
        return;
      }
      await guard.apply({
        label: strings.delete,
        entries: targets.entries(Infinity).filter((node) => node !== nodes.root),
        apply: (entries) => remove(entries, session.selectedComments()),
        matchesOnlyLabel: strings.deleteMatches,
      });
    },
  };
  return {
    remove,
    menus: { structure: [insertAfter, insertInside, duplicateEntries, deleteEntries] },
    toolbar: (
      <div className="wxe-group wxe-wide-only">
        <CommandButton command={insertAfter} icon="insert" />
        <CommandButton command={duplicateEntries} icon="duplicate" />
        <CommandButton command={deleteEntries} icon="delete" />
      </div>
    ),
  };
}

/** Opens the first cell of a new entry that needs filling in. */
function startTyping(
  { document: { nodes }, state: { view, table }, pane }: Session,
  node: NodeId,
  hasItsKey: boolean,
): void {
  if (nodes.key(node) !== undefined && !hasItsKey) pane.edit(node, KEY);
  else if (view === 'list' || view === 'icon') return;
  else if (!nodes.isContainer(node)) pane.edit(node, VALUE);
  else if (table?.keys.length) pane.edit(node, NODE_COLUMNS);
}
