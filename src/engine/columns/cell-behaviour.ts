import type { CellValue } from '../../variant/value.js';

/** What the engine needs of a renderer. `DataViewRenderer` documents each member. */
export interface CellBehaviour<Item> {
  readonly mode: 'inert' | 'activatable' | 'editable';
  getText(value: CellValue): string;
  getExportText(value: CellValue): string;
  getWidth(value: CellValue, item: Item): number | undefined;
  hasEditor(): boolean;
  toDraft(value: CellValue): CellValue;
  fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined;
  validate(value: CellValue, item: Item): boolean | string | { value: CellValue } | undefined;
  activate(cell: { item: Item; column: number; value: CellValue; changeValue(value: CellValue): boolean }): void;
}
