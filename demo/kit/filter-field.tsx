import { type ReactNode, useEffect, useState } from 'react';

const PAUSE_MILLISECONDS = 200;

/** Reports its text once typing pauses. `onChange` must not be new on every render. */
export function FilterField({ label, onChange }: { label: string; onChange: (text: string) => void }): ReactNode {
  const [text, setText] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => onChange(text), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [text, onChange]);
  return (
    <input
      className="field"
      type="search"
      aria-label={label}
      placeholder={label}
      value={text}
      onChange={({ target }) => setText(target.value)}
    />
  );
}
