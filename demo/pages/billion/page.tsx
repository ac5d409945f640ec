import { type ReactNode, useRef, useState } from 'react';
import { type ListColumn, ListCtrl, type ListHandle, type ListView } from 'wexview';
import { GoToRow } from '../../kit/go-to-row.js';
import { Page, type Status } from '../../kit/page.js';
import { binOf, KIND_ICONS, kindOf, materialOf, nameOf, stockOf } from '../../kit/parts.js';
import { ViewSwitch } from '../../kit/view-switch.js';
import { counted, formatCount } from '../../kit/wording.js';

const ITEM_COUNT = 1_000_000_000;
/** Wide enough for ten digits on one line. */
const ICON_SPACING = { width: 120, height: 76 };

const COLUMNS: readonly (ListColumn & { textOf: (item: number) => string })[] = [
  { title: 'No.', width: 150, textOf: (item) => formatCount(item + 1) },
  { title: 'Part', width: 200, flex: 2, textOf: nameOf },
  { title: 'Material', width: 140, flex: 1, textOf: materialOf },
  { title: 'Bin', width: 90, textOf: binOf },
  { title: 'In stock', width: 110, alignment: 'end', textOf: (item) => formatCount(stockOf(item)) },
];

export function BillionPage(): ReactNode {
  const [view, setView] = useState<ListView>('report');
  const [status, setStatus] = useState<Status>(counted(ITEM_COUNT, 'item'));
  const list = useRef<ListHandle>(null);

  function showSelection(): void {
    setStatus(`${formatCount(list.current!.getSelectedItemCount())} of ${counted(ITEM_COUNT, 'item')} selected`);
  }

  function goTo(index: number): void {
    list.current!.unselectAll();
    list.current!.setItemState(index, { selected: true, focused: true });
    list.current!.ensureVisible(index);
    list.current!.focus();
  }

  return (
    <Page
      summary="A billion virtual items. The list holds only their count, and asks for the text of those in sight. Try Ctrl+End, Ctrl+A and the scrollbar, in each view."
      status={status}
      toolbar={
        <>
          <ViewSwitch view={view} onChange={setView} />
          <GoToRow getCount={() => ITEM_COUNT} onGo={goTo} onRefuse={setStatus} />
        </>
      }
    >
      <ListCtrl
        ref={list}
        aria-label="Parts"
        view={view}
        columns={COLUMNS}
        itemCount={ITEM_COUNT}
        onGetItemText={(item, column) => COLUMNS[column]!.textOf(item)}
        onGetItemImage={kindOf}
        imageLists={{ normal: KIND_ICONS, small: KIND_ICONS }}
        onSelectionChanged={showSelection}
        itemSpacing={view === 'icon' ? ICON_SPACING : undefined}
        autoArrange
        stripes
      />
    </Page>
  );
}
