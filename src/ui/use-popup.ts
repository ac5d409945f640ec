import { autoUpdate, computePosition, flip, offset, type Placement, shift, size } from '@floating-ui/dom';
import { type DOMAttributes, type RefObject, type SyntheticEvent, useLayoutEffect, useRef } from 'react';
import { useLatest } from './use-latest.js';

// What a menu and a popover share: a place beside their anchor, the focus, and the ways to close.

/** An element, or a point such as a mouse event. */
export type Anchor = HTMLElement | { readonly clientX: number; readonly clientY: number };

type PopupRef = RefObject<HTMLElement | null>;

const WINDOW_MARGIN = 4;
const GAP_BELOW = 2;
/** The padding and border of a menu, so that a submenu's first item lines up with the item that opened it. */
const MENU_INSET = 5;

/** React passes events up to whatever rendered the popup, where a grid would take them for its own. */
export const KEEP_EVENTS: DOMAttributes<HTMLElement> = {
  onKeyDown: stop,
  onKeyUp: stop,
  onPointerDown: stop,
  onMouseDown: stop,
  onClick: stop,
  onDoubleClick: stop,
  onContextMenu: stop,
  onCopy: stop,
  onCut: stop,
  onPaste: stop,
};

function stop(event: SyntheticEvent): void {
  event.stopPropagation();
}

/** Shows an element in the top layer, where no ancestor clips it, and keeps it by its anchor and inside the window. */
export function usePlacement(popup: PopupRef, anchor: Anchor, side: 'below' | 'beside' = 'below'): void {
  const target = 'clientX' in anchor ? undefined : anchor;
  const { clientX, clientY } = 'clientX' in anchor ? anchor : { clientX: 0, clientY: 0 };
  useLayoutEffect(() => {
    const element = popup.current!;
    // jsdom has no popovers.
    (element as Partial<HTMLElement>).togglePopover?.(true);
    const reference = target ?? { getBoundingClientRect: () => new DOMRect(clientX, clientY) };
    return autoUpdate(reference, element, () => {
      // An anchor that a grid has scrolled out of the page has no place, so the popup stays where it is.
      if (target?.isConnected !== false) void place(element, reference, side);
    });
  }, [popup, target, clientX, clientY, side]);
}

async function place(
  popup: HTMLElement,
  reference: { getBoundingClientRect: () => DOMRect },
  side: 'below' | 'beside',
): Promise<void> {
  const isRightToLeft = getComputedStyle(popup).direction === 'rtl';
  const [after, before]: Placement[] = isRightToLeft ? ['left-start', 'right-start'] : ['right-start', 'left-start'];
  const padding = WINDOW_MARGIN;
  const { x, y } = await computePosition(reference, popup, {
    strategy: 'fixed',
    placement: side === 'below' ? 'bottom-start' : after,
    middleware: [
      offset(({ placement }) => (/^(left|right)/.test(placement) ? { alignmentAxis: -MENU_INSET } : GAP_BELOW)),
      // In a narrow window a submenu has no room on either side, and covers a part of its parent.
      flip(side === 'below' ? { padding } : { crossAxis: false, fallbackPlacements: [before!, 'bottom-end'], padding }),
      shift({ crossAxis: true, padding }),
      size({ padding, apply: ({ availableHeight }) => void (popup.style.maxHeight = `${availableHeight}px`) }),
    ],
  });
  const zoom = (popup as Partial<HTMLElement>).currentCSSZoom ?? 1;
  Object.assign(popup.style, { left: `${x / zoom}px`, top: `${y / zoom}px` });
}

/**
 * Moves the focus to what `initial` finds in the popup, and gives it back when the popup goes. Returns a function that
 * gives it back at once. `initial` must be the same at each render.
 */
export function useBorrowedFocus(
  popup: PopupRef,
  anchor: Anchor,
  initial: (popup: HTMLElement) => HTMLElement | null,
): () => void {
  const giveBack = useRef<() => void>(null);
  const latestAnchor = useLatest(anchor);
  useLayoutEffect(() => {
    const element = popup.current!;
    const page = element.ownerDocument;
    const previous = page.activeElement as HTMLElement | null;
    const restore = (): void => {
      if (page.activeElement !== page.body && !element.contains(page.activeElement)) return;
      // Safari does not focus a button that is clicked, so there may be nothing to go back to but the anchor.
      const isUsable = previous?.isConnected && previous !== page.body && !element.contains(previous);
      const next = isUsable ? previous : latestAnchor();
      if ('focus' in next) next.focus({ preventScroll: true });
    };
    giveBack.current = restore;
    (initial(element) ?? element).focus({ preventScroll: true });
    return restore;
  }, [popup, latestAnchor, initial]);
  return () => giveBack.current?.();
}

/**
 * Calls `onClose` when the user presses or focuses something outside the popup. Call it before `useBorrowedFocus`, so
 * that it has stopped listening when that gives the focus back.
 */
export function useOutsideClose(popup: PopupRef, anchor: Anchor, onClose: () => void): void {
  const latestOnClose = useLatest(onClose);
  const opener = 'clientX' in anchor ? undefined : anchor;
  useLayoutEffect(() => {
    const element = popup.current!;
    const close = (): void => latestOnClose()();
    // A press on the anchor closes only with its click. Any sooner, and that click would open the popup again.
    let isOpenerPressed = false;
    const isOutside = (event: Event): boolean => !event.composedPath().includes(element);
    const onPointerDown = (event: PointerEvent): void => {
      isOpenerPressed = event.button === 0 && !!opener && isOutside(event) && event.composedPath().includes(opener);
      if (isOutside(event) && !isOpenerPressed) close();
    };
    const onFocusIn = (event: Event): unknown => isOutside(event) && !isOpenerPressed && close();
    const onClick = (): unknown => isOpenerPressed && close();
    const page = element.ownerDocument;
    page.addEventListener('pointerdown', onPointerDown, true);
    page.addEventListener('focusin', onFocusIn);
    page.addEventListener('click', onClick);
    return () => {
      page.removeEventListener('pointerdown', onPointerDown, true);
      page.removeEventListener('focusin', onFocusIn);
      page.removeEventListener('click', onClick);
    };
  }, [popup, opener, latestOnClose]);
}
