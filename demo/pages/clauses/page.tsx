import { type ReactNode, useEffect, useRef, useState } from 'react';
import { ChoiceRenderer, type DataViewColumn, DataViewCtrl, type DataViewHandle } from 'wexview';
import { Expr } from 'wexview/prologio';
import { download } from '../../kit/download.js';
import { OpenButton } from '../../kit/open-button.js';
import { Page, type Status } from '../../kit/page.js';
import { useFileDrop } from '../../kit/use-file-drop.js';
import { counted, reasonOf } from '../../kit/wording.js';
import './clauses.css';
import { ErrorList } from './error-list.js';
import { exportName, FORMATS, omissions } from './exports.js';
import { useClauseFile } from './use-clause-file.js';

const TYPES = ['integer', 'real', 'word', 'string', 'list'];

const COLUMNS: readonly DataViewColumn<Expr>[] = [
  { title: 'Name', modelColumn: 0, width: 140, flex: 1, sortable: true, editable: true },
  { title: 'Value', modelColumn: 1, width: 130, flex: 8, sortable: true, editable: true },
  { title: 'Type', modelColumn: 2, width: 90, sortable: true, renderer: new ChoiceRenderer({ choices: TYPES }) },
];

export function ClausesPage(): ReactNode {
  const view = useRef<DataViewHandle<Expr>>(null);
  const [status, setStatus] = useState<Status>('');
  const [format, setFormat] = useState(FORMATS[0]!);
  const [current, setCurrent] = useState<Expr | null>(null);
  const { file, isEdited, markExported, open, openSample } = useClauseFile(
    setStatus,
    () => !!view.current?.getEditControl(),
  );
  const { model, database } = file;
  useFileDrop(open);

  useEffect(() => {
    const first = database.nth(0);
    if (first) view.current!.expand(first);
  }, [database]);

  /** Into the current row if that is a list, or else beside it. */
  function add(): void {
    const parent = current && (model.isContainer(current) ? current : model.getParent(current));
    const isInClause = parent !== null && model.getParent(parent) === null;
    insert(parent, isInClause ? Expr.makePair('name', '') : Expr.makeString(''), isInClause ? 0 : 1);
  }

  function insert(parent: Expr | null, item: Expr, columnToEdit: number): void {
    model.insertItem(parent, item);
    view.current!.setSelections([item]);
    view.current!.editItem(item, columnToEdit);
  }

  function exportFile(): void {
    const name = exportName(file.name, format);
    if (!view.current!.commitEdit()) {
      setStatus({ failure: 'Nothing was exported. Correct or cancel the open edit first.' });
      return;
    }
    try {
      download(name, format.write(database));
      // Only this format can be opened here again.
      if (format.name === 'Prolog') markExported();
      setStatus(`Exported ${counted(database.getCount(), 'clause')} as ${name}.`);
    } catch (error) {
      setStatus({ failure: `Nothing was exported. ${reasonOf(error)}` });
    }
  }

  return (
    <Page
      summary="A wxExpr clause file or .wxr resource file as an editable tree. Open one, or drop it on the page. It stays on your computer, and is never changed."
      status={status}
      toolbar={
        <>
          <OpenButton onOpen={open}>Open…</OpenButton>
          <button className="button" onClick={openSample}>
            Sample
          </button>
          <div className="joined">
            <button className="button" onClick={() => insert(null, new Expr('clause'), 0)}>
              Add clause
            </button>
            <button className="button" disabled={!current} onClick={add}>
              Add value
            </button>
            <button className="button" disabled={!current} onClick={() => model.deleteItem(current!)}>
              Delete
            </button>
          </div>
          <span className="clause-name">
            {file.name} {isEdited && <span>(edited)</span>}
          </span>
          <div className="joined push">
            <select
              className="field"
              aria-label="Export format"
              value={format.name}
              onChange={({ target }) => setFormat(FORMATS[target.selectedIndex]!)}
            >
              {FORMATS.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
            <button className="button" aria-describedby="omissions" onClick={exportFile}>
              Export
            </button>
          </div>
        </>
      }
    >
      <DataViewCtrl
        ref={view}
        aria-label="Clauses"
        model={model}
        columns={COLUMNS}
        onCurrentItemChanged={({ item }) => setCurrent(item)}
      />
      <ErrorList errors={file.source.errors} />
      <p id="omissions" className="clause-omissions">
        The export is a new file, {exportName(file.name, format)}. It leaves out {omissions(file.source, format)}.
      </p>
    </Page>
  );
}
