'use client';
import { useState } from 'react';
import { ArrayModel, type ArrayModelOptions } from '../../model/array-model.js';
import type { Field } from '../../model/fields.js';
import type { DataViewColumn } from '../control-props.js';
import { useLayoutEffect } from '../use-layout-effect.js';

const DEFAULT_WIDTH = 160;

/** A column over row objects. Its title defaults to its field, and it is sortable and reorderable unless it says otherwise. */
export type ArrayColumn<Row> = Field<Row> & Partial<Omit<DataViewColumn<Row>, 'modelColumn'>>;

/**
 * Makes the `model` and `columns` props for an array of objects, or a nested one. A new array is shown with selection,
 * expansion and an open editor kept for the rows that remain: the same objects, or those with the same key.
 */
export function useArrayModel<Row extends object>(
  rows: readonly Row[],
  columns: readonly (ArrayColumn<NoInfer<Row>> | (keyof NoInfer<Row> & string))[],
  options: ArrayModelOptions<NoInfer<Row>> = {},
): { model: ArrayModel<Row>; columns: DataViewColumn<Row>[] } {
  const specs = columns.map((column): ArrayColumn<Row> => (typeof column === 'string' ? { field: column } : column));
  const shape = JSON.stringify(specs.map(({ field, id }) => id ?? field));
  const [held, setHeld] = useState(() => ({ shape, model: new ArrayModel(rows, specs, options) }));
  // Model columns are numbers, so other fields under the same numbers need another model.
  const current = held.shape === shape ? held : { shape, model: new ArrayModel(rows, specs, options) };
  if (current !== held) setHeld(current);
  const { model } = current;

  useLayoutEffect(() => {
    model.redefine(specs, options);
    if (model.getChildren(null) !== rows) model.setRows(rows);
  });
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
