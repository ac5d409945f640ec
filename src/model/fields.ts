import { valuesEqual } from '../variant/equality.js';
import { attempt } from '../variant/notation/notation.js';
import { isBlank } from '../variant/order.js';
import { type CellValue, typeOf } from '../variant/value.js';
import { checkIndex } from './check-index.js';
import { type NestedPath, readPath, splitPath, type ValueAt } from './field-path.js';
import { MissingRow } from './missing-rows.js';

export interface FieldBase {
  /**
   * `'text'`, `'number'`, `'integer'`, `'date'`, `'boolean'` or a `Variant` type name. By default, that of the first
   * values that are not blank.
   */
  type?: string;
}

export interface PropertyField<Row, Name, Value> extends FieldBase {
  /** The property that is shown, and assigned by an edit unless there is a `set`. It may be a path: `'address.city'`. */
  field: Name;
  get?: undefined;
  /** Stores an edit. Return `false` or throw to refuse it. If it returns a promise, a rejection is shown. */
  set?: (row: Row, value: Value) => unknown;
}

export interface ComputedField<Row, Result = CellValue> extends FieldBase {
  field?: undefined;
  get: (row: Row) => Result;
  /** Stores an edit. Return `false` or throw to refuse it. If it returns a promise, a rejection is shown. */
  set?: (row: Row, value: CellValue) => unknown;
}

/** One model column over row objects: a property, or a computed value. */
export type Field<Row> =
  ComputedField<Row> | { [Name in keyof Row & string]: PropertyField<Row, Name, Row[Name]> }[keyof Row & string];

/** What a model takes beyond `Field`, which stays narrow because programs read its `field` and call its `get`. */
type FurtherField<Row> =
  | ComputedField<Row, CellValue | undefined>
  | { [Path in NestedPath<Row>]: PropertyField<Row, Path, ValueAt<Row, Path>> }[NestedPath<Row>];

/** Either kind, as the code that serves both sees it. */
export interface AnyField<Row> extends FieldBase {
  field?: string;
  get?: (row: Row) => CellValue | undefined;
  set?: (row: Row, value: CellValue) => unknown;
}

/** Stands for `{ field: name }`. With the second part, TypeScript can tell the kinds apart in a list, and type `set`. */
export type FieldName<Row> = ((keyof Row & string) | NestedPath<Row>) & { field?: undefined };

export type FieldList<Row> = readonly (Field<Row> | FurtherField<Row> | FieldName<Row>)[];

/** How many rows after the first value have a say in whether a column holds numbers or text. */
const TYPE_SAMPLE = 20;

/** Reads row objects by column number. */
export class FieldAccess<Row> {
  readonly #fields: readonly AnyField<Row>[];
  /** Only for fields with a dot, and until a row turns out to have the whole as one key. */
  readonly #paths: (string[] | undefined)[];
  /** Only for fields that are one property of the row. */
  readonly #properties: (keyof Row | undefined)[];

  constructor(fields: FieldList<Row>) {
    this.#fields = (fields as readonly (AnyField<Row> | string)[]).map((entry, column) => {
      const { field, get, set, type }: AnyField<Row> = typeof entry === 'string' ? { field: entry } : entry;
      if (field === undefined && !get) throw new TypeError(`Column ${column} needs a field or a get.`);
      return { field, get, set, type };
    });
    this.#paths = this.#fields.map(({ field }) => (String(field).includes('.') ? splitPath(field!) : undefined));
    this.#properties = this.#fields.map(({ field, get }, at) =>
      get || this.#paths[at] ? undefined : (field as keyof Row),
    );
  }

  get count(): number {
    return this.#fields.length;
  }

  fieldAt(column: number): AnyField<Row> {
    const field = this.#fields[column];
    if (!field) checkIndex(column, this.#fields.length, 'column');
    return field!;
  }

  /** The names that lead to a column's property in a row. */
  pathIn(row: Row, column: number): readonly string[] {
    const field = this.fieldAt(column).field!;
    if (this.#paths[column] && field in (row as object)) this.#paths[column] = undefined;
    return this.#paths[column] ?? [field];
  }

  read(row: Row, column: number): CellValue {
    const { get, field } = this.fieldAt(column);
    if (row instanceof MissingRow) throw new TypeError('This row is null or undefined.');
    if (get) return get(row) ?? null;
    const value = this.#paths[column] ? readPath(row as object, this.pathIn(row, column)) : row[field as keyof Row];
    return (value as CellValue | undefined) ?? null;
  }

  /** A value that fails shows that in its own cell. */
  readOrBlank(row: Row, column: number): CellValue {
    const name = this.#properties[column];
    try {
      return name === undefined ? this.read(row, column) : ((row[name] as CellValue | undefined) ?? null);
    } catch {
      return null;
    }
  }

  typeAmong(rows: Iterable<Row>, column: number): string {
    return this.fieldAt(column).type ?? this.inferType(rows, column).type ?? 'string';
  }

  /**
   * The type of the first value, or where numbers and text mix, of most. A column that has held numbers does so while it
   * has one among its first values. Also tells how many blanks it passed.
   */
  inferType(rows: Iterable<Row>, column: number, heldNumbers = false): { type: string | undefined; blanks: number } {
    let type: string | undefined;
    let [blanks, sampled, numbersAhead] = [0, 0, 0];
    for (const row of rows) {
      const value = this.readOrBlank(row, column);
      if (!isBlank(value) || Number.isNaN(value) || value instanceof Date) {
        type ??= attempt(() => typeOf(value)) ?? 'string';
        numbersAhead += typeof value === 'number' ? (heldNumbers ? Infinity : 1) : typeof value === 'string' ? -1 : 0;
      }
      if (!type) blanks++;
      else if (++sampled > TYPE_SAMPLE) break;
    }
    const isNumberOrText = type === 'long' || type === 'double' || type === 'string';
    const holdsNumbers = numbersAhead > 0 || (numbersAhead === 0 && type !== 'string');
    return { type: isNumberOrText ? (holdsNumbers ? 'double' : 'string') : type, blanks };
  }

  hasSameNames(other: FieldAccess<Row>): boolean {
    return this.count === other.count && this.#fields.every(({ field }, at) => field === other.#fields[at]!.field);
  }

  /** Whether another definition of the columns gives other values for a row. */
  differsFrom(other: FieldAccess<Row>, row: Row): boolean {
    return this.#fields.some(
      (_, column) => !valuesEqual(this.readOrBlank(row, column), other.readOrBlank(row, column)),
    );
  }
}
