import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { DataViewCtrl } from '../../controls/data-view/data-view-ctrl.js';
import type { DropEvent } from '../../controls/data-view/row-drag.js';
import type { NodeId } from '../../wexpr/internal.js';
import { dropSelection } from '../commands/order-commands.js';
import { gapAtEnd } from '../edits/placing.js';
import { nodeMatcher } from '../../documents/wexpr/matching.js';
import { WexprTreeModel } from '../../documents/wexpr/tree-model.js';
import { type Editor, useEditor } from '../session/editor.js';
import { activateInTree } from './activation.js';
import { nodeColumns } from './columns.js';
import { gridProps } from './grid-props.js';

export function TreeView(): ReactNode {
  const editor = useEditor();
  const { document, session, readOnly } = editor;
  const { attachTree, refresh, store } = session;
  const model = useMemo(() => new WexprTreeModel(document), [document]);
  const text = useStore(store, ({ filter, table }) => (table ? null : filter));
  const filter = useMemo(() => (text ? nodeMatcher(document.nodes, text) : undefined), [document, text]);
  const hasComments = useStore(store, () => document.nodes.hasComments);
  return (
    <DataViewCtrl
      {...gridProps(editor)}
      ref={attachTree}
      model={model}
      columns={nodeColumns(editor, hasComments)}
      filter={filter}
      onCurrentItemChanged={refresh}
      onItemActivated={(event) => activateInTree(editor, event)}
      onItemDropPossible={(event) => canDrop(editor, event) || event.veto()}
      onItemDrop={readOnly ? undefined : (event) => drop(editor, event)}
    />
  );
}

/** Between the rows of a sorted view there is no place in the document. */
function canDrop({ document, session }: Editor, { items, target, position }: DropEvent<NodeId>): boolean {
  if (items.length === 0 || items[0] === document.nodes.root) return false;
  return position === 'onto' ? document.nodes.isContainer(target!) : !session.state.isSorted;
}

function drop(editor: Editor, { items, parent, index }: DropEvent<NodeId>): void {
  const { nodes } = editor.document;
  const container = parent ?? nodes.root;
  editor.session.pane.select(items);
  dropSelection(editor, index < 0 ? gapAtEnd(nodes, container) : { parent: container, index });
}
