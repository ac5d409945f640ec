import { type DOMAttributes, type DragEvent, useState } from 'react';
import { execute } from '../commands/command.js';
import { OPEN } from '../commands/file-commands.js';
import { droppedFile } from '../files/disk.js';
import { openFile } from '../files/opening.js';
import type { Editor } from '../session/editor.js';

/** Opens a file that is dropped on the element that gets the handlers. */
export function useFileDrop(editor: Editor): { isFileOver: boolean; dropHandlers: DOMAttributes<HTMLElement> } {
  const [isFileOver, setFileOver] = useState(false);
  const claim = (event: DragEvent): boolean => {
    const isOurs = editor.canOpen && event.dataTransfer.types.includes('Files');
    if (isOurs) event.preventDefault();
    return isOurs;
  };
  const dropHandlers: DOMAttributes<HTMLElement> = {
    onDragOver: (event) => setFileOver(claim(event)),
    onDragLeave({ currentTarget, relatedTarget }) {
      if (!currentTarget.contains(relatedTarget as Node | null)) setFileOver(false);
    },
    onDrop(event) {
      setFileOver(false);
      if (!claim(event)) return;
      const dropped = droppedFile(event.dataTransfer);
      execute(editor, { ...OPEN, run: () => dropped.then((chosen) => chosen && openFile(editor, chosen)) });
    },
  };
  return { isFileOver, dropHandlers };
}
