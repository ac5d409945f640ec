import { COPY, COPY_PATH, CUT, PASTE, PASTE_INSIDE } from './clipboard-commands.js';
import type { Command, MenuSpec } from './command.js';
import { DELETE, DUPLICATE, EDIT_VALUE, INSERT, INSERT_INSIDE, RENAME, typeCommand } from './edit-commands.js';
import { NEW, OPEN, OPEN_CLIPBOARD, SAVE, SAVE_AS, saveCopyCommand } from './file-commands.js';
import { REDO, UNDO } from './history-commands.js';
import { APPLY_ORDER, MOVE_DOWN, MOVE_IN, MOVE_OUT, MOVE_UP } from './order-commands.js';
import * as view from './view-commands.js';

const COPY_AS_MENU: MenuSpec = {
  label: 'copyAsMenu',
  keys: ['Alt+Shift+S'],
  groups: [(['pretty', 'compact', 'binary', 'json'] as const).map(saveCopyCommand)],
};

const TYPE_MENU: MenuSpec = {
  label: 'typeMenu',
  groups: [
    (['value', 'null', 'array', 'map', 'binaryData'] as const).map((type, at) =>
      typeCommand(type, `Alt+Shift+${at + 1}`),
    ),
  ],
};

const MOVE_MENU: MenuSpec = { label: 'moveMenu', groups: [[MOVE_UP, MOVE_DOWN, MOVE_IN, MOVE_OUT]] };

const STRUCTURE = [INSERT, INSERT_INSIDE, DUPLICATE, DELETE];
const CLIPBOARD = [CUT, COPY, PASTE, PASTE_INSIDE, COPY_PATH];

export const MENUS: readonly MenuSpec[] = [
  {
    label: 'fileMenu',
    groups: [
      [NEW, OPEN, OPEN_CLIPBOARD],
      [SAVE, SAVE_AS, COPY_AS_MENU],
    ],
  },
  {
    label: 'editMenu',
    groups: [[UNDO, REDO], CLIPBOARD, [EDIT_VALUE, RENAME, TYPE_MENU], STRUCTURE, [MOVE_MENU, APPLY_ORDER]],
  },
  {
    label: 'viewMenu',
    groups: [
      view.VIEWS,
      [view.EXPAND_ALL, view.COLLAPSE_ALL, view.SHOW_AS_TABLE, view.GO_UP],
      [view.FIND, view.FIND_NEXT, view.FIND_PREVIOUS, view.FILTER],
      [view.GO_TO_PATH, view.GO_TO_DEFINITION, view.SHOW_TEXT, view.SHOW_BYTES, view.SHOW_WARNINGS],
    ],
  },
];

export const CONTEXT_MENU: MenuSpec = {
  label: 'editMenu',
  groups: [
    [view.SHOW_AS_TABLE, view.GO_TO_DEFINITION, view.SHOW_TEXT, view.SHOW_BYTES],
    [EDIT_VALUE, RENAME, TYPE_MENU],
    CLIPBOARD,
    STRUCTURE,
    [MOVE_MENU, APPLY_ORDER],
  ],
};

/** Keys are looked up here, so that no command has a key but no place in a menu. */
export const MENU_ENTRIES: readonly (Command | MenuSpec)[] = MENUS.flatMap(withEntries);

function withEntries(entry: Command | MenuSpec): (Command | MenuSpec)[] {
  return 'groups' in entry ? [entry, ...entry.groups.flat().flatMap(withEntries)] : [entry];
}
