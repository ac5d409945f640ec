import { type CellValue, IndexListModel } from 'wexview';
import { binOf, materialOf, nameOf, priceOf, stockOf } from '../../kit/parts.js';

const FIELDS: readonly { type: string; read: (row: number) => CellValue }[] = [
  { type: 'long', read: (row) => row + 1 },
  { type: 'string', read: nameOf },
  { type: 'string', read: materialOf },
  { type: 'string', read: binOf },
  { type: 'long', read: stockOf },
  { type: 'double', read: priceOf },
];

/** Works each value out when it is asked for, and stores only the edits. The view does the sorting and filtering. */
export class PartsModel extends IndexListModel {
  readonly #edits = FIELDS.map(() => new Map<number, CellValue>());

  getColumnCount(): number {
    return FIELDS.length;
  }

  getColumnType(column: number): string {
    return FIELDS[column]!.type;
  }

  getValueByRow(row: number, column: number): CellValue {
    const edit = this.#edits[column]!.get(row);
    return edit === undefined ? FIELDS[column]!.read(row) : edit;
  }

  override setValueByRow(value: CellValue, row: number, column: number): boolean {
    this.#edits[column]!.set(row, value);
    return true;
  }
}
