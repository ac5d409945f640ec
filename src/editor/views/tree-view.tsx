import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { DataViewCtrl } from '../../controls/data-view/data-view-ctrl.js';
import { nodeMatcher } from '../../documents/wexpr/matching.js';
import { WexprTreeModel } from '../../documents/wexpr/tree-model.js';
import type { NodeId } from '../../wexpr/internal.js';
import { gapAtEnd } from '../edits/placing.js';
import { nodeColumns } from './columns.js';
import type { ViewProps } from './view-props.js';

export function TreeView({ session, cells, grid, onDrop }: ViewProps): ReactNode {
  const { document, attachTree, refresh, store } = session;
  const { nodes } = document;
  const model = useMemo(() => new WexprTreeModel(document), [document]);
  const text = useStore(store, ({ filter, table }) => (table ? null : filter));
  const filter = useMemo(() => (text ? nodeMatcher(document, text) : undefined), [document, text]);
  const hasComments = useStore(store, () => nodes.hasComments);

  const drop = (items: readonly NodeId[], parent: NodeId, index: number): void => {
    session.pane.select(items);
    onDrop(index < 0 ? gapAtEnd(nodes, parent) : { parent, index });
  };
  return (
    <DataViewCtrl
      {...grid}
      ref={attachTree}
      model={model}
      columns={nodeColumns(cells, hasComments)}
      filter={filter}
      onCurrentItemChanged={refresh}
      onItemDropPossible={({ items, target, position, veto }) => {
        // Between the rows of a sorted view there is no place in the document.
        const hasPlace = position === 'onto' ? nodes.isContainer(target!) : !session.state.isSorted;
        if (!hasPlace || items.length === 0 || items[0] === nodes.root) veto();
      }}
      onItemDrop={cells.readOnly ? undefined : ({ items, parent, index }) => drop(items, parent ?? nodes.root, index)}
    />
  );
}
