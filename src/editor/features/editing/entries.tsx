import { pauseForTask, runInSlices, runToEnd, stage, type Work } from '../../../base/slices.js';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import type { WexprDocument } from '../../../wexpr/index.js';
import type { DocumentNodes, NodeId, PreparedEdit } from '../../../wexpr/internal.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command } from '../../commands/command.js';
import type { EditingOptions, EditorFeature } from '../../commands/feature.js';
import { typedCell, writeCells } from '../../edits/cells.js';
import { duplicate, type InsertAdvice, insertBlanks } from '../../edits/inserting.js';
import { type Gap, gapAfter, gapAtEnd } from '../../edits/placing.js';
import { whileUnchanged } from '../../edits/while-unchanged.js';
import { goTo, reveal, selectCursorRow } from '../../session/navigation.js';
import { startTyping } from '../../session/new-entry.js';
import { MOST_TARGETS } from '../../session/targets.js';
import { EmptyNote } from './empty-note.js';

const ENTRIES_BETWEEN_PAUSES = 1024;

/** Inserting, duplicating and deleting entries. */
export function entryEditing(options: EditingOptions & { readonly advice: InsertAdvice | undefined }): EditorFeature {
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
    const show = (added: readonly NodeId[]): void => {
      const next = (): void => {
        feedback.showStatus(strings.added(added.length));
        if (added.length === 1) startTyping(session, added[0]!, choice.key !== undefined);
      };
      const isOutOfSight = session.state.table && nodes.parent(added[0]!) !== session.topContainer;
      if (isOutOfSight && added.length === 1) goTo(session, added[0]!, next);
      else reveal(session, isOutOfSight ? places : added, next);
    };
    await guard.edit(strings.insert, () => insertBlanks(document, places, gapFor, { key: choice.key, advice }), show);
  };

  const insertAfter: Command = {
    label: strings.insert,
    keys: ['Mod+Enter', 'Insert'],
    // Among cells, that key fills the range with what was typed.
    worksInCell: () => !session.hasCellRanges,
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
      const entries = targets.entries();
      return guard.edit(
        strings.duplicate,
        () => duplicate(document, entries),
        (copies) => reveal(session, copies, () => feedback.showStatus(strings.added(copies.length))),
      );
    },
  };
  const deleteEntries: Command = {
    label: strings.delete,
    keys: ['Delete', 'Mod+Backspace'],
    isEdit: true,
    isEnabled: () => targets.isOnEntry || session.state.commentRow !== null,
    run() {
      const cells = targets.cells();
      if (cells) {
        const clear = (): number => writeCells(session.state.table!, cells, () => typedCell(''));
        return guard.edit(strings.delete, clear, (count) => feedback.showStatus(strings.clearedCells(count)));
      }
      const entries = targets.entries(Infinity);
      return guard.apply({
        label: strings.delete,
        // The root has a row only while it has no entries.
        entries: entries[0] === nodes.root ? [] : entries,
        apply: (chosen) => remove(options, chosen),
        matchesOnlyLabel: strings.deleteMatches,
      });
    },
  };
  return {
    menus: { structure: [insertAfter, insertInside, duplicateEntries, deleteEntries] },
    bar: <EmptyNote session={session} insert={insertAfter} strings={strings} />,
    toolbar: (
      <div className="wxe-group wxe-wide-only">
        <CommandButton command={insertAfter} icon="insert" />
        <CommandButton command={duplicateEntries} icon="duplicate" />
        <CommandButton command={deleteEntries} icon="delete" />
      </div>
    ),
  };
}

/** Removes entries and the selected comments. A definition that is in use goes to its first use. */
async function remove(options: EditingOptions, entries: readonly NodeId[]): Promise<void> {
  const { session, guard, feedback, strings } = options;
  const { document } = session;
  const { revision, nodes, edits, comments } = document;
  const loose = session.selectedComments();
  const preparing = whileUnchanged(document, prepareRemoval(document, entries));
  const removal =
    entries.length > MOST_TARGETS
      ? await feedback.runTask(strings.delete, async (slicing) => {
          const prepared = await runInSlices(preparing, slicing);
          if (document.revision !== revision) throw new Error(strings.changedMeanwhile);
          return prepared;
        })
      : runToEnd(preparing);
  if (!removal) return;
  const hasComments = loose.length > 0 || removal.hasComments;
  // A comment on a line of several entries passes to a neighbour.
  const neighbours = hasComments && entries.length === 1 ? neighboursOf(nodes, entries[0]!) : [];
  const commentsNearby = (): string => neighbours.map((each) => nodes.comment(each)).join('\0');
  const before = commentsNearby();
  const edit = (): NodeId[] => {
    for (const comment of loose) comments.edit(comment, null);
    if (removal.apply()) return [];
    if (nodes.hasReferences) return edits.removeKeepingLinks(entries);
    edits.remove(entries);
    return [];
  };
  await guard.edit(strings.delete, edit, ([heir]) => {
    const describe = hasComments && commentsNearby() === before ? strings.deletedWithComments : strings.deleted;
    const outcome = entries.length > 0 ? describe(entries.length) : strings.commentsRemoved(loose.length);
    const moved = heir === undefined ? '' : `. ${strings.definitionMoved(formatPath(nodes.path(heir)))}`;
    selectCursorRow(session, () => feedback.showStatus(outcome + moved));
  });
}

function* prepareRemoval(
  { nodes, edits }: WexprDocument,
  entries: readonly NodeId[],
): Work<{ hasComments: boolean; apply: PreparedEdit }> {
  // Listing the selection has taken long enough for one task.
  yield* pauseForTask(0);
  const apply = yield* stage(edits.prepareRemove(entries), 0, 0.5);
  for (let at = 0; nodes.hasComments && at < entries.length; at++) {
    if (nodes.comment(entries[at]!) !== undefined) return { hasComments: true, apply };
    if (at % ENTRIES_BETWEEN_PAUSES === 0) yield 0.5 + at / entries.length / 2;
  }
  return { hasComments: false, apply };
}

function neighboursOf(nodes: DocumentNodes, entry: NodeId): NodeId[] {
  const [parent, index] = [nodes.parent(entry)!, nodes.index(entry)];
  return [index - 1, index + 1].flatMap((at) => (at < 0 ? [] : (nodes.childAt(parent, at) ?? [])));
}
