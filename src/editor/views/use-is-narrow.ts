import { useCallback, useRef, useState } from 'react';

const NARROW_PIXELS = 520;

/** Whether an element is about as narrow as a phone, and the `ref` to give it. */
export function useIsNarrow(): [boolean, (element: HTMLElement | null) => void] {
  const [isNarrow, setNarrow] = useState(false);
  const observer = useRef<ResizeObserver>(undefined);
  const attach = useCallback((element: HTMLElement | null) => {
    observer.current?.disconnect();
    // jsdom has no such observer.
    if (!element || typeof ResizeObserver === 'undefined') return;
    observer.current = new ResizeObserver(([entry]) => {
      const { width } = entry!.contentRect;
      if (width > 0) setNarrow(width < NARROW_PIXELS);
    });
    observer.current.observe(element);
  }, []);
  return [isNarrow, attach];
}
