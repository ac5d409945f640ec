import { valuesEqual } from '../variant/equality.js';
import { type CellValue, typeOf } from '../variant/value.js';
import { checkIndex } from './check-index.js';

interface FieldBase {
  /** A `Variant` type name. By default, that of the first value that is not blank; any number makes it `'double'`. */
  type?: string;
}

interface PropertyField<Row, Name extends keyof Row> extends FieldBase {
  /** The property that is shown, and assigned by an edit unless there is a `set`. */
  field: Name;
  get?: undefined;
  /** Stores an edit. Return `false` or throw to refuse it. */
  set?: (row: Row, value: Row[Name]) => unknown;
}

interface ComputedField<Row> extends FieldBase {
  field?: undefined;
  get: (row: Row) => CellValue;
  /** Stores an edit. Return `false` or throw to refuse it. */
  set?: (row: Row, value: CellValue) => unknown;
}

/** One model column over row objects: a property, or a computed value. */
export type Field<Row> =
  ComputedField<Row> | { [Name in keyof Row & string]: PropertyField<Row, Name> }[keyof Row & string];

/** Either kind, as the code that serves both sees it. */
export interface AnyField<Row> extends FieldBase {
  field?: keyof Row & string;
  get?: (row: Row) => CellValue;
  set?: (row: Row, value: CellValue) => unknown;
}

/** Stands for `{ field: name }`. With the second part, TypeScript can tell the kinds apart in a list, and type `set`. */
export type FieldName<Row> = keyof Row & string & { field?: undefined };

export type FieldList<Row> = readonly (Field<Row> | FieldName<Row>)[];

/** How many rows are looked at to tell a column's type. */
const TYPE_SAMPLE = 200;

/** Reads and writes row objects by column number. */
export class FieldAccess<Row> {
  readonly #fields: readonly AnyField<Row>[];

  constructor(fields: FieldList<Row>) {
    this.#fields = (fields as readonly (AnyField<Row> | (keyof Row & string))[]).map((entry, column) => {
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
      const found = this.#typeIn(row, column);
      if (found !== 'null') return found === 'long' ? 'double' : found;
      if (++seen === TYPE_SAMPLE) break;
    }
    return 'string';
  }

  /** Whether another definition of the columns gives other values for a row. */
  differsFrom(other: FieldAccess<Row>, row: Row): boolean {
    return this.#fields.some((_, column) => !valuesEqual(this.#tryRead(row, column), other.#tryRead(row, column)));
  }

  #typeIn(row: Row, column: number): string {
    const value = this.#tryRead(row, column);
    const isPlainObject =
      typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
    return isPlainObject ? 'string' : typeOf(value);
  }

  /** A value that fails shows that in its own cell. */
  #tryRead(row: Row, column: number): CellValue {
    try {
      return this.read(row, column);
    } catch {
      return null;
    }
  }

  #field(column: number): AnyField<Row> {
    const field = this.#fields[column];
    if (!field) checkIndex(column, this.#fields.length, 'column');
    return field!;
  }
}
