import { type ReactNode, type RefObject, useEffect, useState } from 'react';
import { HoverTooltip, type Tip, Tooltip } from '../../ui/tooltip.js';
import { listen } from '../listen.js';

/** How long the keyboard's cursor rests on a cell before its full text is shown. */
const REST_MILLISECONDS = 500;
const LONGEST_TEXT = 1000;

interface Props {
  scroller: RefObject<HTMLElement | null>;
  /** The id of the cell that the keyboard's cursor is in. */
  cursorId: string | undefined;
}

/** Shows the full text of a cell that is too narrow for it, under the pointer and under the keyboard's cursor. */
export function CutOffText({ scroller, cursorId }: Props): ReactNode {
  const [tip, setTip] = useState<Tip | null>(null);
  useEffect(() => {
    const element = scroller.current!;
    if (cursorId === undefined) return undefined;
    const timer = setTimeout(() => {
      const cell = element.matches(':focus-within') && element.querySelector('.wxv-current-cell');
      setTip(cell ? tipFor(cell) : null);
    }, REST_MILLISECONDS);
    const hide = (): void => {
      clearTimeout(timer);
      setTip(null);
    };
    // The key that brought the cursor here may still have to scroll, so scrolling only hides what is shown.
    const stop = listen(element, { keydown: hide, pointerdown: hide, focusout: hide, scroll: () => setTip(null) });
    return () => {
      stop();
      hide();
    };
  }, [scroller, cursorId]);
  return (
    <>
      <HoverTooltip container={scroller} tipFor={tipFor} />
      {tip && <Tooltip {...tip} />}
    </>
  );
}

function tipFor(target: Element): Tip | null {
  const cell = target.closest('.wxv-cell:not(.wxv-edited)');
  // Content with a title has a tooltip of its own.
  if (!cell || cell.querySelector('[title]')) return null;
  const cut = [...cell.querySelectorAll('.wxv-label, .wxv-label > *'), cell].find(isOverflowing);
  const text = (cut?.closest('.wxv-label') ?? cut)?.textContent;
  return text ? { anchor: cell, content: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text } : null;
}

/** Measured by the text itself, because clipped content at the start of a line does not count as scrollable. */
function isOverflowing(element: Element): boolean {
  const { paddingLeft, paddingRight, display } = getComputedStyle(element);
  if (display === 'inline' || display === 'flex') return false;
  const range = new Range();
  range.selectNodeContents(element);
  const room = element.getBoundingClientRect().width - parseFloat(paddingLeft) - parseFloat(paddingRight);
  return range.getBoundingClientRect().width > room + 0.5;
}
