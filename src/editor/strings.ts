import type { Strings } from '../engine/status/strings.js';
import type { CellRangesStrings } from '../features/cell-ranges/strings.js';
import { COMMENTS_ENGLISH } from './features/comments/strings.js';
import { FIND_ENGLISH } from './features/find/strings.js';
import { REFERENCES_ENGLISH } from './features/references/strings.js';
import { SCHEMA_ENGLISH } from './features/schema/strings.js';
import { SOURCE_ENGLISH } from './features/source/strings.js';
import { counted } from './platform/counted.js';

/** Every text of the editor's own. The reasons inside a `WexprError` or a warning are not among them. */
export interface EditorStrings extends Readonly<typeof EDITOR_ENGLISH>, Partial<Readonly<typeof OPTIONAL_ENGLISH>> {
  /** For the grids inside. */
  readonly grid?: Partial<Strings>;
  /** For selecting and filling cells in a table. */
  readonly cellRanges?: Partial<CellRangesStrings>;
}

/** The application's strings over the English ones, so that none is missing. */
export type AllStrings = EditorStrings & Readonly<typeof OPTIONAL_ENGLISH>;

/** A whole translation must have each of these, so a new text goes in `OPTIONAL_ENGLISH`. */
export const EDITOR_ENGLISH = {
  // The frame.
  editor: 'Wexpr editor',
  entries: 'Entries',
  untitled: 'Untitled',
  modified: 'Modified',
  readOnly: 'Read-only',
  location: 'Location',
  root: 'Document',
  dropToOpen: 'Drop a file to open it',
  cancel: 'Cancel',
  close: 'Close',
  dismiss: 'Dismiss',
  selectedCount: (count: number): string => `${count.toLocaleString('en')} selected`,
  entryCount: (count: number): string => counted(count, 'entry', 'entries'),
  byteCount: (count: number): string => counted(count, 'byte'),
  warningCount: (count: number): string => counted(count, 'warning'),
  line: (line: number): string => `Line ${line}`,

  // Columns and types.
  keyColumn: 'Key',
  indexColumn: 'Index',
  valueColumn: 'Value',
  typeColumn: 'Type',
  commentColumn: 'Comment',
  value: 'Text',
  null: 'Null',
  array: 'Array',
  map: 'Map',
  binaryData: 'Binary',
  definesName: (name: string): string => `Defines the name ${name}`,
  goToName: (name: string): string => `Go to the definition of ${name}`,
  columnLimit: (count: number): string => `Only the first ${count} keys have columns`,

  // Menus and commands.
  fileMenu: 'File',
  editMenu: 'Edit',
  viewMenu: 'View',
  copyAsMenu: 'Save a copy as',
  typeMenu: 'Change type',
  moveMenu: 'Move',
  newDocument: 'New',
  open: 'Open…',
  openClipboard: 'Open from clipboard',
  save: 'Save',
  saveAs: 'Save as…',
  pretty: 'Pretty text',
  compact: 'Compact text',
  binary: 'Binary Wexpr',
  json: 'JSON',
  undo: 'Undo',
  redo: 'Redo',
  cut: 'Cut',
  copy: 'Copy',
  paste: 'Paste',
  pasteInside: 'Paste inside',
  editValue: 'Edit value',
  rename: 'Rename',
  insert: 'Insert after',
  insertInside: 'Insert inside',
  duplicate: 'Duplicate',
  delete: 'Delete',
  moveUp: 'Up',
  moveDown: 'Down',
  moveIn: 'Into the container above',
  moveOut: 'Out of its container',
  applyOrder: 'Apply this order to the document',
  applyOrderShort: 'Apply order',
  tree: 'Tree',
  report: 'Table',
  list: 'List',
  icon: 'Icons',
  showAsTable: 'Show as a table',
  goUp: 'Up one level',
  expandAll: 'Expand all',
  collapseAll: 'Collapse all',
  find: 'Find',
  findNext: 'Find next',
  findPrevious: 'Find previous',
  filter: 'Show only matches',
  goToPath: 'Go to path…',
  copyPath: 'Copy path',
  goToDefinition: 'Go to definition',
  showText: 'Show in full…',
  showBytes: 'Show bytes…',
  showWarnings: 'Warnings…',

  // Dialogs.
  pathTitle: 'Go to path',
  pathLabel: 'Path',
  go: 'Go',
  noSuchPath: (rest: string, reached: string): string => `There is no “${rest}” in ${reached || 'the document'}.`,
  download: 'Download',
  unsavedTitle: (name: string): string => `Save the changes to ${name}?`,
  unsavedText: 'They will be lost if you do not.',
  discard: 'Discard changes',
  lossTitle: 'This copy will leave something out',
  lossText: 'The open document keeps everything.',
  comments: 'Comments are dropped.',
  references: 'Names are dropped, and references are replaced by their values.',
  repeatedKeys: 'Of a repeated key, only the last value is kept.',
  saveCopy: 'Save the copy',
  changedOnDiskTitle: (name: string): string => `${name} has changed on disk`,
  changedOnDiskText: 'Another program wrote to it after it was opened here. Saving would replace what that wrote.',
  overwrite: 'Overwrite',
  encodingTitle: (name: string): string => `${name} is not UTF-8`,
  encodingText: 'Choose the encoding that makes this line read correctly. The document will be saved as UTF-8.',
  encodingLabel: 'Encoding',
  notUtf8: (line: number, column: number): string => `The text is not UTF-8 (line ${line}, column ${column})`,
  reopen: 'Reopen',

  // Progress and outcomes.
  opening: 'Opening',
  opened: (name: string): string => `Opened ${name}`,
  imported: (name: string): string => `Imported ${name}; it will be saved as Wexpr`,
  openFailed: (name: string): string => `Could not open ${name}`,
  saving: (name: string): string => `Saving ${name}`,
  saved: (name: string): string => `Saved ${name}`,
  downloaded: (name: string): string => `Downloaded ${name}`,
  saveFailed: (name: string): string => `Could not save ${name}`,
  cancelled: 'Cancelled',
  commandFailed: (command: string): string => `${command.replace(/…$/, '')} failed`,
  changedMeanwhile: 'The document or the view changed in the meantime. Try again.',
  clipboardRefused: 'The browser denied access to the clipboard. Use the keyboard shortcut instead.',
  tooManySelected: (limit: number): string =>
    `This works on up to ${counted(limit, 'entry', 'entries')} at once. Select fewer, or their container.`,
  tooManyInside: (limit: number): string =>
    `This works on arrays and maps that hold up to ${counted(limit, 'entry', 'entries')} in all.`,
  searching: 'Searching',
  found: (path: string): string => `Found at ${path}`,
  notFound: (text: string): string => `No match was found for “${text}”`,
  copied: (count: number): string => `Copied ${counted(count, 'entry', 'entries')}`,
  copiedPath: 'Copied the path',
  added: (count: number): string => `Added ${counted(count, 'entry', 'entries')}`,
  deleted: (count: number): string => `Deleted ${counted(count, 'entry', 'entries')}`,
  moved: (count: number): string => `Moved ${counted(count, 'entry', 'entries')}`,
  notMoved: 'There is nowhere to move to in that direction',
  sortedNoMove: 'The view is sorted. Clear the sort, or apply it, to move entries',
  filteredNoMove: 'The view is filtered. Show all entries, or drag, to move them',
  typeChanged: (type: string): string => `Changed the type to ${type}`,
  reordered: (path: string): string => `Reordered the entries of ${path || 'the document'}`,
  undone: 'Undone',
  redone: 'Redone',

  // Not shown anywhere, but a translation that has them must still compile.
  back: 'Back',
  firstBytesShown: (count: number): string => `The first ${counted(count, 'byte')} are shown.`,
};

