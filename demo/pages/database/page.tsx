import { type ReactNode, useEffect, useState } from 'react';
import { ChoiceRenderer, type DataViewColumn, DataViewCtrl, PagedModel, TextRenderer } from 'wexview';
import { FilterField } from '../../kit/filter-field.js';
import { Page } from '../../kit/page.js';
import { MATERIALS } from '../../kit/parts.js';
import { counted, formatCount, formatPrice, reasonOf } from '../../kit/wording.js';
import { createTable } from './create-table.js';
import { fetchParts, type Part, type SqlClient, writePart } from './queries.js';
import { WorkerClient } from './worker-client.js';

// Nothing here validates a value: that is left to the table's constraints.
const COLUMNS = (
  [
    { title: 'No.', width: 90, alignment: 'end' },
    { title: 'Part', width: 200, flex: 2, editable: true },
    { title: 'Material', width: 140, flex: 1, renderer: new ChoiceRenderer({ choices: MATERIALS }) },
    {
      title: 'In stock',
      width: 110,
      alignment: 'end',
      renderer: new TextRenderer({ mode: 'editable', format: formatCount }),
    },
    {
      title: 'Price',
      width: 110,
      alignment: 'end',
      renderer: new TextRenderer({ mode: 'editable', format: formatPrice }),
    },
  ] as const
).map((column, modelColumn): DataViewColumn<number> => ({ ...column, modelColumn, sortable: true }));

function createModel(client: WorkerClient, report: (status: string) => void): PagedModel<Part> {
  const model: PagedModel<Part> = new PagedModel({
    // Types are named because the view asks for them before any row has come.
    fields: [
      { field: 'id', type: 'long' },
      { field: 'name', type: 'string' },
      { field: 'material', type: 'string' },
      { field: 'stock', type: 'long' },
      { field: 'price', type: 'double' },
    ],
    async fetchRows(request) {
      const cancellable: SqlClient = { query: (text, values) => client.query(text, values, request.signal) };
      const reply = await fetchParts(cancellable, request);
      if (!request.signal.aborted) report(counted(reply.total, 'row'));
      return reply;
    },
    async writeValue(part, column, value) {
      await writePart(client, part, column, value);
      // The row may now sort elsewhere, or no longer pass the filter.
      model.refresh();
    },
  });
  return model;
}

export function DatabasePage({ rowCount = 1_000_000 }: { rowCount?: number }): ReactNode {
  const [model, setModel] = useState<PagedModel<Part>>();
  const [rowsMade, setRowsMade] = useState<number>();
  const [failure, setFailure] = useState<string>();
  const [filter, setFilter] = useState('');
  const [status, setStatus] = useState('');

  useEffect(() => {
    const client = new WorkerClient();
    createTable(client, rowCount, setRowsMade).then(
      () => setModel(createModel(client, setStatus)),
      (error: unknown) => setFailure(reasonOf(error)),
    );
    return () => client.close();
  }, [rowCount]);

  return (
    <Page
      summary="PostgreSQL runs in this tab and does the sorting and filtering. The grid asks it only for the rows in sight. Set a stock below zero to see a CHECK constraint refuse the write."
      status={status}
      toolbar={<FilterField onChange={setFilter} />}
    >
      {model ? (
        <DataViewCtrl aria-label="Parts" model={model} columns={COLUMNS} filter={filter} multiple stripes />
      ) : (
        <div className="panel waiting">
          {failure === undefined ? (
            <label>
              {rowsMade === undefined ? 'Starting PostgreSQL…' : `Making ${counted(rowCount, 'row')}…`}
              <progress value={rowsMade} max={rowCount} />
            </label>
          ) : (
            <p role="alert">PostgreSQL did not start. {failure}</p>
          )}
        </div>
      )}
    </Page>
  );
}
