import type { RefObject } from 'react';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { Command, CommandRunner } from '../../commands/command.js';
import type { EditGuard } from '../../commands/edit-guard.js';
import type { EditorFeature } from '../../commands/feature.js';
import { typedCell, writeCells } from '../../edits/cells.js';
import { insertCopies } from '../../edits/inserting.js';
import { type Gap, gapAtEnd } from '../../edits/placing.js';
import { SystemClipboard } from '../../platform/clipboard.js';
import type { Feedback } from '../../session/feedback.js';
import { reveal } from '../../session/navigation.js';
import type { Session } from '../../session/session.js';
import type { Targets } from '../../session/targets.js';
import type { AllStrings } from '../../strings.js';
import { useClipboardEvents } from './clipboard-events.js';
import { contentOfCells, pasteCells } from './cells.js';
import { type Content, contentOfEntries, entriesToPaste, isForCells, rememberCopy } from './content.js';

interface Options {
  readonly frame: RefObject<HTMLElement | null>;
  readonly session: Session;
  readonly targets: Targets;
  readonly runner: CommandRunner;
  readonly guard: EditGuard;
  readonly feedback: Feedback;
  readonly strings: AllStrings;
  readonly remove: (entries: readonly NodeId[]) => void;
  /** Opens a pasted file or text as the document. Missing if the editor opens none. */
  readonly open: ((source: File | string) => void) | undefined;
}

/** Cut, copy and paste, of entries or of cells in a table. Each takes a clipboard event's data if there is one. */
export function useClipboard(options: Options): EditorFeature {
  const { frame, session, targets, runner, guard, feedback, strings, remove, open } = options;
  const { document } = session;
  const { nodes } = document;
  const clipboard = new SystemClipboard(strings.clipboardRefused);

  const write = async (content: Content, data?: DataTransfer): Promise<void> => {
    if (data) data.setData('text/plain', content.text);
    else await clipboard.write(content.text);
    rememberCopy(content);
    const { cells, entries } = content;
    feedback.showStatus(cells ? strings.copiedCells(cells.flat().length) : strings.copied(entries.length));
  };
  const insert = (gap: Gap, text: string): void => {
    const added = insertCopies(document, gap, entriesToPaste(text));
    if (added.length > 0) reveal(session, added, () => feedback.showStatus(strings.added(added.length)));
  };

  const copy = (data?: DataTransfer): Command => ({
    label: strings.copy,
    keys: ['Mod+C'],
    hasNativeKey: true,
    isEnabled: () => targets.isOnRow,
    run() {
      const cells = targets.cells();
      return write(
        cells ? contentOfCells(session, cells, strings) : contentOfEntries(document, targets.entries()),
        data,
      );
    },
  });
  const cut = (data?: DataTransfer): Command => ({
    label: strings.cut,
    keys: ['Mod+X'],
    hasNativeKey: true,
    isEdit: true,
    isEnabled: () => targets.isOnEntry,
    async run() {
      const [cells, { table }] = [targets.cells(), session.state];
      const entries = cells ? [] : targets.entries();
      // Nothing is removed unless it has reached the clipboard.
      await write(cells ? contentOfCells(session, cells, strings) : contentOfEntries(document, entries), data);
      if (!cells) await guard.apply({ label: strings.cut, entries, apply: remove });
      else if (guard.isWritable) writeCells(table!, cells, () => typedCell(''));
    },
  });
  const paste = (data?: DataTransfer): Command => ({
    label: strings.paste,
    keys: ['Mod+V'],
    hasNativeKey: true,
    isEdit: true,
    isEnabled: () => targets.hasContainer,
    async run() {
      const text = data ? data.getData('text/plain') : await clipboard.read();
      if (!guard.isWritable) return;
      const cells = isForCells(text) ? targets.cells() : undefined;
      if (cells) {
        feedback.showStatus(pasteCells(session, cells, text, strings));
      } else {
        insert(targets.gap, text);
      }
    },
  });
  const pasteInside: Command = {
    label: strings.pasteInside,
    keys: ['Mod+Shift+V'],
    isEdit: true,
    isEnabled: () => targets.isOnContainer,
    async run() {
      const container = targets.current;
      const text = await clipboard.read();
      if (guard.isWritable) insert(gapAtEnd(nodes, container), text);
    },
  };
  const copyPath: Command = {
    label: strings.copyPath,
    keys: ['Alt+Shift+C'],
    isEnabled: () => targets.isOnEntry,
    async run() {
      const lastSteps = targets.field ? [targets.field.key] : [];
      const paths = targets.entries().map((node) => formatPath([...nodes.path(node), ...lastSteps]));
      await clipboard.write(paths.join('\n'));
      feedback.showStatus(strings.copiedPath);
    },
  };

  useClipboardEvents(frame, { open, run: (type, data) => runner.run({ cut, copy, paste }[type](data)) });
  return { menus: { clipboard: [cut(), copy(), paste(), pasteInside, copyPath] } };
}
