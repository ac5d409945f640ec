import { isBlank } from '../variant/order.js';
import type { FieldAccess } from './fields.js';

/** A search that passed more blanks than this is not made again. */
const LONG_SEARCH = 200;

/**
 * Infers the types of columns, however late their first value comes, without searching again after every change. A
 * column that is emptied keeps its type, or what is typed or pasted back would be stored as text.
 */
export class ColumnTypes<Row> {
  /** `undefined` for a column that is wholly blank. */
  readonly #remembered = new Map<number, string | undefined>();
  readonly #latest = new Map<number, string>();

  typeOf(column: number, fields: FieldAccess<Row>, rows: Iterable<Row>): string {
    const latest = this.#latest.get(column) ?? 'string';
    if (this.#remembered.has(column)) return this.#remembered.get(column) ?? latest;
    const { type, blanks } = fields.inferType(rows, column, latest === 'double');
    if (blanks > LONG_SEARCH) this.#remembered.set(column, type);
    if (type) this.#latest.set(column, type);
    return type ?? latest;
  }

  /** These rows are new or have new values, so a blank column may be blank no longer. */
  notice(getRows: () => ArrayLike<Row>, fields: FieldAccess<Row>): void {
    if (this.#remembered.size === 0) return;
    const rows = getRows();
    for (const [column, type] of this.#remembered) {
      const hasValue = (row: Row): boolean => !isBlank(fields.readOrBlank(row, column));
      const mayDiffer = !type || rows.length > LONG_SEARCH;
      if (mayDiffer && Array.prototype.some.call(rows, hasValue)) this.#remembered.delete(column);
    }
  }

  /** Any value may have changed. */
  forget(): void {
    this.#remembered.clear();
  }

  /** The columns are other columns now. */
  reset(): void {
    this.forget();
    this.#latest.clear();
  }
}
