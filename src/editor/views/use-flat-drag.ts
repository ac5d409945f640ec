import { type DOMAttributes, type DragEvent, useRef } from 'react';
import { dropSelection } from '../commands/order-commands.js';
import type { Editor } from '../session/editor.js';

interface FlatDrag {
  onBeginDrag: () => void;
  /** For an element round the list. */
  dropHandlers: DOMAttributes<HTMLElement>;
}

/** Dragging in a flat view: the selection takes the place of the entry that it is dropped on. */
export function useFlatDrag(editor: Editor): FlatDrag {
  const { document, session } = editor;
  const isDragging = useRef(false);

  /** Highlights the row that a drop would go to, and returns it; -1 if there is none. */
  const aim = (event?: DragEvent): number => {
    const list = session.list!;
    list.setItemState(-1, { dropHighlighted: false });
    const row = event && !session.state.isSorted ? list.hitTest(event).index : -1;
    if (row < 0 || list.getItemState(row).selected) return -1;
    list.setItemState(row, { dropHighlighted: true });
    event?.preventDefault();
    return row;
  };
  const end = (): void => {
    isDragging.current = false;
    aim();
  };

  return {
    onBeginDrag: () => (isDragging.current = true),
    dropHandlers: {
      onDragOver: (event) => isDragging.current && aim(event),
      onDragEnd: end,
      onDrop(event) {
        const row = isDragging.current ? aim(event) : -1;
        end();
        if (row < 0) return;
        const isDownwards = row > (session.pane.control.getSelectedRanges()[0]?.start ?? row);
        const index = document.nodes.index(session.pane.nodeAtRow(row)) + Number(isDownwards);
        dropSelection(editor, { parent: session.top, index });
      },
    },
  };
}
