import { type ReactNode, useRef, useState } from 'react';
import {
  cellRanges,
  type CellValue,
  ChoiceRenderer,
  type DataViewColumn,
  DataViewCtrl,
  type DataViewHandle,
  type RangeSummary,
  TextRenderer,
  undoHistory,
} from 'wexview';
import { CommandField } from '../../kit/command-field.js';
import { download } from '../../kit/download.js';
import { FilterField } from '../../kit/filter-field.js';
import { GoToRow } from '../../kit/go-to-row.js';
import { Page, type Status } from '../../kit/page.js';
import { MATERIALS } from '../../kit/parts.js';
import { counted, formatCount, formatPrice, reasonOf } from '../../kit/wording.js';
import { PartsModel } from './parts-model.js';

const ROW_COUNT = 1_000_000;

function amount(format: (value: CellValue) => string): TextRenderer {
  return new TextRenderer({
    mode: 'editable',
    format,
    nullable: true,
    validate: (value) =>
      value === null || (Number.isFinite(value) && Number(value) >= 0) || 'Enter a number, 0 or more.',
  });
}

const COLUMNS = (
  [
    { title: 'No.', width: 90, alignment: 'end' },
    { title: 'Part', width: 200, flex: 2, editable: true },
    { title: 'Material', width: 140, flex: 1, renderer: new ChoiceRenderer({ choices: MATERIALS }) },
    { title: 'Bin', width: 90, editable: true },
    { title: 'In stock', width: 110, alignment: 'end', renderer: amount(formatCount) },
    { title: 'Price', width: 110, alignment: 'end', renderer: amount(formatPrice) },
  ] as const
).map((column, modelColumn): DataViewColumn<number> => ({ ...column, modelColumn, sortable: true, reorderable: true }));

const FIGURES = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

function describe({ cells, count, sum, mean, isPartial }: RangeSummary): string {
  if (cells < 2) return '';
  const figures: Record<string, number> = mean === null ? { Count: count } : { Count: count, Sum: sum, Mean: mean };
  const text = Object.entries(figures).map(([name, figure]) => `${name} ${FIGURES.format(figure)}`);
  return text.join(' · ') + (isPartial ? ` (a part of ${counted(cells, 'cell')})` : '');
}

export function MillionPage(): ReactNode {
  const [model] = useState(() => new PartsModel(ROW_COUNT));
  const [status, setStatus] = useState<Status>(counted(ROW_COUNT, 'row'));
  const [figures, setFigures] = useState('');
  const view = useRef<DataViewHandle<number>>(null);

  async function filter(text: string): Promise<void> {
    const handle = view.current!;
    await handle.filterBy(text || null);
    setStatus(counted(handle.getRowCount(), 'row'));
  }

  async function find(text: string): Promise<void> {
    const item = await view.current!.find(text);
    setStatus(item === null ? `Did not find “${text}”.` : `Found in row ${rowNumberOf(item)}.`);
  }

  function goTo(row: number): void {
    const item = view.current!.getItemAtRow(row)!;
    view.current!.setSelections([item]);
    view.current!.ensureVisible(item);
    view.current!.focus();
    setStatus(`Row ${rowNumberOf(item)}`);
  }

  function rowNumberOf(item: number): string {
    return formatCount(view.current!.getRowOfItem(item) + 1);
  }

  async function exportCsv(): Promise<void> {
    try {
      const count = view.current!.getRowCount();
      download('parts.csv', await view.current!.exportCsv());
      setStatus(`Exported ${counted(count, 'row')} as parts.csv.`);
    } catch (error) {
      setStatus({ failure: `Nothing was exported. ${reasonOf(error)}` });
    }
  }

  return (
    <Page
      summary="A million rows of 40 px, more than a browser lets one element hold. Click a header to sort. Drag over cells to add them up, then copy, paste, type or drag the corner to fill, and undo with Ctrl+Z."
      status={status}
      aside={figures}
      toolbar={
        <>
          <FilterField onChange={(text) => void filter(text)} />
          <CommandField label="Find" action="Next" onSubmit={(text) => void find(text)} />
          <GoToRow getCount={() => view.current!.getRowCount()} onGo={goTo} onRefuse={setStatus} />
          <button className="button push" onClick={() => void exportCsv()}>
            Export CSV
          </button>
        </>
      }
    >
      <DataViewCtrl
        ref={view}
        aria-label="Parts"
        model={model}
        columns={COLUMNS}
        features={[cellRanges({ onSummaryChanged: (summary) => setFigures(describe(summary)) }), undoHistory()]}
        rowHeight={40}
        multiple
        horizontalRules
      />
    </Page>
  );
}
