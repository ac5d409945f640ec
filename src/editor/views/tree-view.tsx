import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { DataViewCtrl } from '../../controls/data-view/data-view-ctrl.js';
import { foldText } from '../../base/fold.js';
import { isCommentRow } from '../../documents/wexpr/comment-rows.js';
import { nodeMatcher, type NodeTest } from '../../documents/wexpr/matching.js';
import type { OutlineModel } from '../../documents/wexpr/outline-model.js';
import type { NodeId } from '../../wexpr/internal.js';
import { gapAtEnd } from '../edits/placing.js';
import { treeColumns } from './columns.js';
import type { ViewProps } from './view-props.js';

export function TreeView({ session, cells, grid, onDrop }: ViewProps): ReactNode {
  const { document, outline, attachTree, refresh, store } = session;
  const { nodes } = document;
  const text = useStore(store, ({ filter, table }) => (table ? null : filter));
  const filter = useMemo(() => (text ? itemMatcher(outline, text) : undefined), [outline, text]);
  const hasComments = useStore(store, ({ showsComments }) => showsComments || nodes.hasComments);

  const drop = (items: readonly NodeId[], parent: NodeId | null, index: number): void => {
    const container = parent ?? nodes.root;
    session.pane.select(items);
    onDrop(
      index < 0 ? gapAtEnd(nodes, container) : { parent: container, index: outline.countEntriesBefore(parent, index) },
    );
  };
  return (
    <DataViewCtrl
      {...grid}
      ref={attachTree}
      model={outline}
      columns={treeColumns(cells, outline.commentRows, hasComments)}
      rowClassName={hasComments ? classOfRow : undefined}
      filter={filter}
      onCurrentItemChanged={refresh}
      onItemDropPossible={({ items, target, position, veto }) => {
        // Between the rows of a sorted view there is no place in the document.
        const hasPlace = position === 'onto' ? outline.isContainer(target!) : !session.state.isSorted;
        if (!hasPlace || items.every(isCommentRow) || items.includes(nodes.root)) veto();
      }}
      onItemDrop={cells.readOnly ? undefined : ({ items, parent, index }) => drop(items, parent, index)}
    />
  );
}

function classOfRow(item: number): string | undefined {
  return isCommentRow(item) ? 'wxe-comment-row' : undefined;
}

function itemMatcher({ document, commentRows }: OutlineModel, text: string): NodeTest {
  const [matchesNode, folded] = [nodeMatcher(document, text), foldText(text)];
  return (item) => (isCommentRow(item) ? foldText(commentRows.read(item).text).includes(folded) : matchesNode(item));
}
