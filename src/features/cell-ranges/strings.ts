import { counted } from '../../engine/status/strings.js';

/** The texts of `cellRanges`. */
export interface CellRangesStrings {
  selectRow: string;
  selectColumn: string;
  fillDown: string;
  clear: string;
  /** The labels of progress bars. */
  filling: string;
  clearing: string;
  /** Names the unseen field in which an input method composes. */
  typeToEdit: string;
  addingRange: string;
  notAligned: string;
  notBlank: string;
  rangeSelected: (rows: number, columns: number) => string;
  rangesSelected: (cells: number) => string;
  fillOffered: (cells: number) => string;
  cellsChanged: (cells: number) => string;
  cellsSkipped: (cells: number) => string;
  rowsLeftOut: (rows: number) => string;
  columnsLeftOut: (columns: number) => string;
  tooManyCells: (limit: number) => string;
  notLoaded: (row: number) => string;
  /** `row` counts from 1. */
  refused: (row: number, column: string, reason: string) => string;
}

export const ENGLISH: CellRangesStrings = {
  selectRow: 'Select row',
  selectColumn: 'Select column',
  fillDown: 'Fill down',
  clear: 'Clear',
  filling: 'Filling',
  clearing: 'Clearing',
  typeToEdit: 'Type to edit',
  addingRange: 'Move to the next range, and select it with Shift.',
  notAligned: 'Nothing was copied. Several ranges must have the same rows or the same columns.',
  notBlank: 'This cell cannot be blank.',
  rangeSelected: (rows, columns) => `${counted(rows, 'row')} by ${counted(columns, 'column')} selected`,
  rangesSelected: (cells) => `${counted(cells, 'cell')} selected`,
  fillOffered: (cells) => `Press Enter to fill ${counted(cells, 'cell')}.`,
  cellsChanged: (cells) => `${counted(cells, 'cell')} changed`,
  cellsSkipped: (cells) => `Skipped ${counted(cells, 'cell')} that cannot be edited.`,
  rowsLeftOut: (rows) => `Left out ${counted(rows, 'row')} past the last row.`,
  columnsLeftOut: (columns) => `Left out ${counted(columns, 'column')} past the last column.`,
  tooManyCells: (limit) => `Nothing was changed. At most ${counted(limit, 'cell')} can be changed at once.`,
  notLoaded: (row) => `Nothing was changed. Row ${row} is not loaded yet.`,
  refused: (row, column, reason) => `Nothing was changed. Row ${row}, ${column}: ${reason}`,
};