export const OPTIONAL_ENGLISH = {
  ...COMMENTS_ENGLISH,
  ...FIND_ENGLISH,
  ...REFERENCES_ENGLISH,
  ...SCHEMA_ENGLISH,
  ...SOURCE_ENGLISH,

  ok: 'OK',
  emptyDocument: (keys: string): string => `This document is empty. Press ${keys} to add an entry, or paste some.`,
  addEntry: 'Add an entry',

  // Kinds of value.
  number: 'Number',
  boolean: 'Boolean',
  literal: 'Number or boolean',
  notLiteral: (text: string): string => `${text} is not a number, true or false.`,

  // Edits that lose something.
  unlinkTitle: (count: number): string => `This unlinks ${counted(count, 'reference')}`,
  unlinkText: 'An unlinked reference has a value of its own, and no longer follows its definition.',
  repeatsTitle: (count: number): string => `This drops ${counted(count, 'repeated key')}`,
  repeatsText: (count: number): string =>
    `The file has ${counted(count, 'earlier entry', 'earlier entries')} with the same key, not shown here, which would go too.`,

  // Edits under a filter.
  hiddenTitle: (count: number): string => `The filter hides ${counted(count, 'entry', 'entries')} inside the selection`,
  hiddenText: 'This command would apply to what is hidden too.',
  includeHidden: (command: string): string => `${command} anyway`,
  deleteMatches: (count: number): string =>
    `Delete only the ${count === 1 ? 'match' : counted(count, 'match', 'matches')}`,

  // Files.
  fileEmptied: (reason: string): string =>
    `${reason.replace(/\.?$/, '.')} The browser emptied that file when it was chosen, so save again or download the document.`,

  // The clipboard.
  cutEntries: (count: number): string => `Cut ${counted(count, 'entry', 'entries')}`,
  copiedCells: (count: number): string => `Copied ${counted(count, 'cell')}`,
  pastedCells: (count: number): string => `Pasted into ${counted(count, 'cell')}`,
  clearedCells: (count: number): string => `Cleared ${counted(count, 'cell')}`,
  cellsLeftOut: (count: number): string => `${counted(count, 'value')} had no cell to go to.`,
  cellsNotAligned: 'Several ranges can be copied only if they have the same rows or the same columns.',
  tooManyCells: (limit: number): string => `This works on up to ${counted(limit, 'cell')} at once.`,

  // Long text and bytes.
  part: 'Part',
  partOf: (part: number, count: number): string => `Part ${part} of ${count}`,
  copiedText: 'Copied',
};
