import { type ReactNode, useCallback, useMemo, useSyncExternalStore } from 'react';
import { useStore } from 'zustand';
import { ListCtrl } from '../../controls/list/list-ctrl.js';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import { rowMatcher } from '../../documents/wexpr/matching.js';
import { KEY } from '../../documents/wexpr/node-columns.js';
import { holdsRecords, type TableShape } from '../../documents/wexpr/record-keys.js';
import type { WexprTableModel } from '../../documents/wexpr/table-model.js';
import { cellRanges } from '../../features/cell-ranges/cell-ranges.js';
import type { NodeId } from '../../wexpr/internal.js';
import type { View } from '../session/session.js';
import { reportColumns, tileColumns } from './columns.js';
import { useFlatDrag } from './use-flat-drag.js';
import type { ViewProps } from './view-props.js';

const SPACING = { report: undefined, list: { width: 260, height: 28 }, icon: { width: 124, height: 88 } };

interface Props extends ViewProps {
  table: WexprTableModel;
  view: Exclude<View, 'tree'>;
}

/** One container as a table, a list or icons. */
export function FlatView({ session, cells, grid, onDrop, table, view }: Props): ReactNode {
  const { nodes } = session.document;
  const { attachList, refresh, store } = session;
  const text = useStore(store, (state) => state.filter);
  const filter = useMemo(() => (text ? rowMatcher(session.document, text) : undefined), [session, text]);
  const shape = useTableShape(table);
  const { onBeginDrag, dropHandlers } = useFlatDrag(session, onDrop);
  useLayoutEffect(() => {
    const sort = session.lastSortOf(table);
    if (sort.length > 0) void session.list?.sortBy(sort);
  }, [session, table]);
  // The other things that the columns depend on.
  useStore(store, () => `${nodes.type(table.container)} ${holdsRecords(nodes, table.container)}`);
  const ranges = cellRanges<NodeId>({
    hasRowHeaders: true,
    onRangesChanged: refresh,
    strings: cells.strings.cellRanges,
  });
  return (
    <div className="wxe-pane" {...dropHandlers}>
      <ListCtrl
        {...grid}
        ref={attachList}
        model={table}
        view={view}
        columns={view === 'report' ? reportColumns(cells, table, shape) : tileColumns(cells)}
        features={session.hasCellRanges ? [ranges] : []}
        labelColumn={KEY}
        itemSpacing={SPACING[view]}
        filter={filter}
        autoArrange
        verticalRules
        horizontalRules
        onItemFocused={refresh}
        onBeginDrag={cells.readOnly ? undefined : onBeginDrag}
      />
    </div>
  );
}

function useTableShape(table: WexprTableModel): TableShape {
  const subscribe = useCallback((listener: () => void) => table.subscribeToKeys(listener), [table]);
  const read = (): TableShape => table.recordKeys.shape;
  return useSyncExternalStore(subscribe, read, read);
}
