import { type ReactNode, useLayoutEffect, useState } from 'react';

const STORAGE_KEY = 'wexview-demo-theme';

// Storage throws where the browser blocks it. The choice then lasts as long as the page does.
function recall(): string {
  try {
    return localStorage.getItem(STORAGE_KEY) ?? 'light dark';
  } catch {
    return 'light dark';
  }
}

function remember(scheme: string): void {
  try {
    localStorage.setItem(STORAGE_KEY, scheme);
  } catch {
    // See above.
  }
}

/** Sets the page's `color-scheme`, which is all that the controls need. */
export function ThemePicker(): ReactNode {
  const [scheme, setScheme] = useState(recall);
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = scheme;
  }, [scheme]);
  return (
    <select
      className="field"
      aria-label="Theme"
      value={scheme}
      onChange={({ target }) => {
        setScheme(target.value);
        remember(target.value);
      }}
    >
      <option value="light dark">System</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}
