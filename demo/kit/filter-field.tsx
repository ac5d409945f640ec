import { type ReactNode, useRef } from 'react';

const PAUSE_MILLISECONDS = 200;

/** Reports its text once typing pauses. */
export function FilterField({ onChange }: { onChange: (text: string) => void }): ReactNode {
  const timer = useRef<number>(undefined);
  return (
    <input
      className="field"
      type="search"
      aria-label="Filter"
      placeholder="Filter"
      onChange={({ target }) => {
        clearTimeout(timer.current);
        timer.current = window.setTimeout(() => onChange(target.value), PAUSE_MILLISECONDS);
      }}
    />
  );
}
