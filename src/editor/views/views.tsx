import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { useStore } from 'zustand';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import { isComposing } from '../../base/keys.js';
import type { NodeId } from '../../wexpr/internal.js';
import { handleKeyAfterInsert, handleNewEntryKey } from '../session/new-entry.js';
import { FlatView } from './flat-view.js';
import { TreeView } from './tree-view.js';
import { type ActivationEvent, type LeafActions, useActivation } from './use-activation.js';
import { useIsNarrow } from './use-is-narrow.js';
import type { GridProps, MenuPoint, ViewProps } from './view-props.js';

interface Props extends Omit<ViewProps, 'grid'> {
  actions: LeafActions;
  mayEditCell: (item: NodeId, column: number) => boolean;
  onContextMenu: (point: MenuPoint) => void;
  /** The source view, when it is showing. */
  children: ReactNode;
}

/** The rows: the tree and, in front of it, any flat view or the source view. */
export function Views({ actions, mayEditCell, onContextMenu, children, ...props }: Props): ReactNode {
  const { session, cells } = props;
  const { readOnly, strings } = cells;
  const view = useStore(session.store, (state) => state.view);
  const table = useStore(session.store, (state) => state.table);
  const showsText = useStore(session.store, (state) => state.textPane !== null);
  const afterRender = useStore(session.store, (state) => state.afterRender);
  const { onItemActivated, inputHandlers } = useActivation(session, readOnly, actions);

  const [isNarrow, measure] = useIsNarrow();

  useLayoutEffect(() => session.watch(), [session]);

  useLayoutEffect(() => {
    const { control } = session.pane;
    if (readOnly && !control.commitEdit()) control.cancelEdit();
  }, [session, readOnly]);

  // If the rows are replaced while the focus is in the editor, the new rows get it.
  const hadFocus = useRef(false);
  useLayoutEffect(() => {
    if (hadFocus.current && document.activeElement === document.body) session.pane.control.focus();
  }, [session, table]);

  // The effects of children run first, so the controls have taken their new props by now.
  useLayoutEffect(() => {
    if (!afterRender || session.state.afterRender !== afterRender) return;
    session.store.setState({ afterRender: null });
    afterRender();
  }, [session, afterRender]);

  const onStartEditing = ({ item, column, veto }: ActivationEvent): void => {
    if (session.state.newEntry) session.store.setState({ newEntry: null });
    if (!mayEditCell(item, column)) veto();
  };
  const onKeyDownCapture = (event: KeyboardEvent<HTMLElement>): void => {
    inputHandlers.onKeyDownCapture?.(event);
    if (event.defaultPrevented || event.shiftKey || isComposing(event.nativeEvent)) return;
    const isInEditor = !!(event.target as Element).closest('.wxv-editor');
    const isTaken = isInEditor
      ? handleNewEntryKey(session, event.key)
      : !readOnly && handleKeyAfterInsert(session, event.key);
    if (isTaken) event.preventDefault();
  };

  const grid: GridProps = {
    className: 'wxe-grid',
    'aria-label': strings.entries,
    strings: strings.grid,
    multiple: true,
    rowHeight: 26,
    headerHeight: 28,
    onColumnSorted: session.refresh,
    onSelectionChanged: session.refresh,
    onItemActivated,
    onItemStartEditing: onStartEditing,
    onBeginLabelEdit: onStartEditing,
    onItemContextMenu({ clientX, clientY }) {
      session.refresh();
      onContextMenu({ clientX, clientY });
    },
    onStoppedShort({ action }) {
      if (action !== 'filter') return;
      // A grid whose filter is cancelled goes back to the one before, and commands would misjudge what is hidden.
      session.store.setState({ filter: null, afterRender: () => void session.tree.filterBy(null) });
    },
  };
  return (
    <div
      key={session.key}
      ref={measure}
      className="wxe-views"
      onFocus={() => (hadFocus.current = true)}
      onBlur={({ relatedTarget }) => (hadFocus.current = !!relatedTarget?.closest('.wxe'))}
      // A grid does not report the cursor's moves along a row.
      onKeyUp={table ? session.refresh : undefined}
      onClick={table ? session.refresh : undefined}
      {...(!showsText && { ...inputHandlers, onKeyDownCapture })}
    >
      <div className="wxe-pane" hidden={table !== null || showsText}>
        <TreeView {...props} grid={grid} isNarrow={isNarrow} />
      </div>
      {table && view !== 'tree' && <FlatView key={table.container} {...props} grid={grid} table={table} view={view} />}
      {children}
    </div>
  );
}
