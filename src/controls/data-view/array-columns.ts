import type { ReactNode } from 'react';
import type { NestedPath, ValueAt } from '../../model/field-path.js';
import type { ComputedField, Field, FieldName, PropertyField } from '../../model/fields.js';
import type { ValueOptions } from '../../renderers/value-options.js';
import type { CellValue } from '../../variant/value.js';
import type { DataViewColumn } from '../columns.js';

type ColumnPart<Row> = Partial<Omit<DataViewColumn<Row>, 'modelColumn' | keyof ValueOptions<Row, CellValue>>>;

/** A missing value reaches a column's functions as `null`. */
type Read<Value> = Value extends undefined ? null : Value;

type PropertyColumn<Row, Name, Value> = PropertyField<Row, Name, Value> & ValueOptions<Row, Read<Value>>;

/**
 * A column over row objects. Its title defaults to its field, and it is sortable and reorderable unless it says otherwise.
 * For paths, `format`, `parse`, `validate` and `render`, use `ArrayColumns`.
 */
export type ArrayColumn<Row> = Field<Row> & ColumnPart<Row>;

/** The same, with the options that are typed by the column's value. */
type TypedColumn<Row> = ColumnPart<Row> &
  (
    | (ComputedField<Row, CellValue | undefined> & ValueOptions<Row, CellValue>)
    | { [Name in keyof Row & string]: PropertyColumn<Row, Name, Row[Name]> }[keyof Row & string]
    | { [Path in NestedPath<Row>]: PropertyColumn<Row, Path, ValueAt<Row, Path>> }[NestedPath<Row>]
  );

/** A column for buttons and the like. Sorting, searching, copying and exporting pass over it. */
type ValuelessColumn<Row> = ColumnPart<Row> & {
  field?: undefined;
  get?: undefined;
  render: (value: CellValue, row: Row) => ReactNode;
};

/** The columns of `useArrayModel`: names of fields, and objects. */
export type ArrayColumns<Row> = readonly (TypedColumn<Row> | ValuelessColumn<Row> | FieldName<Row>)[];
