import { counted } from '../../engine/status/strings.js';

export const ENGLISH = {
  undo: 'Undo',
  redo: 'Redo',
  undone: 'Undone.',
  redone: 'Redone.',
  nothingToUndo: 'Nothing to undo.',
  nothingToRedo: 'Nothing to redo.',
  undoFailed: (reason: string): string => `Could not undo. ${reason}`,
  redoFailed: (reason: string): string => `Could not redo. ${reason}`,
  leftAlone: (cells: number): string => `Left ${counted(cells, 'cell')} alone: changed, locked or removed since.`,
  notShown: 'The changed cells are in rows or columns that are not shown.',
};

export type UndoStrings = typeof ENGLISH;
