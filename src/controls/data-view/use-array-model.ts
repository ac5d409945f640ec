'use client';
import { useInsertionEffect, useReducer, useState } from 'react';
import type { ArrayModel, ArrayModelOptions } from '../../model/array-model.js';
import { ControlledRows } from '../../model/controlled-rows.js';
import type { AnyField, FieldList } from '../../model/fields.js';
import type { DataViewColumn } from '../columns.js';
import { useLayoutEffect } from '../use-layout-effect.js';
import type { ArrayColumns } from './array-columns.js';

const DEFAULT_WIDTH = 160;

type AnyColumn<Row> = AnyField<Row> & Partial<DataViewColumn<Row>>;

/**
 * Makes the `model` and `columns` props for an array of objects, or a nested one. A new array is shown with selection,
 * expansion and an open editor kept for the rows that remain: the same objects, or those with the same key.
 */
export function useArrayModel<Row extends object>(
  rows: readonly Row[],
  columns: ArrayColumns<NoInfer<Row>>,
  options: ArrayModelOptions<NoInfer<Row>> = {},
): { model: ArrayModel<Row>; columns: DataViewColumn<Row>[] } {
  const specs = (columns as readonly (string | AnyColumn<Row>)[]).map((column): AnyColumn<Row> =>
    typeof column === 'string' ? { field: column } : column,
  );
  // A column without values keeps its number, so that events count columns as the list does.
  const fields = specs.map((spec) =>
    hasNoValues(spec) ? { get: () => null, type: 'string' } : spec,
  ) as FieldList<Row>;
  const [, rerender] = useReducer((count: number) => count + 1, 0);
  const [controlled] = useState(() => new ControlledRows(rows, fields, options, rerender));
  // The control is a child, and its layout effect reads the cells before any of this component's has run.
  useInsertionEffect(() => controlled.redefine(fields, options));
  useLayoutEffect(() => controlled.follow(rows));

  return {
    model: controlled.model,
    columns: specs.map((spec, modelColumn) => {
      const { field, get, set, type, ...column } = spec;
      const common = { title: field ?? '', id: field, width: DEFAULT_WIDTH, reorderable: true };
      return hasNoValues(spec)
        ? { ...common, id: String(modelColumn), ...column, modelColumn: -1 }
        : { ...common, sortable: true, ...column, modelColumn };
    }),
  };
}

function hasNoValues<Row>({ field, get, render }: AnyColumn<Row>): boolean {
  return field === undefined && !get && !!render;
}
