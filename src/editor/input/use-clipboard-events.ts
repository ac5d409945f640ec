import { type RefObject, useEffect } from 'react';
import { listen } from '../../controls/listen.js';
import { commandForClipboardEvent, ownClippings } from '../commands/clipboard-commands.js';
import { execute } from '../commands/command.js';
import { OPEN } from '../commands/file-commands.js';
import { openFile, openText } from '../files/opening.js';
import type { Editor } from '../session/editor.js';
import { isTextField } from './keys.js';

/** Cut, copy and paste act on entries. A pasted file is opened, and so is foreign text while no control has the focus. */
export function useClipboardEvents(editor: Editor, root: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const frame = root.current!;
    const onEvent = (event: ClipboardEvent): void => {
      const data = event.clipboardData;
      const place = placeOfFocus(frame);
      if (!data || !place || event.defaultPrevented) return;
      const [file] = data.files;
      const text = data.getData('text/plain');
      // Office programs put a picture on the clipboard beside the text.
      const isFile = !!file && !(text && file.type.startsWith('image/'));
      const isPaste = event.type === 'paste';
      if (isPaste && editor.canOpen && (isFile || (place === 'frame' && !ownClippings(text)))) {
        event.preventDefault();
        execute(editor, { ...OPEN, run: () => (isFile ? openFile(editor, { file }) : openText(editor, text)) });
      } else if (place === 'rows' || isPaste || (place === 'button' && !hasSelectedText(frame))) {
        event.preventDefault();
        execute(editor, commandForClipboardEvent(event.type, data));
      }
    };
    // On the document, because browsers disagree on the target when no text is selected.
    return listen(frame.ownerDocument, { cut: onEvent, copy: onEvent, paste: onEvent }, { capture: true });
  }, [editor, root]);
}

function hasSelectedText({ ownerDocument }: HTMLElement): boolean {
  return ownerDocument.getSelection()?.isCollapsed === false;
}

function placeOfFocus(frame: HTMLElement): 'rows' | 'button' | 'frame' | null {
  const focused = frame.querySelector(':focus');
  if (focused?.matches('[role=treegrid], [role=grid], [role=listbox]')) return 'rows';
  if (focused) return isTextField(focused) || focused.closest('dialog') ? null : 'button';
  const { activeElement, body } = frame.ownerDocument;
  return frame.matches(activeElement === body ? ':hover' : ':focus') ? 'frame' : null;
}
