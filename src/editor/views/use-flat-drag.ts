import { type DOMAttributes, type DragEvent, useRef } from 'react';
import type { Gap } from '../edits/placing.js';
import type { Session } from '../session/session.js';

interface FlatDrag {
  onBeginDrag: () => void;
  /** For an element round the list. */
  dropHandlers: DOMAttributes<HTMLElement>;
}

/** Dragging in a flat view: the selection takes the place of the entry that it is dropped on. */
export function useFlatDrag(session: Session, moveSelection: (gap: Gap) => void): FlatDrag {
  const isDragging = useRef(false);

  /** Highlights the row that a drop would go to, and returns it; -1 if there is none. */
  const highlightTarget = (event?: DragEvent): number => {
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
    highlightTarget();
  };

  return {
    onBeginDrag: () => (isDragging.current = true),
    dropHandlers: {
      onDragOver: (event) => isDragging.current && highlightTarget(event),
      onDragEnd: end,
      onDrop(event) {
        const row = isDragging.current ? highlightTarget(event) : -1;
        end();
        if (row < 0) return;
        const isDownwards = row > (session.pane.control.getSelectedRanges()[0]?.start ?? row);
        const index = session.document.nodes.index(session.pane.nodeAtRow(row)) + Number(isDownwards);
        moveSelection({ parent: session.topContainer, index });
      },
    },
  };
}
