import { type ReactNode, useEffect, useRef, useState } from 'react';
import { DataViewCtrl, type DataViewCtrlProps, type DataViewHandle } from 'wexview';
import { Page } from '../../kit/page.js';
import { counted } from '../../kit/wording.js';
import { ALL_COLUMNS, FEW_COLUMNS } from './columns.js';
import './gallery.css';
import type { Entry } from './jobs.js';
import { FIELDS, WorkshopModel } from './workshop-model.js';

const TICK_MILLISECONDS = 500;

export function GalleryPage(): ReactNode {
  const [model] = useState(() => new WorkshopModel());
  const [isLive, setLive] = useState(() => !matchMedia('(prefers-reduced-motion: reduce)').matches);
  const [status, setStatus] = useState('');
  const upper = useRef<DataViewHandle<Entry>>(null);
  const lower = useRef<DataViewHandle<Entry>>(null);

  useEffect(() => {
    for (const queue of model.getChildren(null).filter((entry) => model.isLoadedQueue(entry))) {
      upper.current!.expand(queue);
      lower.current!.expand(queue);
    }
    void lower.current!.sortBy([{ column: FIELDS.indexOf('progress'), ascending: false }]);
  }, [model]);

  useEffect(() => {
    if (!isLive) return;
    const timer = setInterval(() => model.advance(), TICK_MILLISECONDS);
    return () => clearInterval(timer);
  }, [model, isLive]);

  const dragging: Partial<DataViewCtrlProps<Entry>> = {
    onItemBeginDrag({ items, veto }) {
      if (items.some((entry) => model.isContainer(entry))) veto();
    },
    onItemDropPossible({ items, parent, veto }) {
      if (items.length === 0 || !model.isLoadedQueue(parent)) veto();
    },
    onItemDrop({ items, parent, index }) {
      model.move(items, parent!, index);
      upper.current!.setSelections(items);
      setStatus(`Moved ${counted(items.length, 'job')} to ${parent!.name.text}.`);
    },
  };

  return (
    <Page
      summary="Two views of one model. Double-click a cell to edit it, drag jobs between printers in the upper view, and open the last two queues, which load on demand."
      status={status}
      toolbar={
        <label className="check">
          <input type="checkbox" checked={isLive} onChange={({ target }) => setLive(target.checked)} />
          Live updates
        </label>
      }
    >
      <div className="gallery">
        <h2 id="upper">Every renderer</h2>
        <DataViewCtrl ref={upper} aria-labelledby="upper" model={model} columns={ALL_COLUMNS} multiple {...dragging} />
        <h2 id="lower">The same model</h2>
        <DataViewCtrl ref={lower} aria-labelledby="lower" model={model} columns={FEW_COLUMNS} stripes />
      </div>
    </Page>
  );
}
