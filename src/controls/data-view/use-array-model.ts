'use client';
import { useInsertionEffect, useRef, useState } from 'react';
import { ArrayModel, type ArrayModelOptions } from '../../model/array-model.js';
import type { AnyField, Field, FieldList, FieldName } from '../../model/fields.js';
import type { DataViewColumn } from '../columns.js';
import { useLayoutEffect } from '../use-layout-effect.js';

const DEFAULT_WIDTH = 160;

type ColumnPart<Row> = Partial<Omit<DataViewColumn<Row>, 'modelColumn'>>;

/** A column over row objects. Its title defaults to its field, and it is sortable and reorderable unless it says otherwise. */
export type ArrayColumn<Row> = Field<Row> & ColumnPart<Row>;

/**
 * Makes the `model` and `columns` props for an array of objects, or a nested one. A new array is shown with selection,
 * expansion and an open editor kept for the rows that remain: the same objects, or those with the same key.
 */
export function useArrayModel<Row extends object>(
  rows: readonly Row[],
  columns: readonly (ArrayColumn<NoInfer<Row>> | FieldName<NoInfer<Row>>)[],
  options: ArrayModelOptions<NoInfer<Row>> = {},
): { model: ArrayModel<Row>; columns: DataViewColumn<Row>[] } {
  const fields = columns as FieldList<Row>;
  const [model] = useState(() => new ArrayModel(rows, fields, options));
  const hasNewValues = useRef(false);
  // The control is a child, and its layout effect reads the cells before any of this component's has run.
  useInsertionEffect(() => {
    hasNewValues.current = model.redefine(fields, options);
  });
  useLayoutEffect(() => {
    if (model.getChildren(null) !== rows) model.setRows(rows);
    else if (hasNewValues.current) model.resort();
  });

  const specs = (columns as readonly (string | (AnyField<Row> & ColumnPart<Row>))[]).map((column) =>
    typeof column === 'string' ? { field: column, get: undefined, set: undefined, type: undefined } : column,
  );
  return {
    model,
    columns: specs.map(({ field, get, set, type, ...column }, modelColumn) => ({
      title: field ?? '',
      id: field,
      width: DEFAULT_WIDTH,
      sortable: true,
      reorderable: true,
      ...column,
      modelColumn,
    })),
  };
}
