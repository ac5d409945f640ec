import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { Feedback } from '../session/feedback.js';
import type { Session } from '../session/session.js';
import type { AllStrings } from '../strings.js';

/** Something that the user can do. Keys, menus and buttons are all made from these. */
export interface Command {
  readonly label: string;
  /** Such as `Mod+Shift+Z`, where `Mod` is Ctrl or ⌘. Menus show the first. */
  readonly keys?: readonly string[];
  /** The key reaches the command as a clipboard event, so that it needs no permission. */
  readonly hasNativeKey?: boolean;
  /** Whether its keys are the grid's for now. */
  readonly leavesKey?: () => boolean;
  /** Its keys also work in a text field, and it does not move the focus to the rows. */
  readonly isGlobal?: boolean;
  /** Whether its key with `Mod` also works in a cell's editor, where it stores what was typed. */
  readonly worksInCell?: () => boolean;
  /** It applies in the source view too, as a global command does. Any other is about rows. */
  readonly worksInSource?: boolean;
  /** In the source view it runs on the text as it is being typed, even if that cannot be stored. */
  readonly worksOnTypedText?: boolean;
  /** A read-only editor does not have it. */
  readonly isEdit?: boolean;
  /** Whether this editor has the command at all. Default `true`. */
  readonly isOffered?: boolean;
  readonly isEnabled?: () => boolean;
  readonly isChecked?: () => boolean;
  /** It is one of several choices, of which one is checked. */
  readonly isChoice?: boolean;
  /** What it throws or rejects with is shown to the user. */
  readonly run: () => unknown;
}

/** A menu or a submenu: groups of entries, with a separator between them. */
export interface CommandMenu {
  readonly label: string;
  /** They open this menu by itself. */
  readonly keys?: readonly string[];
  readonly groups: readonly (readonly CommandEntry[])[];
}

export type CommandEntry = Command | CommandMenu;

interface RunnerOptions {
  readonly session: Session;
  readonly feedback: Feedback;
  readonly strings: AllStrings;
  readonly readOnly: boolean;
  /** As of the latest props, which may be newer than the menu that holds a command. */
  readonly isWritable: () => boolean;
}

/** Decides whether a command applies, and runs it. */
export class CommandRunner {
  readonly #options: RunnerOptions;

  constructor(options: RunnerOptions) {
    this.#options = options;
  }

  /** Changes whenever a command's state may have. */
  get store(): Session['store'] {
    return this.#options.session.store;
  }

  isOffered(entry: CommandEntry): boolean {
    if ('groups' in entry) return entry.groups.flat().some((inner) => this.isOffered(inner));
    return (entry.isOffered ?? true) && !(entry.isEdit && this.#options.readOnly);
  }

  isEnabled(entry: CommandEntry): boolean {
    if ('groups' in entry) return entry.groups.flat().some((inner) => this.isEnabled(inner));
    return this.isOffered(entry) && this.suitsView(entry) && (entry.isEnabled?.() ?? true);
  }

  /** False for a command about rows while the source view is showing. Its keys are then the text's. */
  suitsView(entry: CommandEntry): boolean {
    if (!this.#options.session.state.textPane) return true;
    if ('groups' in entry) return entry.groups.flat().some((inner) => this.suitsView(inner));
    return [entry.isGlobal, entry.worksInSource, entry.worksOnTypedText].includes(true);
  }

  focusRows(): void {
    this.#options.session.pane.control.focus();
  }

  /** Stores the cell being edited, runs the command if it applies, and shows any failure. */
  run(command: Command): void {
    const { session, feedback, strings, isWritable } = this.#options;
    const leavesTyping = command.worksOnTypedText && session.state.textPane;
    if (!leavesTyping && !session.commitEdit()) {
      session.pane.control.getEditControl()?.focus();
      return;
    }
    if (!command.isGlobal) this.focusRows();
    session.refresh();
    if (!this.isEnabled(command) || (command.isEdit && !isWritable())) return;
    // The executor runs at once, so a command still counts as the user's gesture.
    new Promise((resolve) => resolve(command.run())).catch((error: unknown) =>
      feedback.showError(strings.commandFailed(command.label), error, { clearsOnEdit: true }),
    );
  }
}

export const RunnerContext = /* @__PURE__ */ createContext<CommandRunner | null>(null);

/** For a component that shows a command. It renders again whenever the cursor, the view or the document changes. */
export function useRunner(): CommandRunner {
  const runner = useContext(RunnerContext)!;
  useStore(runner.store);
  return runner;
}
