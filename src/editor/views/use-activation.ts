import { type DOMAttributes, type KeyboardEvent, useRef } from 'react';
import { isCommentRow } from '../../documents/wexpr/comment-rows.js';
import { COMMENT, isWritable, KEY, NODE_COLUMNS, TYPE, VALUE } from '../../documents/wexpr/node-columns.js';
import type { NodeId } from '../../wexpr/internal.js';
import { enter } from '../session/navigation.js';
import type { Session } from '../session/session.js';

/** Without a veto, the grid goes on to edit the cell. */
export interface ActivationEvent {
  readonly item: NodeId;
  readonly column: number;
  readonly veto: () => void;
}

export interface LeafActions {
  /** Edits the value of the row with the cursor. */
  readonly editValue: () => void;
  readonly editComment: () => void;
  /** Of a node, or of a comment's row. */
  readonly showText: (item: number) => void;
  readonly showBytes: (node: NodeId) => void;
}

interface Activation {
  readonly onItemActivated: (event: ActivationEvent) => void;
  /** For an element round the grids, since their event does not tell a double click from Enter. */
  readonly inputHandlers: DOMAttributes<HTMLElement>;
}

/** What a double click or Enter does: it opens a container, edits the cell, or shows in full what cannot be edited. */
export function useActivation(session: Session, readOnly: boolean, actions: LeafActions): Activation {
  const { nodes } = session.document;
  const isByPointer = useRef(false);

  const open = (container: NodeId): void => {
    if (session.state.table) enter(session, container);
    else if (session.tree.isExpanded(container)) session.tree.collapse(container);
    else session.tree.expand(container);
  };
  /** An edit changes the cell that was pointed at, or nothing. A tile, and an index under the keyboard, mean the value. */
  const meansValue = (column: number): boolean => {
    const { view } = session.state;
    if (view === 'list' || view === 'icon' || column === VALUE) return true;
    return !isByPointer.current && column !== TYPE && column !== COMMENT;
  };
  const onItemActivated = ({ item, column, veto }: ActivationEvent): void => {
    const { view, table } = session.state;
    if (isCommentRow(item)) {
      if (readOnly) actions.showText(item);
      else session.pane.edit(item, KEY);
      veto();
      return;
    }
    const node = table ? table.nodeAt(item, column) : item;
    const isKeyCell = column === KEY && (view === 'tree' || view === 'report');
    if (node === undefined) {
      // The blank cell of a missing key. Only a record can be given that key.
      if (nodes.type(item) === 'map') return;
    } else if (column === COMMENT && !readOnly) actions.editComment();
    else if (column === COMMENT && nodes.comment(node) !== undefined) actions.showText(node);
    else if (nodes.isContainer(node)) open(node);
    else if (isKeyCell && !readOnly && isWritable(nodes, node, KEY)) return;
    else if (nodes.type(node) === 'binaryData') actions.showBytes(node);
    else if (readOnly && nodes.type(node) === 'value') actions.showText(node);
    else if (column >= NODE_COLUMNS) return;
    else if (meansValue(column)) actions.editValue();
    veto();
  };

  const onKeyDownCapture = (event: KeyboardEvent): void => {
    isByPointer.current = false;
    if (event.key !== 'F2') return;
    // Where the cursor's cell cannot be edited, a grid would edit the first one in the row that can.
    const { pane, state } = session;
    const [item, column] = [pane.current(), pane.control.getCurrentColumn()];
    if (item === null || state.commentRow !== null || column <= KEY) return;
    const { table } = state;
    const isEditable = table
      ? table.hasValue(item, column) && table.isEnabled(item, column)
      : session.outline.isEnabled(item, column);
    if (!isEditable) event.preventDefault();
  };

  return {
    onItemActivated,
    inputHandlers: {
      onPointerDownCapture: () => (isByPointer.current = true),
      onKeyDownCapture,
    },
  };
}
