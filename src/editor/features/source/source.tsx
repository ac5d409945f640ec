import { type ReactNode, useRef } from 'react';
import { useStore } from 'zustand';
import { runInSlices } from '../../../base/slices.js';
import { WexprError } from '../../../wexpr/index.js';
import { CommandButton } from '../../commands/command-button.js';
import type { Command, CommandRunner } from '../../commands/command.js';
import type { EditorFeature } from '../../commands/feature.js';
import { whileUnchanged } from '../../edits/while-unchanged.js';
import { download } from '../../platform/disk.js';
import type { Feedback } from '../../session/feedback.js';
import { reveal, switchView } from '../../session/navigation.js';
import type { DialogHost } from '../../session/overlays.js';
import type { RepairOffer } from '../../session/repair-offer.js';
import type { Session } from '../../session/session.js';
import { loadCodeEditor } from './code-editor-host.js';
import { MOST_SOURCE_BYTES, MOST_SOURCE_MEGABYTES } from './code-editor.js';
import { repairFile, textsBeforeRepair } from './repair.js';
import { showChanges } from './review.js';
import { type Refusal, SourcePane } from './source-pane.js';
import { type MarkedProblem, SourceView } from './source-view.js';

/** The props of `WexprEditor` that concern the text. */
interface SourceProps {
  readonly fileName?: string;
  readonly readOnly?: boolean;
  readonly onUnparsedText?: (text: string | null) => void;
}

interface Options extends DialogHost {
  readonly session: Session;
  readonly runner: CommandRunner;
  readonly feedback: Feedback;
  readonly problems: readonly MarkedProblem[] | undefined;
}

export interface SourceFeature extends EditorFeature {
  /** For the group of the views' buttons. */
  readonly button: ReactNode;
  readonly offerRepair: RepairOffer;
}

/** The document as text: the source view, the changes since the last save, and the repair of a file. */
export function useSource(props: SourceProps, options: Options): SourceFeature {
  const { session, runner, feedback, strings, problems } = options;
  const pane = useStore(session.store, (state) => state.textPane);
  const lastUnparsed = useRef<string>(null);

  const onRefused = (refusal: Refusal, text: string): void => {
    const reason = strings.textRefused(refusal === 'conflict' ? strings.textConflict : refusal.message);
    const name = props.fileName ?? `${strings.untitled}.wexpr`;
    const run = (): void => download(new File([session.state.textPane?.text ?? text], name));
    feedback.showError(strings.textRefusedTitle, reason, {
      clearsOnEdit: true,
      remedy: { label: strings.downloadText, run },
    });
  };
  const onUnparsedText = (text: string | null): void => {
    if (text === lastUnparsed.current) return;
    lastUnparsed.current = text;
    if (text === null) feedback.clearAfterEdit();
    props.onUnparsedText?.(text);
  };

  const toggle: Command = {
    label: strings.source,
    keys: ['Alt+5', 'Mod+U'],
    isChoice: true,
    worksInSource: true,
    isChecked: () => session.state.textPane !== null,
    run: () => (session.state.textPane ? switchView(session, 'tree') : showSource(options, onRefused)),
  };
  const review: Command = {
    label: strings.reviewChanges,
    keys: ['Alt+Shift+D'],
    worksOnTypedText: true,
    run: () => reviewChanges(options),
  };
  const offerRepair: RepairOffer = (failed, error) => {
    const isInText = error instanceof WexprError && error.line > 0 && error.code !== 'InvalidUTF8';
    if (!isInText || props.readOnly || failed.file.size > MOST_SOURCE_BYTES) return undefined;
    const repair: Command = { label: strings.repair, isGlobal: true, run: () => repairFile(options, failed) };
    return { label: repair.label, run: () => runner.run(repair) };
  };

  return {
    offerRepair,
    menus: { views: [toggle], save: [review] },
    button: <CommandButton command={toggle} icon="source" />,
    view: pane instanceof SourcePane && (
      <SourceView {...{ pane, session, strings, problems, onUnparsedText }} readOnly={props.readOnly ?? false} />
    ),
  };
}

async function showSource(options: Options, onRefused: (refusal: Refusal, text: string) => void): Promise<void> {
  const { session, feedback, strings } = options;
  if (!(await hasText(options))) return;
  const createEditor = await feedback.runTask(strings.source, loadCodeEditor);
  if (!createEditor || session.state.textPane || !session.commitEdit()) return;
  const current = session.pane.current() ?? session.state.table?.container;
  session.show('tree', session.document.nodes.root, () => {
    reveal(session, current === undefined ? [] : [current]);
    session.pane.control.focus();
  });
  session.store.setState({ filter: null, textPane: new SourcePane({ session, strings, createEditor, onRefused }) });
}

async function reviewChanges(options: Options): Promise<void> {
  const { session, feedback, strings } = options;
  const { document } = session;
  if (!(await hasText(options))) return;
  const saved = document.source.savedText ?? textsBeforeRepair.get(document);
  if (saved === undefined) feedback.showError(strings.noSourceTitle, strings.savedTextUnknown);
  else await showChanges(options, saved, session.state.textPane?.text ?? document.source.text);
}

/** Resolves to whether the document has a text of a size that can be shown, and otherwise tells the user why not. */
async function hasText({ session: { document }, feedback, strings }: Options): Promise<boolean> {
  const refuse = (reason: string): false => {
    feedback.showError(strings.noSourceTitle, reason, { clearsOnEdit: true });
    return false;
  };
  if (document.format === 'binary') return refuse(strings.sourceIsBinary);
  let size = document.source.approximateSize;
  if (size <= MOST_SOURCE_BYTES && document.revision !== 0) {
    // Edits may have added any amount.
    const work = whileUnchanged(document, document.saving());
    const written = await feedback.runTask(strings.source, async (slicing) => [await runInSlices(work, slicing)]);
    if (!written) return false;
    size = written[0]?.length ?? size;
  }
  return size <= MOST_SOURCE_BYTES || refuse(strings.sourceTooLarge(MOST_SOURCE_MEGABYTES));
}
