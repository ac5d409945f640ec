import { type ReactNode, useEffect, useState } from 'react';
import {
  cellRanges,
  ChoiceRenderer,
  columnFilters,
  columnMenu,
  type DataViewColumn,
  DataViewCtrl,
  grouping,
  type PagedModel,
  totals,
  undoHistory,
} from 'wexview';
import { FilterField } from '../../kit/filter-field.js';
import { Page, type Status } from '../../kit/page.js';
import { MATERIALS } from '../../kit/parts.js';
import { counted, formatCount, reasonOf } from '../../kit/wording.js';
import { PartsDatabase } from './parts-database.js';
import type { Part } from './parts-table.js';

// Nothing here validates a value: that is left to the table's constraints.
const COLUMNS = (
  [
    // Wide enough for the name and count of a group, which the first column shows.
    { id: 'id', title: 'No.', width: 220, format: { useGrouping: false } },
    { id: 'name', title: 'Part', width: 200, flex: 2, editable: true },
    { id: 'material', title: 'Material', width: 150, flex: 1, renderer: new ChoiceRenderer({ choices: MATERIALS }) },
    { id: 'stock', title: 'In stock', width: 180, alignment: 'end', format: {}, aggregate: 'sum', editable: true },
    {
      id: 'price',
      title: 'Price',
      width: 140,
      alignment: 'end',
      format: { style: 'currency', currency: 'EUR' },
      aggregate: 'mean',
      editable: true,
    },
    { id: 'added', title: 'Added', width: 140, format: { dateStyle: 'medium' }, editable: true },
  ] as const
).map((column, modelColumn): DataViewColumn<number> => ({ ...column, modelColumn, sortable: true }));

export function DatabasePage({ rowCount = 1_000_000 }: { rowCount?: number }): ReactNode {
  const [model, setModel] = useState<PagedModel<Part>>();
  const [filter, setFilter] = useState('');
  const [status, setStatus] = useState<Status>('');

  useEffect(() => {
    const database = new PartsDatabase();
    const showProgress = (made: number): void => {
      const all = counted(rowCount, 'row');
      setModel(database.model);
      setStatus(made < rowCount ? `Made ${formatCount(made)} of ${all}…` : `The table has ${all}.`);
    };
    database.fill(rowCount, showProgress).catch((error: unknown) => {
      setStatus({ failure: `PostgreSQL did not make the table. ${reasonOf(error)}` });
    });
    return () => database.close();
  }, [rowCount]);

  return (
    <Page
      summary="PostgreSQL runs in this tab and does the sorting, filtering, grouping and totals. The grid asks it only for the rows in sight. Choose “Group by Material” in that column’s menu, paste a block of cells as one transaction, or set a stock below zero to see a CHECK constraint refuse it."
      status={status}
      toolbar={<FilterField onChange={setFilter} />}
    >
      {model ? (
        <DataViewCtrl
          aria-label="Parts"
          model={model}
          columns={COLUMNS}
          filter={filter}
          locale="en"
          features={[
            columnFilters({ columns: { material: 'values' } }),
            columnMenu(),
            cellRanges(),
            grouping(),
            totals(),
            undoHistory(),
          ]}
          multiple
          stripes
        />
      ) : (
        <div className="panel waiting">
          {status === '' && (
            <label>
              Starting PostgreSQL…
              <progress />
            </label>
          )}
        </div>
      )}
    </Page>
  );
}
