import type { RefObject } from 'react';
import { formatPath } from '../../../documents/wexpr/path-text.js';
import type { NodeId } from '../../../wexpr/internal.js';
import type { Command, CommandRunner } from '../../commands/command.js';
import type { EditGuard } from '../../commands/edit-guard.js';
import type { EditorFeature } from '../../commands/feature.js';
import { typedCell, writeCells } from '../../edits/cells.js';
import { insertClip } from '../../edits/inserting.js';
import { type Gap, gapAtEnd } from '../../edits/placing.js';
import { SystemClipboard } from '../../platform/clipboard.js';
import type { Feedback } from '../../session/feedback.js';
import { reveal, selectCursorRow } from '../../session/navigation.js';
import type { Session } from '../../session/session.js';
import type { Targets } from '../../session/targets.js';
import type { AllStrings } from '../../strings.js';
import { useClipboardEvents } from './clipboard-events.js';
import { contentOfCells, pasteCells } from './cells.js';
import { type Content, isForCells, ownContent, rememberCopy } from './content.js';

interface Options {
  readonly frame: RefObject<HTMLElement | null>;
  readonly session: Session;
  readonly targets: Targets;
  readonly runner: CommandRunner;
  readonly guard: EditGuard;
  readonly feedback: Feedback;
  readonly strings: AllStrings;
  /** Opens a pasted file or text as the document. Missing if the editor opens none. */
  readonly open: ((source: File | string) => void) | undefined;
}

/** Cut, copy and paste, of entries or of cells in a table. Each takes a clipboard event's data if there is one. */
export function useClipboard(options: Options): EditorFeature {
  const { frame, session, targets, runner, guard, feedback, strings, open } = options;
  const { document } = session;
  const { nodes } = document;
  const clipboard = new SystemClipboard(strings.clipboardRefused);

  const write = async (content: Content, data?: DataTransfer): Promise<void> => {
    if (data) data.setData('text/plain', content.text);
    else await clipboard.write(content.text);
    rememberCopy(content);
    const { cells, clippings } = content;
    feedback.showStatus(cells ? strings.copiedCells(cells.flat().length) : strings.copied(clippings.length));
  };
  const insert = (gap: Gap, text: string): Promise<boolean> => {
    const clip = ownContent(text) ?? document.clipboard.read(text, gap);
    const show = (added: readonly NodeId[]): void => {
      if (added.length > 0) reveal(session, added, () => feedback.showStatus(strings.added(added.length)));
    };
    return guard.edit(strings.paste, () => insertClip(document, gap, clip), show);
  };
  const takeOut = (entries: readonly NodeId[]): Promise<boolean> =>
    guard.edit(
      strings.cut,
      () => document.clipboard.cut(entries),
      (clip) => {
        // It has the text that was copied, and knows where the definitions have gone.
        rememberCopy(clip);
        selectCursorRow(session, () => feedback.showStatus(strings.cutEntries(entries.length)));
      },
    );

  const copy = (data?: DataTransfer): Command => ({
    label: strings.copy,
    keys: ['Mod+C'],
    hasNativeKey: true,
    isEnabled: () => targets.isOnRow,
    run() {
      const cells = targets.cells();
      return write(cells ? contentOfCells(session, cells, strings) : document.clipboard.copy(targets.entries()), data);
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
      await write(cells ? contentOfCells(session, cells, strings) : document.clipboard.copy(entries), data);
      if (!cells) await guard.apply({ label: strings.cut, entries, apply: takeOut });
      else await guard.edit(strings.cut, () => writeCells(table!, cells, () => typedCell('')));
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
      if (!cells) await insert(targets.gap, text);
      else
        await guard.edit(
          strings.paste,
          () => pasteCells(session, cells, text, strings),
          (outcome) => feedback.showStatus(outcome),
        );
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
      if (guard.isWritable) await insert(gapAtEnd(nodes, container), text);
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
