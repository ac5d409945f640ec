import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { DataViewCtrl } from '../../controls/data-view/data-view-ctrl.js';
import type { DropEvent } from '../../controls/data-view/row-drag.js';
import type { CellEvent, Vetoable } from '../../engine/events.js';
import type { NodeId } from '../../wexpr/tree/handles.js';
import { execute } from '../commands/command.js';
import { EDIT_VALUE } from '../commands/edit-commands.js';
import { dropSelection } from '../commands/order-commands.js';
import { SHOW_BYTES } from '../commands/view-commands.js';
import { gapAtEnd } from '../edits/placing.js';
import { nodeMatcher } from '../models/matching.js';
import { isWritable, KEY } from '../models/node-columns.js';
import { WexprTreeModel } from '../models/tree-model.js';
import { type Editor, useEditor } from '../session/editor.js';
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
      onItemActivated={(event) => activate(editor, event)}
      onItemDropPossible={(event) => canDrop(editor, event) || event.veto()}
      onItemDrop={readOnly ? undefined : (event) => drop(editor, event)}
    />
  );
}

/** A double click or Enter opens or closes a container. On a leaf, it edits the key if that is where it was. */
function activate(editor: Editor, { item, column, veto }: Vetoable<CellEvent<NodeId>>): void {
  const { nodes } = editor.document;
  const { tree } = editor.session;
  if (!nodes.isContainer(item) && column === KEY && isWritable(nodes, item, KEY)) return;
  veto();
  if (!nodes.isContainer(item)) execute(editor, nodes.type(item) === 'binaryData' ? SHOW_BYTES : EDIT_VALUE);
  else if (tree.isExpanded(item)) tree.collapse(item);
  else tree.expand(item);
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
