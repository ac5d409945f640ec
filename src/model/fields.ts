import { type CellValue, typeOf } from '../variant/value.js';
import { checkIndex } from './check-index.js';

/** One model column over row objects: a property, or a computed value. */
export interface Field<Row> {
  /** The property that is shown, and assigned by an edit unless there is a `set`. */
  field?: keyof Row & string;
  get?: (row: Row) => CellValue;
  /** Stores an edit. Return `false` or throw to refuse it. */
  set?: (row: Row, value: CellValue) => unknown;
  /** A `Variant` type name. By default, that of the first value that is not blank; any number makes it `'double'`. */
  type?: string;
}

/** A property name stands for `{ field: name }`. */
export type FieldList<Row> = readonly (Field<Row> | (keyof Row & string))[];

/** How many rows are looked at to tell a column's type. */
const TYPE_SAMPLE = 200;

/** Reads and writes row objects by column number. */
export class FieldAccess<Row> {
  readonly #fields: readonly Field<Row>[];

  constructor(fields: FieldList<Row>) {
    this.#fields = fields.map((entry, column) => {
      if (typeof entry === 'string') return { field: entry };
      if (entry.field === undefined && !entry.get) throw new TypeError(`Column ${column} needs a field or a get.`);
      return entry;
    });
  }

  get count(): number {
    return this.#fields.length;
  }

  read(row: Row, column: number): CellValue {
    const { get, field } = this.#field(column);
    return (get ? get(row) : (row[field!] as CellValue | undefined)) ?? null;
  }

  write(row: Row, column: number, value: CellValue): boolean {
    const { set, field } = this.#field(column);
    if (set) return set(row, value) !== false;
    return field !== undefined && Reflect.set(row as object, field, value);
  }

  typeAmong(rows: Iterable<Row>, column: number): string {
    const { type } = this.#field(column);
    if (type !== undefined) return type;
    let seen = 0;
    for (const row of rows) {
      const value = this.read(row, column);
      if (value !== null) return typeof value === 'number' ? 'double' : typeOf(value);
      if (++seen === TYPE_SAMPLE) break;
    }
    return 'string';
  }

  #field(column: number): Field<Row> {
    const field = this.#fields[column];
    if (!field) checkIndex(column, this.#fields.length, 'column');
    return field!;
  }
}
