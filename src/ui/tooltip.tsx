import { type ReactNode, type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useLatest } from './use-latest.js';

// This is part of every grid's bundle, so it places itself and imports no library.

export interface Tip {
  readonly anchor: Element;
  readonly content: ReactNode;
}

const WINDOW_MARGIN = 4;
const GAP = 4;
const SHOW_MILLISECONDS = 500;
/** Time for the pointer to cross the gap onto the tooltip. */
const HIDE_MILLISECONDS = 100;

/** A few words below an element, or above it if there is no room. It is shown for as long as it is rendered. */
export function Tooltip({ anchor, content, id }: Tip & { id?: string }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => place(element.current!, anchor));
  return (
    <div ref={element} id={id} className="wxv-theme wxu-tooltip" role="tooltip" popover="manual">
      {content}
    </div>
  );
}

function place(tooltip: HTMLElement, anchor: Element): void {
  // jsdom has no popovers.
  (tooltip as Partial<HTMLElement>).togglePopover?.(true);
  const { clientWidth } = tooltip.ownerDocument.documentElement;
  const { left, right, top, bottom } = anchor.getBoundingClientRect();
  const { width, height } = tooltip.getBoundingClientRect();
  const start = getComputedStyle(anchor).direction === 'rtl' ? right - width : left;
  const x = Math.min(start, clientWidth - WINDOW_MARGIN - width);
  const y = bottom + GAP + height > innerHeight ? top - GAP - height : bottom + GAP;
  const zoom = (tooltip as Partial<HTMLElement>).currentCSSZoom ?? 1;
  tooltip.style.left = `${Math.max(WINDOW_MARGIN, x) / zoom}px`;
  tooltip.style.top = `${Math.max(WINDOW_MARGIN, y) / zoom}px`;
}

export interface HoverTooltipProps {
  container: RefObject<HTMLElement | null>;
  /** Asked once the pointer or the keyboard's focus has rested on an element, so it may measure. */
  tipFor: (target: Element) => Tip | null;
}

/** One tooltip for everything in a container. A key, a press, scrolling or moving away hides it. */
export function HoverTooltip({ container, tipFor }: HoverTooltipProps): ReactNode {
  const [tip, setTip] = useState<Tip | null>(null);
  const latestTipFor = useLatest(tipFor);

  useEffect(() => {
    const element = container.current!;
    let shown: Tip | null = null;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (next: Tip | null): void => {
      clearTimeout(timer);
      if (next !== shown) setTip((shown = next));
    };
    const onRest = (event: Event): void => {
      const target = event.target as Element;
      const { pointerType, buttons } = event as Partial<PointerEvent>;
      clearTimeout(timer);
      if (shown?.anchor.contains(target) || target.closest('.wxu-tooltip')) return;
      const isWanted =
        element.contains(target) &&
        (event.type === 'focusin' ? target.matches(':focus-visible') : pointerType !== 'touch' && !buttons);
      if (!shown && !isWanted) return;
      timer = setTimeout(
        () => show(isWanted && target.isConnected ? latestTipFor()(target) : null),
        shown ? HIDE_MILLISECONDS : SHOW_MILLISECONDS,
      );
    };
    const hide = (): void => show(null);
    const listeners = Object.entries({
      pointerover: onRest,
      focusin: onRest,
      pointerdown: hide,
      keydown: hide,
      scroll: hide,
    });
    const page = element.ownerDocument;
    for (const [type, listener] of listeners) page.addEventListener(type, listener, true);
    page.documentElement.addEventListener('pointerleave', hide);
    return () => {
      hide();
      for (const [type, listener] of listeners) page.removeEventListener(type, listener, true);
      page.documentElement.removeEventListener('pointerleave', hide);
    };
  }, [container, latestTipFor]);

  return tip && <Tooltip {...tip} />;
}
