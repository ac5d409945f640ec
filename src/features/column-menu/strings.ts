/** The texts of `columnMenu`. */
export interface ColumnMenuStrings {
  /** Names a header's button and its menu. */
  menuOf: (title: string) => string;
  rowMenu: string;
  sortAscending: string;
  sortDescending: string;
  clearSort: string;
  pin: string;
  pinStart: string;
  pinEnd: string;
  unpinned: string;
  fit: string;
  fitAll: string;
  hide: string;
  chooseColumns: string;
  columns: string;
  search: string;
  noColumns: string;
  lastColumn: string;
  showAll: string;
  reset: string;
  copy: string;
  paste: string;
  export: string;
  csv: string;
  /** `keys` is the shortcut that needs no permission, such as Ctrl+C. */
  copyRefused: (keys: string) => string;
  pasteRefused: (keys: string) => string;
  pasteMoved: string;
}

export const ENGLISH: ColumnMenuStrings = {
  menuOf: (title) => `Menu of ${title}`,
  rowMenu: 'Rows',
  sortAscending: 'Sort ascending',
  sortDescending: 'Sort descending',
  clearSort: 'Clear sort',
  pin: 'Pin',
  pinStart: 'At the start',
  pinEnd: 'At the end',
  unpinned: 'Not pinned',
  fit: 'Fit to content',
  fitAll: 'Fit all columns',
  hide: 'Hide column',
  chooseColumns: 'Choose columns…',
  columns: 'Columns',
  search: 'Search the columns',
  noColumns: 'No columns found',
  lastColumn: 'One column must stay.',
  showAll: 'Show all',
  reset: 'Reset',
  copy: 'Copy',
  paste: 'Paste',
  export: 'Export',
  csv: 'CSV',
  copyRefused: (keys) => `The browser does not let this menu copy. Press ${keys} instead.`,
  pasteRefused: (keys) => `The browser does not let this menu read the clipboard. Press ${keys} instead.`,
  pasteMoved: 'The selection changed while the browser read the clipboard, so nothing was pasted.',
};
