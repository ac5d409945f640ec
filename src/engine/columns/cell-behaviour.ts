import type { Notation } from '../../variant/notation/notation.js';
import type { CellValue } from '../../variant/value.js';

/**
 * What the engine and features need of a column's renderer. Its texts and drafts are in the column's notation.
 * `DataViewRenderer` documents the members that have no comment here.
 */
export interface CellBehaviour<Item> {
  readonly mode: 'inert' | 'activatable' | 'editable';
  /**
   * What the column holds: its `kind` (number, date, boolean or text), `locale`, `timeZone` and `intlOptions`, and
   * `toNumber(value)`, the number or instant of a value however it is stored. For dates it is a `DateNotation`, which
   * also gives the day and time on the zone's clocks.
   */
  readonly notation: Notation;
  /** Whether the text of a cell is that of `Intl` or the plain one, and not of a function. */
  readonly hasStockText: boolean;
  /** Whether cells are numbers drawn as text, which line up at the end. */
  readonly showsNumbers: boolean;
  getText(value: CellValue): string;
  getExportText(value: CellValue): string;
  /** The value for the user's clipboard: in full, in the column's notation. */
  getCopyText(value: CellValue): string;
  getWidth(value: CellValue, item: Item): number | undefined;
  hasEditor(): boolean;
  toDraft(value: CellValue): CellValue;
  /** Throws a reason to show for some refusals, such as text with two readings. */
  fromDraft(draft: CellValue, previous: CellValue, type: string): CellValue | undefined;
  /** Reads text that code wrote, as `getExportText` and `Notation.toExact` do. */
  fromPlainText(text: string, previous: CellValue): CellValue | undefined;
  validate(value: CellValue, item: Item): boolean | string | { value: CellValue } | undefined;
  activate(cell: { item: Item; column: number; value: CellValue; changeValue(value: CellValue): boolean }): void;
}
