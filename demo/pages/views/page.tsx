import { type ReactNode, useEffect, useRef, useState } from 'react';
import { type ListColumn, ListCtrl, type ListHandle, type ListView, modelFromWexpr, modelToWexpr } from 'wexview';
import { download } from '../../kit/download.js';
import { OpenButton } from '../../kit/open-button.js';
import { Page, type Status } from '../../kit/page.js';
import { binOf, KIND_ICONS, kindOf, KINDS, materialOf, nameOf, stockOf } from '../../kit/parts.js';
import { ViewSwitch } from '../../kit/view-switch.js';
import { counted, reasonOf } from '../../kit/wording.js';

const ITEM_COUNT = 240;
const KIND_COLUMN = 1;

const COLUMNS: readonly ListColumn[] = [
  { title: 'Part', width: 240, flex: 2, sortable: true },
  { title: 'Kind', width: 110, flex: 1, sortable: true },
  { title: 'Material', width: 140, flex: 1, sortable: true },
  { title: 'Bin', width: 90, sortable: true },
  { title: 'Stock', width: 110, alignment: 'end', sortable: true },
];
const RECORD_OPTIONS = { columns: COLUMNS.map(({ title }) => title.toLowerCase()), humanReadable: true };

function append(list: ListHandle, text: string[]): void {
  list.insertItem(list.getItemCount(), { text, image: KINDS.indexOf(text[KIND_COLUMN]!) });
}

export function ViewsPage(): ReactNode {
  const [view, setView] = useState<ListView>('icon');
  const [status, setStatus] = useState<Status>(counted(ITEM_COUNT, 'item'));
  const list = useRef<ListHandle>(null);

  useEffect(() => {
    const handle = list.current!;
    for (let part = 0; part < ITEM_COUNT; part++) {
      append(handle, [nameOf(part), KINDS[kindOf(part)]!, materialOf(part), binOf(part), String(stockOf(part))]);
    }
    return () => handle.deleteAllItems();
  }, []);

  function showChecked(): void {
    const indices = Array.from({ length: list.current!.getItemCount() }, (_, index) => index);
    const checked = indices.filter((index) => list.current!.isItemChecked(index));
    setStatus(`${checked.length} of ${counted(indices.length, 'item')} checked`);
  }

  function exportItems(): void {
    download('parts.wexpr', modelToWexpr(list.current!.getModel(), RECORD_OPTIONS));
    setStatus(`Exported the text of ${counted(list.current!.getItemCount(), 'item')} as parts.wexpr.`);
  }

  async function importItems(file: File): Promise<void> {
    try {
      const model = modelFromWexpr(new Uint8Array(await file.arrayBuffer()), RECORD_OPTIONS);
      if (!model.isListModel()) throw new TypeError('It holds a tree, and this is a list.');
      const records = model.getChildren(null);
      for (const record of records) append(list.current!, model.getTexts(record));
      setStatus(`Added ${counted(records.length, 'item')} from ${file.name}.`);
    } catch (error) {
      setStatus({ failure: `Nothing was added from ${file.name}. ${reasonOf(error)}` });
    }
  }

  return (
    <Page
      summary="One list in four views, which share its selection, checks and labels. Press F2 to rename an item. Among icons, drag one to move it, or drag over empty space to select."
      status={status}
      toolbar={
        <>
          <ViewSwitch view={view} onChange={setView} />
          <button
            className="button"
            disabled={view === 'report' || view === 'list'}
            onClick={() => list.current!.arrange()}
          >
            Arrange
          </button>
          <button className="button push" onClick={exportItems}>
            Export Wexpr
          </button>
          <OpenButton onOpen={(file) => void importItems(file)}>Add from Wexpr…</OpenButton>
        </>
      }
    >
      <ListCtrl
        ref={list}
        aria-label="Parts"
        view={view}
        columns={COLUMNS}
        imageLists={{ normal: KIND_ICONS, small: KIND_ICONS }}
        checkboxes
        onItemChecked={showChecked}
        onItemUnchecked={showChecked}
        editLabels
        onEndLabelEdit={({ label, cancelled, veto }) => {
          if (cancelled) return;
          const isBlank = label.trim() === '';
          if (isBlank) veto();
          setStatus(isBlank ? { failure: 'A part needs a name, so the old one stays.' } : `Renamed to “${label}”.`);
        }}
      />
    </Page>
  );
}
