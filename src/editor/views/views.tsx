import { type ReactNode, useRef } from 'react';
import { useStore } from 'zustand';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import { useEditor } from '../session/editor.js';
import { FlatView } from './flat-view.js';
import { TreeView } from './tree-view.js';

export function Views(): ReactNode {
  const { session, readOnly } = useEditor();
  const view = useStore(session.store, (state) => state.view);
  const table = useStore(session.store, (state) => state.table);
  const arrival = useStore(session.store, (state) => state.arrival);

  useLayoutEffect(() => session.watch(), [session]);

  useLayoutEffect(() => {
    const { control } = session.pane;
    if (readOnly && !control.commitEdit()) control.cancelEdit();
  }, [session, readOnly]);

  // Rows that are replaced while they have the focus, or a dialog has it for them, hand it to their successors.
  const hadFocus = useRef(false);
  useLayoutEffect(() => {
    if (hadFocus.current && document.activeElement === document.body) session.pane.control.focus();
  }, [session, table]);

  // The effects of children run first, so the controls have taken their new props by now.
  useLayoutEffect(() => {
    if (!arrival || session.state.arrival !== arrival) return;
    session.store.setState({ arrival: null });
    arrival();
  }, [session, arrival]);

  return (
    <div
      key={session.serial}
      className="wxe-views"
      onFocus={() => (hadFocus.current = true)}
      onBlur={({ relatedTarget }) => (hadFocus.current = !!relatedTarget?.closest('.wxe'))}
    >
      <div className="wxe-pane" hidden={table !== null}>
        <TreeView />
      </div>
      {table && view !== 'tree' && <FlatView key={table.container} table={table} view={view} />}
    </div>
  );
}
