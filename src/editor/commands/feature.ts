import type { ReactNode } from 'react';
import type { NodeId } from '../../wexpr/internal.js';
import type { Feedback } from '../session/feedback.js';
import type { Session } from '../session/session.js';
import type { Targets } from '../session/targets.js';
import type { AllStrings } from '../strings.js';
import type { CommandEntry, CommandMenu } from './command.js';
import type { EditGuard } from './edit-guard.js';

/** The groups of each menu, from the top. A separator stands between two groups. */
const MENU_GROUPS = {
  file: ['open', 'save'],
  edit: ['history', 'clipboard', 'value', 'structure', 'order'],
  view: ['views', 'outline', 'find', 'goTo'],
  context: ['inspect', 'value', 'clipboard', 'structure', 'order'],
} as const;

type MenuGroup = (typeof MENU_GROUPS)[keyof typeof MENU_GROUPS][number];

/** What a folder of `features/` adds to the editor. Where several add to one place, they keep the order of their list. */
export interface EditorFeature {
  /** A command's keys work because it is in the File, Edit or View menu, so none has a key and no visible place. */
  readonly menus?: Partial<Record<MenuGroup, readonly CommandEntry[]>>;
  readonly toolbar?: ReactNode;
  readonly locationBar?: ReactNode;
  /** A bar of its own, between the location bar and the rows. */
  readonly bar?: ReactNode;
  /** Takes the place of the rows while the session has a `textPane`. */
  readonly view?: ReactNode;
  /** Between the rows and the status bar. */
  readonly panel?: ReactNode;
  readonly statusBar?: ReactNode;
  /** Drawn over the whole editor. */
  readonly overlay?: ReactNode;
  /** Drawn before a value in its cell, at every repaint. */
  readonly renderMarks?: (node: NodeId) => ReactNode;
  /** Drawn after a key, and before the value in a record's cell, at every repaint. */
  readonly renderBadge?: (node: NodeId) => ReactNode;
}

/** What a feature needs to edit the selection. */
export interface EditingOptions {
  readonly session: Session;
  readonly targets: Targets;
  readonly guard: EditGuard;
  readonly feedback: Feedback;
  readonly strings: AllStrings;
}

export interface EditorMenus {
  readonly bar: readonly CommandMenu[];
  readonly context: CommandMenu;
}

export function buildMenus(features: readonly EditorFeature[], strings: AllStrings): EditorMenus {
  const build = (label: string, groups: readonly MenuGroup[]): CommandMenu => ({
    label,
    groups: groups.map((group) => features.flatMap(({ menus }) => menus?.[group] ?? [])),
  });
  return {
    bar: [
      build(strings.fileMenu, MENU_GROUPS.file),
      build(strings.editMenu, MENU_GROUPS.edit),
      build(strings.viewMenu, MENU_GROUPS.view),
    ],
    context: build(strings.editMenu, MENU_GROUPS.context),
  };
}
