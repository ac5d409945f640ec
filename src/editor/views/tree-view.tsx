import { type ReactNode, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { DataViewCtrl } from '../../controls/data-view/data-view-ctrl.js';
import { useLayoutEffect } from '../../controls/use-layout-effect.js';
import { foldText } from '../../base/fold.js';
import { isCommentRow } from '../../documents/wexpr/comment-rows.js';
import { nodeMatcher, type NodeTest } from '../../documents/wexpr/matching.js';
import type { OutlineModel } from '../../documents/wexpr/outline-model.js';
import type { DocumentNodes, NodeId } from '../../wexpr/internal.js';
import { gapAtEnd } from '../edits/placing.js';
import { treeColumns } from './columns.js';
import type { ViewProps } from './view-props.js';

/** A document of up to this many expressions opens expanded. */
const MOST_EXPANDED = 200;

export function TreeView({ session, cells, grid, onDrop, isNarrow }: ViewProps & { isNarrow: boolean }): ReactNode {
  const { document, outline, attachTree, refresh, store } = session;
  const { nodes } = document;
  const text = useStore(store, ({ filter, table }) => (table ? null : filter));
  const filter = useMemo(() => (text ? itemMatcher(outline, text) : undefined), [outline, text]);
  const hasComments = useStore(store, ({ showsComments }) => showsComments || nodes.hasComments);

  // Effects run again when React's Activity shows the editor, and the user's choices must outlast that.
  const hasOpened = useRef(false);
  useLayoutEffect(() => {
    if (!hasOpened.current) for (const container of containersIfSmall(nodes)) session.tree.expand(container);
    hasOpened.current = true;
  }, [session, nodes]);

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
      columns={treeColumns(cells, outline.commentRows, { hasComments, isNarrow })}
      indent={isNarrow ? 10 : undefined}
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

/** Outermost first. References stay closed, since they repeat what is in sight already. */
function containersIfSmall(nodes: DocumentNodes): NodeId[] {
  const containers = [nodes.root];
  let count = 0;
  for (const container of containers) {
    count += nodes.childCount(container);
    if (count > MOST_EXPANDED) return [];
    for (const entry of nodes.children(container))
      if (nodes.isContainer(entry) && nodes.referenceName(entry) === undefined) containers.push(entry);
  }
  return count > 0 ? containers.slice(1) : containers;
}

function classOfRow(item: number): string | undefined {
  return isCommentRow(item) ? 'wxe-comment-row' : undefined;
}

function itemMatcher({ document, commentRows }: OutlineModel, text: string): NodeTest {
  const [matchesNode, folded] = [nodeMatcher(document, text), foldText(text)];
  return (item) => (isCommentRow(item) ? foldText(commentRows.read(item).text).includes(folded) : matchesNode(item));
}
