import { canonicalType } from '../../variant/type-names.js';

/** Every text that the controls show or announce by themselves. Pass any of them in the `strings` prop to translate. */
export interface Strings {
  empty: string;
  noMatches: string;
  loading: string;
  retry: string;
  cancel: string;
  dismiss: string;
  sorting: string;
  filtering: string;
  finding: string;
  expanding: string;
  exporting: string;
  unsorted: string;
  filterCancelled: string;
  invalidValue: string;
  valueRefused: string;
  cellFailed: string;
  sortedBy: (keys: readonly { title: string; ascending: boolean }[]) => string;
  rowsShown: (count: number) => string;
  loadFailed: (reason: string) => string;
  writeFailed: (reason: string) => string;
  /** `type` is the column's: a `Variant` type name, or an everyday one such as `number`. */
  cannotConvert: (text: string, type: string) => string;
  editLost: (draft: string) => string;
  searchStopped: (rows: number) => string;
  copyStopped: (copied: number, selected: number) => string;
  pasteRefused: (row: number, column: string, reason: string) => string;
  pasteIncomplete: (pasted: number, skipped: number) => string;
  /** For a text with two readings. `spellings` say how to write each. */
  ambiguous?: (text: string, spellings: readonly [string, string]) => string;
  pasting?: string;
  rowsChanged?: string;
  notRestored?: (cells: number) => string;
}

export type AllStrings = Required<Strings>;

const TYPE_NAMES = new Map([
  ['long', 'a whole number'],
  ['longlong', 'a whole number that fits in 64 bits'],
  ['ulonglong', 'a whole number, 0 or more, that fits in 64 bits'],
  ['double', 'a number'],
  ['bool', 'true or false'],
  ['char', 'a single character'],
  ['datetime', 'a date such as 2030-12-31'],
]);

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const ENGLISH: AllStrings = {
  empty: 'No items',
  noMatches: 'Nothing matches the filter',
  loading: 'Loading…',
  retry: 'Retry',
  cancel: 'Cancel',
  dismiss: 'Dismiss',
  sorting: 'Sorting',
  filtering: 'Filtering',
  finding: 'Searching',
  expanding: 'Expanding',
  exporting: 'Exporting',
  pasting: 'Pasting',
  unsorted: 'Not sorted',
  filterCancelled: 'The filter was cancelled, and is not applied.',
  invalidValue: 'This value is not valid.',
  valueRefused: 'This value was not accepted.',
  cellFailed: 'Cannot be shown',
  sortedBy: (keys) =>
    `Sorted by ${keys.map(({ title, ascending }) => `${title}, ${ascending ? 'ascending' : 'descending'}`).join(', then ')}`,
  rowsShown: (count) => `${counted(count, 'row')} shown`,
  loadFailed: (reason) => `Could not load: ${reason}`,
  writeFailed: (reason) => `The change was undone: ${reason}`,
  cannotConvert: (text, type) =>
    `Enter ${TYPE_NAMES.get(canonicalType(type)) ?? `a valid ${type}`}${text ? `, not “${text}”` : ''}.`,
  ambiguous: (text, spellings) => `“${text}” can be read in two ways. Enter ${spellings.join(' or ')}.`,
  editLost: (draft) => `The row that you were editing is gone. You had typed: ${draft}`,
  searchStopped: (rows) => `The search stopped after ${counted(rows, 'row')} without a match.`,
  copyStopped: (copied, selected) =>
    `Copied only the first ${counted(copied, 'row')} of ${selected.toLocaleString('en')}.`,
  pasteRefused: (row, column, reason) => `Paste stopped at row ${row}, ${column}: ${reason}`,
  pasteIncomplete: (pasted, skipped) =>
    `Pasted ${counted(pasted, 'cell')}. ${counted(skipped, 'value')} had no editable cell to go to.`,
  rowsChanged: 'The rows changed meanwhile, so nothing was stored.',
  notRestored: (cells) => `${counted(cells, 'earlier cell')} could not be set back.`,
};

/** What to tell a user of something that was thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
