import { type RefObject, useEffect } from 'react';
import { listen } from '../../../controls/listen.js';
import { useLatest } from '../../../ui/use-latest.js';
import { ownContent } from './content.js';

type EventType = 'cut' | 'copy' | 'paste';

interface Handlers {
  readonly run: (type: EventType, data: DataTransfer) => void;
  readonly open: ((source: File | string) => void) | undefined;
}

const MIDDLE_BUTTON = 1;
/** A paste this soon after the middle button's release, with no key between them, came from that button. */
const MIDDLE_PASTE_MILLISECONDS = 500;

/** Cut, copy and paste act on the rows. A pasted file is opened, and so is foreign text while no control has the focus. */
export function useClipboardEvents(frame: RefObject<HTMLElement | null>, handlers: Handlers): void {
  const latestHandlers = useLatest(handlers);
  useEffect(() => {
    const element = frame.current!;
    let middleClickTime = -Infinity;
    const onMouse = ({ button, timeStamp }: MouseEvent): void => {
      middleClickTime = button === MIDDLE_BUTTON ? timeStamp : -Infinity;
    };
    const onClipboard = (event: ClipboardEvent): void => {
      const place = placeOfFocus(element);
      if (!place || !event.clipboardData || event.defaultPrevented) return;
      // X11 pastes the text that was last selected anywhere, which someone who middle-clicks a row does not mean.
      if (event.type === 'paste' && event.timeStamp - middleClickTime < MIDDLE_PASTE_MILLISECONDS)
        event.preventDefault();
      else dispatch(event, event.clipboardData, place, latestHandlers());
    };
    const listeners = {
      cut: onClipboard,
      copy: onClipboard,
      paste: onClipboard,
      pointerdown: onMouse,
      pointerup: onMouse,
      mouseup: onMouse,
      keydown: () => (middleClickTime = -Infinity),
    };
    // On the document, because browsers disagree on the target when no text is selected.
    return listen(element.ownerDocument, listeners, { capture: true });
  }, [frame, latestHandlers]);
}

type Place = 'rows' | 'button' | 'frame';

function dispatch(event: ClipboardEvent, data: DataTransfer, place: Place, { run, open }: Handlers): void {
  const [file] = data.files;
  const text = data.getData('text/plain');
  // Office programs put a picture on the clipboard beside the text.
  const isFile = !!file && !(text && file.type.startsWith('image/'));
  const isPaste = event.type === 'paste';
  if (isPaste && open && (isFile || (place === 'frame' && !ownContent(text)))) {
    event.preventDefault();
    open(isFile ? file : text);
  } else if (place === 'rows' || isPaste || (place === 'button' && getSelection()?.isCollapsed !== false)) {
    event.preventDefault();
    run(event.type as EventType, data);
  }
}

/** `null` where the clipboard is not the editor's: outside it, and in its text fields and popups. */
function placeOfFocus(frame: HTMLElement): Place | null {
  const focused = frame.querySelector(':focus');
  if (focused?.matches('[data-focus-proxy]')) return 'rows';
  if (focused?.closest('input, textarea, .wxe-text, .wxu-popup')) return null;
  if (focused) return focused.matches('[role=treegrid], [role=grid], [role=listbox]') ? 'rows' : 'button';
  const { activeElement, body } = frame.ownerDocument;
  return frame.matches(activeElement === body ? ':hover' : ':focus') ? 'frame' : null;
}
