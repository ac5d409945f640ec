import { runInSlices } from '../../base/slices.js';
import { findHidden, nodeMatcher } from '../../documents/wexpr/matching.js';
import type { NodeId } from '../../wexpr/internal.js';
import { whileUnchanged } from '../edits/while-unchanged.js';
import type { Feedback } from '../session/feedback.js';
import { askChoice, type DialogHost } from '../session/overlays.js';
import type { Session } from '../session/session.js';

interface GuardOptions extends DialogHost {
  readonly session: Session;
  readonly feedback: Feedback;
  readonly isWritable: () => boolean;
}

/** An edit that takes whole entries, with everything inside them. */
export interface GuardedEdit {
  /** The command's name, for the question. */
  readonly label: string;
  readonly entries: readonly NodeId[];
  readonly apply: (entries: readonly NodeId[]) => unknown;
  /** Offers the user to apply it to the filter's matches alone, under the label that this makes from their number. */
  readonly matchesOnlyLabel?: (count: number) => string;
}

/** Stands between a command and the document, so that no edit goes further than the user can see or may go. */
export class EditGuard {
  readonly #options: GuardOptions;

  constructor(options: GuardOptions) {
    this.#options = options;
  }

  /** For a command that has waited: the application may have replaced or locked the document since it began. */
  get isWritable(): boolean {
    return this.#options.isWritable();
  }

  /** Applies an edit, first asking if the filter hides anything inside its entries. Without a filter it does not wait. */
  async apply(edit: GuardedEdit): Promise<void> {
    const { filter, table } = this.#options.session.state;
    // A flat view's filter hides whole rows, and those cannot be selected.
    const entries = filter && !table ? await this.#askAboutHidden(edit, filter) : edit.entries;
    if (entries && this.isWritable) await edit.apply(entries);
  }

  /**
   * Makes an edit as one undo step and calls `done`, first asking if it would unlink a reference or drop a repeated
   * key. To find that out it may try `edit` unseen, so that must do nothing but edit. With nothing to ask it does not wait.
   * Resolves to whether it went ahead.
   */
  async edit<Result>(label: string, edit: () => Result, done?: (result: Result) => void): Promise<boolean> {
    const { session, strings } = this.#options;
    const { document } = session;
    const { revision } = document;
    const mayLose = document.nodes.hasReferences || document.warnings.some(({ code }) => code === 'DuplicateKey');
    const { copiedUses = 0, droppedRepeats = 0 } = mayLose ? document.edits.preview(edit) : {};
    if (copiedUses + droppedRepeats > 0) {
      const answer = await askChoice(this.#options, {
        title: copiedUses > 0 ? strings.unlinkTitle(copiedUses) : strings.repeatsTitle(droppedRepeats),
        text: [copiedUses > 0 && strings.unlinkText, droppedRepeats > 0 && strings.repeatsText(droppedRepeats)]
          .filter(Boolean)
          .join(' '),
        risky: strings.includeHidden(label.replace(/…$/, '')),
      });
      if (!answer) return false;
      if (document.revision !== revision) throw new Error(strings.changedMeanwhile);
    }
    if (!this.isWritable) return false;
    const result = document.transact(edit);
    done?.(result);
    return true;
  }

  async #askAboutHidden(edit: GuardedEdit, filter: string): Promise<readonly NodeId[] | undefined> {
    const { session, feedback, strings } = this.#options;
    const { document } = session;
    const { revision, nodes } = document;
    const counting = whileUnchanged(document, findHidden(nodes, edit.entries, nodeMatcher(document, filter)));
    const found = await feedback.runTask(edit.label, (options) => runInSlices(counting, options));
    let entries = found && edit.entries;
    if (found && found.hiddenCount > 0) {
      const answer = await askChoice(this.#options, {
        title: strings.hiddenTitle(found.hiddenCount),
        text: strings.hiddenText,
        risky: strings.includeHidden(edit.label),
        safe: found.matches.length > 0 ? edit.matchesOnlyLabel?.(found.matches.length) : undefined,
      });
      if (!answer) return undefined;
      if (answer === 'safe') entries = found.matches;
    }
    if (document.revision !== revision) throw new Error(strings.changedMeanwhile);
    return entries;
  }
}
