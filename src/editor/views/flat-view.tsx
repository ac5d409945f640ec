import { type ReactNode, useCallback, useMemo, useSyncExternalStore } from 'react';
import { useStore } from 'zustand';
import { ListCtrl } from '../../controls/list/list-ctrl.js';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import type { CellEvent, Vetoable } from '../../engine/events.js';
import type { NodeId } from '../../wexpr/tree/handles.js';
import { execute } from '../commands/command.js';
import { EDIT_VALUE } from '../commands/edit-commands.js';
import { showBytes } from '../dialogs/bytes-dialog.js';
import { rowMatcher } from '../models/matching.js';
import { KEY, NODE_COLUMNS } from '../models/node-columns.js';
import { holdsRecords, type TableShape } from '../models/record-keys.js';
import type { WexprTableModel } from '../models/table-model.js';
import { type Editor, useEditor } from '../session/editor.js';
import { enter } from '../session/navigation.js';
import type { View } from '../session/session.js';
import { reportColumns, tileColumns } from './columns.js';
import { gridProps } from './grid-props.js';
import { useFlatDrag } from './use-flat-drag.js';

const SPACING = { report: undefined, list: { width: 260, height: 28 }, icon: { width: 124, height: 88 } };

/** One container as a table, a list or icons. */
export function FlatView({ table, view }: { table: WexprTableModel; view: Exclude<View, 'tree'> }): ReactNode {
  const editor = useEditor();
  const { nodes } = editor.document;
  const { session } = editor;
  const { attachList, refresh, store } = session;
  const text = useStore(store, (state) => state.filter);
  const filter = useMemo(() => (text ? rowMatcher(nodes, text) : undefined), [nodes, text]);
  const shape = useTableShape(table);
  const { onBeginDrag, dropHandlers } = useFlatDrag(editor);
  useLayoutEffect(() => {
    const sort = session.lastSortOf(table);
    if (sort.length > 0) void session.list?.sortBy(sort);
  }, [session, table]);
  // The other things that the columns depend on.
  useStore(store, () => `${nodes.type(table.container)} ${holdsRecords(nodes, table.container)}`);
  return (
    <div className="wxe-pane" {...dropHandlers}>
      <ListCtrl
        {...gridProps(editor)}
        ref={attachList}
        model={table}
        view={view}
        columns={view === 'report' ? reportColumns(editor, table, shape) : tileColumns(editor)}
        labelColumn={KEY}
        itemSpacing={SPACING[view]}
        filter={filter}
        autoArrange
        verticalRules
        horizontalRules
        onItemFocused={refresh}
        onItemActivated={(event) => activate(editor, table, event)}
        onBeginDrag={editor.readOnly ? undefined : onBeginDrag}
      />
    </div>
  );
}

function useTableShape(table: WexprTableModel): TableShape {
  const subscribe = useCallback((listener: () => void) => table.subscribeToKeys(listener), [table]);
  const read = (): TableShape => table.recordKeys.shape;
  return useSyncExternalStore(subscribe, read, read);
}

/** A double click or Enter goes into a container, shows binary data, and edits anything else. */
function activate(editor: Editor, table: WexprTableModel, { item, column, veto }: Vetoable<CellEvent<NodeId>>): void {
  const { document, session } = editor;
  const node = table.nodeAt(item, column);
  if (node === undefined) return;
  const isOnKey = session.state.view === 'report' && column === KEY && table.isEnabled(item, KEY);
  if (document.nodes.isContainer(node)) enter(session, node);
  else if (column >= NODE_COLUMNS ? table.isEnabled(item, column) : isOnKey) return;
  else if (document.nodes.type(node) === 'binaryData') void showBytes(editor, node);
  else execute(editor, EDIT_VALUE);
  veto();
}
