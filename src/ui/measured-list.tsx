import {
  defaultRangeExtractor,
  measureElement,
  observeElementRect,
  type Range,
  useVirtualizer,
} from '@tanstack/react-virtual';
import { type HTMLAttributes, type KeyboardEvent, type ReactNode, useCallback, useId, useRef, useState } from 'react';

export interface MeasuredListProps {
  /** Its name for a screen reader. */
  label: string;
  /** When the items become other items, as after a search, give the list a new `key` to start again from the top. */
  count: number;
  renderItem: (index: number) => ReactNode;
  /** In pixels, for items that have not been drawn yet. Default 28. */
  estimatedHeight?: number;
  /** Makes it a list box with a cursor. Called for a click, Space and, unless it is a checklist, Enter. */
  onActivate?: (index: number) => void;
  /** With `onActivate`, makes it a checklist. */
  isChecked?: (index: number) => boolean | 'mixed';
  /** The list is as tall as its items, up to a `max-height` of 280 px that a class can change. */
  className?: string;
  dir?: 'ltr' | 'rtl' | 'auto';
  /** Has a popover or a dialog start with the focus here. */
  autoFocus?: boolean;
}

/** Stands in where nothing can be measured: on a server, in jsdom, and while the list is hidden. */
const FALLBACK_RECT = { width: 280, height: 280 };
const OVERSCAN = 4;

/**
 * A long list whose items may differ in height, of which only those in sight are drawn. It stores a few numbers for
 * each item, and a browser scrolls only about 17 million pixels: beyond 500,000 lines, show a part at a time.
 */
export function MeasuredList(props: MeasuredListProps): ReactNode {
  // The virtualizer changes in place, so React Compiler would keep its first answers for good.
  'use no memo';
  const { label, count, renderItem, estimatedHeight = 28, onActivate, isChecked, className = '' } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const [lastCursor, setCursor] = useState(0);
  const cursor = onActivate ? Math.min(lastCursor, count - 1) : -1;

  // The item with the cursor stays in the page, where `aria-activedescendant` can name it.
  const rangeExtractor = useCallback(
    (range: Range) => {
      const drawn = defaultRangeExtractor(range);
      return cursor < 0 || drawn.includes(cursor) ? drawn : [...drawn, cursor].sort((a, b) => a - b);
    },
    [cursor],
  );
  // eslint-disable-next-line react-hooks/incompatible-library -- The compiler is off here, and no method is passed on.
  const virtualizer = useVirtualizer({
    count,
    rangeExtractor,
    overscan: OVERSCAN,
    initialRect: FALLBACK_RECT,
    getScrollElement: () => scroller.current,
    estimateSize: () => estimatedHeight,
    measureElement: (element, entry, instance) => measureElement(element, entry, instance) || estimatedHeight,
    observeElementRect: (instance, report) =>
      observeElementRect(instance, (rect) => report(rect.height > 0 ? rect : FALLBACK_RECT)),
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    if (cursor < 0 || event.altKey) return;
    const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {};
    const step = stepForKey(event.key, Math.max(1, endIndex - startIndex));
    const isActivation = event.key === ' ' || (event.key === 'Enter' && !isChecked);
    if (step === undefined && !isActivation) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(cursor + (step ?? 0), count - 1));
    setCursor(next);
    virtualizer.scrollToIndex(next);
    if (isActivation) onActivate!(next);
  };
  const optionProps = (index: number): HTMLAttributes<HTMLElement> => ({
    id: `${id}-${index}`,
    role: 'option',
    className: index === cursor ? 'wxu-cursor' : undefined,
    'aria-posinset': index + 1,
    'aria-setsize': count,
    ...(isChecked ? { 'aria-checked': isChecked(index) } : { 'aria-selected': index === cursor }),
    onClick() {
      setCursor(index);
      onActivate!(index);
    },
  });

  return (
    <div
      ref={scroller}
      className={`wxu-list ${className}`}
      dir={props.dir}
      role={onActivate ? 'listbox' : 'group'}
      aria-label={label}
      aria-multiselectable={isChecked && true}
      aria-activedescendant={cursor < 0 ? undefined : `${id}-${cursor}`}
      data-autofocus={props.autoFocus ? '' : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => (
          <div
            key={index}
            ref={virtualizer.measureElement}
            data-index={index}
            style={{ top: start }}
            {...(onActivate && optionProps(index))}
          >
            {renderItem(index)}
          </div>
        ))}
      </div>
    </div>
  );
}

function stepForKey(key: string, page: number): number | undefined {
  const steps: Partial<Record<string, number>> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    End: Infinity,
    Home: -Infinity,
  };
  return steps[key];
}
