import type { Editor } from '../session/editor.js';
import type { EditorStrings } from '../strings.js';

/** The name of a string that takes no arguments. */
export type Label = {
  [Name in keyof EditorStrings]-?: EditorStrings[Name] extends string ? Name : never;
}[keyof EditorStrings];

/** Something that the user can do. Keys, menus and buttons are all made from these. */
export interface Command {
  readonly label: Label;
  /** Such as `Mod+Shift+Z`, where `Mod` is Ctrl or ⌘. Menus show the first. */
  readonly keys?: readonly string[];
  /** The key reaches the command as a clipboard event, so that it needs no permission. */
  readonly hasNativeKey?: boolean;
  /** Its keys also work in a text field, and it does not move the focus to the rows. */
  readonly isGlobal?: boolean;
  /** Whether this editor has the command at all. */
  readonly isOffered?: (editor: Editor) => boolean;
  readonly isEnabled?: (editor: Editor) => boolean;
  readonly isChecked?: (editor: Editor) => boolean;
  readonly run: (editor: Editor) => unknown;
}

/** A menu: groups of entries, with a rule between them. */
export interface MenuSpec {
  readonly label: Label;
  /** They open this menu by itself. */
  readonly keys?: readonly string[];
  readonly groups: readonly (readonly (Command | MenuSpec)[])[];
}

export function isWritable({ readOnly }: Editor): boolean {
  return !readOnly;
}

/** For a command that has waited: the document may have been replaced or locked since it began. */
export function isStillWritable(editor: Editor): boolean {
  const latest = editor.latest();
  return latest.document === editor.document && isWritable(latest);
}

export function isOffered(editor: Editor, entry: Command | MenuSpec): boolean {
  if ('groups' in entry) return entry.groups.flat().some((inner) => isOffered(editor, inner));
  return entry.isOffered?.(editor) ?? true;
}

export function isEnabled(editor: Editor, entry: Command | MenuSpec): boolean {
  if ('groups' in entry) return entry.groups.flat().some((inner) => isEnabled(editor, inner));
  return isOffered(editor, entry) && (entry.isEnabled?.(editor) ?? true);
}

/** Stores the cell being edited, runs the command if it applies, and shows any failure. */
export function execute(editor: Editor, command: Command): void {
  const { session, feedback, strings } = editor;
  const { control } = session.pane;
  if (!control.commitEdit()) {
    control.getEditControl()?.focus();
    return;
  }
  if (!command.isGlobal) control.focus();
  session.refresh();
  if (!isEnabled(editor, command)) return;
  // The executor runs at once, so a command still counts as the user's gesture.
  new Promise((resolve) => resolve(command.run(editor))).catch((error: unknown) =>
    feedback.complain(strings.commandFailed(strings[command.label]), error, { isPassing: true }),
  );
}
